import { LIMITS } from "../../limits";
import { everyone } from "../coalition";
import { type Context, checkpoint, GameError, Stopped } from "../control";
import type { GameDefinition } from "../definition";
import { seededRandom, shuffled } from "../random";
import { chainWorths, forEachBlock } from "./tabulate";
import { type FormulaDefinition, formulaWorth, isFormulaGame, isRestricted } from "./worth";

const AT_ONCE = { players: 12, probes: 2 ** 12, checkpoints: 2 ** 13 };
const THOROUGH_PROBES = 2 ** 22;

/**
 * A message that names a coalition for which the formula gives no number, or that says that the grand
 * coalition is infinite. Past the table limit it tries only some coalitions. May throw `Stopped`.
 */
export function auditFormula(
  definition: GameDefinition,
  context: Pick<Context, "shouldStop" | "report">,
): string | undefined {
  return faultOf(definition, (game) => {
    if (game.players.length > LIMITS.tablePlayers) probe(game, THOROUGH_PROBES, context);
    else forEachBlock(game, context, "Checking the formula", () => {});
  });
}

/** The part of `auditFormula` that takes a few milliseconds. */
export function auditAtOnce(definition: GameDefinition): string | undefined {
  // Each exact evaluation passes a checkpoint and takes time in proportion to the players.
  let budget = AT_ONCE.checkpoints / definition.players.length;
  const context = { shouldStop: () => budget-- < 0, report() {} };
  try {
    if (definition.players.length <= AT_ONCE.players) return auditFormula(definition, context);
    return faultOf(definition, (game) => probe(game, AT_ONCE.probes, context));
  } catch (error) {
    if (error instanceof Stopped) return undefined;
    throw error;
  }
}

function faultOf(game: GameDefinition, tryCoalitions: (game: FormulaDefinition) => void): string | undefined {
  if (!isFormulaGame(game)) return undefined;
  try {
    if (isRestricted(game)) formulaWorth(game, everyone(game.players.length));
    else tryCoalitions(game);
    return undefined;
  } catch (error) {
    if (error instanceof GameError) return error.message;
    throw error;
  }
}

/** Rotations meet every size, each player alone and each player missing; shuffles meet the rest by chance. */
function probe(game: FormulaDefinition, coalitions: number, context: Pick<Context, "shouldStop">): void {
  const players = everyone(game.players.length);
  const worthsAlong = chainWorths(game, context);
  const random = seededRandom(1);
  for (let round = 0; round * players.length < coalitions; round++) {
    checkpoint(context);
    const rotated = () => players.map((player) => (player + round) % players.length);
    worthsAlong(round < players.length ? rotated() : shuffled(players, random));
  }
}
