import type { Real } from "../../numbers/real";
import { type Coalition, everyone } from "../coalition";
import { type Graph, weightsOf } from "../graph";
import { exactTotal, rowReader } from "./lengths";

/** A minimum spanning tree, rooted at the supplier, which is the graph's last node. */
export interface SpanningTree {
  /** The players that can be reached, as Prim's algorithm adds them. Parents come before children. */
  readonly order: readonly number[];
  /** By node; −1 for the supplier and for those outside the tree. */
  readonly parent: Int32Array;
  /** By node: the length of the edge to its parent. */
  readonly length: Float64Array;
}

/** Prim's algorithm in O(|S|²) time and O(n) memory. Of equally near players, the first declared joins first. */
export function spanningTree(graph: Graph, members: Coalition): SpanningTree {
  const { between } = weightsOf(graph);
  // Looking an edge up is slow in a list of edges, and scattering its few edges into a row is quick.
  const row = graph.shape === "edges" && members.length > 64 ? new Float64Array(graph.nodeCount) : undefined;
  const parent = new Int32Array(graph.nodeCount).fill(-1);
  const length = new Float64Array(graph.nodeCount).fill(Infinity);
  const waiting = Int32Array.from(members);
  const order: number[] = [];
  let latest = graph.nodeCount - 1;
  for (let count = waiting.length; count > 0; count--) {
    if (row) rowReader(graph)(latest, row);
    let nearest = 0;
    let least = Infinity;
    for (let place = 0; place < count; place++) {
      const player = waiting[place];
      const distance = row ? row[player] : between(latest, player);
      if (distance < length[player]) {
        length[player] = distance;
        parent[player] = latest;
      }
      if (length[player] < least) {
        least = length[player];
        nearest = place;
      }
    }
    if (least === Infinity) break;
    latest = waiting[nearest];
    order.push(latest);
    waiting.copyWithin(nearest, nearest + 1, count);
  }
  return { order, parent, length };
}

const wholeTrees = new WeakMap<Graph, SpanningTree>();

/** The grand coalition's tree, computed once for a graph. */
export function wholeTree(graph: Graph): SpanningTree {
  const tree = wholeTrees.get(graph) ?? spanningTree(graph, everyone(graph.nodeCount - 1));
  wholeTrees.set(graph, tree);
  return tree;
}

/** What the members pay for their tree: Infinity if one of them cannot be reached. */
export const treeCost = (graph: Graph, { length }: SpanningTree, members: Coalition): Real =>
  exactTotal(
    graph,
    members.map((player) => length[player]),
  );

/** By node, the supplier included. */
export function childrenOf({ order, parent }: Pick<SpanningTree, "order" | "parent">): number[][] {
  const children: number[][] = Array.from(parent, () => []);
  for (const player of order) children[parent[player]].push(player);
  return children;
}

/** Bird's rule: each player pays for the edge that connects it. It is in the core. */
export function birdShares(graph: Graph): Real[] {
  const tree = wholeTree(graph);
  return everyone(graph.nodeCount - 1).map((player) => treeCost(graph, tree, [player]));
}
