import { coalitionKey, fromFlags } from "../coalition";
import { FlowNetwork } from "../max-flow";
import type { Network } from "./network";

/** If `terminal` joins, some arc must enter `members`, which hold it but not the supplier. */
export interface Cut {
  readonly members: readonly number[];
  readonly terminal: number;
}

interface Flow {
  readonly from: number;
  readonly to: number;
  readonly amount: number;
}

/** A cut is worth adding if it is violated by this much. */
const VIOLATION = 1e-6;
/** Added to every arc's capacity, so that of the cuts with the least flow, one with the fewest arcs is found. */
const CREEP = 1e-7;
/** A set this small makes a short row, however many arcs enter it. */
const SMALL_SET = 50;

/** The tree's edges, and the groups that Kruskal's algorithm forms: nearly all that the tree of N needs. */
export function firstCuts({ size, treeEdges }: Network): Cut[] {
  const cuts: Cut[] = [];
  /** By node. A group's first member is the one nearest to the supplier. */
  const groups = Array.from({ length: size + 1 }, (_, node) => [node]);
  for (const { from, to } of treeEdges.toSorted((a, b) => a.length - b.length)) {
    const members = groups[from].concat(groups[to]);
    for (const member of members) groups[member] = members;
    if (from < size) for (const terminal of [from, to]) cuts.push({ members: [from, to], terminal });
    if (members[0] < size && members.length > 2) cuts.push({ members, terminal: members[0] });
  }
  return cuts;
}

/** Cuts that a fractional tree violates; none only if there are none. `joined` is each player's y, and `flows` has every arc. */
export function violatedCuts(joined: Float64Array, flows: readonly Flow[], pause: () => void): Cut[] {
  const pairs = twoCycles(joined, flows);
  const size = joined.length;
  const [plain, creeping] = [0, 1].map(() => new FlowNetwork(size + 1, CREEP / 100));
  const leaving: Flow[][] = Array.from({ length: size + 1 }, () => []);
  for (const flow of flows) {
    creeping.addArc(flow.from, flow.to, Math.max(0, flow.amount) + CREEP);
    if (flow.amount <= CREEP / 100) continue;
    plain.addArc(flow.from, flow.to, flow.amount);
    leaving[flow.from].push(flow);
  }
  const done = new Uint8Array(size + 1);
  /** A player whose whole y comes through one arc from a supplied node needs no flow computed. */
  const supply = (start: number) => {
    const open = [start];
    done[start] = 1;
    for (const node of open) {
      for (const { to, amount } of leaving[node]) {
        if (done[to] || amount < joined[to] - VIOLATION || amount > (joined[node] ?? 1) + VIOLATION) continue;
        done[to] = 1;
        open.push(to);
      }
    }
  };
  supply(size);
  const cuts = [...pairs];
  const seen = new Set<string>();
  for (const { members } of pairs) for (const member of members) supply(member);
  const byJoined = [...joined.keys()].sort((a, b) => joined[b] - joined[a]);
  for (const terminal of byJoined) {
    if (done[terminal] || joined[terminal] <= VIOLATION) continue;
    pause();
    const shortSide = (network: FlowNetwork) =>
      network.maxFlow(size, terminal, joined[terminal]) < joined[terminal] - VIOLATION
        ? fromFlags(network.sinkSide(terminal), size)
        : undefined;
    const members = shortSide(plain);
    if (members) {
      // The smallest set has a ragged border, and cuts along such borders barely move the bound.
      const rounded = shortSide(creeping) ?? members;
      const key = coalitionKey(rounded);
      if (!seen.has(key)) cuts.push({ members: rounded, terminal });
      seen.add(key);
      if (members.length < Math.min(SMALL_SET, rounded.length)) cuts.push({ members, terminal });
      for (const member of members) supply(member);
    }
    supply(terminal);
  }
  return cuts;
}

/** An edge is used, in either direction, at most as much as each of its ends joins. */
function twoCycles(joined: Float64Array, flows: readonly Flow[]): Cut[] {
  const size = joined.length;
  const used = new Map<number, number>();
  for (const { from, to, amount } of flows) {
    const edge = Math.min(from, to) * size + Math.max(from, to);
    if (from < size && amount > 0) used.set(edge, (used.get(edge) ?? 0) + amount);
  }
  return [...used].flatMap(([edge, amount]) => {
    const members = [Math.floor(edge / size), edge % size];
    const [weaker, terminal] = joined[members[0]] < joined[members[1]] ? members : members.toReversed();
    return amount > joined[weaker] + VIOLATION ? { members, terminal } : [];
  });
}
