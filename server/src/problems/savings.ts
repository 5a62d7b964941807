import { type Coalition, charge, describePlayers, everyone } from "../games/coalition";
import { Inapplicable, type Progress } from "../games/control";
import { printWithDecimal } from "../numbers/print";
import { isFiniteReal, multiply, ONE, type Real, subtract, sum, toNumber } from "../numbers/real";
import type { Problem, Task } from "./problem";
import type { Answer, Bounds, CoalitionCheck, Stability } from "./result";
import { standAloneCosts, withContext } from "./task";

/** Solves a cost game as usual, then restates each amount as what it saves over going alone. */
export function asSavings(
  task: Task,
  problem: Problem,
  run: (task: Task) => Answer,
): { answer: Answer; grand: Real } {
  const { players } = task.definition;
  const alone = standAloneCosts(task);
  const stranded = everyone(players.length).filter((player) => !isFiniteReal(alone[player]));
  if (stranded.length > 0) {
    throw new Inapplicable(
      `Savings are measured against going alone, which ${describePlayers(players, stranded)} cannot do. ` +
        'Leave out "savings".',
    );
  }
  const grand = subtract(sum(alone), task.grandCost);
  const weights = task.options.weights?.values;
  const baseline = sum(alone.map((cost, player) => multiply(cost, weights?.[player] ?? ONE)));
  const saved = (coalition: Coalition, amount: Real) => subtract(charge(alone, coalition), amount);
  const flip = (from: Real, { lower, upper }: Bounds): Bounds => ({
    lower: subtract(from, upper),
    upper: subtract(from, lower),
  });
  const restateCheck = (check: CoalitionCheck): CoalitionCheck => ({
    ...check,
    charge: saved(check.coalition, check.charge),
    worth: saved(check.coalition, check.worth),
  });
  const restateStability = (stability: Stability): Stability => ({
    ...stability,
    total: subtract(sum(alone), stability.total),
    grand,
    violated: stability.violated.map(restateCheck),
    tightest: stability.tightest.map(restateCheck),
  });
  const restate = <Part extends Answer>(part: Part): Part => ({
    ...part,
    allocation: part.allocation?.map((share, player) => subtract(alone[player], share)),
    intervals: part.intervals?.map((interval, player) => flip(alone[player], interval)),
    certificate: part.certificate?.map((row) => ({ ...row, worth: saved(row.coalition, row.worth) })),
    stability: part.stability && restateStability(part.stability),
    relaxations: part.relaxations?.map(restate),
  });

  // An ε, a γ or a δ is no amount that anyone pays, so it stays as it is.
  const isTotal = problem.valueLabel === "total";
  const report = ({ lower, upper, ...progress }: Progress) => {
    const saving = (cost?: number) => (cost === undefined ? undefined : toNumber(baseline) - cost);
    task.context.report({ ...progress, lower: saving(upper), upper: saving(lower) });
  };
  const answer = restate(run(isTotal ? withContext(task, { ...task.context, report }) : task));
  const lead = answer.allocation
    ? `The players save ${printWithDecimal(sum(answer.allocation))} in all. `
    : "";
  const message = `${lead}In terms of costs: ${answer.message}`;
  if (!isTotal) return { answer: { ...answer, message }, grand };
  const value = answer.value === undefined ? undefined : subtract(baseline, answer.value);
  return {
    answer: { ...answer, message, value, bounds: answer.bounds && flip(baseline, answer.bounds) },
    grand,
  };
}
