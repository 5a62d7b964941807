import { compare, isFiniteReal, type Ratio, type Real, subtract, toNumber, ZERO } from "../numbers/real";
import { absoluteSum, toDoubles } from "../numbers/vectors";
import { type Coalition, charge, coalitionKey, sumOver } from "./coalition";
import type { Costs } from "./costs";
import type { Game, SearchOutcome, SearchQuery } from "./game";
import { Worst } from "./objections";

export interface Listing {
  readonly coalition: Coalition;
  readonly cost: number;
}

/** A game in which only the listed coalitions can object. They must be distinct, and neither ∅ nor N. */
export function listedGame(costs: Costs, listings: readonly Listing[]): Game {
  const finite = listings.filter(({ cost }) => cost < Infinity);
  return {
    ...costs,
    search: (query) => searchListings(finite, query),
    searchExactly: (shares, threshold, maxSize) => searchExactly(costs, finite, shares, threshold, maxSize),
    cone: () =>
      listedGame(
        coneCosts(costs),
        finite.map(({ coalition }) => ({ coalition, cost: 0 })),
      ),
  };
}

/** Restricted coalition formation: every coalition but these has no outside option. */
export function restrictedGame(
  { size, exact, denominator }: Omit<Costs, "cost" | "exactCost">,
  lines: readonly { readonly coalition: Coalition; readonly cost: Real }[],
): Game {
  const known = new Map(lines.map(({ coalition, cost }) => [coalitionKey(coalition), cost]));
  const exactCost = (coalition: Coalition) =>
    coalition.length === 0 ? ZERO : (known.get(coalitionKey(coalition)) ?? Infinity);
  const listings = lines
    .filter(({ coalition, cost }) => coalition.length > 0 && coalition.length < size && isFiniteReal(cost))
    .map(({ coalition, cost }) => ({ coalition, cost: toNumber(cost) }));
  const cost = (coalition: Coalition) => toNumber(exactCost(coalition));
  return {
    ...listedGame({ size, exact, denominator, cost, exactCost }, listings),
    // A short list is solved in one round; a long one is better left to row generation.
    seeds: () => (listings.length <= 10 * size ? listings.map(({ coalition }) => coalition) : []),
  };
}

export function coneCosts({ size, cost }: Costs): Costs {
  return {
    size,
    exact: true,
    denominator: 1,
    cost: (coalition) => (cost(coalition) < Infinity ? 0 : Infinity),
    exactCost: (coalition) => (cost(coalition) < Infinity ? ZERO : Infinity),
  };
}

function searchListings(listings: readonly Listing[], query: SearchQuery): SearchOutcome {
  const worst = new Worst<Coalition>(query.threshold, query.limit);
  let [count, isInDoubt] = [0, false];
  for (const { coalition, cost } of listings) {
    if (coalition.length > query.maxSize) continue;
    const excess = sumOver(query.shares, coalition) - cost;
    if (excess > query.threshold) count++;
    else isInDoubt ||= excess > query.threshold - (query.doubt ?? 0);
    worst.offer(coalition, excess);
  }
  const found = worst.list().map(({ item, excess }) => ({ coalition: item, excess }));
  return { found, bound: found[0]?.excess ?? query.threshold, count: isInDoubt ? undefined : count };
}

function searchExactly(
  costs: Costs,
  listings: readonly Listing[],
  shares: readonly Ratio[],
  threshold: Ratio,
  maxSize: number,
): Coalition[] {
  const [doubles, level] = [toDoubles(shares), toNumber(threshold)];
  const scale = absoluteSum(doubles) + Math.abs(level);
  const objects = ({ coalition, cost }: Listing) =>
    coalition.length <= maxSize &&
    sumOver(doubles, coalition) - cost >= level - 1e-11 * (scale + Math.abs(cost)) &&
    compare(subtract(charge(shares, coalition), costs.exactCost(coalition)), threshold) > 0;
  return listings.filter(objects).map(({ coalition }) => coalition);
}
