import { type Graph, type MatrixGraph, pairIndex } from "../games/graph";
import type { Ratio } from "../numbers/real";
import { type RealArray, sharedDoubles } from "../numbers/real-array";

/** The same graph with its nodes in another order: node i of the result is node `nodes[i]` of this one. */
export function renumberGraph(graph: Graph, nodes: readonly number[]): Graph {
  const pick = (array: RealArray) => gather(array, (put) => nodes.forEach(put));
  switch (graph.shape) {
    case "points":
      return { ...graph, axes: graph.axes.map(pick) };
    case "matrix":
      return renumberMatrix(graph, nodes);
    case "edges": {
      const places = new Int32Array(graph.nodeCount);
      for (const [place, node] of nodes.entries()) places[node] = place;
      const move = (ends: Int32Array) => ends.map((node) => places[node]);
      return { ...graph, nodeCount: nodes.length, from: move(graph.from), to: move(graph.to) };
    }
  }
}

function renumberMatrix(graph: MatrixGraph, nodes: readonly number[]): MatrixGraph {
  const weights = gather(graph.weights, (put) => {
    for (let v = 1; v < nodes.length; v++) {
      for (let u = 0; u < v; u++) put(pairIndex(nodes[u], nodes[v]), pairIndex(u, v));
    }
  });
  const pick = (axis: Float64Array) => Float64Array.from(nodes, (node) => axis[node]);
  const display = graph.display && { x: pick(graph.display.x), y: pick(graph.display.y) };
  return { ...graph, weights, display };
}

function gather(array: RealArray, moves: (put: (from: number, to: number) => void) => void): RealArray {
  const values = sharedDoubles(array.values.length);
  const fractions = new Map<number, Ratio>();
  moves((from, to) => {
    values[to] = array.values[from];
    const fraction = array.fractions.get(from);
    if (fraction) fractions.set(to, fraction);
  });
  return { ...array, values, fractions };
}
