import { searchObstacle } from "../../games/capability";
import type { Real } from "../../numbers/real";
import { gatekeeperMessage } from "../almost-core";
import { coreObstacle } from "../core";
import type { Optimum, Outcome } from "../engine/program";
import type { Problem, Task } from "../problem";
import type { Answer } from "../result";
import { bestWithinBudget, certificateOf, maximizeTotal, solvedAt, totalReached } from "../stable-total";
import { orientAll } from "../task";
import { STOPPED } from "../words";
import { NO_LEAST_EPSILON } from "./least-core";
import {
  costOfStability,
  type Derivation,
  extended,
  gamma,
  multiplicative,
  ratioObstacle,
  weak,
} from "./theorem-one";

export function derive(task: Task, derivation: Derivation, optimum: Optimum): Answer {
  const z = totalReached(task, optimum);
  const obstacle = derivation.isRatio && ratioObstacle(task, z);
  if (obstacle) return { status: "inapplicable", message: obstacle };
  const value = derivation.valueAt(task, z);
  return {
    ...solvedAt(value),
    message: derivation.explain(task, value),
    allocation: orientAll(task.definition, derivation.sharesFrom(task, optimum.point, z)),
    certificate: optimum.binding.length > 0 ? certificateOf(task, optimum) : undefined,
    ...derivation.extras?.(task, value),
  };
}

type Total = (task: Task, answerAt: (z: Real) => Real) => Outcome;

const uncapped: Total = (task, answerAt) =>
  gatekeeperMessage(task) ? { status: "unbounded", ray: [] } : maximizeTotal(task, {}, answerAt);

function derivedProblem(
  derivation: Derivation,
  total: Total,
  text: Pick<Problem, "title" | "summary" | "valueLabel">,
): Problem {
  return {
    ...text,
    name: derivation.name,
    options: ["savings"],
    obstacle: (definition) => (total === uncapped ? searchObstacle(definition) : coreObstacle(definition)),
    run(task) {
      const obstacle = derivation.isRatio && ratioObstacle(task);
      if (obstacle) return { status: "inapplicable", message: obstacle };
      const outcome = total(task, (z) => derivation.valueAt(task, z));
      if (outcome.status === "stopped")
        return { status: "stopped", message: STOPPED, bounds: outcome.bounds };
      if (outcome.status === "optimal") return derive(task, derivation, outcome);
      const endless = derivation.isRatio && ratioObstacle(task, Infinity);
      return endless ? { status: "inapplicable", message: endless } : NO_LEAST_EPSILON;
    },
  };
}

export const weakCore = derivedProblem(weak, uncapped, {
  title: "Weak least core",
  summary:
    "The least ε such that some split leaves no coalition more than ε per member to gain by going alone.",
  valueLabel: "ε",
});

export const multiplicativeCore = derivedProblem(multiplicative, uncapped, {
  title: "Multiplicative core",
  summary:
    "The least ε such that some split leaves no coalition more than a share ε of its own worth to gain.",
  valueLabel: "ε",
});

export const gammaCore = derivedProblem(gamma, bestWithinBudget, {
  title: "γ-core",
  summary: "The largest share γ ≤ 1 of the joint cost that stable shares can recover.",
  valueLabel: "γ",
});

export const stabilityCost = derivedProblem(costOfStability, bestWithinBudget, {
  title: "Cost of stability",
  summary: "The least outside subsidy δ that makes some split stable.",
  valueLabel: "δ",
});

export const extendedCore = derivedProblem(extended, bestWithinBudget, {
  title: "Extended core",
  summary: "A split of the joint cost with the least total δ of individual discounts that makes it stable.",
  valueLabel: "δ",
});
