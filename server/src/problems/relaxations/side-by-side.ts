import { printWithDecimal } from "../../numbers/print";
import { subtract, ZERO } from "../../numbers/real";
import { coreObstacle } from "../core";
import type { Optimum } from "../engine/program";
import type { Problem, Task } from "../problem";
import type { Answer, Relaxation } from "../result";
import { againstBudget, bestWithinBudget, certificateOf, finished, solvedAt } from "../stable-total";
import { orientAll } from "../task";
import { derive } from "./derived";
import { leastCore, leastCoreAnswer, leastCoreOutcome } from "./least-core";
import { costOfStability, extended, gamma, multiplicative, weak } from "./theorem-one";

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
    const least = clampedLeastCore(task, best);
    const isEmpty = againstBudget(task, best) < 0;
    const chain = derived.flatMap(({ identity }) => identity?.expression ?? []).join(" = ");
    return {
      status: least.status === "stopped" ? "stopped" : "solved",
      message: isEmpty
        ? `The core is empty, and its relaxations agree on what is missing: ${chain} = ` +
          `${printWithDecimal(subtract(task.grandCost, best.value))}.` +
          (least.status === "stopped" ? " The least core was stopped before it was proven." : "")
        : "The core is not empty, so it needs no relaxation: each ε and δ is 0, and γ is 1.",
      relaxations: [...derived, { ...least, problem: "least-core" }],
      certificate: isEmpty ? certificateOf(task, best) : undefined,
    };
  },
};

function clampedLeastCore(task: Task, best: Optimum): Answer {
  if (againstBudget(task, best) >= 0) {
    const allocation = orientAll(task.definition, best.point);
    return { ...solvedAt(ZERO), message: "The core is not empty, and ε = 0 will do.", allocation };
  }
  const obstacle = leastCore.obstacle(task.definition, {});
  if (obstacle) return { status: "inapplicable", message: obstacle };
  return leastCoreAnswer(task, leastCoreOutcome(task, { seeds: best.coalitions }));
}
