import {
  commonDenominator,
  compare,
  lcm,
  type Ratio,
  type Real,
  subtract,
  toNumber,
  ZERO,
} from "../numbers/real";
import { absoluteSum, largestMagnitude, toDoubles } from "../numbers/vectors";
import { allBut, type Coalition, charge, everyone, fromMask, popCount, toMask } from "./coalition";
import { type Context, checkpoint } from "./control";
import type { CostTable, Game, SearchOutcome, SearchQuery } from "./game";
import { Worst } from "./objections";
import { splitSums } from "./subset-sums";

export interface TableGame extends Game {
  readonly table: CostTable;
  /** This game with no outside option for the masks that fail the test. */
  restrictedTo(admits: (mask: number) => boolean): TableGame;
}

export interface TableSpec {
  readonly table: CostTable;
  readonly exact: boolean;
  readonly denominator?: number;
  exactCost(coalition: Coalition): Real;
  readonly admits?: (mask: number) => boolean;
}

type Stoppable = Pick<Context, "shouldStop">;

/** A game whose every cost is known, so that a search is one pass over them. */
export function tableGame(spec: TableSpec, context: Stoppable): TableGame {
  const { table, exact, denominator, admits = () => true } = spec;
  const size = Math.log2(table.worths.length);
  const cost = (coalition: Coalition) => {
    const mask = toMask(coalition);
    return admits(mask) ? table.sign * table.worths[mask] + 0 : Infinity;
  };
  return {
    size,
    exact,
    denominator,
    table,
    cost,
    exactCost: (coalition) => (admits(toMask(coalition)) ? spec.exactCost(coalition) : Infinity),
    search: (query) => search(spec, query, context),
    searchExactly: (shares, threshold, maxSize) => searchExactly(spec, shares, threshold, maxSize, context),
    seeds: () => everyone(size).map((player) => allBut(size, player)),
    cone: () => cone(spec, context),
    restrictedTo: (test) => tableGame({ ...spec, admits: test }, context),
  };
}

function cone({ table, admits }: TableSpec, context: Stoppable): Game {
  const worths = table.worths.map((worth) => (Number.isFinite(worth) ? 0 : Infinity));
  const exactCost = (coalition: Coalition) => (worths[toMask(coalition)] === 0 ? ZERO : Infinity);
  return tableGame({ table: { worths, sign: 1 }, exact: true, denominator: 1, exactCost, admits }, context);
}

/** Shows `visit` each coalition whose excess is above the floor, which `visit` may raise by returning it. */
function scan(
  { table: { worths, sign }, admits }: TableSpec,
  { shares, threshold, maxSize }: Pick<SearchQuery, "shares" | "threshold" | "maxSize">,
  context: Stoppable,
  visit: (mask: number, excess: number) => number,
): void {
  const { low, high } = splitSums(shares.map((share) => sign * share));
  const grand = worths.length - 1;
  let floor = threshold;
  for (let block = 0; block < high.length; block++) {
    if (block % 256 === 255) checkpoint(context);
    if (popCount(block) > maxSize) continue;
    const base = block * low.length;
    for (let at = 0; floor < Infinity; at++) {
      at =
        sign > 0
          ? nextBelow(worths, base, low, at, high[block] - floor)
          : nextAbove(worths, base, low, at, high[block] + floor);
      if (at === low.length) break;
      const mask = base + at;
      if (mask === 0 || mask === grand || popCount(mask) > maxSize || (admits && !admits(mask))) continue;
      floor = visit(mask, sign * (high[block] + low[at] - worths[mask]));
    }
  }
}

// These two loops are the whole cost of a search, so each is written out, four entries at a time.
function nextBelow(worths: Float64Array, base: number, low: Float64Array, from: number, bar: number): number {
  const end = low.length;
  let at = from;
  for (let mask = base + at; at + 3 < end; at += 4, mask += 4) {
    if (worths[mask] - low[at] < bar || worths[mask + 1] - low[at + 1] < bar) break;
    if (worths[mask + 2] - low[at + 2] < bar || worths[mask + 3] - low[at + 3] < bar) break;
  }
  while (at < end && !(worths[base + at] - low[at] < bar)) at++;
  return at;
}

function nextAbove(worths: Float64Array, base: number, low: Float64Array, from: number, bar: number): number {
  const end = low.length;
  let at = from;
  for (let mask = base + at; at + 3 < end; at += 4, mask += 4) {
    if (worths[mask] - low[at] > bar || worths[mask + 1] - low[at + 1] > bar) break;
    if (worths[mask + 2] - low[at + 2] > bar || worths[mask + 3] - low[at + 3] > bar) break;
  }
  while (at < end && !(worths[base + at] - low[at] > bar)) at++;
  return at;
}

function search(spec: TableSpec, query: SearchQuery, context: Stoppable): SearchOutcome {
  const worst = new Worst<number>(query.threshold, query.limit);
  // Counting visits every violated coalition, which only a check of an allocation has use for.
  const counting = query.effort === "worst" && query.threshold > -Infinity;
  const lowest = query.threshold - (query.doubt ?? 0);
  let count = counting ? 0 : undefined;
  scan(spec, { ...query, threshold: lowest }, context, (mask, excess) => {
    if (count !== undefined) count = excess > query.threshold || !query.doubt ? count + 1 : undefined;
    worst.offer(mask, excess);
    return count === undefined ? worst.floor : lowest;
  });
  const found = worst.list().map(({ item, excess }) => ({ coalition: fromMask(item), excess }));
  return { found, bound: found[0]?.excess ?? query.threshold, count };
}

const MOST_EXACT_OBJECTIONS = 100;

/** Doubles settle all but the coalitions within rounding of the threshold; fractions settle those. */
function searchExactly(
  spec: TableSpec,
  shares: readonly Ratio[],
  threshold: Ratio,
  maxSize: number,
  context: Stoppable,
): Coalition[] {
  const [doubles, level] = [toDoubles(shares), toNumber(threshold)];
  const noise = 1e-14 * (absoluteSum(doubles) + Math.abs(level) + largestMagnitude(spec.table.worths));
  const steps = spec.denominator && lcm(commonDenominator([...shares, threshold]), BigInt(spec.denominator));
  const halfStep = steps ? 0.5 / Number(steps) : 0;
  const floor = halfStep > noise ? level + halfStep : level - noise;
  const found: Coalition[] = [];
  scan(spec, { shares: doubles, threshold: floor, maxSize }, context, (mask) => {
    checkpoint(context);
    const coalition = fromMask(mask);
    const excess = subtract(charge(shares, coalition), spec.exactCost(coalition));
    if (compare(excess, threshold) > 0) found.push(coalition);
    return found.length < MOST_EXACT_OBJECTIONS ? floor : Infinity;
  });
  return found;
}
