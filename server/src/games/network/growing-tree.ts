import type { Graph } from "../graph";
import { DisjointSets } from "./disjoint-sets";
import { type Link, rowReader } from "./lengths";

/** The n + 1 costs of an `mst` game as its players join in order. Each tree needs only the last one's edges. */
export function growingTreeCosts(graph: Graph, order: readonly number[]): number[] {
  const row = new Float64Array(graph.nodeCount);
  const present = [graph.nodeCount - 1];
  const costs = [0];
  let tree: Link[] = [];
  for (const player of order) {
    rowReader(graph)(player, row);
    // Beyond the cheapest link, one that is longer than every tree edge would close a cycle as its longest.
    const nearest = present.reduce((least, node) => Math.min(least, row[node]), Infinity);
    const reach = Math.max(nearest, tree.length < present.length - 1 ? Infinity : (tree.at(-1)?.length ?? 0));
    for (const to of present)
      if (row[to] <= reach && row[to] < Infinity) tree.push({ from: player, to, length: row[to] });
    const parts = new DisjointSets(graph.nodeCount);
    tree = tree.sort((a, b) => a.length - b.length).filter(({ from, to }) => parts.join(from, to));
    costs.push(
      tree.length < present.length ? Infinity : tree.reduce((total, { length }) => total + length, 0),
    );
    present.push(player);
  }
  return costs;
}
