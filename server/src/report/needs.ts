import type { GameDefinition } from "../games/definition";
import type { AnalysedSolve } from "../language/analysis";
import { obstacleTo } from "../problems/catalogue";
import { describeQuestion, type ProblemName, type Question } from "../problems/question";
import type { ReportRun } from "./input";

const plain = (problem: ProblemName): Question => ({ problem, options: {} });

export const distinct = (questions: readonly Question[]): Question[] => [
  ...new Map(questions.map((question) => [describeQuestion(question), question])).values(),
];

/** The game's `solve` statements, after the almost core if none of them asks for it. */
export function mainQuestions(definition: GameDefinition, solves: readonly AnalysedSolve[]): Question[] {
  const stated = distinct(solves.flatMap(({ question }) => question ?? []));
  if (stated.some(({ problem }) => problem === "almost-core")) return stated;
  const headline = [plain("almost-core"), plain("approximation")].find((q) => !obstacleTo(definition, q));
  if (headline) return distinct([headline, ...stated]);
  // With nothing else to show, the report at least says why it has no answer.
  return stated.length > 0 ? stated : [plain("almost-core")];
}

/** What completes a report, though nobody asked for it. */
export function extraQuestions(definition: GameDefinition, runs: readonly ReportRun[]): Question[] {
  const asked = new Set(runs.map(({ question }) => describeQuestion(question)));
  const isUnbounded = runs.some(
    (run) =>
      run.state === "done" &&
      run.result.status === "unbounded" &&
      describeQuestion(run.question) === "almost-core",
  );
  const withoutSubsidies: Question = { problem: "almost-core", options: { nonnegative: true } };
  return [...(isUnbounded ? [withoutSubsidies] : []), plain("relaxations"), plain("penalty-subsidy")].filter(
    (question) => !asked.has(describeQuestion(question)) && !obstacleTo(definition, question),
  );
}
