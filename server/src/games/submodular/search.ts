import { absoluteSum } from "../../numbers/vectors";
import { type Coalition, coalitionKey, everyone, sumOver } from "../coalition";
import type { SearchOutcome, SearchQuery } from "../game";
import { Hunt, type Piece, properPieces } from "../hunt";
import type { Listing } from "../listed";
import { maximize, ROUNDING_GAP, type Search, walker } from "./wolfe";

/** Excesses this close, as a share of the sums involved, are taken for ties. It affects only speed. */
const TIE = 1e-9;

/** The search of a submodular game. It remembers the seeds and its finds, since those that are tight guide it. */
export function submodularSearch(
  game: Omit<Search, "hunt">,
  seeds: readonly Listing[],
): (query: SearchQuery) => SearchOutcome {
  const known = new Map(seeds.map((seed) => [coalitionKey(seed.coalition), seed]));
  return (query) => {
    const hunt = new Hunt(query);
    const outcome = searchAll({ ...game, hunt }, tightest([...known.values()], hunt));
    for (const { coalition, excess } of outcome.found) {
      known.set(coalitionKey(coalition), { coalition, cost: sumOver(query.shares, coalition) - excess });
    }
    return outcome;
  };
}

/** Offers the known coalitions, and returns those that tie for the greatest excess. */
function tightest(known: readonly Listing[], hunt: Hunt): Coalition[] {
  const { shares } = hunt.query;
  const excesses = known.map(({ coalition, cost }) => sumOver(shares, coalition) - cost);
  for (const [place, { coalition }] of known.entries()) hunt.offer(coalition, excesses[place]);
  const bar = excesses.reduce((a, b) => Math.max(a, b), -Infinity) - TIE * absoluteSum(shares);
  return known.filter((_, place) => excesses[place] >= bar).map(({ coalition }) => coalition);
}

function searchAll(search: Search, tight: readonly Coalition[]): SearchOutcome {
  const { hunt } = search;
  const size = hunt.query.shares.length;
  const depths = depthsIn(tight, size);
  const free = everyone(size).toSorted((a, b) => depths[b] - depths[a]);
  // Where N or ∅ has the greatest excess this proves little, so it gets a limited number of steps.
  const whole = maximize(
    search,
    { inside: [], free },
    (bound, steps) => bound <= hunt.cutoff || steps > 2 * size,
  );
  if (whole.bound <= hunt.cutoff) return hunt.proven();
  if (hunt.isSatisfied || hunt.query.effort === "quick") return hunt.bounded(whole.bound);

  const base = new Float64Array(size);
  for (const [place, player] of free.entries()) base[player] = whole.base[place];
  const gains = base.map((entry) => Math.max(0, -entry));
  for (const piece of properPieces(free.toReversed(), hunt)) {
    if (sumOver(gains, piece.free) - sumOver(base, piece.inside) <= hunt.cutoff) continue;
    const ordered = alongTight(piece, tight, depths);
    if (!isSettledAtTies(search, ordered)) maximize(search, ordered, (bound) => bound <= hunt.cutoff);
  }
  return hunt.proven();
}

/** How many of the coalitions hold each player. */
function depthsIn(coalitions: readonly Coalition[], size: number): Int32Array {
  const depths = new Int32Array(size);
  for (const coalition of coalitions) for (const player of coalition) depths[player]++;
  return depths;
}

/** Unions and intersections of tight coalitions are tight, so the deepest players first pass through many. */
function alongTight({ inside, free }: Piece, tight: readonly Coalition[], overall: Int32Array): Piece {
  const allowed = new Uint8Array(overall.length);
  for (const player of [...inside, ...free]) allowed[player] = 1;
  const fitting = tight.filter((coalition) => coalition.every((player) => allowed[player]));
  const depths = depthsIn(fitting, overall.length);
  return { inside, free: free.toSorted((a, b) => depths[b] - depths[a] || overall[b] - overall[a]) };
}

/**
 * Wolfe's method crawls where many coalitions tie, as they do at a vertex of a linear program. But no
 * coalition beats a chain of ties by more than the stretches between them gain in all, and each stretch
 * is a small problem of its own.
 */
function isSettledAtTies(search: Search, { inside, free }: Piece): boolean {
  const { excesses, greatest, scale } = walker(search, { inside, free })(everyone(free.length));
  const ties = everyone(free.length).filter(
    (length) => length > 0 && excesses[length] >= greatest - TIE * scale,
  );
  if (ties.length === 0) return false;
  let bound = excesses[0];
  for (const [place, start] of [0, ...ties].entries()) {
    const stretch = { inside: [...inside, ...free.slice(0, start)], free: free.slice(start, ties[place]) };
    const most =
      stretch.free.length > 1
        ? maximize(search, stretch, () => false).bound
        : Math.max(excesses[start], excesses[start + 1]);
    bound += most - excesses[start];
  }
  return bound <= search.hunt.cutoff + ROUNDING_GAP * scale;
}
