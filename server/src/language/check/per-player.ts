import { describePlayers, everyone } from "../../games/coalition";
import { printCount } from "../../numbers/print";
import { isFiniteReal, type Real } from "../../numbers/real";
import type { AnalysedAllocation } from "../analysis";
import { firstAt } from "../diagnostic";
import { cite } from "../names";
import { type Span, spanOf } from "../span";
import type { Block, NumberEntry, StatementOf, Vector } from "../syntax/tree";
import { allDefined, numberOf } from "./expressions";
import { blameSeparators, entryValue, warnOfCommas } from "./lists";
import { playerOf } from "./members";
import type { Scope } from "./scope";

type Numbers = StatementOf<"data" | "allocation">;

interface PerPlayer {
  readonly values: readonly Real[];
  readonly spans: readonly Span[];
}

/** One number for each player, from braces or brackets. */
export function perPlayer(scope: Scope, node: Numbers): PerPlayer | undefined {
  return node.body.kind === "vector" ? fromVector(scope, node, node.body) : fromBlock(scope, node, node.body);
}

function fromVector(scope: Scope, node: Numbers, { entries }: Vector): PerPlayer | undefined {
  const { size } = scope;
  if (!scope.knowsPlayers) return undefined;
  scope.vectors.push({
    span: spanOf(node),
    keyword: node.kind,
    nameSpan: spanOf(node.name),
    entries: entries.slice(0, size),
    coalitionAt: (player) => [player],
  });
  if (entries.length !== size) {
    if (entries.length > size && blameSeparators(scope, entries)) return undefined;
    const message = `${cite(node.name.text)} has ${printCount(entries.length, "number")}, but the game has ${printCount(size, "player")}.`;
    return scope.error(node.body, "vector-length", message);
  }
  const values = entries.map((entry) => entryValue(scope, entry));
  warnOfCommas(scope, entries);
  return allDefined(values) ? { values, spans: entries.map(spanOf) } : undefined;
}

function fromBlock(scope: Scope, node: Numbers, block: Block<NumberEntry>): PerPlayer | undefined {
  const given = new Map<number, { entry: NumberEntry; value?: Real }>();
  let isWhole = block.intact && scope.knowsPlayers;
  for (const entry of block.entries) {
    const player = playerOf(scope, entry.key);
    const value = numberOf(scope, entry.number);
    const first = player === undefined ? undefined : given.get(player)?.entry;
    if (first) {
      scope.error(
        entry.key,
        "duplicate",
        `${cite(entry.key.text)} already has a number here.`,
        firstAt(first),
      );
    }
    if (player === undefined || first) isWhole = false;
    else given.set(player, { entry, value });
  }
  if (!isWhole || !scope.afford(scope.size, node.name)) return undefined;
  const rows = everyone(scope.size).map((player) => given.get(player));
  if (!allDefined(rows)) {
    const missing = describePlayers(
      scope.names,
      everyone(scope.size).filter((player) => !given.has(player)),
    );
    return scope.error(node.name, "missing-entry", `${cite(node.name.text)} has no number for ${missing}.`);
  }
  const values = rows.map(({ value }) => value);
  return allDefined(values) ? { values, spans: rows.map(({ entry }) => spanOf(entry.number)) } : undefined;
}

export function checkAllocation(scope: Scope, node: Numbers): AnalysedAllocation {
  const numbers = perPlayer(scope, node);
  const infinite = numbers?.spans.filter((_, player) => !isFiniteReal(numbers.values[player])) ?? [];
  for (const span of infinite) scope.error(span, "infinite", "A share must be finite.");
  const usable = infinite.length === 0 ? numbers : undefined;
  return {
    name: node.name.text,
    nameSpan: spanOf(node.name),
    span: spanOf(node),
    bodySpan: { start: node.bodyStart, end: node.end },
    shares: usable?.values,
    entries: usable?.spans ?? [],
  };
}
