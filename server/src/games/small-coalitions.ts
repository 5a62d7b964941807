import { LIMITS } from "../limits";
import type { Coalition } from "./coalition";
import { type Context, checkpoint, Inapplicable } from "./control";
import type { Costs } from "./costs";
import type { Game } from "./game";
import { coneCosts, type Listing, listedGame } from "./listed";

/** The largest `max-size` whose coalitions are few enough to be tried one by one. */
export function largestListableSize(players: number): number {
  let [ofThisSize, total] = [1, 0];
  for (let members = 1; members < players; members++) {
    ofThisSize *= (players - members + 1) / members;
    total += ofThisSize;
    if (total > LIMITS.smallCoalitions) return members - 1;
  }
  return players;
}

/** A game with no structure to search by: it answers only for a small `maxSize`, and else says `refusal`. */
export function smallCoalitionGame(
  costs: Costs,
  refusal: string,
  context: Pick<Context, "shouldStop">,
): Game {
  let listed: { maxSize: number; game: Game } | undefined;
  const upTo = (maxSize: number): Game => {
    if (maxSize > largestListableSize(costs.size)) throw new Inapplicable(refusal);
    if (!listed || listed.maxSize < maxSize) {
      listed = { maxSize, game: listedGame(costs, listUpTo(costs, maxSize, context)) };
    }
    return listed.game;
  };
  return {
    ...costs,
    search: (query) => upTo(query.maxSize).search(query),
    searchExactly: (shares, threshold, maxSize) =>
      upTo(maxSize).searchExactly?.(shares, threshold, maxSize) ?? [],
    cone: () => smallCoalitionGame(coneCosts(costs), refusal, context),
  };
}

/** Adds `maxSize` to a game whose own search cannot respect it. */
export function withSmallCoalitions(game: Game, refusal: string, context: Pick<Context, "shouldStop">): Game {
  const small = smallCoalitionGame(game, refusal, context);
  return { ...game, search: (query) => (query.maxSize < game.size - 1 ? small : game).search(query) };
}

function listUpTo({ size, cost }: Costs, maxSize: number, context: Pick<Context, "shouldStop">): Listing[] {
  const listings: Listing[] = [];
  const extend = (members: Coalition): void => {
    if (members.length >= Math.min(maxSize, size - 1)) return;
    for (let player = (members.at(-1) ?? -1) + 1; player < size; player++) {
      if (listings.length % 64 === 0) checkpoint(context);
      const coalition = members.concat(player);
      listings.push({ coalition, cost: cost(coalition) });
      extend(coalition);
    }
  };
  extend([]);
  return listings;
}
