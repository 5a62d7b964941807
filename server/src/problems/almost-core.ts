import { searchObstacle, tableObstacle } from "../games/capability";
import { describePlayers } from "../games/coalition";
import { isSpanningTreeGame, orient } from "../games/definition";
import { rowReader } from "../games/network/lengths";
import { LIMITS } from "../limits";
import { printCount, printPercent, printReal, printWithDecimal } from "../numbers/print";
import { abs, divide, isExact, type Real, signOf, subtract, sum, ZERO } from "../numbers/real";
import type { Optimum } from "./engine/program";
import type { Problem, Task } from "./problem";
import type { Answer } from "./result";
import { stabilityOf } from "./stability";
import {
  againstBudget,
  allPlayers,
  certificateOf,
  limitsSize,
  maximizeTotal,
  solvedAt,
  stoppedAnswer,
} from "./stable-total";
import { orientAll } from "./task";
import { jointWorth, nameOf } from "./words";

export const almostCore: Problem = {
  name: "almost-core",
  title: "Almost core",
  summary:
    "The most that can be charged, or the least that must be paid, before some coalition would rather go alone.",
  valueLabel: "total",
  options: ["nonnegative", "maxSize", "weights", "capped", "savings"],
  obstacle(definition, options) {
    const isSteiner = isSpanningTreeGame(definition) && definition.source.rule === "steiner";
    if (isSteiner && limitsSize(definition, options) && tableObstacle(definition)) {
      return (
        `With max-size, a steiner game is enumerated, which is limited to ${LIMITS.tablePlayers} players. ` +
        "Leave max-size out, or use mst(S)."
      );
    }
    return searchObstacle(definition, { maxSize: options.maxSize });
  },
  run(task) {
    const { definition, options } = task;
    const plain = !options.nonnegative && !options.capped && !options.weights;
    const gate = plain && gatekeeperMessage(task);
    if (gate) return unbounded(task, gate);
    const outcome = maximizeTotal(task, options, (total) => orient(definition.kind, total));
    if (outcome.status === "stopped") return stoppedAnswer(task, outcome);
    if (outcome.status === "optimal") {
      return {
        ...solvedAt(orient(definition.kind, outcome.value)),
        message: explain(task, outcome),
        allocation: orientAll(definition, outcome.point),
        certificate: certificateOf(task, outcome, options.capped ? outcome.constraintDuals[0] : ZERO),
      };
    }
    const negative = negativeCostMessage(task);
    if (negative) return { status: "infeasible", message: negative };
    if (outcome.status === "unbounded") return unbounded(task, explainRay(task, outcome.ray));
    throw new Error("The almost core is never empty, yet the LP solver found it so.");
  },
};

function unbounded({ definition }: Task, message: string): Answer {
  const value = orient(definition.kind, Infinity);
  return { status: "unbounded", message, value };
}

/** Why the total is unbounded, in an `mst` network whose supplier has a single link. */
export function gatekeeperMessage({ definition }: Task): string | undefined {
  if (!isSpanningTreeGame(definition) || definition.source.rule !== "mst") return undefined;
  const { graph, supplier } = definition.source;
  const { players } = definition;
  const row = new Float64Array(graph.nodeCount);
  rowReader(graph)(players.length, row);
  const linked = players.flatMap((_, player) => (row[player] < Infinity ? player : []));
  if (linked.length !== 1 || players.length === 1) return undefined;
  const others = players.flatMap((_, player) => (player === linked[0] ? [] : player));
  return (
    `There is no limit: only ${players[linked[0]]} has a link to ${supplier}, so no coalition can leave without ` +
    `${players[linked[0]]}, and a subsidy there lets ${describePlayers(players, others)} be charged ever more. ` +
    'Try "steiner(S)", which lets coalitions route through other players, or the option "nonnegative".'
  );
}

