import { type Coalition, everyone } from "../games/coalition";
import type { GameDefinition } from "../games/definition";
import { quote } from "../games/quote";
import { type Real, subtract } from "../numbers/real";
import type { ResultWithShares } from "./shares";

/** What each member is worth alone; undefined if one of those is only known within bounds. */
export function standAlone(definition: GameDefinition, coalition: Coalition): Real[] | undefined {
  const quotes = coalition.map((player) => quote(definition, [player]));
  return quotes.every(({ bound }) => bound === undefined) ? quotes.map(({ worth }) => worth) : undefined;
}

/** A result's allocation as an `allocation` states it: savings become cost shares again. */
export function ownShares(definition: GameDefinition, result: ResultWithShares): readonly Real[] | undefined {
  if (!result.question.options.savings) return result.allocation;
  const alone = standAlone(definition, everyone(definition.players.length));
  return alone?.map((cost, player) => subtract(cost, result.allocation[player]));
}
