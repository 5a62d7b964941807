import type { Real } from "../numbers/real";
import { problemNamed } from "../problems/catalogue";
import { describeQuestion, type ProblemName, type Question } from "../problems/question";
import type { Bounds, Result, Stability } from "../problems/result";
import { assumptionBadge, type Badge, runBadge, verdictBadge } from "./html/badge";
import type { Check, ReportAllocation, ReportInput, ReportRun } from "./input";
import { inCostTerms } from "./savings";
import type { SourceLink } from "./source-link";
import type { Subject } from "./subject";

/** One way to share that the reader can choose: a solved question, or an allocation of the file. */
export interface Entry {
  /** The same across updates, and different for each entry. */
  readonly link: SourceLink;
  readonly title: string;
  /** The run's state, if it has one, and then the verdict on the shares, if there are any. */
  readonly badges: readonly Badge[];
  readonly run?: ReportRun;
  readonly result?: Result;
  /** Shares of the cost or value, also where the result states savings. */
  readonly shares?: readonly Real[];
  readonly intervals?: readonly Bounds[];
  readonly check?: Check;
  readonly stability?: Stability;
}

/** These describe the game and not a way to share, so each has a section of its own. */
const ABOUT_THE_GAME: readonly ProblemName[] = ["relaxations", "penalty-subsidy", "properties"];

export const runsAboutTheGame = (runs: readonly ReportRun[]): ReportRun[] =>
  ABOUT_THE_GAME.flatMap((problem) => runs.filter(({ question }) => question.problem === problem));

/** `Almost core (nonnegative)`. */
export function titleOf(question: Question): string {
  const title = problemNamed(question.problem)?.title ?? question.problem;
  return title + describeQuestion(question).slice(question.problem.length);
}

export function entriesOf(subject: Subject, { runs, allocations }: ReportInput): Entry[] {
  return [
    ...runs
      .filter(({ question }) => !ABOUT_THE_GAME.includes(question.problem))
      .map((run) => entryOfRun(subject, run)),
    ...allocations.map(entryOfAllocation),
  ];
}

const stabilityIn = (check?: Check) => (check?.verdict === "unchecked" ? undefined : check);

function entryOfRun(subject: Subject, run: ReportRun): Entry {
  const link: SourceLink = `solve:${describeQuestion(run.question)}`;
  const entry = { link, title: titleOf(run.question), run, badges: [runBadge(run)] };
  if (run.state !== "done") return entry;
  const { result } = run;
  const { allocation: shares, intervals, stability } = inCostTerms(result, () => subject.alone);
  const check = run.check?.verdict === "stable" ? run.check : (stability ?? run.check);
  const states = [...entry.badges, ...(result.assumption ? [assumptionBadge(result.assumption)] : [])];
  if (!shares) return { ...entry, result, badges: states };
  const verdict = check?.verdict !== "unstable" && provesStability(result) ? "stable" : check?.verdict;
  const badges = [...states, verdictBadge(verdict)];
  return { ...entry, result, shares, intervals, check, stability: stabilityIn(check), badges };
}

/** Such a result's allocation needs no second proof: the check only adds its tightest coalitions. */
const provesStability = ({ question: { problem, options } }: Result): boolean =>
  ["almost-core", "approximation", "core"].includes(problem) && options.maxSize === undefined;

function entryOfAllocation({ name, shares, check }: ReportAllocation): Entry {
  const badges = [verdictBadge(check?.verdict)];
  return { link: `allocation:${name}`, title: name, shares, check, stability: stabilityIn(check), badges };
}
