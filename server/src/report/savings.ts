import { charge } from "../games/coalition";
import { type Real, subtract, sum } from "../numbers/real";
import type { Answer, CoalitionCheck, Result } from "../problems/result";

type Sharing = Pick<Answer, "allocation" | "intervals" | "stability">;

/** Undoes the option `savings`, so that all results can be drawn and compared alike. */
export function inCostTerms(result: Result, standAlone: () => readonly Real[]): Sharing {
  const { question, allocation, intervals, stability } = result;
  if (!question.options.savings || !allocation) return result;
  const alone = standAlone();
  const restate = (check: CoalitionCheck): CoalitionCheck => {
    const apart = charge(alone, check.coalition);
    return { ...check, charge: subtract(apart, check.charge), worth: subtract(apart, check.worth) };
  };
  return {
    allocation: allocation.map((saving, player) => subtract(alone[player], saving)),
    intervals: intervals?.map(({ lower, upper }, player) => ({
      lower: subtract(alone[player], upper),
      upper: subtract(alone[player], lower),
    })),
    stability: stability && {
      ...stability,
      total: subtract(sum(alone), stability.total),
      grand: subtract(sum(alone), stability.grand),
      violated: stability.violated.map(restate),
      tightest: stability.tightest.map(restate),
    },
  };
}
