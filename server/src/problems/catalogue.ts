import type { GameDefinition } from "../games/definition";
import { almostCore } from "./almost-core";
import { approximation } from "./approximation";
import { core } from "./core";
import type { Problem } from "./problem";
import { properties } from "./properties";
import { OPTIONS, type ProblemName, type Question } from "./question";
import { extendedCore, gammaCore, multiplicativeCore, stabilityCost, weakCore } from "./relaxations/derived";
import { leastCore } from "./relaxations/least-core";
import { penaltySubsidy } from "./relaxations/penalty-subsidy";
import { relaxations } from "./relaxations/side-by-side";
import { gately, scrb, tau } from "./rules/compromises";
import { equalProfit } from "./rules/equal-profit";
import { banzhaf, shapley } from "./rules/marginal-values";
import { nucleolus, perCapitaNucleolus, prenucleolus } from "./rules/nucleolus";
import { bird, folk } from "./rules/tree-rules";

/** Feeds lenses, completion, checking and `--help`, in this order. */
export const PROBLEMS: readonly Problem[] = [
  almostCore,
  approximation,
  core,
  leastCore,
  weakCore,
  multiplicativeCore,
  gammaCore,
  stabilityCost,
  extendedCore,
  relaxations,
  penaltySubsidy,
  properties,
  shapley,
  banzhaf,
  tau,
  gately,
  scrb,
  equalProfit,
  nucleolus,
  prenucleolus,
  perCapitaNucleolus,
  bird,
  folk,
];

export const problemNamed = (name: string): Problem | undefined =>
  PROBLEMS.find((problem) => problem.name === name);

export function problemFor({ problem: name }: { readonly problem: ProblemName }): Problem {
  const problem = problemNamed(name);
  if (!problem) throw new Error(`The catalogue lacks the problem ${name}.`);
  return problem;
}

/** Why a question cannot be asked of a game, and what would work; undefined if it can. Instant. */
export function obstacleTo(definition: GameDefinition, question: Question): string | undefined {
  const problem = problemFor(question);
  const { options } = question;
  const unfit = OPTIONS.find(
    ({ key }) => (options[key] ?? false) !== false && !problem.options.includes(key),
  );
  if (unfit) {
    const takers = PROBLEMS.filter((other) => other.options.includes(unfit.key)).map(
      ({ name }) => `"${name}"`,
    );
    const hint = takers.length <= 3 ? `It is for ${takers.join(" and ")}.` : "Leave it out.";
    return `"${problem.name}" does not take the option "${unfit.name}". ${hint}`;
  }
  if (options.savings && definition.kind === "value") {
    return 'The option "savings" restates a cost game, and this is a value game. Leave it out.';
  }
  return problem.obstacle(definition, options);
}
