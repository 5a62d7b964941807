import { searchObstacle } from "../../games/capability";
import { allBut, type Coalition, charge } from "../../games/coalition";
import { checkpoint, Inapplicable } from "../../games/control";
import { type GameDefinition, isGraphGame } from "../../games/definition";
import { LIMITS } from "../../limits";
import { printCount } from "../../numbers/print";
import {
  add,
  compare,
  compareWithin,
  divide,
  isExact,
  min,
  multiply,
  type Real,
  ROUNDING,
  subtract,
  sum,
  toNumber,
  withoutNoise,
  ZERO,
} from "../../numbers/real";
import { absoluteSum, toDoubles } from "../../numbers/vectors";
import { exactObjections } from "../engine/exact-search";
import type { Problem, Task } from "../problem";
import { stabilityOf } from "../stability";
import { allPlayers } from "../stable-total";
import { orientAll } from "../task";
import { nameOf } from "../words";
import { finiteCost, namesWhere, RULE, ruleAnswer } from "./rule";

/** Each of these rules charges the separable costs, then splits the rest in proportion to some claim. */
interface Split {
  /** c(N) − c(N∖{i}). */
  readonly separable: readonly Real[];
  readonly rest: Real;
  /** −1, 0 or 1, ignoring what rounding could account for. */
  sign(amount: Real): number;
}

function splitOf(task: Task, rule: string): Split {
  const players = allPlayers(task);
  const separable = players.map((player) => {
    checkpoint(task.context);
    return subtract(
      task.grandCost,
      players.length > 1 ? finiteCost(task, rule, allBut(players.length, player)) : ZERO,
    );
  });
  const scale = absoluteSum(toDoubles([...separable, task.grandCost]));
  return {
    separable,
    rest: subtract(task.grandCost, sum(separable)),
    sign: (amount) => compareWithin(amount, ZERO, scale),
  };
}

function inProportion(
  { separable, rest, sign }: Split,
  claims: readonly Real[],
  refusal: string,
): readonly Real[] {
  if (sign(rest) === 0) return separable;
  const total = sum(claims);
  if (sign(total) === 0) throw new Inapplicable(`${refusal} Try "shapley" or "prenucleolus".`);
  return separable.map((cost, player) =>
    withoutNoise(add(cost, multiply(rest, divide(claims[player], total))), Math.abs(toNumber(cost))),
  );
}

const remainingBenefits = (task: Task, rule: string, { separable }: Split): Real[] =>
  separable.map((cost, player) => subtract(finiteCost(task, rule, [player]), cost));

/** These rules need only 2n + 1 worths, so they also fit a formula that is too large to search. */
function fewWorthsObstacle(definition: GameDefinition): string | undefined {
  if (isGraphGame(definition)) return searchObstacle(definition);
  return definition.players.length > LIMITS.searchPlayers
    ? `This rule takes up to ${printCount(LIMITS.searchPlayers, "player")}. Try "shapley".`
    : undefined;
}

export const scrb: Problem = {
  name: "scrb",
  holdsWithoutAssumption: true,
  title: "Separable costs, remaining benefits",
  summary:
    "Each pays its marginal cost, and the rest in proportion to what it then still saves over going alone.",
  ...RULE,
  obstacle: fewWorthsObstacle,
  run(task) {
    const split = splitOf(task, "SCRB");
    const refusal =
      "SCRB is undefined here: the remaining benefits add up to 0, so nothing can be split by them.";
    return ruleAnswer(task, inProportion(split, remainingBenefits(task, "SCRB", split), refusal));
  },
};

export const gately: Problem = {
  name: "gately",
  holdsWithoutAssumption: true,
  title: "Gately point",
  summary: "The split at which all players have the same propensity to disrupt the grand coalition.",
  ...RULE,
  obstacle: fewWorthsObstacle,
  run(task) {
    const split = splitOf(task, "The Gately point");
    const benefits = remainingBenefits(task, "The Gately point", split);
    const undefinedHere = "The Gately point is undefined here:";
    const saving = split.sign(subtract(sum(benefits), split.rest));
    if (saving < 0) {
      throw new Inapplicable(
        `${undefinedHere} the players do better alone than all together. Try "prenucleolus".`,
      );
    }
    const [gaining, losing] = [1, -1].map((sign) =>
      namesWhere(task, benefits, (amount) => split.sign(amount) === sign),
    );
    if (saving === 0)
      return ruleAnswer(
        task,
        benefits.map((benefit, player) => add(benefit, split.separable[player])),
      );
    if (gaining && losing) {
      throw new Inapplicable(
        `${undefinedHere} ${gaining} would do better at the margin than alone and ${losing} worse, so equal ` +
          'propensities leave someone worse off than alone. Try "nucleolus".',
      );
    }
    const refusal = `${undefinedHere} each player's marginal and stand-alone ${task.definition.kind} are the same.`;
    return ruleAnswer(task, inProportion(split, benefits, refusal));
  },
};

export const tau: Problem = {
  name: "tau",
  title: "τ-value",
  summary:
    "The compromise between each player's utopia, its marginal cost, and the most that it could be made to pay.",
  ...RULE,
  obstacle: (definition) => searchObstacle(definition),
  run(task) {
    const { definition } = task;
    const split = splitOf(task, "The τ-value");
    const refuse = (reason: string) =>
      new Inapplicable(
        `The τ-value is undefined here, as the game is not quasi-balanced: ${reason}. Try "shapley".`,
      );
    if (split.sign(split.rest) < 0)
      throw refuse("even the players' utopias together are worse than the grand coalition");
    const { violated, verdict } = stabilityOf(task, orientAll(definition, split.separable));
    checkpoint(task.context);
    if (verdict === "unstable")
      throw refuse(`${nameOf(definition, violated[0].coalition)} would leave even at its utopia`);
    const concessions = allPlayers(task).map((player) => {
      task.context.report({ phase: "Finding minimal rights", done: player / definition.players.length });
      return leastGap(task, split, player);
    });
    if (split.sign(subtract(sum(concessions), split.rest)) < 0) {
      throw refuse("the players' minimal rights ask for more than the grand coalition can give");
    }
    return ruleAnswer(task, inProportion(split, concessions, "The τ-value is undefined here."));
  },
};

/**
 * The least c(S) − separable(S) over the coalitions with this player. No gap is negative, so once the
 * player's share is raised by the best gap known, exactly those with a smaller one object.
 */
function leastGap(task: Task, { separable, rest }: Split, player: number): Real {
  const { game } = task;
  const gapOf = (coalition: Coalition) => subtract(task.costOf(coalition), charge(separable, coalition));
  const maxSize = game.size - 1;
  for (let gap = min(rest, gapOf([player])); ; ) {
    if (maxSize === 0) return gap;
    const raised = separable.with(player, add(separable[player], gap));
    const shares = toDoubles(raised);
    // A table needs no room for a proof to close, though it may then show a tie as an objection.
    const threshold = game.table ? 0 : ROUNDING * absoluteSum(shares);
    const { found, bound } = game.search({ shares, threshold, limit: 1, maxSize, effort: "worst" });
    const smaller = found[0]?.coalition.includes(player) ? gapOf(found[0].coalition) : gap;
    if (compare(smaller, gap) < 0) {
      gap = smaller;
      continue;
    }
    const objections =
      raised.every(isExact) && exactObjections(game, raised, ZERO, maxSize, { shares, bound });
    if (!objections) return toNumber(gap);
    if (objections.length === 0) return gap;
    gap = gapOf(objections[0]);
  }
}
