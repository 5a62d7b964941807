import { absoluteSum, dot, largestMagnitude } from "../../numbers/vectors";
import { coalitionOf, complement, everyone, sumOver } from "../coalition";
import { type Context, checkpoint, Inapplicable } from "../control";
import type { Hunt, Piece } from "../hunt";
import { Corral } from "./corral";

/** The n + 1 costs as players join in the given order. */
export type ChainCosts = (order: readonly number[]) => Float64Array;

export interface Search {
  readonly costsAlong: ChainCosts;
  /** How far each player's marginal cost varies. */
  readonly spreads: Float64Array;
  /** Is offered what the method meets on its way. */
  readonly hunt: Hunt;
  readonly context: Pick<Context, "shouldStop">;
}

/** The gap that rounding accounts for, as a share of the sums involved. */
export const ROUNDING_GAP = 1e-13;
/** The gap that is still put down to rounding once the method can get no nearer. */
const STALLED_GAP = 1e-11;

export interface Estimate {
  /** The greatest excess met in the piece, ∅ and N included. */
  readonly greatest: number;
  /** No excess in the piece is greater, up to rounding. */
  readonly bound: number;
  /** The proof, by place in `free`: each player adds at most −base to the excess of `inside`. */
  readonly base: Float64Array;
}

/**
 * Fujishige and Wolfe's method. If c is submodular, each marginal vector y of c − x has y(S) ≤ c(S) − x(S)
 * for every S, and so has any mixture of them. The negative entries of a mixture therefore bound every
 * excess, and the mixture nearest to the origin makes that bound tight. It goes on until the bound is
 * tight or `suffices`, starting from the order of `free`.
 */
export function maximize(
  search: Search,
  piece: Piece,
  suffices: (bound: number, steps: number) => boolean,
): Estimate {
  const walk = walker(search, piece);
  const places = [...everyone(piece.free.length)];
  const first = walk(places);
  // Distance in any such units has a nearest point with the same signs. These give small players their due.
  const units = Float64Array.from(
    piece.free,
    (player, place) => Math.sqrt(search.spreads[player] + Math.abs(first.marginals[place])) || 1,
  );
  const inUnits = (vector: Float64Array) => vector.map((entry, place) => entry / units[place]);
  const start = inUnits(first.marginals);
  const corral = new Corral(Math.sqrt(dot(start, start)) || 1);
  corral.admit(start);
  let { greatest } = first;
  let [stalled, shortest, idle] = [false, Infinity, 0];
  for (let steps = 0; ; steps++) {
    checkpoint(search.context);
    const nearest = corral.nearest();
    const base = nearest.map((entry, place) => entry * units[place]);
    const total = base.reduce((sum, entry) => sum - Math.min(0, entry), first.excesses[0]);
    if (total < greatest - STALLED_GAP * first.scale) throw new Inapplicable(CONTRADICTED);
    const bound = Math.max(greatest, total - (stalled ? STALLED_GAP : ROUNDING_GAP) * first.scale);
    if (bound === greatest || suffices(bound, steps)) return { greatest, bound, base };
    if (stalled) throw new Inapplicable(STALLED);
    const slopes = inUnits(nearest);
    const next = walk(places.sort((a, b) => slopes[a] - slopes[b]));
    greatest = Math.max(greatest, next.greatest);
    const length = dot(nearest, nearest);
    [shortest, idle] = length < shortest ? [length, 0] : [shortest, idle + 1];
    stalled = !corral.admit(inUnits(next.marginals)) || idle > 10 * places.length + 100;
  }
}

const CONTRADICTED =
  "The assumption is false: the search met coalitions whose worths contradict it. Remove the assume statement.";
const STALLED =
  "Rounding keeps the search from a proof, since the worths differ too much in size. " +
  "It would work with fewer players, or with a small max-size.";

/** Lets the free players join in some order, and offers the coalition of greatest excess on the way. */
export function walker({ costsAlong, hunt }: Search, { inside, free }: Piece) {
  const { shares } = hunt.query;
  const order = [...inside, ...free, ...complement(shares.length, [...inside, ...free])];
  const chargeInside = sumOver(shares, inside);
  const excesses = new Float64Array(free.length + 1);
  return (places: readonly number[]) => {
    for (let step = 0; step < places.length; step++) order[inside.length + step] = free[places[step]];
    const costs = costsAlong(order);
    const marginals = new Float64Array(free.length);
    let [charge, greatest, worst, worstLength] = [chargeInside, -Infinity, hunt.floor, 0];
    for (let step = 0, length = inside.length; ; step++, length++) {
      const excess = charge - costs[length];
      excesses[step] = excess;
      greatest = Math.max(greatest, excess);
      if (excess > worst && length > 0 && length < shares.length) [worst, worstLength] = [excess, length];
      if (step === places.length) break;
      charge += shares[order[length]];
      marginals[places[step]] = costs[length + 1] - costs[length] - shares[order[length]];
    }
    hunt.offer(coalitionOf(order.slice(0, worstLength)), worst);
    return { marginals, excesses, greatest, scale: absoluteSum(shares) + largestMagnitude(costs) };
  };
}
