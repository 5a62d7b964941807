import type { Link } from "./lengths";
import type { Network } from "./network";

/**
 * The edges outside the whole tree that a coalition of greatest excess may need; the others are replaced.
 *
 * Take a tree that uses the edge e, and another path between e's ends. Some stretch of that path joins the
 * two halves that e leaves, and passes through outsiders only. Swapping it in costs its length less the
 * outsiders' prizes. If no stretch costs more than e, then e is not needed, unless the swap completes N,
 * which does not count. Saving `margin`, the amount by which N is above the threshold, covers that case.
 */
export function shortcuts(network: Network, prizes: Float64Array, margin: number, pause: () => void): Link[] {
  return withoutDetours(network, prizes, margin, againstTree(network, prizes, margin, pause), pause);
}

/** Tries the path through the whole tree, for all pairs in O(n²). */
function againstTree(network: Network, prizes: Float64Array, margin: number, pause: () => void): Link[] {
  const { size, tree } = network;
  const { parent, length } = tree;
  const order = Int32Array.from(tree.order);
  /** The dearest stretch that passes through a node, as it leaves the node. */
  const carried = new Float64Array(size + 1);
  /** The dearest stretch with an inner node on the way to a node. */
  const dearest = new Float64Array(size + 1);
  const visitor = new Int32Array(size + 1).fill(-1);
  const step = (from: number, to: number, edge: number) => {
    const through = carried[from] + edge;
    dearest[to] = Math.max(through, dearest[from]);
    carried[to] = to === size ? -Infinity : Math.max(through, edge) - prizes[to];
  };
  const kept: Link[] = [];
  for (let from = 0; from < size; from++) {
    pause();
    carried[from] = dearest[from] = -Infinity;
    for (let node = from; node !== size; node = parent[node]) {
      visitor[node] = from;
      step(node, parent[node], length[node]);
    }
    for (let place = 0; place < size; place++) {
      const node = order[place];
      if (visitor[node] !== from) step(parent[node], node, length[node]);
    }
    const { nodes, lengths } = network.neighboursOf(from);
    for (let place = 0; place < nodes.length; place++) {
      const to = nodes[place];
      if (to > from && lengths[place] < dearest[to] + margin) kept.push({ from, to, length: lengths[place] });
    }
  }
  return kept;
}

/** A search for a detour gives up after this many nodes. */
const MOST_VISITS = 60;

/** Tries paths through shorter edges of any kind. Each edge may lean only on those before it, which settles ties. */
function withoutDetours(
  { size, treeEdges }: Network,
  prizes: Float64Array,
  margin: number,
  candidates: Link[],
  pause: () => void,
): Link[] {
  const links: { to: number; length: number }[][] = Array.from({ length: size + 1 }, () => []);
  const connect = ({ from, to, length }: Link) => {
    links[from].push({ to, length });
    links[to].push({ to: from, length });
  };
  for (const edge of treeEdges) connect(edge);
  const carried = new Float64Array(size + 1);
  const reached = new Int32Array(size + 1).fill(-1);
  const settled = new Int32Array(size + 1).fill(-1);

  const hasDetour = (start: number, goal: number, length: number, search: number): boolean => {
    const open = [start];
    carried[start] = -Infinity;
    reached[start] = search;
    // Settling each node once keeps paths simple, so that no prize counts twice.
    for (let place = 0; place < open.length && place < MOST_VISITS; place++) {
      const node = open[place];
      settled[node] = search;
      for (const link of links[node]) {
        const { to } = link;
        const through = carried[node] + link.length;
        if (link.length > length || through + margin > length || settled[to] === search) continue;
        if (to === goal) return true;
        const next = to === size ? -Infinity : Math.max(through, link.length) - prizes[to];
        if (reached[to] !== search) open.push(to);
        else if (next >= carried[to]) continue;
        reached[to] = search;
        carried[to] = next;
      }
    }
    return false;
  };

  return candidates
    .sort((a, b) => a.length - b.length)
    .filter((edge, place) => {
      if (place % 256 === 0) pause();
      const { from, to, length } = edge;
      if (hasDetour(from, to, length, 2 * place) || hasDetour(to, from, length, 2 * place + 1)) return false;
      connect(edge);
      return true;
    });
}
