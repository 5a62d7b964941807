import { searchObstacle } from "../games/capability";
import { type Coalition, everyone } from "../games/coalition";
import { type Context, Inapplicable } from "../games/control";
import { createGame, enumerate } from "../games/create";
import { type GameDefinition, orient } from "../games/definition";
import type { Game } from "../games/game";
import { quote } from "../games/quote";
import type { TableGame } from "../games/table";
import type { Real } from "../numbers/real";
import type { Task } from "./problem";
import type { Options } from "./question";

/** Runs work on a game, and frees whatever that made the game build. */
export function withTask<T>(
  definition: GameDefinition,
  options: Options,
  context: Context,
  work: (task: Task) => T,
): T {
  let game: Game | undefined;
  let table: TableGame | undefined;
  let grandCost: Real | undefined;
  const task: Task = {
    definition,
    options,
    context,
    get game() {
      game ??= table ?? createGame(definition, context);
      return game;
    },
    get table() {
      table ??= isTable(game) ? game : enumerate(definition, context);
      return table;
    },
    get grandCost() {
      if (grandCost !== undefined) return grandCost;
      const all = everyone(definition.players.length);
      const { worth, bound } = quote(definition, all);
      grandCost = bound === undefined ? orient(definition.kind, worth) : task.costOf(all);
      return grandCost;
    },
    costOf(coalition: Coalition) {
      const obstacle = searchObstacle(definition);
      if (obstacle) {
        const { worth, bound } = quote(definition, coalition);
        if (bound !== undefined) throw new Inapplicable(obstacle);
        return orient(definition.kind, worth);
      }
      return task.game.settleCost?.(coalition) ?? task.game.exactCost(coalition);
    },
  };
  try {
    return work(task);
  } finally {
    game?.dispose?.();
  }
}

/** The same task, sharing what it builds, whose problem reports to another context. */
export const withContext = (task: Task, context: Context): Task =>
  Object.create(task, { context: { value: context } });

const isTable = (game: Game | undefined): game is TableGame => game?.table !== undefined;

/** c({i}) for each player, as costs. */
export const standAloneCosts = (task: Task): Real[] =>
  task.definition.players.map((_, player) => task.costOf([player]));

/** Shares of the cost game as the user sees them, or the other way round. */
export const orientAll = ({ kind }: GameDefinition, shares: readonly Real[]): Real[] =>
  shares.map((share) => orient(kind, share));
