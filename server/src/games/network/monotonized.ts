import { allBut, type Coalition, coalitionKey, everyone, sumOver } from "../coalition";
import { Inapplicable } from "../control";
import type { Game, SearchOutcome, SearchQuery } from "../game";
import type { Graph } from "../graph";
import { isTooFine } from "../inner-edges";
import { Objections } from "../objections";
import type { NetworkSearch } from "./search";
import { birdShares } from "./spanning-tree";
import { quickSteinerTree } from "./steiner-tree";

/**
 * The `steiner` game, on top of the plain one. A coalition's `cost` is that of the cheapest tree known for
 * it, so its row is valid though perhaps weak, and the search brings a better tree whenever that matters.
 * At an optimum the rows that bind have their true costs, or their coalitions would object.
 */
export function monotonized(plain: Game, graph: Graph, search: NetworkSearch): Game {
  const all = everyone(plain.size);
  const grandCost = plain.cost(all);
  /** For the coalitions that are known to do better through outsiders than by themselves or through N. */
  const routes = new Map<string, Coalition>();
  const settled = new Set<string>();
  const isRounded = isTooFine(graph, grandCost);
  const routeOf = (coalition: Coalition): Coalition =>
    (routes.size > 0 && routes.get(coalitionKey(coalition))) ||
    (plain.cost(coalition) <= grandCost ? coalition : all);
  const cost = (coalition: Coalition) => plain.cost(routeOf(coalition));
  const learn = (coalition: Coalition, route: Coalition) => {
    if (route.length > coalition.length && plain.cost(route) < cost(coalition))
      routes.set(coalitionKey(coalition), route);
  };

  /** A tree's best coalition is its players with a share of 0 or more, so the plain game is searched with x⁺. */
  const searchRoutes = (query: SearchQuery): SearchOutcome => {
    const { shares, threshold, limit, maxSize } = query;
    if (maxSize < plain.size - 1)
      throw new Inapplicable("A steiner game of this size cannot be searched under a max-size.");
    const { found, bound } = plain.search({ ...query, shares: shares.map((share) => Math.max(share, 0)) });
    const payers = (route: Coalition) => route.filter((player) => shares[player] >= 0);
    for (const { coalition } of found) learn(payers(coalition), coalition);
    // The plain search leaves out N, which is a tree for any coalition.
    const poorest = all.reduce((least, player) => (shares[player] < shares[least] ? player : least));
    const routesTried = [allBut(plain.size, poorest), ...found.map(({ coalition }) => coalition)];
    const objections = new Objections(threshold, limit);
    for (const coalition of routesTried.map(payers)) {
      if (coalition.length > 0) objections.offer(coalition, sumOver(shares, coalition) - cost(coalition));
    }
    const listed = objections.list();
    return { found: listed, bound: Math.max(bound, listed[0]?.excess ?? threshold) };
  };

  return {
    ...plain,
    cost,
    exactCost: (coalition) => plain.exactCost(routeOf(coalition)),
    search: searchRoutes,
    stableShares: () => birdShares(graph),
    cone: undefined,
    settleCost(coalition) {
      if (!settled.has(coalitionKey(coalition))) {
        const path = coalition.length === 1 ? quickSteinerTree(graph, coalition) : undefined;
        learn(coalition, path?.proven ? path.nodes : search.steinerNodes(coalition, routeOf(coalition)));
        settled.add(coalitionKey(coalition));
      }
      return isRounded ? cost(coalition) : plain.exactCost(routeOf(coalition));
    },
  };
}
