import type { Coalition } from "../../games/coalition";
import type { Game } from "../../games/game";
import { compareWithin, multiply, ONE, type Real, sum } from "../../numbers/real";
import { absoluteSum, toDoubles } from "../../numbers/vectors";
import type { Bounds } from "../result";

/**
 * A linear program over a game's stable shares. The first n variables are the shares, and any others
 * are amounts of money too. Each coalition S other than ∅ and N adds the row x(S) ≤ c(S) + allowance.
 */
export interface Program {
  readonly game: Game;
  /** Maximized. Its length is the number of variables. */
  readonly objective: readonly Real[];
  readonly constraints?: readonly Constraint[];
  /** A fixed excess that coalitions put up with, or `variable` if it is variable n. */
  readonly allowance?: Real | "variable";
  readonly maxSize?: number;
  /** Coalitions that mattered in a program like this one. */
  readonly seeds?: Iterable<Coalition>;
  /** A point that no coalition objects to. It is ignored if it breaks a constraint. */
  readonly start?: readonly Real[];
  /** The answer that an objective value stands for, a monotone function. Without it, no bounds are given. */
  readonly answerAt?: (objective: Real) => Real;
}

export interface Constraint {
  readonly terms: readonly (readonly [variable: number, coefficient: Real])[];
  readonly relation: "<=" | "=";
  readonly bound: Real;
}

export const totalOf = (coalition: Coalition, relation: "<=" | "=", bound: Real): Constraint => ({
  terms: coalition.map((player) => [player, ONE]),
  relation,
  bound,
});

export const valueAt = (weights: readonly Real[], point: readonly Real[]): Real =>
  sum(weights.map((weight, variable) => multiply(weight, point[variable])));

export function satisfies(point: readonly Real[], { terms, relation, bound }: Constraint): boolean {
  const products = terms.map(([variable, coefficient]) => multiply(coefficient, point[variable]));
  const order = compareWithin(sum(products), bound, absoluteSum(toDoubles(products)));
  return relation === "=" ? order === 0 : order <= 0;
}

export type Outcome = Optimum | Halted | { readonly status: "infeasible" } | Unbounded;

/** Its numbers are exact if, and only if, the optimum was verified in exact arithmetic. */
export interface Optimum {
  readonly status: "optimal";
  readonly value: Real;
  readonly point: readonly Real[];
  /** The coalitions with a positive dual. */
  readonly binding: readonly { readonly coalition: Coalition; readonly weight: Real }[];
  readonly constraintDuals: readonly Real[];
  /** The rows that were generated, to seed a related program. */
  readonly coalitions: Iterable<Coalition>;
}

export type Vertex = Omit<Optimum, "coalitions">;

export interface Halted {
  readonly status: "stopped";
  /** On the answer, as `answerAt` gives it. */
  readonly bounds: Bounds;
  /** The best point that is proven feasible. */
  readonly point?: readonly Real[];
}

export interface Unbounded {
  readonly status: "unbounded";
  /** A direction in which the objective grows for ever and no row objects. */
  readonly ray: readonly Real[];
}
