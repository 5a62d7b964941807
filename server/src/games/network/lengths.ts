import { fromPrinted, type Ratio, type Real, ratio, sum } from "../../numbers/real";
import { forEachEdge, type Graph, weightsOf } from "../graph";

export interface Link {
  readonly from: number;
  readonly to: number;
  readonly length: number;
}

/** Writes the lengths from one node to every node, Infinity where there is no edge. */
type RowReader = (node: number, into: Float64Array) => void;

const readers = new WeakMap<Graph, RowReader>();

export function rowReader(graph: Graph): RowReader {
  const reader = readers.get(graph) ?? (graph.shape === "edges" ? scattering(graph) : measuring(graph));
  readers.set(graph, reader);
  return reader;
}

function measuring(graph: Graph): RowReader {
  const { between } = weightsOf(graph);
  return (node, into) => {
    for (let other = 0; other < node; other++) into[other] = between(node, other);
    into[node] = Infinity;
    for (let other = node + 1; other < graph.nodeCount; other++) into[other] = between(node, other);
  };
}

function scattering(graph: Graph): RowReader {
  const links: Link[][] = Array.from({ length: graph.nodeCount }, () => []);
  forEachEdge(graph, (from, to, length) => {
    links[from].push({ from, to, length });
    links[to].push({ from: to, to: from, length });
  });
  return (node, into) => {
    into.fill(Infinity);
    for (const { to, length } of links[node]) into[to] = length;
  };
}

const fractionsByValue = new WeakMap<Graph, ReadonlyMap<number, Ratio>>();

/** The sum of some of a graph's edge lengths, exact if the graph is. */
export function exactTotal(graph: Graph, lengths: readonly number[]): Real {
  const { exact, denominator } = weightsOf(graph);
  const total = lengths.reduce((subtotal, length) => subtotal + length, 0);
  if (!exact || !Number.isFinite(total)) return total;
  if (denominator && (graph.shape === "points" || total * denominator < 2 ** 50)) {
    const units = lengths.reduce((subtotal, length) => subtotal + Math.round(length * denominator), 0);
    return Number.isSafeInteger(units) ? ratio(units, denominator) : total;
  }
  if (graph.shape === "points") return total;
  const { fractions, values } = graph.weights;
  const known =
    fractionsByValue.get(graph) ?? new Map([...fractions].map(([index, entry]) => [values[index], entry]));
  fractionsByValue.set(graph, known);
  return sum(lengths.map((length) => known.get(length) ?? fromPrinted(length)));
}
