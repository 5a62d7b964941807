import type { GameKind, GraphRule } from "../../games/definition";

interface FunctionInfo {
  readonly parameter: string;
  readonly summary: string;
}

export const FUNCTIONS = new Map<string, FunctionInfo>([
  ["size", { parameter: "coalition", summary: "The number of players in a coalition." }],
  ["sum", { parameter: "numbers or lists…", summary: "The total. An empty list adds nothing." }],
  ["min", { parameter: "numbers or lists…", summary: "The smallest of them. There must be at least one." }],
  ["max", { parameter: "numbers or lists…", summary: "The largest of them. There must be at least one." }],
  ["sqrt", { parameter: "number", summary: "The square root: exact if it is a fraction, else rounded." }],
  ["abs", { parameter: "number", summary: "The number without its sign." }],
  ["floor", { parameter: "number", summary: "The number rounded down to a whole one." }],
  ["ceil", { parameter: "number", summary: "The number rounded up to a whole one." }],
  ["exp", { parameter: "number", summary: "e to the power of the number, rounded." }],
  ["log", { parameter: "number", summary: "The natural logarithm of a positive number, rounded." }],
]);

export interface RuleInfo extends FunctionInfo {
  readonly rule: GraphRule;
  readonly kinds: readonly GameKind[];
  /** Whether it connects a coalition to the supplier, along edges that may not be negative. */
  readonly rooted: boolean;
}

const rooted = (rule: GraphRule, summary: string): RuleInfo => ({
  rule,
  parameter: "S",
  summary,
  kinds: ["cost"],
  rooted: true,
});

const inner = (rule: GraphRule, kinds: GameKind[], summary: string): RuleInfo => ({
  rule,
  parameter: "S",
  summary,
  kinds,
  rooted: false,
});

export const RULES = new Map<string, RuleInfo>(
  [
    rooted("mst", "The cheapest tree that joins S to the supplier, using no other player."),
    rooted("steiner", "The cheapest tree that joins S to the supplier, through other players if that helps."),
    rooted("tour", "The shortest round trip from the supplier through each member of S, and no one else."),
    inner("edges", ["cost", "value"], "The total weight of the edges that have both ends in S."),
    inner("matching", ["value"], "The heaviest set of edges within S in which no two share a player."),
  ].map((info) => [info.rule, info]),
);
