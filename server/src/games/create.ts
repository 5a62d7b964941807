import { LIMITS } from "../limits";
import {
  hardThreshold,
  type Method,
  methodFor,
  searchObstacle,
  unlistable,
  unsearchable,
} from "./capability";
import { everyone } from "./coalition";
import { type Context, Inapplicable } from "./control";
import { type GameDefinition, type GraphSource, orient } from "./definition";
import { convexEdgesGame, edgeCosts, mixedEdgesGame } from "./edges/edges-game";
import { enumerate } from "./enumerate";
import { exactCosts, formulaCosts, requireAssumption, submodularGame } from "./formula/formula-game";
import { type FormulaDefinition, formulaWorth } from "./formula/worth";
import type { Game } from "./game";
import { restrictedGame } from "./listed";
import { matchingGame } from "./matching/matching-game";
import { networkGame } from "./network/network-game";
import { smallCoalitionGame, withSmallCoalitions } from "./small-coalitions";
import { supermodularGame } from "./supermodular";

export { enumerate };

/**
 * The game with its quickest exact search. A formula or an `edges` game that cannot be searched still
 * gives its costs. Throws `Inapplicable` past a limit on players, or if a probe refutes an assumption.
 */
export function createGame(definition: GameDefinition, context: Context): Game {
  const { source } = definition;
  const obstacle = definition.players.length > LIMITS.searchPlayers && searchObstacle(definition);
  if (obstacle) throw new Inapplicable(obstacle);
  const method = methodFor(definition);
  if (method === "table" || source.form === "table") return enumerate(definition, context);
  return source.form === "formula"
    ? formulaGame({ ...definition, source }, method, context)
    : graphGame({ ...definition, source }, method, context);
}

/** Whether `createGame` and a search take a few milliseconds, and never touch the solver. */
export function isQuickToSearch(definition: GameDefinition): boolean {
  const { source, players } = definition;
  if (source.form === "table") return players.length <= 18;
  if (source.form === "formula" && methodFor(definition) === "restricted") {
    return source.listed.reduce((total, { coalition }) => total + coalition.length, players.length) <= 20_000;
  }
  return players.length <= 12;
}

function formulaGame(definition: FormulaDefinition, method: Method, context: Context): Game {
  const { source, kind, players, assume } = definition;
  if (method === "restricted") {
    // Throws if the grand coalition is not listed.
    formulaWorth(definition, everyone(players.length));
    const lines = source.listed.map(({ coalition, worth }) => ({ coalition, cost: orient(kind, worth) }));
    return restrictedGame(exactCosts(definition), lines);
  }
  if (!assume)
    return smallCoalitionGame(formulaCosts(definition, context), unsearchable(definition), context);
  requireAssumption(definition, assume, context);
  return method === "submodular"
    ? withSmallCoalitions(submodularGame(definition, context), unlistable(definition), context)
    : supermodularGame(formulaCosts(definition, context), hardThreshold(definition));
}

function graphGame(definition: GameDefinition<GraphSource>, method: Method, context: Context): Game {
  const { kind, source } = definition;
  const { graph } = source;
  switch (method) {
    case "network":
      return networkGame(definition, context);
    case "matching":
      return matchingGame(graph, context);
    case "branching":
      return mixedEdgesGame(graph, kind, context);
    case "supermodular":
      return supermodularGame(edgeCosts(graph, kind), hardThreshold(definition));
    case "cuts": {
      const convex = convexEdgesGame(graph, kind, context);
      if (convex.size > LIMITS.mixedEdgePlayers)
        return withSmallCoalitions(convex, unlistable(definition), context);
      const general = mixedEdgesGame(graph, kind, context);
      return {
        ...convex,
        search: (query) => (query.maxSize < convex.size - 1 ? general : convex).search(query),
      };
    }
    default:
      return smallCoalitionGame(edgeCosts(graph, kind), unsearchable(definition), context);
  }
}
