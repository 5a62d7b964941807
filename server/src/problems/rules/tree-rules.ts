import { type GameDefinition, isSpanningTreeGame } from "../../games/definition";
import type { Graph } from "../../games/graph";
import { DisjointSets } from "../../games/network/disjoint-sets";
import { birdShares, wholeTree } from "../../games/network/spanning-tree";
import { add, divide, type Real, ratio, subtract, ZERO } from "../../numbers/real";
import type { Problem, Task } from "../problem";
import type { Stability } from "../result";
import { notANetwork, treeSourceOf } from "../spanning-tree-games";
import { stabilityOf, stableByTheorem } from "../stability";
import { MOST_PLAYERS_IN_FRACTIONS, RULE, ruleAnswer } from "./rule";

/** Both rules are known to be in the core. Up to here they are searched anyway, for their tightest coalitions. */
const MOST_PLAYERS_SEARCHED = 100;

const treeRule = (subject: string, sharesOf: (graph: Graph) => Real[]) => ({
  ...RULE,
  obstacle: (definition: GameDefinition) =>
    isSpanningTreeGame(definition) ? undefined : notANetwork(subject, "shapley"),
  run(task: Task) {
    const shares = sharesOf(treeSourceOf(task).graph);
    return ruleAnswer(task, shares, shares.length > MOST_PLAYERS_SEARCHED ? stableByTheorem : searched);
  },
});

/** The theorem gives the verdict even where a stop or rounding keeps the search from one. */
function searched(task: Task, shares: readonly Real[]): Stability {
  const found = stabilityOf(task, shares);
  const { tightest, worstIsProven } = found;
  return found.verdict === "unstable" ? found : { ...stableByTheorem(task, shares), tightest, worstIsProven };
}

export const bird: Problem = {
  name: "bird",
  title: "Bird's rule",
  summary: "Each player pays for the edge that connects it to the cheapest network.",
  ...treeRule("Bird's rule", birdShares),
};

export const folk: Problem = {
  name: "folk",
  title: "Folk rule",
  summary:
    "As the network grows from its cheapest edge up, each group still cut off shares its cost equally.",
  ...treeRule("The folk rule", folkShares),
};

/** A group that Kruskal's algorithm forms. Between the lengths at which it forms and merges, it pays as one. */
interface Group {
  readonly size: number;
  readonly formedAt: Real;
  readonly isSupplied: boolean;
  mergedInto?: number;
}

function folkShares(graph: Graph): Real[] {
  const { order, parent, length } = wholeTree(graph);
  const lengths = birdShares(graph);
  const supplier = lengths.length;
  const groups = Array.from(
    parent,
    (_, node): Group => ({ size: 1, formedAt: ZERO, isSupplied: node === supplier }),
  );
  const members = new DisjointSets(2 * graph.nodeCount);
  for (const player of order.toSorted((a, b) => length[a] - length[b])) {
    const parts = [members.find(player), members.find(parent[player])];
    for (const part of parts) {
      groups[part].mergedInto = groups.length;
      members.join(groups.length, part);
    }
    const [a, b] = parts.map((part) => groups[part]);
    groups.push({
      size: a.size + b.size,
      formedAt: lengths[player],
      isSupplied: a.isSupplied || b.isSupplied,
    });
  }
  const owed = new Array<Real>(groups.length).fill(ZERO);
  for (let place = groups.length - 1; place >= 0; place--) {
    const { size, formedAt, isSupplied, mergedInto } = groups[place];
    if (isSupplied || mergedInto === undefined) continue;
    const heads = supplier > MOST_PLAYERS_IN_FRACTIONS ? size : ratio(size);
    owed[place] = add(owed[mergedInto], divide(subtract(groups[mergedInto].formedAt, formedAt), heads));
  }
  return owed.slice(0, supplier);
}
