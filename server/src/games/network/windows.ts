import { everyone } from "../coalition";
import type { Circuit } from "./circuit";
import { DisjointSets } from "./disjoint-sets";
import { eliminationOrder } from "./elimination";
import type { Link } from "./lengths";
import type { Network } from "./network";
import { shortcuts } from "./reduction";
import { treeCircuit } from "./tree-circuit";

/** The nodes that a window's dynamic program tracks at once. Each one more costs about four times the gates. */
const WIDTH = 6;
const MOST_SHORTCUTS = 80;
/** The part of a window, from its centre out, that needs no window of its own. */
const CORE = 0.4;
/** Stands in for the margin of a real search, as a share of a typical edge. */
const TYPICAL_MARGIN = 0.6;

export interface Window {
  readonly circuit: Circuit;
  /** Those whose absence the window can judge. */
  readonly players: readonly number[];
}

/**
 * The heuristic: overlapping windows, each the whole tree and the shortcuts around one player, so sparse
 * that the best coalitions within it are found exactly. Most objections come from leaving out a few
 * neighbouring players and whole subtrees, and fit into one of them. They depend on the graph alone.
 */
export function windowsOf(network: Network, pause: () => void): Window[] {
  const { size, tree, treeEdges } = network;
  const typical = tree.length.subarray(0, size).toSorted()[size >> 1];
  const edges = shortcuts(network, tree.length, TYPICAL_MARGIN * typical, pause);
  const links: Link[][] = Array.from({ length: size + 1 }, () => []);
  for (const edge of [...treeEdges, ...edges].sort((a, b) => a.length - b.length)) {
    links[edge.from].push(edge);
    links[edge.to].push(edge);
  }
  const spare = replacements(network, edges);
  const isShortcut = new Set<Link>(edges);
  const covered = new Uint8Array(size + 1);
  const windows: Window[] = [];
  for (const centre of tree.order) {
    if (covered[centre]) continue;
    pause();
    // Breadth first from the centre: each shortcut, with the number of nodes that it takes to reach it.
    const nodes = new Set([centre]);
    const reach = new Map<Link, number>();
    let visited = 0;
    for (const node of nodes) {
      if (reach.size >= MOST_SHORTCUTS) break;
      visited++;
      for (const edge of links[node]) nodes.add(edge.from + edge.to - node);
      for (const edge of [spare[node], ...links[node]]) {
        if (isShortcut.has(edge) && !reach.has(edge)) reach.set(edge, visited);
      }
    }
    const ranked = [...reach.keys()];
    const orderWith = (count: number) =>
      eliminationOrder(size, [...treeEdges, ...ranked.slice(0, count)], WIDTH);
    const count = largestWhere(
      Math.min(ranked.length, MOST_SHORTCUTS),
      (tried) => orderWith(tried) !== undefined,
    );
    const circuit = treeCircuit(
      treeEdges,
      ranked.slice(0, count),
      orderWith(count) ?? everyone(size),
      Infinity,
      pause,
    );
    const isWhole = count === edges.length;
    const inside = isWhole ? tree.order : [...nodes].slice(0, reach.get(ranked[count]) ?? visited);
    if (circuit) windows.push({ circuit, players: inside.filter((node) => node < size) });
    if (isWhole) break;
    for (const node of inside.slice(0, CORE * inside.length)) covered[node] = 1;
  }
  return windows;
}

/** By bisection, a large count up to `most` that passes the test. 0 must pass. */
function largestWhere(most: number, passes: (count: number) => boolean): number {
  let [low, high] = [0, most + 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (passes(middle)) low = middle;
    else high = middle;
  }
  return low;
}

/** By player: the shortest of the edges that could supply its subtree if the edge to its parent were gone. */
function replacements({ size, tree }: Network, edges: readonly Link[]): Link[] {
  const depth = new Int32Array(size + 1);
  for (const player of tree.order) depth[player] = depth[tree.parent[player]] + 1;
  const spare: Link[] = [];
  const served = new DisjointSets(size + 1);
  for (const edge of edges.toSorted((a, b) => a.length - b.length)) {
    let [deeper, other] = [served.find(edge.from), served.find(edge.to)];
    while (deeper !== other) {
      if (depth[deeper] < depth[other]) [deeper, other] = [other, deeper];
      spare[deeper] = edge;
      served.join(tree.parent[deeper], deeper);
      deeper = served.find(deeper);
    }
  }
  return spare;
}
