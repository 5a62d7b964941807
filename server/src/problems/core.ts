import { searchObstacle } from "../games/capability";
import { type GameDefinition, isSpanningTreeGame, orient } from "../games/definition";
import { printWithDecimal } from "../numbers/print";
import { abs, type Real, subtract } from "../numbers/real";
import { explainRay } from "./almost-core";
import type { Optimum } from "./engine/program";
import { optimize } from "./engine/row-generation";
import type { Problem, Task } from "./problem";
import type { Answer } from "./result";
import {
  againstBudget,
  bestWithinBudget,
  budgetBalance,
  certificateOf,
  finished,
  solvedAt,
  stoppedAnswer,
} from "./stable-total";
import { orientAll } from "./task";
import { jointWorth } from "./words";

/** Bird's rule settles a spanning tree game of any size; other games must be searched. */
export const coreObstacle = (definition: GameDefinition): string | undefined =>
  isSpanningTreeGame(definition) ? undefined : searchObstacle(definition);

export const core: Problem = {
  name: "core",
  title: "Core",
  summary: "A stable split of exactly the joint cost or value, or the proof that there is none.",
  valueLabel: "total",
  options: ["weights", "savings"],
  obstacle: (definition, { weights }) => (weights ? searchObstacle(definition) : coreObstacle(definition)),
  run(task) {
    const { definition, options } = task;
    const answerAt = (total: Real) => orient(definition.kind, total);
    const within = finished(bestWithinBudget(task));
    if (againstBudget(task, within) < 0) return emptyCore(task, within);
    const joint = `the ${jointWorth(definition)} of ${printWithDecimal(answerAt(task.grandCost))}`;
    if (!options.weights) {
      return {
        ...solvedAt(answerAt(task.grandCost)),
        message: `The core is not empty: this split of ${joint} gives no coalition a reason to leave.`,
        allocation: orientAll(definition, within.point),
      };
    }
    const outcome = optimize(
      {
        game: task.game,
        objective: options.weights.values,
        constraints: [budgetBalance(task)],
        seeds: within.coalitions,
        start: within.point,
        answerAt,
      },
      task.context,
    );
    if (outcome.status === "stopped") return stoppedAnswer(task, outcome);
    if (outcome.status === "infeasible") return emptyCore(task, within);
    if (outcome.status === "unbounded") {
      return { status: "unbounded", message: explainRay(task, outcome.ray), value: answerAt(Infinity) };
    }
    return {
      ...solvedAt(answerAt(outcome.value)),
      message:
        `Of the stable splits of ${joint}, this one has the ${definition.kind === "cost" ? "greatest" : "least"} ` +
        `total weighted by ${options.weights.name}: ${printWithDecimal(answerAt(outcome.value))}.`,
      allocation: orientAll(definition, outcome.point),
      certificate: certificateOf(task, outcome, outcome.constraintDuals[0]),
    };
  },
};

/** The answer of any problem that needs a core allocation, where `best` falls short of c(N). */
export function emptyCore(task: Task, best: Optimum): Answer {
  const { definition, grandCost } = task;
  const amount = (cost: Real) => printWithDecimal(orient(definition.kind, cost));
  const [verb, side] = definition.kind === "cost" ? ["cost", "less"] : ["earn", "more"];
  return {
    status: "infeasible",
    message:
      `The core is empty. The certificate's coalitions cover each player exactly once and ${verb} ` +
      `${amount(best.value)} by themselves, ${printWithDecimal(abs(subtract(grandCost, best.value)))} ${side} ` +
      `than the ${jointWorth(definition)} of ${amount(grandCost)}.`,
    certificate: certificateOf(task, best),
  };
}
