import type { Coalition } from "../games/coalition";
import type { Context } from "../games/control";
import type { GameDefinition } from "../games/definition";
import type { Game } from "../games/game";
import type { TableGame } from "../games/table";
import type { Real } from "../numbers/real";
import type { Options, ProblemName } from "./question";
import type { Answer } from "./result";

export interface Problem {
  readonly name: ProblemName;
  /** For lenses and menus, such as "Least core". */
  readonly title: string;
  /** One sentence for hovers, completion and `--help`. */
  readonly summary: string;
  /** What `value` is, such as "total" or "ε". Absent if the problem has no value. */
  readonly valueLabel?: string;
  /** The options that it takes. */
  readonly options: readonly (keyof Options)[];
  /** Set if the answer does not rest on an `assume`, or itself says which parts do. */
  readonly holdsWithoutAssumption?: boolean;
  /** Why it cannot run on this game, and what would work; undefined if it can. Must be instant. */
  obstacle(definition: GameDefinition, options: Options): string | undefined;
  /** May throw `Stopped`, `Inapplicable` or `GameError`; `solve` turns each into a result. */
  run(task: Task): Answer;
}

export interface Task {
  readonly definition: GameDefinition;
  readonly options: Options;
  readonly context: Context;
  /** The game as a cost game. It is built on first use, since closed forms do without it. */
  readonly game: Game;
  /** The same game with all its costs listed, for a game that has no `tableObstacle`. */
  readonly table: TableGame;
  /** c(N), as a cost: −v(N) in a value game. */
  readonly grandCost: Real;
  /** The true cost of any coalition, whether or not the game can be searched. */
  costOf(coalition: Coalition): Real;
}
