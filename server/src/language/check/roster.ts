import { LIMITS } from "../../limits";
import { replacement } from "../diagnostic";
import { cite, isDigits } from "../names";
import { type Span, spanOf } from "../span";
import { lookalikes } from "../spelling";
import type { Member, Name, StatementOf } from "../syntax/tree";
import { rangeOf } from "./expressions";
import { reportPlayerLimit } from "./members";
import type { Scope } from "./scope";
import type { Sources } from "./sources";
import { declareAt } from "./symbols";

/** A player takes about this many times the memory of one member of a coalition. */
const PLAYER_WEIGHT = 40;

interface Candidate {
  readonly name: string;
  readonly span: Span;
  readonly pinnedBy?: "range" | "import";
}

/** Declares the players: those of the `players` statement, or else those that a graph or a table names. */
export function declarePlayers(scope: Scope, sources: Sources): void {
  const { players, network, importedGraph, bulk, namingTable } = sources;
  const lost = scope.all("broken").find(({ word }) => word === "players");
  const admitAll = (candidates: Iterable<Candidate | undefined>) => admit(scope, candidates);
  if (players) {
    const isWhole = admitAll(listed(scope, players.members));
    scope.knowsPlayers = isWhole && !lost && scope.all("players").length === 1;
    doubtCount(scope, players.members);
    return;
  }
  if (lost) admitAll(others(scope, lost.names.map(written)));
  else if (importedGraph) {
    scope.knowsPlayers = admitAll(others(scope, imported(importedGraph.content.names, importedGraph.path)));
  } else if (namingTable) {
    scope.knowsPlayers = admitAll(imported(namingTable.content.players, namingTable.path));
  } else if (network?.body.kind === "block") {
    scope.knowsPlayers = admitAll(others(scope, nodesOf(network).map(written))) && network.body.intact;
  }
  if (scope.knowsPlayers) doubtSpellings(scope);
  const isExplained = network ? !scope.knowsPlayers : bulk?.kind === "table";
  if (scope.size > 0 || isExplained) return;
  scope.knowsPlayers = false;
  if (scope.mayHaveLost("players", "graph", "points")) return;
  scope.error(scope.nameSpan, "no-players", "This game has no players. Name them, as in 'players A, B, C'.");
}

function doubtCount(scope: Scope, [only, ...others]: readonly Member[]): void {
  if (others.length > 0 || only.kind !== "name") return;
  const digits = scope.source(only);
  if (!isDigits(digits) || Number(digits) < 2) return;
  const message = `This is one player called ${digits}. For that many players, write 1..${digits}.`;
  scope.warn(only, "doubtful-player", message, { fixes: [replacement(only, `1..${digits}`)] });
}

/** Where every new name makes a player, so does a slip. */
function doubtSpellings(scope: Scope): void {
  const nodes = scope.supplier ? [scope.supplier, ...scope.players] : scope.players;
  const pair = lookalikes(nodes.map(({ name }) => name));
  const second = pair && nodes.find(({ name }) => name === pair[1]);
  if (!pair || !second) return;
  const message = `${pair.map(cite).join(" and ")} are read as two names. Spell them alike, or list the players with 'players' if both are meant.`;
  scope.warn(second.span, "doubtful-player", message);
}

const written = (name: Name): Candidate => ({ name: name.text, span: name });

const imported = (names: readonly string[], span: Span): Candidate[] =>
  names.map((name) => ({ name, span, pinnedBy: "import" }));

function* listed(scope: Scope, members: readonly Member[]): Iterable<Candidate | undefined> {
  for (const member of members) {
    if (member.kind === "name") yield written(member);
    else
      yield* rangeOf(scope, member)?.map((name) => ({ name, span: member, pinnedBy: "range" as const })) ?? [
        undefined,
      ];
  }
}

/** Each name at its first appearance, and not the supplier. */
function others(scope: Scope, candidates: readonly Candidate[]): Candidate[] {
  const seen = new Set([scope.supplier?.name]);
  return candidates.filter(({ name }) => !seen.has(name) && seen.add(name));
}

export function nodesOf({ body }: StatementOf<"graph" | "points">): Name[] {
  if (body.kind === "path") return [];
  return body.entries.flatMap((entry) => ("key" in entry ? [entry.key] : [entry.from, entry.to]));
}

/** Says whether all were admitted. One that is undefined has already been reported. */
function admit(scope: Scope, candidates: Iterable<Candidate | undefined>): boolean {
  let isWhole = true;
  let refused: Span | undefined;
  for (const candidate of candidates) {
    if (!candidate || candidate.span === refused) {
      isWhole = false;
      continue;
    }
    const { name, span, pinnedBy } = candidate;
    if (scope.size === LIMITS.players) return reportPlayerLimit(scope, span) ?? false;
    if (!scope.afford(PLAYER_WEIGHT, span)) return false;
    const binding = declareAt(scope, "player", name, span);
    if (!binding) {
      [isWhole, refused] = [false, span];
      continue;
    }
    if (!pinnedBy) binding.occurrences.push(span);
    binding.pinnedBy = pinnedBy;
    binding.player = scope.players.push({ name, span: spanOf(span) }) - 1;
  }
  return isWhole;
}
