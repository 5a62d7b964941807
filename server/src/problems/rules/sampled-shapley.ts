import { searchObstacle, tableObstacle } from "../../games/capability";
import { coalitionOf } from "../../games/coalition";
import { checkpoint } from "../../games/control";
import { type GameDefinition, isGraphGame } from "../../games/definition";
import { chainWorths } from "../../games/formula/tabulate";
import { isFormulaGame, isRestricted } from "../../games/formula/worth";
import { growingTreeCosts } from "../../games/network/growing-tree";
import { seededRandom, shuffled } from "../../games/random";
import { printCount, printRounded } from "../../numbers/print";
import { toNumber } from "../../numbers/real";
import type { Task } from "../problem";
import type { Answer } from "../result";
import { allPlayers } from "../stable-total";
import { infiniteCost, ruleAnswer } from "./rule";

const SEED = 1953;
/** Student's 97.5% quantile is below this from 60 samples on. */
const QUANTILE = 2;
const [FEWEST_PAIRS, MOST_PAIRS] = [61, 10_000];
/** Each coalition on the way takes an NP-hard Steiner tree, or a matching. */
const MOST_PLAYERS_SOLVED_ONE_BY_ONE = 100;

export function samplingObstacle(definition: GameDefinition): string | undefined {
  if (isRestricted(definition)) {
    return 'The Shapley value needs a finite worth for every coalition, and most have none here. Try "least-core".';
  }
  if (!isGraphGame(definition)) return undefined;
  const { rule } = definition.source;
  if (rule === "tour") return tableObstacle(definition);
  if (rule === "mst") return searchObstacle(definition);
  if (definition.players.length <= MOST_PLAYERS_SOLVED_ONE_BY_ONE) return undefined;
  return (
    `Sampling the Shapley value of a ${rule} game takes up to ${MOST_PLAYERS_SOLVED_ONE_BY_ONE} players. ` +
    `Try "${rule === "steiner" ? "folk" : "least-core"}".`
  );
}

/** Averages marginal costs over random orders, each paired with its reverse, which cancels much of the noise. */
export function sampledShapley(task: Task): Answer {
  const players = allPlayers(task);
  const { costsAlong, work } = sampler(task);
  // The count depends on the game alone, so that the same file gives the same answer on any machine.
  const pairs = Math.max(FEWEST_PAIRS, Math.min(MOST_PAIRS, Math.floor(2e7 / work)));
  const random = seededRandom(SEED);
  const [mean, squares] = [new Float64Array(players.length), new Float64Array(players.length)];
  for (let pair = 1; pair <= pairs; pair++) {
    task.context.report({ phase: "Sampling orders", done: pair / pairs });
    const forward = shuffled(players, random);
    const sample = new Float64Array(players.length);
    for (const order of [forward, forward.toReversed()]) {
      checkpoint(task.context);
      const costs = costsAlong(order);
      for (const [place, player] of order.entries()) {
        if (costs[place + 1] === Infinity) {
          throw infiniteCost(task, "The Shapley value", coalitionOf(order.slice(0, place + 1)));
        }
        sample[player] += (costs[place + 1] - costs[place]) / 2;
      }
    }
    for (const player of players) {
      const surprise = sample[player] - mean[player];
      mean[player] += surprise / pair;
      squares[player] += surprise * (sample[player] - mean[player]);
    }
  }
  const margins = squares.map((total) => QUANTILE * Math.sqrt(total / (pairs - 1) / pairs));
  const answer = ruleAnswer(task, [...mean]);
  const widest = margins.reduce((most, margin) => Math.max(most, margin));
  return {
    ...answer,
    status: "approximate",
    message:
      `Estimated from ${printCount(2 * pairs, "random order")}; each share's 95% confidence interval is within ` +
      `±${printRounded(widest, 2)}. About this estimate: ${answer.message}`,
    intervals: answer.allocation?.map((share, player) => ({
      lower: toNumber(share) - margins[player],
      upper: toNumber(share) + margins[player],
    })),
  };
}

/** The n + 1 costs as the players join in an order, and roughly the steps that they take. */
function sampler(task: Task): { costsAlong(order: readonly number[]): ArrayLike<number>; work: number } {
  const { definition, context } = task;
  const size = definition.players.length;
  if (isFormulaGame(definition)) {
    const worthsAlong = chainWorths(definition, context);
    const sign = definition.kind === "cost" ? 1 : -1;
    return { costsAlong: (order) => worthsAlong(order).map((worth) => sign * worth), work: 10 * size };
  }
  if (isGraphGame(definition) && definition.source.rule === "mst") {
    const { graph } = definition.source;
    return { costsAlong: (order) => growingTreeCosts(graph, order), work: 2 * size ** 2 };
  }
  return {
    costsAlong: (order) => [
      0,
      ...order.map((_, last) => toNumber(task.costOf(coalitionOf(order.slice(0, last + 1))))),
    ],
    work: 10 * size ** 3,
  };
}
