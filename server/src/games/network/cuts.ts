import { fromFlags } from "../coalition";
import { FlowNetwork } from "../max-flow";

/** If `terminal` joins, some arc must enter `members`, which hold it but not the supplier. */
export interface Cut {
  readonly members: readonly number[];
  readonly terminal: number;
}

export interface Flow {
  readonly from: number;
  readonly to: number;
  readonly amount: number;
}

/** A cut is worth adding if it is violated by this much. */
const VIOLATION = 1e-6;

/** Cuts that a fractional tree violates; none only if there are none. `joined` is each player's y. */
export function violatedCuts(joined: Float64Array, flows: readonly Flow[], pause: () => void): Cut[] {
  const pairs = twoCycles(joined, flows);
  const size = joined.length;
  const network = new FlowNetwork(size + 1, VIOLATION / 1000);
  const leaving: Flow[][] = Array.from({ length: size + 1 }, () => []);
  for (const flow of flows) {
    network.addArc(flow.from, flow.to, flow.amount);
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
  for (const { members } of pairs) for (const member of members) supply(member);
  const byJoined = [...joined.keys()].sort((a, b) => joined[b] - joined[a]);
  for (const terminal of byJoined) {
    if (done[terminal] || joined[terminal] <= VIOLATION) continue;
    pause();
    if (network.maxFlow(size, terminal, joined[terminal]) < joined[terminal] - VIOLATION) {
      const members = fromFlags(network.sinkSide(terminal), size);
      cuts.push({ members, terminal });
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
    if (from < size) used.set(edge, (used.get(edge) ?? 0) + amount);
  }
  return [...used].flatMap(([edge, amount]) => {
    const members = [Math.floor(edge / size), edge % size];
    const [weaker, terminal] = joined[members[0]] < joined[members[1]] ? members : members.toReversed();
    return amount > joined[weaker] + VIOLATION ? { members, terminal } : [];
  });
}
