import { add, type Real, sum, toNumber, ZERO } from "../../numbers/real";
import { type Coalition, coalitionOf, complement, everyone, fromMask, sumOver } from "../coalition";
import { type Graph, weightsOf } from "../graph";
import { rowReader } from "./lengths";
import { childrenOf, spanningTree, wholeTree } from "./spanning-tree";

/** About as many steps as fit into a hover. */
const BUDGET = 8e6;

/** The players on the cheapest tree that is quickly found for the members, and whether none is cheaper. */
export function quickSteinerTree(graph: Graph, members: Coalition): { nodes: Coalition; proven: boolean } {
  const { nodeCount } = graph;
  if (members.length === 1 && hasQuickPaths(graph)) {
    return { nodes: withAncestors(shortestPaths(graph).previous, members), proven: true };
  }
  const outsiders = complement(nodeCount - 1, members);
  const overOutsiders = 2 ** outsiders.length * nodeCount ** 2;
  const overMembers = 3 ** members.length * nodeCount + 2 * 2 ** members.length * nodeCount ** 2;
  if (outsiders.length === 0) return { nodes: members, proven: true };
  if (overMembers < Math.min(BUDGET, overOutsiders))
    return { nodes: dreyfusWagner(graph, members), proven: true };
  if (overOutsiders < BUDGET) {
    const choices = Array.from({ length: 2 ** outsiders.length }, (_, mask) =>
      coalitionOf([...members, ...fromMask(mask).map((place) => outsiders[place])]),
    );
    return { nodes: cheapest(graph, choices), proven: true };
  }
  const choices = [members, withAncestors(wholeTree(graph).parent, members)];
  if (hasQuickPaths(graph)) choices.push(withAncestors(shortestPaths(graph).previous, members));
  if (4 * nodeCount ** 2 < BUDGET) choices.push(byShortestPaths(graph, members));
  return { nodes: cheapest(graph, choices), proven: false };
}

function cheapest(graph: Graph, choices: readonly Coalition[]): Coalition {
  const costs = choices.map((nodes) => sumOver(spanningTree(graph, nodes).length, nodes));
  return choices[costs.reduce((best, cost, place) => (cost < costs[best] ? place : best), 0)];
}

function withAncestors(parent: Int32Array, members: Coalition): Coalition {
  const nodes = new Set(members);
  for (const node of nodes)
    if (parent[node] >= 0 && parent[node] < parent.length - 1) nodes.add(parent[node]);
  return coalitionOf(nodes);
}

/** Dijkstra's algorithm from the open nodes, on distances that are partly known. */
function spread(graph: Graph, distance: Float64Array, previous: Int32Array, open: Set<number>): void {
  const row = new Float64Array(graph.nodeCount);
  while (open.size > 0) {
    let node = -1;
    for (const other of open) if (node < 0 || distance[other] < distance[node]) node = other;
    open.delete(node);
    rowReader(graph)(node, row);
    for (let other = 0; other < row.length; other++) {
      if (!(distance[node] + row[other] < distance[other])) continue;
      distance[other] = distance[node] + row[other];
      previous[other] = node;
      open.add(other);
    }
  }
}

const pathTrees = new WeakMap<Graph, { distance: Float64Array; previous: Int32Array }>();

/** The shortest paths from the supplier, computed once for a graph. */
function shortestPaths(graph: Graph) {
  const known = pathTrees.get(graph);
  if (known) return known;
  const supplier = graph.nodeCount - 1;
  const distance = new Float64Array(graph.nodeCount).fill(Infinity, 0, supplier);
  const previous = new Int32Array(graph.nodeCount).fill(-1);
  spread(graph, distance, previous, new Set([supplier]));
  pathTrees.set(graph, { distance, previous });
  return { distance, previous };
}

