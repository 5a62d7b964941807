import { negate, type Real } from "../numbers/real";
import type { RealArray } from "../numbers/real-array";
import type { Coalition } from "./coalition";
import type { Formula } from "./formula/formula";
import type { Graph } from "./graph";

/**
 * A checked game as plain data that can be sent to a worker. Its numbers have the user's signs: a
 * *worth* is a cost in a cost game and a value in a value game.
 */
export interface GameDefinition<Source extends WorthSource = WorthSource> {
  readonly name: string;
  readonly kind: GameKind;
  readonly players: readonly string[];
  readonly source: Source;
  /** The user's promise about the worth as it is written. */
  readonly assume?: "submodular" | "supermodular";
}

export type GameKind = "cost" | "value";
export type WorthSource = TableSource | FormulaSource | GraphSource;

export interface TableSource {
  readonly form: "table";
  /** All 2ⁿ worths by bit mask, with 0 for the empty coalition. */
  readonly worths: RealArray;
}

/** With the formula `inf` (`-inf` for values), only the listed coalitions can form. */
export interface FormulaSource {
  readonly form: "formula";
  readonly formula: Formula;
  /** Each coalition at most once; these take precedence over the formula. */
  readonly listed: readonly { readonly coalition: Coalition; readonly worth: Real }[];
}

export type GraphRule = "mst" | "steiner" | "tour" | "edges" | "matching";

export interface GraphSource {
  readonly form: "graph";
  readonly rule: GraphRule;
  readonly graph: Graph;
  /** The name of node n. `mst`, `steiner` and `tour` have one; the other rules do not. */
  readonly supplier?: string;
}

export const isGraphGame = (game: GameDefinition): game is GameDefinition<GraphSource> =>
  game.source.form === "graph";

export const isSpanningTreeGame = (game: GameDefinition): game is GameDefinition<GraphSource> =>
  isGraphGame(game) && (game.source.rule === "mst" || game.source.rule === "steiner");

/** A value game is solved as the cost game c = −v with negated shares. This converts either way. */
export const orient = (kind: GameKind, amount: Real): Real => (kind === "cost" ? amount : negate(amount));
