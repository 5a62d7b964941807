import {
  add,
  compare,
  divide,
  max,
  type Real,
  ratio,
  subtract,
  sum,
  toNumber,
  ZERO,
} from "../../numbers/real";
import { toDoubles } from "../../numbers/vectors";
import type { Graph } from "../graph";
import { birdShares, childrenOf, wholeTree } from "./spanning-tree";

/**
 * Algorithm 1 of Zou, Lin, Uetz and Walter: Bird's rule, with the share of the last player to join
 * raised until some N∖{k} would leave. That share is Infinity if none of them can.
 */
export function algorithmOne(graph: Graph, marginals: readonly Real[]): Real[] {
  const shares = birdShares(graph);
  const last = wholeTree(graph).order[shares.length - 1];
  let room: Real = Infinity;
  for (const [player, share] of shares.entries()) {
    const slack = subtract(share, marginals[player]);
    if (player !== last && compare(slack, room) < 0) room = slack;
  }
  shares[last] = add(shares[last], max(room, ZERO));
  return shares;
}

/**
 * An upper bound on the surcharge δ = x(N) − c(N) of any stable x ≥ 0. A block B pays at least δ more
 * than its marginal cost, or N∖B leaves; so m disjoint blocks give (m − 1)·δ ≤ c(N) − Σ marginal costs.
 * The best choice among subtrees and single players is found by Dinkelbach's method.
 */
export function surchargeBound(graph: Graph, marginals: readonly Real[]): Real {
  const tree = wholeTree(graph);
  const children = childrenOf(tree);
  const supplier = graph.nodeCount - 1;
  if (children[supplier].length > 1) return ZERO;
  const [top] = children[supplier];
  const alone = toDoubles(marginals);
  const subtreeCost = birdShares(graph);
  for (const player of tree.order.toReversed()) {
    const parent = tree.parent[player];
    if (parent !== supplier) subtreeCost[parent] = add(subtreeCost[parent], subtreeCost[player]);
  }
  const whole = toDoubles(subtreeCost);

  const bestBlocks = (surcharge: number): Real[] => {
    const split = alone.map((marginal) => Math.max(0, marginal + surcharge));
    for (const player of tree.order.toReversed()) {
      if (player !== top) split[tree.parent[player]] += Math.max(split[player], whole[player] + surcharge);
    }
    const blocks: Real[] = [];
    const open = [top];
    for (const player of open) {
      if (player !== top && whole[player] + surcharge >= split[player]) blocks.push(subtreeCost[player]);
      else {
        if (alone[player] + surcharge > 0) blocks.push(marginals[player]);
        for (const child of children[player]) open.push(child);
      }
    }
    return blocks;
  };

  let bound: Real = Infinity;
  // Against a surcharge this high, the choice with the most blocks wins.
  let trial =
    2 * alone.reduce((total, cost) => total + (cost > -Infinity ? Math.abs(cost) : 0), whole[top]) || 1;
  for (;;) {
    const blocks = bestBlocks(trial);
    if (blocks.length < 2) return bound;
    const next = divide(subtract(subtreeCost[top], sum(blocks)), ratio(blocks.length - 1));
    if (compare(next, bound) >= 0) return bound;
    bound = max(next, ZERO);
    trial = toNumber(bound);
    if (trial === 0) return bound;
  }
}
