import { type Coalition, coalitionOf, describeCoalition } from "../../games/coalition";
import type { GameDefinition, GameKind } from "../../games/definition";
import { printReal } from "../../numbers/print";
import { compareWithin, type Real, sum } from "../../numbers/real";
import { largestMagnitude, toDoubles } from "../../numbers/vectors";
import type { Property } from "../result";

/** The properties that are an inequality for each pair of coalitions, in the order in which they are shown. */
export const LAWS = [
  "monotone",
  "subadditive",
  "superadditive",
  "submodular",
  "supermodular",
  "condition-3",
] as const;
export type Law = (typeof LAWS)[number];

/** Nested for `monotone`, disjoint for the additive laws, and N∖{k} and N for `condition-3`. */
export type Pair = readonly [Coalition, Coalition];

/** The verdicts so far. A law that is absent is still open. */
export type Findings = Map<Law, Property>;

/** A coalition's worth with the user's signs, or undefined if it is not known. */
export type WorthOf = (coalition: Coalition) => Real | undefined;

/** The law says that the worths of the first list add up to at most those of the second. */
function sides(law: Law, kind: GameKind, [first, second]: Pair): [Coalition[], Coalition[]] {
  if (law === "monotone" || (law === "condition-3" && kind === "cost")) return [[first], [second]];
  if (law === "condition-3") return [[second], [first]];
  const inFirst = new Set(first);
  const common = second.filter((player) => inFirst.has(player));
  const merged = [coalitionOf([...first, ...second]), ...(common.length > 0 ? [common] : [])];
  return law === "subadditive" || law === "submodular"
    ? [merged, [first, second]]
    : [[first, second], merged];
}

/** The failure, if this pair breaks the law: in exact arithmetic, or else by more than rounding. */
export function breach(
  definition: GameDefinition,
  law: Law,
  pair: Pair,
  worthOf: WorthOf,
): Property | undefined {
  const coalitions = sides(law, definition.kind, pair);
  const [less, more] = coalitions.map((side) =>
    side.flatMap((coalition) => {
      const worth = worthOf(coalition);
      return worth === undefined ? [] : [{ coalition, worth }];
    }),
  );
  const witness = [...less, ...more];
  if (witness.length < coalitions.flat().length) return undefined;
  const total = (side: typeof less) => sum(side.map(({ worth }) => worth));
  const scale = largestMagnitude(toDoubles(witness.map(({ worth }) => worth)));
  if (compareWithin(total(less), total(more), scale) <= 0) return undefined;
  const spell = (side: typeof less) =>
    `${side.map(({ coalition }) => symbolOf(definition, coalition)).join(" + ")} = ${printReal(total(side))}`;
  const reason = `${spell(less)} is more than ${spell(more)}.`;
  return {
    name: law,
    verdict: "fails",
    reason,
    witness: witness.filter(({ coalition }) => coalition.length > 0),
  };
}

const symbolOf = ({ kind, players }: GameDefinition, coalition: Coalition): string =>
  `${kind === "cost" ? "c" : "v"}(${describeCoalition(players, coalition)})`;

export const holds = (name: string, reason: string): Property => ({ name, verdict: "holds", reason });
export const unknown = (name: string, reason: string): Property => ({ name, verdict: "unknown", reason });

/** What the law says when it holds. */
export function statementOf(law: Law, kind: GameKind): string {
  const w = kind === "cost" ? "c" : "v";
  return {
    monotone: `${w}(S) ≤ ${w}(T) whenever T contains S.`,
    subadditive: `${w}(S ∪ T) ≤ ${w}(S) + ${w}(T) for all disjoint S and T.`,
    superadditive: `${w}(S ∪ T) ≥ ${w}(S) + ${w}(T) for all disjoint S and T.`,
    submodular: "No player adds more to a coalition than to a part of it.",
    supermodular: "No player adds less to a coalition than to a part of it.",
    "condition-3": `${w}(all - {k}) ${kind === "cost" ? "≤" : "≥"} ${w}(all) for every player k.`,
  }[law];
}
