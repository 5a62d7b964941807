import { largestMagnitude } from "../../numbers/vectors";
import { type Context, checkpoint } from "../control";
import { Forest } from "./forest";

export interface EdgeList {
  readonly from: number[];
  readonly to: number[];
  readonly weights: number[];
}

/**
 * A matching of greatest weight in a general graph, by Edmonds' primal-dual method: each node's
 * partner, or −1. Weights must be positive. They are scaled to whole numbers of 50 bits, so that
 * every step is exact; whole numbers below 2⁵⁰ lose nothing by it.
 */
export function heaviestMatching(
  nodeCount: number,
  { from, to, weights: given }: EdgeList,
  context: Pick<Context, "shouldStop">,
): Int32Array {
  const forest = new Forest(nodeCount);
  if (given.length === 0) return forest.partner;
  const scale = 2 ** Math.min(1000, 50 - Math.ceil(Math.log2(largestMagnitude(given))));
  const weights = Float64Array.from(given, (weight) => Math.round(weight * scale));
  // Unmatched nodes all have the dual `level`. Once it is 0, the duals prove the matching optimal.
  let level = largestMagnitude(weights) / 2;
  const duals = new Float64Array(nodeCount).fill(level);
  const slack = (edge: number) => duals[from[edge]] + duals[to[edge]] - weights[edge];

  // A step of δ takes at most 2δ from a slack, so only the edges within `margin` matter for a while.
  for (let margin = 2 ** 44; level > 0; ) {
    const near = nearEdges(weights.length, slack, margin);
    const incident = incidence(nodeCount, near, from, to);
    const forEachTight = (node: number, visit: (other: number) => boolean) =>
      incident[node].some((edge) => slack(edge) <= 0 && visit(from[edge] + to[edge] - node));
    let work = 0;
    for (let room = margin / 2; room > 0 && level > 0; work += near.length + nodeCount) {
      do checkpoint(context);
      while (forest.augment(forEachTight));
      let step = Math.min(room, level, forest.longestStep());
      for (const edge of near) {
        const closing = forest.closingRate(from[edge], to[edge]);
        if (closing > 0) step = Math.min(step, slack(edge) / closing);
      }
      for (let node = 0; node < nodeCount; node++) {
        duals[node] -= forest.labelOf(node) * step;
      }
      forest.takeStep(step);
      room -= step;
      level -= step;
    }
    // Balances the time for listing the near edges against the time spent on them.
    margin = work < 4 * (weights.length + nodeCount) ? 2 * margin : Math.max(2, margin / 2);
  }
  return forest.partner;
}

function nearEdges(count: number, slack: (edge: number) => number, margin: number): number[] {
  const near: number[] = [];
  for (let edge = 0; edge < count; edge++) if (slack(edge) <= margin) near.push(edge);
  return near;
}

function incidence(nodeCount: number, edges: number[], from: number[], to: number[]): number[][] {
  const incident = Array.from({ length: nodeCount }, (): number[] => []);
  for (const edge of edges) {
    incident[from[edge]].push(edge);
    incident[to[edge]].push(edge);
  }
  return incident;
}
