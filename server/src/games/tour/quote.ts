import { compareWithin, sum, toNumber } from "../../numbers/real";
import type { Coalition } from "../coalition";
import { type Edge, type Graph, weightsOf } from "../graph";
import { weightRange } from "../inner-edges";
import type { Quote } from "../quote-type";
import { shortestTours, tourUnits } from "./held-karp";

const EXACT_MEMBERS = 15;
/** Past this many members, even a pass over their pairs is too slow for a hover. */
const IMPROVED_MEMBERS = 600;
/** Pairs that the improvement of a tour may look at. */
const EFFORT = 5e5;

type Distance = (u: number, v: number) => number;

export function quoteTour(graph: Graph, members: Coalition): Quote {
  const depot = graph.nodeCount - 1;
  const { between } = weightsOf(graph);
  if (members.length <= EXACT_MEMBERS) {
    const { lengths, route } = shortestTours(graph, members, { shouldStop: () => false, report() {} });
    const length = lengths[lengths.length - 1];
    const worth = tourUnits(graph).real(length);
    return length < Infinity ? { worth, edges: legsOf(graph, [depot, ...route()]) } : { worth };
  }
  const stops = [depot, ...members];
  const isModest = members.length <= IMPROVED_MEMBERS;
  const bound = isModest ? lowerBound(stops, between) : stops.length * weightRange(graph).least;
  if (bound === Infinity) return { worth: Infinity };
  const edges = legsOf(graph, isModest ? untangle(nearestFirst(stops, between), between) : stops);
  const worth = sum(edges.map(({ weight }) => weight));
  if (worth === Infinity) return { worth, bound };
  return { worth, bound: compareWithin(bound, worth, 0) < 0 ? bound : toNumber(worth), edges };
}

function legsOf(graph: Graph, stops: readonly number[]): Edge[] {
  const { exactly } = weightsOf(graph);
  return stops.map((from, place) => {
    const to = stops[(place + 1) % stops.length];
    return { from, to, weight: exactly(from, to) };
  });
}

/** A tour is a spanning tree of the members, and two legs at the depot. */
function lowerBound([depot, ...members]: readonly number[], between: Distance): number {
  const [first, second] = Float64Array.from(members, (member) => between(depot, member)).sort();
  const reach = new Map(members.map((member) => [member, Infinity]));
  let total = first + second;
  for (let joined = members[0]; reach.delete(joined) && reach.size > 0 && total < Infinity; ) {
    let [next, nearest] = [joined, Infinity];
    for (const [member, before] of reach) {
      const distance = Math.min(before, between(joined, member));
      reach.set(member, distance);
      if (distance < nearest) [next, nearest] = [member, distance];
    }
    [joined, total] = [next, total + nearest];
  }
  return total;
}

function nearestFirst(stops: readonly number[], between: Distance): number[] {
  const tour = [...stops];
  for (let place = 1; place < tour.length; place++) {
    for (let other = place + 1; other < tour.length; other++) {
      if (between(tour[place - 1], tour[other]) >= between(tour[place - 1], tour[place])) continue;
      [tour[place], tour[other]] = [tour[other], tour[place]];
    }
  }
  return tour;
}

/** 2-opt: reverses each stretch whose ends are better joined the other way round. */
function untangle(tour: number[], between: Distance): number[] {
  for (let [spent, improved] = [0, true]; improved && spent < EFFORT; spent += tour.length ** 2) {
    improved = false;
    for (let start = 1; start < tour.length; start++) {
      for (let end = start + 1; end < Math.min(tour.length, start + tour.length - 2); end++) {
        const [a, b, c, d] = [tour[start - 1], tour[start], tour[end], tour[(end + 1) % tour.length]];
        if (!(between(a, c) + between(b, d) < between(a, b) + between(c, d))) continue;
        tour.splice(start, end + 1 - start, ...tour.slice(start, end + 1).reverse());
        improved = true;
      }
    }
  }
  return tour;
}
