import { compare, type Ratio, signOf, subtract } from "../numbers/real";
import { type Coalition, coalitionOf, everyone, sumOver } from "./coalition";
import { Inapplicable } from "./control";
import type { Costs } from "./costs";
import type { Game, SearchOutcome, SearchQuery } from "./game";
import { Hunt } from "./hunt";

/**
 * Supermodular costs: no coalition's excess is above the sum of its members' own. That settles whether
 * anyone objects, but who objects most is NP-hard, and where that matters the search says `refusal`.
 */
export function supermodularGame(costs: Costs, refusal: string): Game {
  const players = everyone(costs.size);
  const alone = players.map((player) => costs.exactCost([player]));
  const standAlone = Float64Array.from(players, (player) => costs.cost([player]));
  return {
    ...costs,
    search: (query) => search(costs, standAlone, query, refusal),
    searchExactly(shares: readonly Ratio[], threshold: Ratio): Coalition[] {
      const above = (level: Ratio) => (player: number) =>
        compare(subtract(shares[player], alone[player]), level) > 0;
      const objectors = players.filter(above(threshold));
      const overcharged = players.filter((player) => compare(shares[player], alone[player]) > 0);
      if (objectors.length === 0 && signOf(threshold) > 0 && overcharged.length > 1)
        throw new Inapplicable(refusal);
      return objectors.map((player) => [player]);
    },
    stableShares: () => alone,
  };
}

function search(costs: Costs, standAlone: Float64Array, query: SearchQuery, refusal: string): SearchOutcome {
  const hunt = new Hunt(query);
  const excesses = query.shares.map((share, player) => share - standAlone[player]);
  const ranked = [...everyone(costs.size)].sort((a, b) => excesses[b] - excesses[a]);
  for (const player of ranked) hunt.offer([player], excesses[player]);
  const overcharged = ranked
    .filter((player) => excesses[player] > 0)
    .slice(0, Math.min(query.maxSize, costs.size - 1));
  const bound = sumOver(excesses, overcharged);
  if (overcharged.length <= 1 || bound <= query.threshold) return hunt.proven();
  let [members, greatest]: [Coalition, number] = [[], 0];
  for (const player of overcharged) {
    const grown = coalitionOf([...members, player]);
    const excess = sumOver(query.shares, grown) - costs.cost(grown);
    hunt.offer(grown, excess);
    if (excess > greatest) [members, greatest] = [grown, excess];
  }
  const outcome = hunt.bounded(bound);
  if (outcome.found.length === 0 && query.effort !== "quick") throw new Inapplicable(refusal);
  return outcome;
}
