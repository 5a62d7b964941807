import type { Coalition } from "../../games/coalition";
import type { Game } from "../../games/game";
import { commonMeasure, type Ratio, ratio, toNumber } from "../../numbers/real";
import { absoluteSum, toDoubles } from "../../numbers/vectors";

/** What a search in doubles proved: at these shares, no excess is above the bound. */
export interface Evidence {
  readonly shares: Float64Array;
  readonly bound: number;
}

/** A generous bound on what the searches lose to rounding, as a share of Σ|xᵢ|. */
const SEARCH_NOISE = 1e-13;

/** An amount of which every cost and each of these is a whole multiple, or 0 if none is known. */
export const excessStep = ({ denominator, multiple = 1 }: Game, amounts: readonly Ratio[]): number =>
  denominator ? toNumber(commonMeasure([...amounts, ratio(multiple, denominator)])) : 0;

/**
 * Coalitions whose excess is above the threshold in exact arithmetic: none if that is proven, and
 * undefined if it cannot be told. Where shares and costs are whole multiples of some step, so is every
 * excess, and a search in doubles that rules out a whole step rules out any violation at all.
 */
export function exactObjections(
  game: Game,
  shares: readonly Ratio[],
  threshold: Ratio,
  maxSize: number,
  evidence?: Evidence,
): readonly Coalition[] | undefined {
  if (!game.exact) return undefined;
  const [doubles, level] = [toDoubles(shares), toNumber(threshold)];
  const step = excessStep(game, [...shares, threshold]);
  const noise = Math.max(SEARCH_NOISE * (absoluteSum(doubles) + Math.abs(level)), game.noise ?? 0);
  const rulesOutStep = (bound: number) => step > 2 * noise && bound + noise < level + step;
  if (evidence) {
    const moved = absoluteSum(doubles.map((share, player) => share - evidence.shares[player]));
    if (rulesOutStep(evidence.bound + moved)) return [];
  }
  if (game.searchExactly) return game.searchExactly(shares, threshold, maxSize);
  if (!rulesOutStep(level + step / 2)) return undefined;
  const query = { shares: doubles, threshold: level + step / 2, limit: game.size, maxSize };
  const { found, bound } = game.search({ ...query, effort: "any" });
  if (found.length > 0) return found.map(({ coalition }) => coalition);
  return rulesOutStep(bound) ? [] : undefined;
}
