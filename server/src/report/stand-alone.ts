import { type GameDefinition, isGraphGame } from "../games/definition";
import { supplierDistances } from "../games/network/steiner-tree";
import { quote } from "../games/quote";
import type { Real } from "../numbers/real";

export function standAloneWorths(definition: GameDefinition): Real[] {
  // In a large network, a quote for each player would be slow and only a bound.
  if (isGraphGame(definition) && definition.source.rule === "steiner") {
    return supplierDistances(definition.source.graph);
  }
  return definition.players.map((_, player) => quote(definition, [player]).worth);
}
