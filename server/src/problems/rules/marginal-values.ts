import { tableObstacle } from "../../games/capability";
import { fromMask } from "../../games/coalition";
import {
  add,
  divide,
  multiply,
  ONE,
  type Real,
  ratio,
  subtract,
  sum,
  toNumber,
  withoutNoise,
  ZERO,
} from "../../numbers/real";
import type { Problem, Task } from "../problem";
import { orientAll } from "../task";
import { closedForm, hasClosedForm } from "./closed-forms";
import { infiniteCost, MOST_PLAYERS_IN_FRACTIONS, RULE, ruleAnswer } from "./rule";
import { sampledShapley, samplingObstacle } from "./sampled-shapley";
import { sizeSums } from "./size-sums";

export const shapley: Problem = {
  name: "shapley",
  holdsWithoutAssumption: true,
  title: "Shapley value",
  summary: "Each player's marginal contribution, averaged over all orders of joining.",
  ...RULE,
  obstacle: (definition) =>
    tableObstacle(definition) && !hasClosedForm(definition) ? samplingObstacle(definition) : undefined,
  run(task) {
    const { definition } = task;
    const size = definition.players.length;
    const known = closedForm(definition, (users) => divide(unitFor(size), ratio(users)));
    if (known) return ruleAnswer(task, orientAll(definition, known));
    if (tableObstacle(definition)) return sampledShapley(task);
    // The chance that a given s others come first: s!·(n − s − 1)!/n!.
    const chances: Real[] = [ratio(1, size)];
    for (let s = 1; s < size; s++) chances.push(multiply(chances[s - 1], ratio(s, size - s)));
    return ruleAnswer(task, meanMarginals(task, "The Shapley value", chances));
  },
};

export const banzhaf: Problem = {
  name: "banzhaf",
  holdsWithoutAssumption: true,
  title: "Banzhaf value",
  summary:
    "Each player's marginal contribution, averaged over all coalitions and not scaled to the joint cost.",
  ...RULE,
  obstacle: (definition) => (hasClosedForm(definition) ? undefined : tableObstacle(definition)),
  run(task) {
    const { definition } = task;
    const size = definition.players.length;
    const halved = (times: number) =>
      size > MOST_PLAYERS_IN_FRACTIONS ? 2 ** -times : ratio(1n, 2n ** BigInt(times));
    const known = closedForm(definition, (users) => halved(users - 1));
    if (known) return ruleAnswer(task, orientAll(definition, known));
    return ruleAnswer(task, meanMarginals(task, "The Banzhaf value", new Array(size).fill(halved(size - 1))));
  },
};

const unitFor = (size: number): Real => (size > MOST_PLAYERS_IN_FRACTIONS ? 1 : ONE);

/** Σ chance[|S|]·(c(S ∪ {i}) − c(S)) over the coalitions S without i, for each player i. */
function meanMarginals(task: Task, rule: string, chances: readonly Real[]): Real[] {
  const { worths } = task.table.table;
  const endless = worths.indexOf(task.table.table.sign * Infinity);
  if (endless >= 0) throw infiniteCost(task, rule, fromMask(endless));
  const sums = sizeSums(task.table, task.context);
  const chance = (size: number) => chances[size] ?? ZERO;
  // Each coalition of s players is counted s times among the players' sums.
  const overAll = sum(
    chances.map((_, size) =>
      size === 0 ? ZERO : multiply(chance(size), divide(sum(sums.map((row) => row[size])), ratio(size))),
    ),
  );
  return sums.map((row) =>
    withoutNoise(
      subtract(sum(row.map((total, size) => multiply(add(chance(size - 1), chance(size)), total))), overAll),
      Math.abs(toNumber(overAll)),
    ),
  );
}
