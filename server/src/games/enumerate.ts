import { realAt } from "../numbers/real-array";
import { tableObstacle } from "./capability";
import { type Coalition, everyone, toMask } from "./coalition";
import { type Context, GameError, Inapplicable } from "./control";
import { signOfKind } from "./costs";
import { type GameDefinition, type GameKind, type GraphSource, orient } from "./definition";
import { edgeCosts } from "./edges/edges-game";
import { tabulateEdges } from "./edges/worth";
import { exactCosts } from "./formula/formula-game";
import { tabulateFormula } from "./formula/tabulate";
import { fromUnits, type Units } from "./inner-edges";
import { matchingUnits, tabulateMatching } from "./matching/worth";
import { enumerateNetwork } from "./network/tabulate";
import { type TableGame, type TableSpec, tableGame } from "./table";
import { shortestTours, tourUnits } from "./tour/held-karp";

/** The game with all of its costs. Throws `Inapplicable` past the table limit. */
export function enumerate(definition: GameDefinition, context: Context): TableGame {
  const obstacle = tableObstacle(definition);
  if (obstacle) throw new Inapplicable(obstacle);
  const { source, kind } = definition;
  const sign = signOfKind(kind);
  if (source.form === "graph") return enumerateGraph({ ...definition, source }, context);
  if (source.form === "formula") {
    const game = { ...definition, source };
    return tableGame(
      { ...exactCosts(game), table: { worths: tabulateFormula(game, context), sign } },
      context,
    );
  }
  const { values: worths, exact, denominator } = source.worths;
  const exactCost = (coalition: Coalition) => orient(kind, realAt(source.worths, toMask(coalition)));
  return tableGame({ table: { worths, sign }, exact, denominator, exactCost }, context);
}

function enumerateGraph(definition: GameDefinition<GraphSource>, context: Context): TableGame {
  const { kind, players, source } = definition;
  const { graph } = source;
  switch (source.rule) {
    case "mst":
    case "steiner":
      return enumerateNetwork(definition, context);
    case "edges": {
      const table = { worths: tabulateEdges(graph, context), sign: signOfKind(kind) };
      return tableGame({ ...edgeCosts(graph, kind), table }, context);
    }
    case "matching":
      return tableGame(inUnits(tabulateMatching(graph, context), matchingUnits(graph), kind), context);
    case "tour": {
      const { lengths } = shortestTours(graph, everyone(players.length), context);
      if (lengths.at(-1) === Infinity) {
        throw new GameError(
          `No round trip from ${source.supplier} visits every player exactly once, ` +
            "so the grand coalition has no cost. Add the missing edges.",
        );
      }
      const units = tourUnits(graph);
      return tableGame(inUnits(fromUnits(lengths, units), units, kind), context);
    }
  }
}

function inUnits(worths: Float64Array, units: Units, kind: GameKind): TableSpec {
  return {
    table: { worths, sign: signOfKind(kind) },
    exact: units.denominator !== undefined,
    denominator: units.denominator,
    exactCost: (coalition) => orient(kind, units.real(units.count(worths[toMask(coalition)]))),
  };
}
