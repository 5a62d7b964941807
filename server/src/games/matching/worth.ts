import { sum, ZERO } from "../../numbers/real";
import type { Coalition } from "../coalition";
import { type Context, checkpoint } from "../control";
import { type Edge, type Graph, weightsOf } from "../graph";
import { forEachInnerEdge, fromUnits, type Units, unitsOf } from "../inner-edges";
import type { Quote } from "../quote-type";
import { type EdgeList, heaviestMatching } from "./blossom";

export const matchingUnits = (graph: Graph): Units => unitsOf(graph, graph.nodeCount / 2);

/** The edges worth matching between members, who are numbered by their place in the coalition. */
export function usefulEdges(graph: Graph, members: Coalition, measure: (weight: number) => number): EdgeList {
  const place = new Int32Array(graph.nodeCount);
  for (const [index, member] of members.entries()) place[member] = index;
  const edges: EdgeList = { from: [], to: [], weights: [] };
  forEachInnerEdge(graph, members, (u, v, weight) => {
    if (weight <= 0) return;
    edges.from.push(place[u]);
    edges.to.push(place[v]);
    edges.weights.push(measure(weight));
  });
  return edges;
}

export function exactMatching(graph: Graph, members: Coalition, context: Pick<Context, "shouldStop">): Quote {
  const units = matchingUnits(graph);
  const { between, exactly } = weightsOf(graph);
  const partner = heaviestMatching(members.length, usefulEdges(graph, members, units.count), context);
  const edges = members.flatMap((from, place): Edge[] => {
    const to = members[partner[place]];
    return partner[place] > place ? [{ from, to, weight: exactly(from, to) }] : [];
  });
  const count = edges.reduce((total, { from, to }) => total + units.count(between(from, to)), 0);
  return { worth: units.real(count), edges };
}

/** Members up to which the blossom method takes a moment even on a complete graph. */
const QUICK_MEMBERS = 200;

export function quoteMatching(graph: Graph, members: Coalition): Quote {
  if (members.length < 2) return { worth: ZERO, edges: [] };
  const isSparse = graph.shape === "edges" && members.length * (members.length + graph.from.length) <= 2e6;
  if (members.length <= QUICK_MEMBERS || isSparse)
    return exactMatching(graph, members, { shouldStop: () => false });
  return greedyMatching(graph, members);
}

/** Each member's heaviest edge, heaviest first. No member adds more than half of it to any matching. */
function greedyMatching(graph: Graph, members: Coalition): Quote {
  const heaviest = new Float64Array(graph.nodeCount);
  const favourite = new Int32Array(graph.nodeCount);
  const consider = (node: number, other: number, weight: number) => {
    if (weight <= heaviest[node]) return;
    heaviest[node] = weight;
    favourite[node] = other;
  };
  forEachInnerEdge(graph, members, (u, v, weight) => {
    consider(u, v, weight);
    consider(v, u, weight);
  });
  const { between, exactly } = weightsOf(graph);
  const free = new Set(members.filter((member) => heaviest[member] > 0));
  const edges: Edge[] = [];
  for (const from of [...free].sort((a, b) => heaviest[b] - heaviest[a])) {
    if (!free.delete(from)) continue;
    const to = free.has(favourite[from])
      ? favourite[from]
      : bestOfSome(free, (other) => between(from, other));
    if (to !== undefined && free.delete(to)) edges.push({ from, to, weight: exactly(from, to) });
  }
  const bound = members.reduce((total, member) => total + heaviest[member] / 2, 0);
  return { worth: sum(edges.map(({ weight }) => weight)), bound, edges };
}

function bestOfSome(candidates: Iterable<number>, weightTo: (node: number) => number): number | undefined {
  let [best, heaviest, tried]: [number | undefined, number, number] = [undefined, 0, 0];
  for (const candidate of candidates) {
    const weight = weightTo(candidate);
    if (weight > heaviest && weight < Infinity) [best, heaviest] = [candidate, weight];
    if (++tried === 100) break;
  }
  return best;
}

/** The last member of a coalition is either unmatched, or matched to an earlier one. */
export function tabulateMatching(
  graph: Graph,
  context: Pick<Context, "shouldStop" | "report">,
): Float64Array {
  const units = matchingUnits(graph);
  const { between } = weightsOf(graph);
  const table = new Float64Array(2 ** graph.nodeCount);
  for (let last = 0; last < graph.nodeCount; last++) {
    const bit = 1 << last;
    table.copyWithin(bit, 0, bit);
    for (let other = 0; other < last; other++) {
      checkpoint(context);
      if (last > 20)
        context.report({ phase: "Building the table", done: (bit * (1 + other / last)) / table.length });
      const weight = between(other, last);
      if (weight > 0 && weight < Infinity) tryPair(table, bit, 1 << other, units.count(weight));
    }
  }
  return fromUnits(table, units);
}

function tryPair(table: Float64Array, bit: number, otherBit: number, weight: number): void {
  for (let rest = 0; rest < bit; rest = ((rest | otherBit) + 1) & ~otherBit) {
    const mask = bit | otherBit | rest;
    table[mask] = Math.max(table[mask], table[rest] + weight);
  }
}
