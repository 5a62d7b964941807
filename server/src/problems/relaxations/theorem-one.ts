import { isGraphGame, orient } from "../../games/definition";
import { isFormulaGame, isRestricted } from "../../games/formula/worth";
import { forEachEdge } from "../../games/graph";
import { printPercent, printReal, printWithDecimal } from "../../numbers/print";
import {
  abs,
  add,
  divide,
  isFiniteReal,
  max,
  multiply,
  ONE,
  type Real,
  ratio,
  signOf,
  subtract,
  ZERO,
} from "../../numbers/real";
import type { Task } from "../problem";
import type { ProblemName } from "../question";
import type { Answer } from "../result";
import { standAloneCosts } from "../task";
import { jointWorth } from "../words";

/**
 * A relaxation that Theorem 1 derives from a stable allocation x of the cost game with the greatest
 * total z. Where z is capped at c(N), ε is clamped at 0, as in the paper.
 */
export interface Derivation {
  readonly name: ProblemName;
  /** A ratio needs costs or values of at least 0, and a positive c(N) and z. */
  readonly isRatio: boolean;
  valueAt(task: Task, z: Real): Real;
  /** An allocation of the cost game that meets the relaxation's own definition. */
  sharesFrom(task: Task, x: readonly Real[], z: Real): readonly Real[];
  explain(task: Task, value: Real): string;
  /** This relaxation's side of the theorem; each comes to δ. */
  identity(task: Task, value: Real): { expression: string; value: Real };
  extras?(task: Task, value: Real): Partial<Answer>;
}

const playerCount = ({ definition }: Task) => ratio(definition.players.length);
const isCost = ({ definition }: Task) => definition.kind === "cost";
const grand = ({ definition, grandCost }: Task) => orient(definition.kind, grandCost);
const shortfall = (task: Task, z: Real) => subtract(task.grandCost, z);

function spreadEvenly(task: Task, x: readonly Real[], z: Real): Real[] {
  const each = divide(shortfall(task, z), playerCount(task));
  return x.map((share) => add(share, each));
}

/** The sentence for a negative, a zero or a positive amount. */
const bySign = (amount: Real, room: string, tight: string, empty: string) =>
  [`The core has room: ${room}.`, `The core is not empty, ${tight}.`, `The core is empty: ${empty}.`][
    signOf(amount) + 1
  ];

export const weak: Derivation = {
  name: "weak-core",
  isRatio: false,
  valueAt: (task, z) => divide(shortfall(task, z), playerCount(task)),
  sharesFrom: spreadEvenly,
  explain: (_, epsilon) =>
    bySign(
      epsilon,
      `this split leaves every coalition at least ${printWithDecimal(abs(epsilon))} per member better off than alone`,
      "and ε = 0 will do",
      `it takes a penalty for leaving of ${printWithDecimal(epsilon)} per member to make a split stable`,
    ),
  identity: (task, epsilon) => ({ expression: "n·ε", value: multiply(playerCount(task), epsilon) }),
};

export const multiplicative: Derivation = {
  name: "multiplicative-core",
  isRatio: true,
  valueAt(task, z) {
    // A bound on z that has the wrong sign says nothing about the ratio.
    if (signOf(orient(task.definition.kind, z)) <= 0) return orient(task.definition.kind, Infinity);
    return orient(task.definition.kind, subtract(divide(task.grandCost, z), ONE));
  },
  sharesFrom: (task, x, z) => x.map((share) => multiply(share, divide(task.grandCost, z))),
  explain: (task, epsilon) =>
    bySign(
      epsilon,
      `this split leaves every coalition at least ${printPercent(abs(epsilon))} better off than alone`,
      "and ε = 0 will do",
      `a split is stable only if going alone ${isCost(task) ? "costs" : "earns"} ${printPercent(epsilon)} ` +
        (isCost(task) ? "more" : "less"),
    ),
  identity: (task, epsilon) => ({
    expression: isCost(task) ? "ε/(1 + ε)·c(N)" : "ε/(1 − ε)·v(N)",
    value: multiply(divide(epsilon, add(ONE, orient(task.definition.kind, epsilon))), grand(task)),
  }),
};

