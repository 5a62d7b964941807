import { methodFor } from "../../games/capability";
import { printWithDecimal } from "../../numbers/print";
import { isExact, negate, subtract, ZERO } from "../../numbers/real";
import { answering } from "../answering";
import { coreObstacle } from "../core";
import type { Optimum } from "../engine/program";
import type { Problem, Task } from "../problem";
import type { Answer, Relaxation } from "../result";
import { againstBudget, bestWithinBudget, certificateOf, finished, solvedAt } from "../stable-total";
import { orientAll, withContext } from "../task";
import { derive } from "./derived";
import { leastCore, leastCoreAnswer, leastCoreOutcome } from "./least-core";
import { costOfStability, extended, gamma, multiplicative, weak } from "./theorem-one";

/** Rounds times players for the least core of a matching game, which can need thousands where the others need few. */
const PATIENCE = 4000;

export const relaxations: Problem = {
  name: "relaxations",
  title: "Relaxations",
  summary: "Every relaxation of the core side by side, and the identity that links them.",
  options: ["savings"],
  obstacle: coreObstacle,
  run(task) {
    const best = finished(bestWithinBudget(task));
    const derived = [extended, gamma, multiplicative, costOfStability, weak].map((derivation): Relaxation => {
      const answer = derive(task, derivation, best);
      const identity = answer.value === undefined ? undefined : derivation.identity(task, answer.value);
      return { ...answer, certificate: undefined, problem: derivation.name, identity };
    });
    const isEmpty = againstBudget(task, best) < 0;
    // Worths may take a search of their own, which a stop in the least core would refuse.
    const certificate = isEmpty ? certificateOf(task, best) : undefined;
    const least = clampedLeastCore(task, best);
    const chain = derived.flatMap(({ identity }) => identity?.expression ?? []).join(" = ");
    return {
      status: least.status === "stopped" && task.context.shouldStop() ? "stopped" : "solved",
      message: isEmpty
        ? `The core is empty, and its relaxations agree on what is missing: ${chain} = ` +
          `${printWithDecimal(subtract(task.grandCost, best.value))}.` +
          (least.status === "stopped"
            ? ' The least core is not proven yet: "least-core" solves it by itself.'
            : "")
        : "The core is not empty, so it needs no relaxation: each ε and δ is 0, and γ is 1.",
      relaxations: [...derived, { ...least, problem: "least-core" }],
      certificate,
    };
  },
};

function clampedLeastCore(task: Task, best: Optimum): Answer {
  if (againstBudget(task, best) >= 0) {
    const allocation = orientAll(task.definition, best.point);
    return {
      ...solvedAt(isExact(best.value) ? ZERO : 0),
      message: "The core is not empty, and ε = 0 will do.",
      allocation,
    };
  }
  const obstacle = leastCore.obstacle(task.definition, {});
  if (obstacle) return { status: "inapplicable", message: obstacle };
  return answering(() =>
    leastCoreAnswer(task, leastCoreOutcome(impatient(task), { seeds: best.coalitions, answerAt: negate })),
  );
}

/** Stops by a count of rounds, so that the answer is the same on every machine. Progress shows no bounds, as `relaxations` has no value. */
function impatient(task: Task): Task {
  const { context, definition } = task;
  const mostRounds = methodFor(definition) === "matching" ? PATIENCE / definition.players.length : Infinity;
  let rounds = 0;
  return withContext(task, {
    solver: context.solver,
    shouldStop: () => rounds > mostRounds || context.shouldStop(),
    report({ phase }) {
      rounds++;
      context.report({ phase });
    },
  });
}
