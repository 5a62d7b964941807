import type { Coalition } from "../coalition";
import type { Graph } from "../graph";
import { DisjointSets } from "./disjoint-sets";
import { type Link, rowReader } from "./lengths";
import { type SpanningTree, wholeTree } from "./spanning-tree";

/** A node's edges, shortest first. */
interface Neighbours {
  readonly nodes: Uint16Array;
  readonly lengths: Float64Array;
}

/** A spanning tree game's graph, arranged for a search. */
export interface Network {
  /** The number of players, which is also the supplier's node. */
  readonly size: number;
  readonly tree: SpanningTree;
  readonly treeEdges: readonly Link[];
  /** By player: the length of its edge to the supplier, or Infinity. */
  readonly direct: Float64Array;
  neighboursOf(node: number): Neighbours;
}

export function networkOf(graph: Graph): Network {
  const known: Neighbours[] = [];
  const row = new Float64Array(graph.nodeCount);
  const sorted = (node: number): Neighbours => {
    rowReader(graph)(node, row);
    const nodes = sortedByLength(row);
    const lengths = new Float64Array(nodes.length);
    for (let place = 0; place < nodes.length; place++) lengths[place] = row[nodes[place]];
    return { nodes, lengths };
  };
  const tree = wholeTree(graph);
  rowReader(graph)(graph.nodeCount - 1, row);
  return {
    size: graph.nodeCount - 1,
    tree,
    treeEdges: tree.order.map((to) => ({ from: tree.parent[to], to, length: tree.length[to] })),
    direct: row.slice(0, -1),
    neighboursOf(node) {
      known[node] ??= sorted(node);
      return known[node];
    },
  };
}

function sortedByLength(row: Float64Array): Uint16Array {
  const nodes: number[] = [];
  for (let node = 0; node < row.length; node++) if (row[node] < Infinity) nodes.push(node);
  return Uint16Array.from(nodes.sort((a, b) => row[a] - row[b]));
}

/**
 * The edge lengths of a coalition's cheapest tree; Infinity among them if it has none. An edge of the whole
 * tree stays in the tree of any coalition that holds both its ends, so only the pieces that these edges
 * leave have to be joined, by Borůvka's method. That takes close to O(n) steps.
 */
export function treeLengths({ size, tree, direct, neighboursOf }: Network, coalition: Coalition): number[] {
  if (coalition.length === 1) return [direct[coalition[0]]];
  const piece = new Int32Array(size + 1).fill(-1);
  for (const player of coalition) piece[player] = 0;
  piece[size] = 0;
  const lengths: number[] = [];
  let pieceCount = 1;
  for (const player of tree.order) {
    if (piece[player] < 0) continue;
    const above = piece[tree.parent[player]];
    piece[player] = above < 0 ? pieceCount++ : above;
    if (above >= 0) lengths.push(tree.length[player]);
  }
  const nodes = [size, ...coalition];
  const pieces = new DisjointSets(pieceCount);
  while (lengths.length < coalition.length) {
    const sizes = new Int32Array(pieceCount);
    let largest = 0;
    for (const node of nodes) {
      piece[node] = pieces.find(piece[node]);
      if (++sizes[piece[node]] > sizes[largest]) largest = piece[node];
    }
    const shortest = new Float64Array(pieceCount).fill(Infinity);
    const target = new Int32Array(pieceCount);
    for (const node of nodes) {
      const own = piece[node];
      if (own === largest) continue;
      const near = neighboursOf(node);
      for (let place = 0; place < near.nodes.length && near.lengths[place] < shortest[own]; place++) {
        const other = piece[near.nodes[place]];
        if (other < 0 || other === own) continue;
        shortest[own] = near.lengths[place];
        target[own] = other;
      }
    }
    for (let own = 0; own < pieceCount; own++) {
      if (sizes[own] === 0 || own === largest) continue;
      if (shortest[own] === Infinity) return [Infinity];
      if (pieces.join(own, target[own])) lengths.push(shortest[own]);
    }
  }
  return lengths;
}

export const treeLength = (network: Network, coalition: Coalition): number =>
  treeLengths(network, coalition).reduce((total, length) => total + length, 0);

/** x(N) − c(N). */
export const grandExcess = ({ tree }: Network, shares: Float64Array): number =>
  tree.order.reduce((total, player) => total + (shares[player] - tree.length[player]), 0);

export function edgesOutsideTree({ size, tree, neighboursOf }: Network): Link[] {
  const edges: Link[] = [];
  for (let from = 0; from < size; from++) {
    const { nodes, lengths } = neighboursOf(from);
    for (const [place, to] of nodes.entries()) {
      if (to > from && tree.parent[from] !== to && tree.parent[to] !== from)
        edges.push({ from, to, length: lengths[place] });
    }
  }
  return edges;
}
