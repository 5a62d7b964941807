import { tableObstacle } from "../../games/capability";
import { type Coalition, charge } from "../../games/coalition";
import { orient } from "../../games/definition";
import { printWithDecimal } from "../../numbers/print";
import { add, isFiniteReal, type Real, ratio, sum, withoutNoise, ZERO } from "../../numbers/real";
import { absoluteSum, toDoubles } from "../../numbers/vectors";
import { type Constraint, type Optimum, totalOf } from "../engine/program";
import { optimize } from "../engine/row-generation";
import type { Problem, Task } from "../problem";
import type { Answer } from "../result";
import { againstBudget, allPlayers, finished } from "../stable-total";
import { standAloneCosts } from "../task";
import { jointWorth } from "../words";
import { RULE, ruleAnswer } from "./rule";
import { Span } from "./span";

interface Variant {
  /** Whether nobody may be worse off than alone. */
  readonly overImputations: boolean;
  readonly perCapita: boolean;
}

const variantOf = (variant: Variant): Pick<Problem, "valueLabel" | "options" | "obstacle" | "run"> => ({
  ...RULE,
  obstacle: tableObstacle,
  run: (task) => minimizeExcesses(task, variant),
});

export const nucleolus: Problem = {
  name: "nucleolus",
  title: "Nucleolus",
  summary: "Makes the largest excess least, then the next, and so on, with nobody worse off than alone.",
  ...variantOf({ overImputations: true, perCapita: false }),
};

export const prenucleolus: Problem = {
  name: "prenucleolus",
  title: "Prenucleolus",
  summary: "Makes the largest excess least, then the next, and so on, over all splits.",
  ...variantOf({ overImputations: false, perCapita: false }),
};

export const perCapitaNucleolus: Problem = {
  name: "per-capita-nucleolus",
  title: "Per-capita nucleolus",
  summary: "The nucleolus with each coalition's excess divided by its size.",
  ...variantOf({ overImputations: true, perCapita: true }),
};

/**
 * Each stage minimizes the largest excess ε outside the span of the coalitions fixed so far, then fixes
 * those with a positive dual: only they are tight in every optimum. Per capita, the LP's shares are
 * x − ε, which turns x(S) − |S|·ε ≤ c(S) into an ordinary row.
 */
function minimizeExcesses(task: Task, { overImputations, perCapita }: Variant): Answer {
  const { table, grandCost } = task;
  const players = allPlayers(task);
  const alone = standAloneCosts(task);
  if (overImputations && againstBudget(task, { value: sum(alone), point: alone.filter(isFiniteReal) }) < 0) {
    return noImputation(task, sum(alone));
  }
  const rowFor = (coalition: Coalition, relation: Constraint["relation"], bound: Real): Constraint => {
    const row = totalOf(coalition, relation, bound);
    return perCapita ? { ...row, terms: [...row.terms, [players.length, ratio(coalition.length)]] } : row;
  };
  const span = new Span(players.length);
  span.add(players);
  const constraints = [rowFor(players, "=", grandCost)];
  for (const player of overImputations ? players : []) {
    if (isFiniteReal(alone[player])) constraints.push(rowFor([player], "<=", alone[player]));
  }
  let shares: readonly Real[] = [grandCost];
  let seeds: Optimum["coalitions"] = [];
  for (let fixed = 1; !span.isEverything; ) {
    const progress = { phase: "Fixing coalitions", done: fixed / players.length };
    const stage: Optimum | { status: "infeasible" | "unbounded" } = finished(
      optimize(
        {
          game: table.restrictedTo(span.outsiders()),
          objective: [...players.map(() => ZERO), ratio(-1)],
          constraints: [...constraints],
          allowance: perCapita ? ZERO : "variable",
          seeds,
        },
        { ...task.context, report: () => task.context.report(progress) },
      ),
    );
    if (stage.status === "infeasible") return fixed === 1 ? noImputation(task, sum(alone)) : LOST_IN_ROUNDING;
    if (stage.status !== "optimal") return TOO_FEW_COALITIONS;
    const epsilon = stage.point[players.length];
    const scale = absoluteSum(toDoubles(stage.point));
    shares = players.map((player) =>
      withoutNoise(add(stage.point[player], perCapita ? epsilon : ZERO), scale),
    );
    seeds = stage.coalitions;
    for (const { coalition } of stage.binding) {
      if (!span.add(coalition)) continue;
      // Fixed at what it pays now, which even when rounded agrees with all the other rows.
      constraints.push(rowFor(coalition, "=", withoutNoise(charge(shares, coalition), scale)));
      fixed++;
    }
  }
  return ruleAnswer(task, shares);
}

const TOO_FEW_COALITIONS: Answer = {
  status: "unbounded",
  message:
    "This rule is undefined here: so few coalitions can go alone that their excesses can be lowered " +
    'without limit, or leave some shares open. Try "core".',
};

/** A later stage always has the solution of the one before it, unless rounding has swallowed the shares. */
const LOST_IN_ROUNDING: Answer = {
  status: "inapplicable",
  message:
    "The excesses are so much larger than the shares that rounding would decide this rule. " +
    'Write the worths as exact numbers, or try "least-core".',
};

function noImputation({ definition, grandCost }: Task, alone: Real): Answer {
  const amount = (cost: Real) => printWithDecimal(orient(definition.kind, cost));
  return {
    status: "infeasible",
    message:
      `Every split leaves someone worse off than alone: the stand-alone ${definition.kind}s add up to ` +
      `${amount(alone)}, against the ${jointWorth(definition)} of ${amount(grandCost)}. Try "prenucleolus".`,
  };
}
