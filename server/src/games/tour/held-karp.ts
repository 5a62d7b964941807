import type { Coalition } from "../coalition";
import { type Context, checkpoint } from "../control";
import { type Graph, weightsOf } from "../graph";
import { type Units, unitsOf } from "../inner-edges";

export const tourUnits = (graph: Graph): Units => unitsOf(graph, graph.nodeCount);

interface Tours {
  /** The shortest round trip for each bit mask over the members, in `tourUnits`. */
  readonly lengths: Float64Array;
  /** All members in the order of their shortest round trip, which must exist. */
  route(): number[];
}

/** Held and Karp's recurrence over the shortest path from the depot through a set that ends at a member. */
export function shortestTours(
  graph: Graph,
  members: Coalition,
  context: Pick<Context, "shouldStop" | "report">,
): Tours {
  const size = members.length;
  const { count } = tourUnits(graph);
  const { between } = weightsOf(graph);
  const legsFrom = (node: number) =>
    Float64Array.from(members, (other) => (other === node ? Infinity : count(between(node, other))));
  const legs = members.map(legsFrom);
  const home = legsFrom(graph.nodeCount - 1);
  const lengths = new Float64Array(2 ** size);
  const paths = new Float64Array(size * lengths.length);

  for (let mask = 1; mask < lengths.length; mask++) {
    if (mask % 2 ** 16 === 0) {
      checkpoint(context);
      context.report({ phase: "Building the table", done: mask / lengths.length });
    }
    for (let rest = mask; rest !== 0; rest &= rest - 1) {
      const last = lowestMember(rest);
      const before = mask ^ (1 << last);
      paths[mask * size + last] = before === 0 ? home[last] : shortestOnward(paths, before, legs[last]);
    }
    lengths[mask] = shortestOnward(paths, mask, home);
  }

  const route = () => {
    const visited: number[] = [];
    for (let [mask, onward] = [lengths.length - 1, home]; mask !== 0; ) {
      const length = shortestOnward(paths, mask, onward);
      const last = onward.findIndex(
        (leg, end) => (mask >> end) % 2 === 1 && paths[mask * size + end] + leg === length,
      );
      visited.push(members[last]);
      [mask, onward] = [mask ^ (1 << last), legs[last]];
    }
    return visited;
  };
  return { lengths, route };
}

const lowestMember = (mask: number): number => 31 - Math.clz32(mask & -mask);

/** The shortest path through the set, with one more leg from wherever it ends. */
function shortestOnward(paths: Float64Array, mask: number, legs: Float64Array): number {
  const row = mask * legs.length;
  let shortest = Infinity;
  for (let rest = mask; rest !== 0; rest &= rest - 1) {
    const end = lowestMember(rest);
    const length = paths[row + end] + legs[end];
    if (length < shortest) shortest = length;
  }
  return shortest;
}