export const gamma: Derivation = {
  name: "gamma-core",
  isRatio: true,
  valueAt: (task, z) => max(ZERO, isCost(task) ? divide(z, task.grandCost) : divide(task.grandCost, z)),
  sharesFrom: (_, x) => x,
  explain: (task, value) =>
    bySign(
      subtract(ONE, value),
      "",
      "so γ = 1",
      isCost(task)
        ? `stable shares recover at most ${printPercent(value)} of the joint cost`
        : `the joint value covers at most ${printPercent(value)} of any stable payout`,
    ),
  identity: (task, value) => ({
    expression: isCost(task) ? "(1 − γ)·c(N)" : "(1/γ − 1)·v(N)",
    value: multiply(isCost(task) ? subtract(ONE, value) : subtract(divide(ONE, value), ONE), grand(task)),
  }),
};

export const costOfStability: Derivation = {
  name: "cost-of-stability",
  isRatio: false,
  valueAt: shortfall,
  sharesFrom: (_, x) => x,
  explain: (_, delta) =>
    bySign(
      delta,
      "",
      "so no subsidy is needed",
      `an outside subsidy of ${printWithDecimal(delta)} is the least that keeps everyone together`,
    ),
  identity: (_, delta) => ({ expression: "δ", value: delta }),
};

export const extended: Derivation = {
  name: "extended-core",
  isRatio: false,
  valueAt: shortfall,
  sharesFrom: spreadEvenly,
  explain: (task, delta) =>
    bySign(
      delta,
      "",
      "so no discounts are needed",
      `this split of the ${jointWorth(task.definition)} is stable with ${isCost(task) ? "discounts" : "bonuses"} ` +
        `of ${printWithDecimal(delta)} in all, and with no less`,
    ),
  identity: (_, delta) => ({ expression: "t(N)", value: delta }),
  extras: (task, delta) => ({
    discounts: task.definition.players.map(() => divide(delta, playerCount(task))),
  }),
};

/** Why a ratio means nothing for this game, and if z is given, for this z. */
export function ratioObstacle(task: Task, z?: Real): string | undefined {
  const { definition } = task;
  const refuse = (need: string) =>
    `A ratio needs ${need}. Try "weak-core" or "cost-of-stability", which do not.`;
  if (signOf(grand(task)) <= 0) {
    return refuse(`a positive ${jointWorth(definition)}, but it is ${printReal(grand(task))}`);
  }
  if (hasNegativeWorth(task)) return refuse(`every coalition's ${definition.kind} to be 0 or more`);
  const total = z === undefined ? ONE : orient(definition.kind, z);
  return signOf(total) > 0
    ? undefined
    : refuse(`a positive almost-core optimum, but it is ${printReal(total)}`);
}

function hasNegativeWorth(task: Task): boolean {
  const { definition } = task;
  const isNegative = (worth: Real) => isFiniteReal(worth) && signOf(worth) < 0;
  if (isGraphGame(definition)) {
    let negative = false;
    if (definition.source.rule === "edges") {
      forEachEdge(definition.source.graph, (_, __, weight) => {
        negative ||= weight < 0;
      });
    }
    return negative;
  }
  if (isFormulaGame(definition) && isRestricted(definition)) {
    return definition.source.listed.some(({ worth }) => isNegative(worth));
  }
  const { table, size } = task.game;
  if (table) return table.worths.some((worth) => worth < 0 && worth > -Infinity);
  if (definition.kind === "value")
    return standAloneCosts(task).some((cost) => isNegative(orient("value", cost)));
  const query = { shares: new Float64Array(size), threshold: 0, limit: 1, maxSize: size - 1 };
  return size > 1 && task.game.search({ ...query, effort: "any" }).found.length > 0;
}
