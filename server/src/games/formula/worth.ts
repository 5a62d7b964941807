import { isFiniteReal, type Real, ZERO } from "../../numbers/real";
import { type Coalition, coalitionKey, describeCoalition } from "../coalition";
import { GameError } from "../control";
import type { FormulaSource, GameDefinition } from "../definition";
import { evaluate, isNoNumber } from "./evaluate";

export type FormulaDefinition = GameDefinition<FormulaSource>;

export const isFormulaGame = (game: GameDefinition): game is FormulaDefinition =>
  game.source.form === "formula";

/** The worth of a coalition that has no outside option. */
export const noOption = ({ kind }: GameDefinition): number => (kind === "cost" ? Infinity : -Infinity);

/** Whether only the listed coalitions can form. */
export function isRestricted(game: GameDefinition): boolean {
  if (!isFormulaGame(game)) return false;
  let { formula } = game.source;
  let sign = 1;
  for (; formula.op === "negate"; sign = -sign) formula = formula.operand;
  return formula.op === "constant" && formula.value === sign * noOption(game);
}

const listings = new WeakMap<FormulaSource, ReadonlyMap<string, Real>>();

function listedWorth({ source }: FormulaDefinition, coalition: Coalition): Real | undefined {
  if (source.listed.length === 0) return undefined;
  const listing =
    listings.get(source) ?? new Map(source.listed.map((line) => [coalitionKey(line.coalition), line.worth]));
  listings.set(source, listing);
  return listing.get(coalitionKey(coalition));
}

/** A coalition's worth with the user's signs. Throws a `GameError` that names it if it has none. */
export function formulaWorth(game: FormulaDefinition, coalition: Coalition): Real {
  if (coalition.length === 0) return ZERO;
  const worth = listedWorth(game, coalition) ?? evaluateNaming(game, coalition);
  if (isFiniteReal(worth)) return worth;
  const name = () => describeCoalition(game.players, coalition);
  const infinity = worth === Infinity ? "inf" : "-inf";
  if (isNoNumber(worth)) {
    throw new GameError(
      `The formula gives no number for ${name()}. Look for a division by zero, ` +
        "a root or logarithm out of range, inf - inf, 0 * inf, or the min or max of an empty list.",
    );
  }
  if (worth !== noOption(game)) {
    throw new GameError(
      `The formula gives no number for ${name()}: a ${game.kind} cannot be ${infinity}, ` +
        "since no allocation could satisfy that coalition.",
    );
  }
  if (coalition.length === game.players.length) {
    throw new GameError(
      `The grand coalition's ${game.kind} must be finite, but it is ${infinity}. Add "${game.kind} all = …".`,
    );
  }
  return worth;
}

function evaluateNaming({ source, players }: FormulaDefinition, coalition: Coalition): Real {
  try {
    return evaluate(source.formula, players.length, coalition);
  } catch (error) {
    if (!(error instanceof GameError)) throw error;
    throw new GameError(
      `The formula gives no number for ${describeCoalition(players, coalition)}. ${error.message}`,
    );
  }
}
