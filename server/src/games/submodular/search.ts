import { absoluteSum, dot, largestMagnitude } from "../../numbers/vectors";
import { coalitionOf, complement, everyone, sumOver } from "../coalition";
import { type Context, checkpoint, Inapplicable } from "../control";
import type { SearchOutcome, SearchQuery } from "../game";
import { Hunt, type Piece, properPieces, wholeOf } from "../hunt";
import { Corral } from "./corral";

/** The n + 1 costs as players join in the given order. */
export type ChainCosts = (order: readonly number[]) => Float64Array;

/** The gap that rounding accounts for, as a share of the sums involved. */
const ROUNDING_GAP = 1e-13;
/** The gap that is still put down to rounding once the method can get no nearer. */
const STALLED_GAP = 1e-11;

/** Finds the most violated coalitions of a submodular game with the Fujishige–Wolfe method. */
export function searchSubmodular(
  costsAlong: ChainCosts,
  query: SearchQuery,
  context: Pick<Context, "shouldStop">,
): SearchOutcome {
  const size = query.shares.length;
  const hunt = new Hunt(query);
  const whole = maximize(costsAlong, wholeOf(size), hunt, context);
  if (whole.isSettled) return hunt.proven();
  if (hunt.isSatisfied || query.effort === "quick") return hunt.bounded(whole.bound);
  // N or ∅ stands in the way. The base found for all coalitions still rules out some pieces.
  const order = [...everyone(size)].sort((a, b) => whole.base[a] - whole.base[b]);
  const gains = whole.base.map((entry) => Math.max(0, -entry));
  for (const piece of properPieces(order, hunt)) {
    if (sumOver(gains, piece.free) - sumOver(whole.base, piece.inside) <= hunt.cutoff) continue;
    maximize(costsAlong, piece, hunt, context);
  }
  return hunt.proven();
}

interface Maximum {
  /** No excess in the piece is greater. */
  readonly bound: number;
  /** Whether nothing above the hunt's cutoff is left in the piece. */
  readonly isSettled: boolean;
  /** The proof, by place in `free`: each player adds at most −base to the excess of `inside`. */
  readonly base: Float64Array;
}

/**
 * Marginal vectors y of c − x satisfy y(S) ≤ c(S) − x(S) for every S if c is submodular, and so do
 * their mixtures. The negative entries of a mixture therefore bound every excess, and the mixture
 * nearest to the origin makes that bound tight.
 */
function maximize(
  costsAlong: ChainCosts,
  piece: Piece,
  hunt: Hunt,
  context: Pick<Context, "shouldStop">,
): Maximum {
  const walk = walker(costsAlong, piece, hunt);
  const places = [...everyone(piece.free.length)];
  const first = walk(places);
  const corral = new Corral(Math.sqrt(dot(first.marginals, first.marginals)) || 1);
  corral.admit(first.marginals);
  let greatest = first.greatest;
  for (let [stalled, shortest, idle] = [false, Infinity, 0]; ; ) {
    checkpoint(context);
    const base = corral.nearest();
    const bound = base.reduce((total, entry) => total - Math.min(0, entry), first.excessInside);
    const noise = (stalled ? STALLED_GAP : ROUNDING_GAP) * first.scale;
    if (bound < greatest - STALLED_GAP * first.scale) throw new Inapplicable(CONTRADICTED);
    if (bound <= hunt.cutoff + noise) return { bound, isSettled: true, base };
    if (bound <= greatest + noise) return { bound, isSettled: false, base };
    if (stalled) throw new Inapplicable(STALLED);
    const next = walk(places.sort((a, b) => base[a] - base[b]));
    greatest = Math.max(greatest, next.greatest);
    const length = dot(base, base);
    [shortest, idle] = length < shortest ? [length, 0] : [shortest, idle + 1];
    stalled = !corral.admit(next.marginals) || idle > 10 * places.length + 100;
  }
}

const CONTRADICTED =
  "The assumption is false: the search met coalitions whose worths contradict it. Remove the assume statement.";
const STALLED =
  "Rounding keeps the search from a proof, since the worths differ too much in size. " +
  "It would work with fewer players, or with a small max-size.";

/** Lets the free players join in some order, and offers the coalition of greatest excess on the way. */
function walker(costsAlong: ChainCosts, { inside, free }: Piece, hunt: Hunt) {
  const { shares } = hunt.query;
  const order = [...inside, ...free, ...complement(shares.length, [...inside, ...free])];
  const chargeInside = sumOver(shares, inside);
  return (places: readonly number[]) => {
    for (let step = 0; step < places.length; step++) order[inside.length + step] = free[places[step]];
    const costs = costsAlong(order);
    const marginals = new Float64Array(free.length);
    const excessInside = chargeInside - costs[inside.length];
    let [charge, greatest, worst, worstLength] = [chargeInside, -Infinity, hunt.floor, 0];
    for (let step = 0, length = inside.length; ; step++, length++) {
      const excess = charge - costs[length];
      greatest = Math.max(greatest, excess);
      if (excess > worst && length > 0 && length < shares.length) [worst, worstLength] = [excess, length];
      if (step === places.length) break;
      charge += shares[order[length]];
      marginals[places[step]] = costs[length + 1] - costs[length] - shares[order[length]];
    }
    hunt.offer(coalitionOf(order.slice(0, worstLength)), worst);
    return { marginals, greatest, excessInside, scale: absoluteSum(shares) + largestMagnitude(costs) };
  };
}
