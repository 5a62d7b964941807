import { type GameDefinition, type GraphSource, isGraphGame } from "../../games/definition";
import { weightRange } from "../../games/inner-edges";
import { type Findings, holds, type Law } from "./laws";

/** The laws that follow from a graph game's rule, whatever its size. */
export function checkStructure(definition: GameDefinition): Findings {
  const known = isGraphGame(definition) ? lawsOfRule(definition) : [];
  return new Map(known.map(([law, reason]) => [law, holds(law, reason)]));
}

function lawsOfRule({ source, kind }: GameDefinition<GraphSource>): [Law, string][] {
  const treesJoin: [Law, string] = ["subadditive", "The trees of two coalitions together serve them both."];
  switch (source.rule) {
    case "mst":
      return [treesJoin];
    case "steiner": {
      const reason = "A coalition's tree also serves each part of it.";
      return [treesJoin, ["monotone", reason], ["condition-3", reason]];
    }
    case "matching":
      return [
        ["monotone", "A coalition's matching is still one when more players join."],
        ["superadditive", "The matchings of two disjoint coalitions together are a matching."],
      ];
    case "edges": {
      const { least, greatest } = weightRange(source.graph);
      const rising: Law[] = ["monotone", "superadditive", "supermodular"];
      const falling: Law[] = ["subadditive", "submodular"];
      (kind === "cost" ? rising : falling).push("condition-3");
      return [
        ...(least === 0 ? rising : []).map((law): [Law, string] => [law, "No edge has a negative weight."]),
        ...(greatest === 0 ? falling : []).map((law): [Law, string] => [
          law,
          "No edge has a positive weight.",
        ]),
      ];
    }
    case "tour":
      return [];
  }
}
