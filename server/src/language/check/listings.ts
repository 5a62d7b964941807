import { ListingIndex } from "../../formats/listing-index";
import { type Coalition, describeCoalition, describePlayers, everyone } from "../../games/coalition";
import type { FormulaSource, GameKind } from "../../games/definition";
import { printCount } from "../../numbers/print";
import { type Real, signOf } from "../../numbers/real";
import { type DiagnosticCode, firstAt, replacement } from "../diagnostic";
import { cite } from "../names";
import type { Span } from "../span";
import type { StatementOf } from "../syntax/tree";
import { coalitionOf, numberOf } from "./expressions";
import type { Scope } from "./scope";

export type Listed = FormulaSource["listed"][number];

export interface Listings {
  readonly listed: Listed[];
  readonly index: ListingIndex<Span>;
  /** False if an error hides which coalition some statement is for. */
  readonly isWhole: boolean;
}

export function checkListings(scope: Scope, nodes: readonly StatementOf<"listed">[]): Listings {
  const index = new ListingIndex<Span>(scope.size);
  const listed: Listed[] = [];
  let isWhole = true;
  for (const node of nodes) {
    const coalition = targetOf(scope, node);
    const worth = coalition || node.target.kind === "set" ? numberOf(scope, node.body) : undefined;
    if (!coalition) {
      isWhole = false;
      continue;
    }
    const fault =
      worth === undefined ? undefined : worthFault(node.side, coalition.length, scope.size, worth);
    if (fault) scope.error(node.body, fault.code, fault.message);
    if (coalition.length === 0) continue;
    const first = index.claim(coalition, node);
    if (!first) listed.push({ coalition, worth: worth ?? NaN });
    else {
      const name = scope.isFlooded ? "" : describeCoalition(scope.names, coalition);
      scope.error(node.target, "duplicate", `The ${node.side} of ${name} is given twice.`, firstAt(first));
    }
  }
  return { listed, index, isWhole };
}

function targetOf(scope: Scope, { target, side }: StatementOf<"listed">): Coalition | undefined {
  const inner = target.kind === "group" ? target.operand : undefined;
  if (inner?.kind !== "name" && inner?.kind !== "all") return coalitionOf(scope, target);
  const written = scope.source(inner);
  const kind = inner.kind === "name" ? scope.symbols.get(inner.text)?.kind : "coalition";
  const mended = kind === "coalition" ? written : kind === "player" ? `{${written}}` : undefined;
  const advice = mended ? `For one coalition, write ${cite(`${side} ${mended}`)}.` : `Write '${side}(S)'.`;
  const space = /\s/.test(scope.file.text[target.start - 1]) ? "" : " ";
  const fix = mended
    ? { ...replacement(target, space + mended), title: `Change to ${side} ${mended}` }
    : replacement(target, "(S)");
  return scope.error(target, "wrong-type", `A formula's parameter is always S. ${advice}`, { fixes: [fix] });
}

/** What is wrong with this worth for a coalition of so many members, if anything is. */
export function worthFault(
  kind: GameKind,
  members: number,
  size: number,
  worth: Real,
): { code: DiagnosticCode; message: string } | undefined {
  if (members === 0) {
    return signOf(worth) === 0
      ? undefined
      : { code: "empty-coalition", message: `The ${kind} of the empty coalition is always 0.` };
  }
  if (worth !== Infinity && worth !== -Infinity) return undefined;
  if (members === size)
    return { code: "infinite", message: `The ${kind} of all players together must be finite.` };
  const [allowed, refused] = kind === "cost" ? ["inf", "-inf"] : ["-inf", "inf"];
  if (worth > 0 === (kind === "cost")) return undefined;
  return {
    code: "infinite",
    message: `A ${kind} cannot be ${refused}. A coalition that cannot form has ${allowed}.`,
  };
}

const MOST_NAMED = 5;
const MOST_INSERTED = 1023;

export function reportMissing(
  scope: Scope,
  kind: GameKind,
  count: number,
  isListed: (coalition: Coalition) => boolean,
): undefined {
  const { size, names } = scope;
  const coalitions: Coalition[] = [];
  for (const coalition of bySize(size)) {
    if (!isListed(coalition) && coalitions.push(coalition) === MOST_INSERTED + 1) break;
  }
  const missing = 2 ** size - 1 - count;
  const isCountable = size <= 53;
  const amount = isCountable
    ? printCount(missing, "coalition")
    : `2^${size} − ${(count + 1).toLocaleString("en-US")} coalitions`;
  const named = coalitions.slice(0, missing <= 2 * MOST_NAMED ? missing : MOST_NAMED);
  const list = named.map((coalition) => describeCoalition(names, coalition)).join(", ");
  const none = kind === "cost" ? "inf" : "-inf";
  // `AB` or `A & B` in a file makes a player of its own.
  const isNamedByFile = scope.all("players", "graph", "points").length === 0;
  const roster = isNamedByFile
    ? ` The file's players are ${describePlayers(names, everyone(size))}; it must join a coalition's members with + or a comma.`
    : "";
  const message =
    `${amount} ${missing === 1 ? "has" : "have"} no ${kind}: ${list}${named.length < missing ? " and more" : ""}. ` +
    `List ${missing === 1 ? "it" : "them"} or add a formula; with '${kind}(S) = ${none}' only listed coalitions can form.${roster}`;
  const fixes = missing <= MOST_INSERTED ? [{ kind: "insert-missing", coalitions } as const] : [];
  return scope.error(scope.nameSpan, "missing-coalitions", message, { fixes });
}

/** Every non-empty coalition in lexicographic order, for any number of players. */
function* bySize(size: number): Iterable<Coalition> {
  for (let count = 1; count <= size; count++) {
    const members = Array.from({ length: count }, (_, place) => place);
    for (let moving = 0; moving >= 0; ) {
      yield [...members];
      moving = members.findLastIndex((player, place) => player < size - count + place);
      if (moving >= 0) members[moving]++;
      for (let place = moving + 1; moving >= 0 && place < count; place++)
        members[place] = members[place - 1] + 1;
    }
  }
}