/** Each player's stand-alone cost in the `steiner` game: its shortest way to the supplier. O(n²) for all. */
export function supplierDistances(graph: Graph): Real[] {
  const { previous } = shortestPaths(graph);
  const { exactly } = weightsOf(graph);
  const supplier = graph.nodeCount - 1;
  const distances = new Array<Real>(graph.nodeCount).fill(Infinity).with(supplier, ZERO);
  const children = childrenOf({
    order: everyone(supplier).filter((node) => previous[node] >= 0),
    parent: previous,
  });
  const reached = [supplier];
  for (const node of reached) {
    for (const child of children[node]) {
      distances[child] = add(distances[node], exactly(node, child));
      reached.push(child);
    }
  }
  return distances.slice(0, supplier).map((distance) => asLeastCost(graph, distance));
}

/** Routes are compared in doubles. Where that could miss the cheapest by a hair, its cost counts as rounded. */
export function asLeastCost(graph: Graph, cost: Real): Real {
  const { denominator = Infinity } = weightsOf(graph);
  return toNumber(cost) * denominator * graph.nodeCount >= 2 ** 52 ? toNumber(cost) : cost;
}

const hasQuickPaths = ({ nodeCount }: Graph) => nodeCount ** 2 < 2 * BUDGET;

/** The length of the way to the farthest member, which no tree can undercut; 0 where that is not quick. */
export function longestWay(graph: Graph, members: Coalition): Real {
  if (!hasQuickPaths(graph)) return ZERO;
  const { distance, previous } = shortestPaths(graph);
  const farthest = members.reduce((a, b) => (distance[b] > distance[a] ? b : a));
  const { exactly } = weightsOf(graph);
  return sum(withAncestors(previous, [farthest]).map((node) => exactly(previous[node], node)));
}

/** Takahashi and Matsuyama's heuristic: join the nearest member by a shortest path, again and again. */
function byShortestPaths(graph: Graph, members: Coalition): Coalition {
  const supplier = graph.nodeCount - 1;
  const distance = new Float64Array(graph.nodeCount).fill(Infinity);
  const previous = new Int32Array(graph.nodeCount).fill(-1);
  const joined = new Set<number>();
  const waiting = new Set(members);
  for (let path = [supplier]; waiting.size > 0; ) {
    for (const node of path) distance[node] = 0;
    spread(graph, distance, previous, new Set(path));
    let node = [...waiting].reduce((a, b) => (distance[b] < distance[a] ? b : a));
    waiting.delete(node);
    for (path = []; node >= 0 && node !== supplier && !joined.has(node); node = previous[node]) {
      joined.add(node);
      path.push(node);
    }
  }
  return coalitionOf(joined);
}

/** The optimal tree, by dynamic programming over subsets of the members and the node where they meet. */
function dreyfusWagner(graph: Graph, members: Coalition): Coalition {
  const { nodeCount } = graph;
  const perSubset = <Table>(make: () => Table) => Array.from({ length: 2 ** members.length }, make);
  const cost = perSubset(() => new Float64Array(nodeCount).fill(Infinity));
  const previous = perSubset(() => new Int32Array(nodeCount).fill(-1));
  const branch = perSubset(() => new Int32Array(nodeCount));
  for (const [place, member] of members.entries()) cost[1 << place][member] = 0;
  for (let subset = 1; subset < cost.length; subset++) {
    for (let part = (subset - 1) & subset; part > (subset ^ part); part = (part - 1) & subset) {
      for (let node = 0; node < nodeCount; node++) {
        const together = cost[part][node] + cost[subset ^ part][node];
        if (!(together < cost[subset][node])) continue;
        cost[subset][node] = together;
        branch[subset][node] = part;
      }
    }
    const reached = [...cost[subset].keys()].filter((node) => cost[subset][node] < Infinity);
    spread(graph, cost[subset], previous[subset], new Set(reached));
  }
  const nodes = new Set(members);
  const pieces = [[cost.length - 1, nodeCount - 1]];
  for (const [subset, node] of pieces) {
    if (node !== nodeCount - 1) nodes.add(node);
    const part = branch[subset][node];
    if (previous[subset][node] >= 0) pieces.push([subset, previous[subset][node]]);
    else if (part > 0) pieces.push([part, node], [subset ^ part, node]);
  }
  return coalitionOf(nodes);
}
