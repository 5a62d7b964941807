import { type Real, ratio } from "../numbers/real";
import { hasLookalikes, type RealArray, realAt } from "../numbers/real-array";
import { type Metric, metricDenominator, metricDistance } from "./metrics";

/** In a game, the nodes 0 to n − 1 are its players, and node n is its supplier if it has one. */
export type Graph = EdgeGraph | MatrixGraph | PointGraph;

/** Each edge once, and no loops. */
export interface EdgeGraph {
  readonly shape: "edges";
  readonly nodeCount: number;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly weights: RealArray;
}

export interface MatrixGraph {
  readonly shape: "matrix";
  readonly nodeCount: number;
  /** Indexed by `pairIndex`; Infinity where there is no edge. */
  readonly weights: RealArray;
  /** Where to draw the nodes, if the file says. */
  readonly display?: { readonly x: Float64Array; readonly y: Float64Array };
}

/** A complete graph whose weights are computed when needed, so that it never takes n² memory. */
export interface PointGraph {
  readonly shape: "points";
  readonly nodeCount: number;
  readonly metric: Metric;
  /** One array for each axis: x, y and perhaps z, or latitude and longitude. */
  readonly axes: readonly RealArray[];
}

export interface Edge {
  readonly from: number;
  readonly to: number;
  readonly weight: Real;
}

/** The place of two different nodes in a lower triangle that is stored row by row. */
export const pairIndex = (u: number, v: number): number =>
  u > v ? (u * (u - 1)) / 2 + v : (v * (v - 1)) / 2 + u;

/** One way to read the weights of any graph. */
export interface Weights {
  readonly nodeCount: number;
  /** A whole number that makes every weight whole, if the weights are exact and a small one exists. */
  readonly denominator?: number;
  readonly exact: boolean;
  /** Infinity where there is no edge. The nodes must differ. */
  between(u: number, v: number): number;
  exactly(u: number, v: number): Real;
}

const readers = new WeakMap<Graph, Weights>();

export function weightsOf(graph: Graph): Weights {
  const weights = readers.get(graph) ?? (graph.shape === "points" ? measured(graph) : stored(graph));
  readers.set(graph, weights);
  return weights;
}

function measured(graph: PointGraph): Weights {
  const between = metricDistance(graph.metric, graph.axes);
  const denominator = metricDenominator(graph.metric, graph.axes);
  const exactly = (u: number, v: number): Real =>
    denominator ? ratio(Math.round(between(u, v) * denominator), denominator) : between(u, v);
  return { nodeCount: graph.nodeCount, denominator, exact: denominator !== undefined, between, exactly };
}

function stored(graph: EdgeGraph | MatrixGraph): Weights {
  const { values } = graph.weights;
  // Edges are compared as doubles, so weights that doubles cannot tell apart count as rounded.
  const exact = graph.weights.exact && !hasLookalikes(graph.weights);
  const denominator = exact ? graph.weights.denominator : undefined;
  const place = graph.shape === "matrix" ? pairIndex : edgeFinder(graph);
  return {
    nodeCount: graph.nodeCount,
    denominator,
    exact,
    between(u, v) {
      const index = place(u, v);
      return index < 0 ? Infinity : values[index];
    },
    exactly(u, v) {
      const index = place(u, v);
      return index < 0 ? Infinity : exact ? realAt(graph.weights, index) : values[index];
    },
  };
}

function edgeFinder({ from, to }: EdgeGraph): (u: number, v: number) => number {
  const places = new Map<number, number>();
  for (let edge = 0; edge < from.length; edge++) places.set(pairIndex(from[edge], to[edge]), edge);
  return (u, v) => places.get(pairIndex(u, v)) ?? -1;
}

/** Visits each edge once, in time that follows the number of edges. */
export function forEachEdge(graph: Graph, visit: (u: number, v: number, weight: number) => void): void {
  if (graph.shape === "edges") {
    const { from, to, weights } = graph;
    for (let edge = 0; edge < from.length; edge++) {
      if (Number.isFinite(weights.values[edge])) visit(from[edge], to[edge], weights.values[edge]);
    }
    return;
  }
  const { between } = weightsOf(graph);
  for (let v = 1; v < graph.nodeCount; v++) {
    for (let u = 0; u < v; u++) {
      const weight = between(u, v);
      if (Number.isFinite(weight)) visit(u, v, weight);
    }
  }
}
