import { add, type Real, ZERO } from "../../numbers/real";
import { type Coalition, everyone } from "../coalition";
import { type Context, checkpoint } from "../control";
import { type Edge, type Graph, weightsOf } from "../graph";
import { forEachInnerEdge, fromUnits, type Units, unitsOf } from "../inner-edges";
import type { Quote } from "../quote-type";
import { splitSums } from "../subset-sums";

export const mostEdges = (graph: Graph): number =>
  graph.shape === "edges" ? graph.from.length : graph.nodeCount ** 2 / 2;

const edgeUnits = (graph: Graph): Units => unitsOf(graph, mostEdges(graph));

/** The total weight of the edges inside a coalition; exact if the weights are. */
export function innerWeight(graph: Graph, members: Coalition): Real {
  const units = edgeUnits(graph);
  const { exact, exactly } = weightsOf(graph);
  if (exact && !units.denominator) {
    let total: Real = ZERO;
    forEachInnerEdge(graph, members, (u, v) => {
      total = add(total, exactly(u, v));
    });
    return total;
  }
  let count = 0;
  forEachInnerEdge(graph, members, (_u, _v, weight) => {
    count += units.count(weight);
  });
  return units.real(count);
}

/** More edges than this are neither drawn nor read. */
const MOST_QUOTED_EDGES = 10_000;

export function quoteEdges(graph: Graph, members: Coalition): Quote {
  const { exactly } = weightsOf(graph);
  const worth = innerWeight(graph, members);
  if (Math.min(members.length ** 2 / 2, mostEdges(graph)) > MOST_QUOTED_EDGES) return { worth };
  const edges: Edge[] = [];
  forEachInnerEdge(graph, members, (from, to) => edges.push({ from, to, weight: exactly(from, to) }));
  return { worth, edges };
}

/** The last member of a coalition adds its edges to the earlier ones. */
export function tabulateEdges(graph: Graph, context: Pick<Context, "shouldStop">): Float64Array {
  const units = edgeUnits(graph);
  const { between } = weightsOf(graph);
  const table = new Float64Array(2 ** graph.nodeCount);
  for (let last = 1; last < graph.nodeCount; last++) {
    checkpoint(context);
    const weights = Float64Array.from(everyone(last), (other) => between(other, last));
    const { low, high } = splitSums(
      weights.map((weight) => (Number.isFinite(weight) ? units.count(weight) : 0)),
    );
    for (let [block, mask] = [0, 0]; block < high.length; block++) {
      for (let at = 0; at < low.length; at++, mask++)
        table[(1 << last) + mask] = table[mask] + high[block] + low[at];
    }
  }
  return fromUnits(table, units);
}
