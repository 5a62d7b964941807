import type { GameDefinition } from "../games/definition";
import { quote } from "../games/quote";
import type { Real } from "../numbers/real";

export const standAloneWorths = (definition: GameDefinition): Real[] =>
  definition.players.map((_, player) => quote(definition, [player]).worth);
