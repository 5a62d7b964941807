import { searchObstacle } from "../../games/capability";
import { Inapplicable } from "../../games/control";
import { orient } from "../../games/definition";
import { printPercent } from "../../numbers/print";
import {
  abs,
  divide,
  isExact,
  max,
  min,
  negate,
  ONE,
  ratio,
  signOf,
  toNumber,
  ZERO,
} from "../../numbers/real";
import { emptyCore } from "../core";
import type { Constraint } from "../engine/program";
import { optimize } from "../engine/row-generation";
import type { Problem } from "../problem";
import { againstBudget, allPlayers, bestWithinBudget, budgetBalance, finished } from "../stable-total";
import { finiteCost, namesWhere, RULE, ruleAnswer } from "./rule";

/** Of the stand-alone worths, where the answer cannot be verified in fractions. */
const WIDEST_RANGE = 1e8;

export const equalProfit: Problem = {
  name: "equal-profit",
  title: "Equal profit",
  summary: "The stable split whose relative savings over going alone differ least.",
  ...RULE,
  obstacle: (definition) => searchObstacle(definition),
  run(task) {
    const { kind } = task.definition;
    const players = allPlayers(task);
    const alone = players.map((player) => finiteCost(task, "The equal-profit rule", [player]));
    const baseless = namesWhere(task, alone, (cost) => signOf(orient(kind, cost)) <= 0);
    if (baseless) {
      throw new Inapplicable(
        `Relative savings need a positive stand-alone ${kind}, which is not so for ${baseless}. Try "nucleolus".`,
      );
    }
    const within = finished(bestWithinBudget(task));
    if (againstBudget(task, within) < 0) return emptyCore(task, within);

    // The two further variables are the highest and lowest xᵢ/|c({i})|, in units of the largest |c({i})|.
    const [highest, lowest] = [players.length, players.length + 1];
    const unit = alone.map(abs).reduce(max);
    const band = players.flatMap((player): Constraint[] => {
      const part = divide(abs(alone[player]), unit);
      const atMost = (terms: Constraint["terms"]): Constraint => ({ terms, relation: "<=", bound: ZERO });
      return [
        atMost([
          [player, ONE],
          [highest, negate(part)],
        ]),
        atMost([
          [player, ratio(-1)],
          [lowest, part],
        ]),
      ];
    });
    const objective = [...players.map(() => ZERO), ratio(-1), ONE];
    const constraints = [budgetBalance(task), ...band];
    const outcome = finished(
      optimize({ game: task.game, objective, constraints, seeds: within.coalitions }, task.context),
    );
    const isVerified = outcome.status === "optimal" && isExact(outcome.value);
    if (!isVerified && toNumber(divide(unit, alone.map(abs).reduce(min))) > WIDEST_RANGE) {
      throw new Inapplicable(
        `The stand-alone ${kind}s differ by a factor of more than ${WIDEST_RANGE.toLocaleString("en-US")}, ` +
          'so rounding would decide the relative savings of the smallest. Try "core" or "least-core".',
      );
    }
    if (outcome.status !== "optimal")
      throw new Error(`A core that is not empty cannot be ${outcome.status}.`);
    const answer = ruleAnswer(task, outcome.point.slice(0, players.length));
    const spread = divide(negate(outcome.value), unit);
    const gains = kind === "cost" ? "savings" : "gains";
    const lead =
      signOf(spread) <= 0
        ? `All relative ${gains} are equal.`
        : `The relative ${gains} differ by at most ${printPercent(spread)} of going alone.`;
    return { ...answer, message: `${lead} ${answer.message}` };
  },
};
