import { type Coalition, describePlayers } from "../../games/coalition";
import { Inapplicable } from "../../games/control";
import { isFiniteReal, type Real, sum } from "../../numbers/real";
import type { Problem, Task } from "../problem";
import type { Answer, Stability } from "../result";
import { stabilityOf } from "../stability";
import { solvedAt } from "../stable-total";
import { orientAll } from "../task";
import { nameOf } from "../words";

/** What every sharing rule has in common. */
export const RULE: Pick<Problem, "valueLabel" | "options"> = { valueLabel: "total", options: ["savings"] };

/** A rule's shares of the cost game as an answer, checked for stability like a user's own allocation. */
export function ruleAnswer(
  task: Task,
  shares: readonly Real[],
  check: (task: Task, allocation: readonly Real[]) => Stability = stabilityOf,
): Answer {
  const allocation = orientAll(task.definition, shares);
  task.context.report({ phase: "Checking stability" });
  const stability = check(task, allocation);
  return { ...solvedAt(sum(allocation)), message: stability.message, allocation, stability };
}

export function infiniteCost({ definition }: Task, rule: string, coalition: Coalition): Inapplicable {
  return new Inapplicable(
    `${rule} needs the ${definition.kind} of ${nameOf(definition, coalition)}, which cannot go alone. ` +
      'Give it a finite one, or try "core" or "least-core".',
  );
}

export function finiteCost(task: Task, rule: string, coalition: Coalition): Real {
  const cost = task.costOf(coalition);
  if (isFiniteReal(cost)) return cost;
  throw infiniteCost(task, rule, coalition);
}

/** The names of the players whose entry passes the test; empty if there are none. */
export const namesWhere = (
  { definition }: Task,
  entries: readonly Real[],
  test: (entry: Real) => boolean,
): string =>
  describePlayers(
    definition.players,
    entries.flatMap((entry, player) => (test(entry) ? player : [])),
  );

/** Shares such as 1/2 + 1/3 + … + 1/n have hundreds of digits beyond this many players, and are rounded. */
export const MOST_PLAYERS_IN_FRACTIONS = 500;
