import { tableObstacle } from "../games/capability";
import { type Coalition, everyone } from "../games/coalition";
import { Stopped } from "../games/control";
import { type GameDefinition, isSpanningTreeGame, orient } from "../games/definition";
import { birdShares } from "../games/network/spanning-tree";
import { compareWithin, isExact, ONE, type Real, ratio, signOf, toNumber, ZERO } from "../numbers/real";
import { absoluteSum, toDoubles } from "../numbers/vectors";
import {
  type Constraint,
  type Halted,
  type Optimum,
  type Outcome,
  type Program,
  totalOf,
} from "./engine/program";
import { optimize } from "./engine/row-generation";
import type { Task } from "./problem";
import type { Options } from "./question";
import type { Answer, CertificateRow } from "./result";
import { orientAll } from "./task";
import { STOPPED } from "./words";

export const allPlayers = ({ definition }: Task): Coalition => everyone(definition.players.length);

/** x(N) = c(N). By convention it is a program's first constraint, as x(N) ≤ c(N) is. */
export const budgetBalance = (task: Task): Constraint => totalOf(allPlayers(task), "=", task.grandCost);

/** Whether `max-size` keeps any coalition from leaving. */
export const limitsSize = ({ players }: GameDefinition, { maxSize = Infinity }: Options): boolean =>
  maxSize < players.length - 1;

/** The almost-core program of the cost game, which most other problems are derived from. */
export function maximizeTotal(task: Task, options: Options, answerAt: Program["answerAt"]): Outcome {
  const { definition } = task;
  // A size limit leaves the search of a network little to go on, so a table is quicker while there is one.
  const enumerated =
    isSpanningTreeGame(definition) && limitsSize(definition, options) && !tableObstacle(definition);
  const game = enumerated ? task.table : task.game;
  const players = allPlayers(task);
  const constraints: Constraint[] = options.capped ? [totalOf(players, "<=", task.grandCost)] : [];
  if (options.nonnegative) {
    const side = orient(definition.kind, ratio(-1));
    for (const player of players) constraints.push({ terms: [[player, side]], relation: "<=", bound: ZERO });
  }
  const start =
    options.capped && isSpanningTreeGame(definition) ? birdShares(definition.source.graph) : undefined;
  const isPlain = !options.capped && !options.weights && !limitsSize(definition, options);
  const ahead = isPlain ? game.headStart?.("almost-core") : undefined;
  return optimize(
    {
      game,
      objective: options.weights?.values ?? players.map(() => ONE),
      constraints,
      maxSize: options.maxSize,
      seeds: ahead?.coalitions,
      start: start ?? ahead?.point ?? game.stableShares?.(),
      answerAt,
    },
    task.context,
  );
}

/** The greatest stable total up to c(N): a core allocation if there is one. */
export function bestWithinBudget(task: Task, answerAt?: Program["answerAt"]): Optimum | Halted {
  if (isSpanningTreeGame(task.definition)) {
    const point = birdShares(task.definition.source.graph);
    return {
      status: "optimal",
      value: task.grandCost,
      point,
      binding: [],
      constraintDuals: [ONE],
      coalitions: [],
    };
  }
  const outcome = maximizeTotal(task, { capped: true }, answerAt);
  if (outcome.status === "optimal" || outcome.status === "stopped") return outcome;
  throw new Error(`The capped almost core cannot be ${outcome.status}.`);
}

/** How the optimum's total stands to c(N) in the cost game: negative if it falls short. */
export function againstBudget(task: Task, { value, point }: Pick<Optimum, "value" | "point">): number {
  return compareWithin(
    value,
    task.grandCost,
    absoluteSum(toDoubles(point)) + Math.abs(toNumber(task.grandCost)),
  );
}

/** The optimum's total. One that only rounding sets apart from c(N) becomes c(N), and stays rounded. */
export function totalReached(task: Task, optimum: Optimum): Real {
  if (isExact(optimum.value) || againstBudget(task, optimum) !== 0) return optimum.value;
  return toNumber(task.grandCost);
}

/** The dual solution with the user's signs. `grandWeight` is the dual of the row for N, where that counts. */
export function certificateOf(task: Task, { binding }: Optimum, grandWeight: Real = ZERO): CertificateRow[] {
  const { kind } = task.definition;
  const rows = binding
    .map(({ coalition, weight }) => ({
      coalition,
      weight,
      worth: orient(kind, task.game.exactCost(coalition)),
    }))
    .sort((a, b) => compareMembers(a.coalition, b.coalition));
  if (signOf(grandWeight) === 0) return rows;
  return [...rows, { coalition: allPlayers(task), weight: grandWeight, worth: orient(kind, task.grandCost) }];
}

function compareMembers(a: Coalition, b: Coalition): number {
  const place = a.findIndex((player, at) => player !== b[at]);
  return place < 0 ? a.length - b.length : a[place] - (b[place] ?? -1);
}

/** A stopped answer whose allocation, if it has one, is the best that was proven stable. */
export function stoppedAnswer(task: Task, { bounds, point }: Halted): Answer {
  const shares = point?.slice(0, task.definition.players.length);
  return {
    status: "stopped",
    message: shares ? `${STOPPED} The allocation is the best one that is proven stable.` : STOPPED,
    bounds,
    allocation: shares && orientAll(task.definition, shares),
  };
}

/** For problems that have nothing to show for an unfinished program. */
export function finished<Done extends Exclude<Outcome, Halted>>(outcome: Done | Halted): Done {
  if (outcome.status === "stopped") throw new Stopped();
  return outcome;
}

export const solvedAt = (value: Real) =>
  ({ status: "solved", value, bounds: { lower: value, upper: value } }) as const;
