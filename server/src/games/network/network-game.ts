import type { Context } from "../control";
import type { GameDefinition, GraphSource } from "../definition";
import type { Game } from "../game";
import { enumerateNetwork } from "./tabulate";

export function networkGame(definition: GameDefinition<GraphSource>, context: Context): Game {
  return enumerateNetwork(definition, context);
}
