import { isSpanningTreeGame } from "../games/definition";
import { algorithmOne, surchargeBound } from "../games/network/algorithm-one";
import { marginalCosts } from "../games/network/marginal-costs";
import { birdShares } from "../games/network/spanning-tree";
import { printPercent, printWithDecimal } from "../numbers/print";
import { add, compare, divide, isFiniteReal, max, min, subtract, sum, ZERO } from "../numbers/real";
import type { Problem } from "./problem";
import { notANetwork, treeSourceOf } from "./spanning-tree-games";

export const approximation: Problem = {
  name: "approximation",
  title: "Approximation",
  summary:
    "A stable allocation without subsidies for a network of any size, with a bound on how far it is from the best.",
  valueLabel: "total",
  options: ["nonnegative", "savings"],
  obstacle: (definition) =>
    isSpanningTreeGame(definition) ? undefined : notANetwork("The approximation", "almost-core"),
  run(task) {
    const { graph, rule } = treeSourceOf(task);
    const plain = marginalCosts(graph, task.context);
    // A coalition that may route through an outsider never pays more than c(N).
    const marginals = rule === "mst" ? plain : plain.map((marginal) => max(marginal, ZERO));
    const allocation = rule === "mst" ? algorithmOne(graph, marginals) : birdShares(graph);
    const free = allocation.length === 1 ? 0 : allocation.findIndex((share) => !isFiniteReal(share));
    if (free >= 0) {
      const message = `There is no limit: no coalition with ${task.definition.players[free]} in it can go alone.`;
      return { status: "unbounded", message, value: Infinity };
    }
    const value = sum(allocation);
    const upper = max(value, min(add(value, value), add(task.grandCost, surchargeBound(graph, marginals))));
    const quality =
      compare(value, upper) === 0
        ? "No allocation without subsidies charges more."
        : `That is within ${printPercent(divide(subtract(upper, value), upper))} of the optimum without ` +
          `subsidies, which is at most ${printWithDecimal(upper)}.`;
    const method = rule === "mst" ? "Algorithm 1" : "Bird's rule";
    return {
      status: "approximate",
      message: `${method} charges ${printWithDecimal(value)}, and no coalition would rather go alone. ${quality}`,
      value,
      bounds: { lower: value, upper },
      allocation,
    };
  },
};
