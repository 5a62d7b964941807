import { searchObstacle } from "../../games/capability";
import { isSpanningTreeGame } from "../../games/definition";
import { birdShares } from "../../games/network/spanning-tree";
import { printWithDecimal } from "../../numbers/print";
import { compareWithin, isExact, negate, type Real, ratio, signOf, ZERO } from "../../numbers/real";
import { absoluteSum, toDoubles } from "../../numbers/vectors";
import { gatekeeperMessage } from "../almost-core";
import type { Optimum, Outcome, Program } from "../engine/program";
import { optimize } from "../engine/row-generation";
import type { Problem, Task } from "../problem";
import type { Answer } from "../result";
import { allPlayers, budgetBalance, certificateOf, solvedAt } from "../stable-total";
import { orientAll } from "../task";
import { STOPPED } from "../words";

export const leastCore: Problem = {
  name: "least-core",
  title: "Least core",
  summary: "The least ε such that some split leaves no coalition more than ε to gain by going alone.",
  valueLabel: "ε",
  options: ["savings"],
  obstacle: (definition) => searchObstacle(definition, { anyThreshold: true }),
  run: (task) => leastCoreAnswer(task, leastCoreOutcome(task, { answerAt: negate })),
};

/** Its objective is −ε, and ε is the point's last entry. */
export function leastCoreOutcome(
  task: Task,
  { seeds, answerAt }: Pick<Program, "seeds" | "answerAt"> = {},
): Outcome {
  const { definition, context } = task;
  if (gatekeeperMessage(task)) return { status: "unbounded", ray: [] };
  const ahead = task.game.headStart?.("least-core");
  const inCore = isSpanningTreeGame(definition) ? [...birdShares(definition.source.graph), ZERO] : undefined;
  return optimize(
    {
      game: task.game,
      objective: [...allPlayers(task).map(() => ZERO), ratio(-1)],
      constraints: [budgetBalance(task)],
      allowance: "variable",
      seeds: ahead?.coalitions ?? seeds,
      start: ahead?.point ?? inCore,
      answerAt,
    },
    context,
  );
}

/** A rounded ε within noise of 0 becomes 0, lest its sign say whether the core is empty. */
export function leastEpsilon({ value, point }: Optimum): Real {
  const isNoise = !isExact(value) && compareWithin(value, ZERO, absoluteSum(toDoubles(point))) === 0;
  return isNoise ? 0 : negate(value);
}

export const NO_LEAST_EPSILON: Answer = {
  status: "unbounded",
  message:
    "The core is not empty, and there is no least ε: the almost core is unbounded, so every coalition " +
    "that can leave can be given as much room as one likes.",
  value: -Infinity,
};

export function leastCoreAnswer(task: Task, outcome: Outcome): Answer {
  if (outcome.status === "stopped") return { status: "stopped", message: STOPPED, bounds: outcome.bounds };
  if (outcome.status !== "optimal") return NO_LEAST_EPSILON;
  const epsilon = leastEpsilon(outcome);
  const messages = [
    `The core has room: this split leaves every coalition at least ${printWithDecimal(outcome.value)} better off than alone.`,
    "The core is not empty, but has no room: some coalition is always just as well off alone.",
    `The core is empty: under any split, some coalition gains at least ${printWithDecimal(epsilon)} by going alone.`,
  ];
  return {
    ...solvedAt(epsilon),
    message: messages[signOf(epsilon) + 1],
    allocation: orientAll(task.definition, outcome.point.slice(0, -1)),
    certificate: certificateOf(task, outcome, outcome.constraintDuals[0]),
  };
}
