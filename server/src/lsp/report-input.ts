import type { Check as Finding, Findings, Run } from "../editor/findings";
import { printFraction } from "../numbers/print";
import { isExact, type Real } from "../numbers/real";
import { describeQuestion, type Question } from "../problems/question";
import type { Check, ReportAllocation, ReportInput, ReportRun } from "../report/input";

/** The main questions in their order, then whatever else the user has solved. */
export function runsOf(main: readonly Question[], { runs }: Findings): ReportRun[] {
  const known = new Map(
    main.map((question): [string, Run] => [describeQuestion(question), { question, state: "stale" }]),
  );
  for (const run of runs) known.set(describeQuestion(run.question), run);
  return [...known.values()].map((run) => {
    if (run.state === "done" || run.state === "running") return run;
    return { question: run.question, state: run.state === "stale" ? "stale" : "running" };
  });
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
export function isSameInput(a: ReportInput, b: ReportInput): boolean {
  const [first, second] = [a, b].map(({ runs, allocations }) => [
    ...runs.flatMap((run) => [
      describeQuestion(run.question),
      run.state,
      ...(run.state === "done" ? [run.result, run.check] : [run.state === "running" && run.progress]),
    ]),
    ...allocations.flatMap(({ name, shares, check }) => [name, describeShares(shares), check?.message]),
  ]);
  return first.length === second.length && first.every((part, index) => part === second[index]);
}

const describeShares = (shares: readonly Real[]): string =>
  shares.map((share) => (isExact(share) ? printFraction(share) : share)).join();
