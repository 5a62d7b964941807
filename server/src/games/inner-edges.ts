import { type Real, ROUNDING, ratio } from "../numbers/real";
import type { Coalition } from "./coalition";
import { forEachEdge, type Graph, weightsOf } from "./graph";

/** Visits each edge between two members once, in time that follows the smaller of the graph and the pairs. */
export function forEachInnerEdge(
  graph: Graph,
  members: Coalition,
  visit: (u: number, v: number, weight: number) => void,
): void {
  // Looking a pair up in an edge list costs about as much as skipping thirty edges.
  if (graph.shape === "edges" && graph.from.length < 15 * members.length ** 2) {
    const inside = new Uint8Array(graph.nodeCount);
    for (const member of members) inside[member] = 1;
    forEachEdge(graph, (u, v, weight) => inside[u] && inside[v] && visit(u, v, weight));
    return;
  }
  const { between } = weightsOf(graph);
  for (let second = 1; second < members.length; second++) {
    for (let first = 0; first < second; first++) {
      const weight = between(members[first], members[second]);
      if (Number.isFinite(weight)) visit(members[first], members[second], weight);
    }
  }
}

interface WeightRange {
  /** The least and the greatest of the weights and 0. */
  readonly least: number;
  readonly greatest: number;
}

const ranges = new WeakMap<Graph, WeightRange>();

/** For points, bounds that take no pass over the pairs: by the triangle inequality, up to rounding. */
export function weightRange(graph: Graph): WeightRange {
  const known = ranges.get(graph);
  if (known) return known;
  let [least, greatest] = [0, 0];
  if (graph.shape === "points") {
    const { between } = weightsOf(graph);
    for (let node = 1; node < graph.nodeCount; node++)
      greatest = Math.max(greatest, 2 * between(0, node) + 2);
  } else {
    for (const weight of graph.weights.values) {
      if (weight < least) least = weight;
      if (weight > greatest && weight < Infinity) greatest = weight;
    }
  }
  ranges.set(graph, { least, greatest });
  return { least, greatest };
}

/** The greatest common divisor of the weights, in units of 1/denominator. */
export function commonMultiple(graph: Graph, denominator: number): number {
  // Beyond this, a double may not give back the whole number that it stands for.
  const trusted = denominator === 1 ? 2 ** 53 : 2 ** 50;
  let divisor = 0;
  forEachEdge(graph, (_, __, weight) => {
    const units = Math.abs(weight) * denominator;
    let rest = units < trusted ? Math.round(units) : 1;
    while (rest > 0 && divisor !== 1) [divisor, rest] = [rest, divisor % rest];
  });
  return divisor || 1;
}

/** Whether exact sums of weights, up to this total, can differ by less than a search in doubles sees. */
export function isTooFine(graph: Graph, total: number): boolean {
  const { exact, denominator } = weightsOf(graph);
  if (!denominator) return exact;
  const blur = ROUNDING * total * denominator;
  return blur >= 1 && blur >= commonMultiple(graph, denominator);
}

/** Weights as whole numbers of a small unit, where that keeps their sums exact in doubles. */
export interface Units {
  /** Units in 1; absent if sums are rounded, and weights stay as they are. */
  readonly denominator?: number;
  count(weight: number): number;
  real(count: number): Real;
}

/** Units for sums of up to `terms` weights. */
export function unitsOf(graph: Graph, terms: number): Units {
  const { denominator } = weightsOf(graph);
  const { least, greatest } = weightRange(graph);
  const largest = Math.max(-least, greatest) * (denominator ?? 0);
  if (!denominator || largest >= 2 ** 50 || largest * terms >= 2 ** 53) {
    return { count: (weight) => weight, real: (count) => count };
  }
  return {
    denominator,
    count: (weight) => Math.round(weight * denominator),
    real: (count) => (Number.isFinite(count) ? ratio(count, denominator) : count),
  };
}

/** Turns a table of counts into one of worths. */
export function fromUnits(table: Float64Array, { denominator = 1 }: Units): Float64Array {
  if (denominator > 1) for (let mask = 0; mask < table.length; mask++) table[mask] /= denominator;
  return table;
}