export function explainRay({ definition, options }: Task, ray: readonly Real[]): string {
  const { players, kind } = definition;
  const moving = (sign: number) =>
    describePlayers(
      players,
      players.flatMap((_, player) => (signOf(ray[player]) === sign ? player : [])),
    );
  const [more, less] =
    kind === "cost" ? ["charged ever more", "charged less"] : ["paid ever less", "paid more"];
  const [squeezed, relieved] = [moving(1), moving(-1)];
  if (!squeezed) {
    return `There is no limit: the weights reward it when ${relieved} is ${less}, and no coalition objects to that.`;
  }
  if (players.length === 1) {
    return `There is no limit: ${squeezed} is the only player, so no smaller coalition could go alone.`;
  }
  const trade = relieved ? `, as long as ${relieved} can be ${less}` : "";
  const hint =
    relieved && !options.nonnegative && kind === "cost" ? ' The option "nonnegative" may bound it.' : "";
  return `There is no limit: no coalition that can leave keeps ${squeezed} from being ${more}${trade}.${hint}`;
}

/** Without subsidies nobody pays less than 0, so only a negative cost can leave no allocation at all. */
function negativeCostMessage(task: Task): string | undefined {
  const { definition, options, game } = task;
  if (!options.nonnegative || definition.kind !== "cost") return undefined;
  const nothing = definition.players.map(() => ZERO);
  const coalition =
    options.capped && signOf(task.grandCost) < 0
      ? allPlayers(task)
      : stabilityOf(task, nothing, options.maxSize).violated[0]?.coalition;
  if (!coalition) return undefined;
  return (
    `No allocation without subsidies is stable: ${nameOf(definition, coalition)} has the cost ` +
    `${printReal(game.exactCost(coalition))}, and would leave even if it were charged nothing.`
  );
}

function explain(task: Task, optimum: Optimum): string {
  const { definition, options, grandCost } = task;
  const { kind } = definition;
  const amount = (cost: Real) => printWithDecimal(orient(kind, cost));
  const most = limitsSize(definition, options) && options.maxSize;
  const who = most ? `coalition of up to ${printCount(most, "player")}` : "coalition";
  const joint = `the ${jointWorth(definition)} of ${amount(grandCost)}`;
  if (options.weights) {
    return (
      `The ${kind === "cost" ? "greatest" : "least"} total weighted by ${options.weights.name} that no ${who} ` +
      `objects to is ${amount(optimum.value)}. The shares add up to ${amount(sum(optimum.point))}, against ${joint}.`
    );
  }
  const proviso = !options.nonnegative
    ? ""
    : kind === "cost"
      ? " without subsidies"
      : " without negative payoffs";
  const lead =
    kind === "cost"
      ? `Up to ${amount(optimum.value)} can be charged${proviso}`
      : `As little as ${amount(optimum.value)} can be paid out${proviso}`;
  const order = againstBudget(task, optimum);
  if (order === 0 && options.capped) return `${lead}: all of ${joint}, and no ${who} would rather go alone.`;
  const opening = `${lead} before some ${who} would rather go alone.`;
  const closely = isExact(optimum.value) ? `exactly ${joint}` : `${joint}, up to rounding`;
  if (order === 0) return `${opening} That is ${closely}: stable, with no room for a surcharge.`;
  const gap = abs(subtract(optimum.value, grandCost));
  const side = order > 0 === (kind === "cost") ? "above" : "below";
  const relation = `That is ${printWithDecimal(gap)} ${side} ${joint}`;
  if (order < 0) {
    const verdict = options.nonnegative ? "no such split of it is stable" : "the core is empty";
    return `${opening} ${relation}: ${verdict}, and this subsidy is needed to keep everyone together.`;
  }
  const grand = orient(kind, grandCost);
  const rate = signOf(grand) > 0 ? ` (${printPercent(divide(gap, grand))})` : "";
  return `${opening} ${relation}: the highest stable ${kind === "cost" ? "surcharge" : "levy"}${rate}.`;
}
