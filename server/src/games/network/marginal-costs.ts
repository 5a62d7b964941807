import { type Real, subtract } from "../../numbers/real";
import { type Context, checkpoint } from "../control";
import type { Graph } from "../graph";
import { DisjointSets } from "./disjoint-sets";
import { exactTotal, type Link, rowReader } from "./lengths";
import { childrenOf, type SpanningTree, wholeTree } from "./spanning-tree";

/**
 * c(N) − c(N∖{k}) for every player k of an `mst` game, in O(n²) time and O(n log n) memory; −Infinity
 * where the others cannot do without k. Removing k leaves its children's subtrees and the rest of the
 * tree, and only the cheapest edge between two such parts can help to rejoin them.
 */
export function marginalCosts(graph: Graph, context: Pick<Context, "shouldStop">): Real[] {
  const tree = wholeTree(graph);
  const { children, preorder, first, size } = layOut(tree);
  const readRow = rowReader(graph);
  const supplier = graph.nodeCount - 1;
  const marginals = new Array<Real>(supplier);
  /** For a node whose subtree is under way: the cheapest edge from what is done of it to each node. */
  const nearest = new Map<number, Float64Array>();
  /** For such a node: a spanning forest of its parts. Part 0 is the rest, and part i + 1 is child i. */
  const repairs = new Map<number, Link[]>();
  const spare: Float64Array[] = [];

  const leastIn = (row: Float64Array, from: number, to: number) => {
    let least = Infinity;
    for (let place = from; place < to; place++)
      if (row[preorder[place]] < least) least = row[preorder[place]];
    return least;
  };
  const absorb = (node: number, row: Float64Array) => {
    const known = nearest.get(node);
    if (!known) return void nearest.set(node, row);
    for (let other = 0; other < row.length; other++) if (row[other] < known[other]) known[other] = row[other];
    spare.push(row);
  };

  // Backwards through the preorder, each node follows its subtree, and a node's largest child comes first.
  for (let place = supplier; place > 0; place--) {
    if (place % 64 === 0) checkpoint(context);
    const node = preorder[place];
    const own = spare.pop() ?? new Float64Array(graph.nodeCount);
    readRow(node, own);
    absorb(node, own);
    const row = nearest.get(node) ?? own;
    nearest.delete(node);

    const repair = repairs.get(node) ?? [];
    repairs.delete(node);
    const removed = [node, ...children[node]].map((lower) => tree.length[lower]);
    const added = repair.length < children[node].length ? [Infinity] : repair.map(({ length }) => length);
    marginals[node] = subtract(exactTotal(graph, removed), exactTotal(graph, added));

    const parent = tree.parent[node];
    if (parent === supplier) continue;
    const siblings = children[parent];
    const part = siblings.indexOf(node) + 1;
    const outside = Math.min(
      leastIn(row, 0, first[parent]),
      leastIn(row, first[parent] + size[parent], graph.nodeCount),
    );
    const links = [...(repairs.get(parent) ?? []), { from: part, to: 0, length: outside }];
    for (let later = part; later < siblings.length; later++) {
      const start = first[siblings[later]];
      links.push({ from: part, to: later + 1, length: leastIn(row, start, start + size[siblings[later]]) });
    }
    repairs.set(parent, spanningForest(links, siblings.length + 1));
    absorb(parent, row);
  }
  return marginals;
}

function spanningForest(links: Link[], partCount: number): Link[] {
  const parts = new DisjointSets(partCount);
  return links
    .filter(({ length }) => length < Infinity)
    .sort((a, b) => a.length - b.length)
    .filter(({ from, to }) => parts.join(from, to));
}

/** Numbers the nodes so that each subtree is a run, with the largest child last. */
function layOut(tree: SpanningTree) {
  const nodeCount = tree.parent.length;
  const children = childrenOf(tree);
  const size = new Int32Array(nodeCount).fill(1);
  for (const player of tree.order.toReversed()) size[tree.parent[player]] += size[player];
  const first = new Int32Array(nodeCount);
  const preorder = new Int32Array(nodeCount);
  for (const node of [nodeCount - 1, ...tree.order]) {
    preorder[first[node]] = node;
    let next = first[node] + 1;
    for (const child of children[node].sort((a, b) => size[a] - size[b])) {
      first[child] = next;
      next += size[child];
    }
  }
  return { children, preorder, first, size };
}
