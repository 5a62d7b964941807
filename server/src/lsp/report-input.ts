import type { Check as Finding, Findings, Run } from "../editor/findings";
import { sharesKey } from "../jobs/memory";
import { describeQuestion, type Question } from "../problems/question";
import type { Check, ReportAllocation, ReportInput, ReportRun } from "../report/input";

/** The main questions in their order, then whatever else the user has solved. */
export function runsOf(
  main: readonly Question[],
  { runs }: Findings,
  held?: ReadonlySet<string>,
): ReportRun[] {
  const withoutRun = main.map(
    (question): ReportRun =>
      held?.has(describeQuestion(question))
        ? { question, state: "stale" }
        : { question, state: "omitted", reason: "Its result was cleared." },
  );
  const all = [...withoutRun, ...runs.map(reportRunOf)];
  return [...new Map(all.map((run) => [describeQuestion(run.question), run])).values()];
}

function reportRunOf(run: Run): ReportRun {
  if (run.state === "done" || run.state === "running") return run;
  return { question: run.question, state: run.state === "stale" ? "stale" : "running" };
}

export const allocationsOf = ({ checks }: Findings): ReportAllocation[] =>
  [...checks].flatMap(([{ name, shares }, finding]) =>
    shares ? { name, shares, check: checkOf(finding) } : [],
  );

function checkOf(finding: Finding): Check | undefined {
  if (finding.state === "pending") return undefined;
  return finding.state === "done" ? finding.stability : { verdict: "unchecked", message: finding.message };
}

export const isSettled = ({ runs, allocations }: ReportInput): boolean =>
  runs.every(({ state }) => state !== "running") && allocations.every(({ check }) => check);

/** Whether two inputs about the same game would give the same report. Results are compared by identity. */
export const isSameInput = (a: ReportInput, b: ReportInput): boolean =>
  haveSameAllocations(a, b) &&
  areAlike(a, b, ({ runs, allocations }) => [
    ...runs.flatMap((run) => [
      describeQuestion(run.question),
      run.state,
      ...(run.state === "done" ? [run.result, run.check] : [run.state === "running" && run.progress]),
    ]),
    ...allocations.map(({ check }) => check?.message),
  ]);

export const haveSameAllocations = (a: ReportInput, b: ReportInput): boolean =>
  areAlike(a, b, ({ allocations }) => allocations.flatMap(({ name, shares }) => [name, sharesKey(shares)]));

function areAlike(a: ReportInput, b: ReportInput, partsOf: (input: ReportInput) => unknown[]): boolean {
  const [first, second] = [partsOf(a), partsOf(b)];
  return first.length === second.length && first.every((part, index) => part === second[index]);
}
