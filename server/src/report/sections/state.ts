import type { Progress } from "../../games/control";
import { printPercent, printReal } from "../../numbers/print";
import { isFiniteReal } from "../../numbers/real";
import { describeQuestion } from "../../problems/question";
import type { Result } from "../../problems/result";
import { printKnownBounds } from "../amounts";
import { runBadge, showBadge } from "../html/badge";
import type { ReportRun } from "../input";
import { type Content, markup } from "../markup";

/** What a run has to say: its answer, or why it has none yet. */
export function sentenceOf(run: ReportRun): string {
  switch (run.state) {
    case "done":
      return run.result.message;
    case "running":
      return describeProgress(run.progress);
    case "stale":
      return "The game has changed since this was asked, so the old answer is not shown.";
    case "omitted":
      return run.reason;
  }
}

function describeProgress(progress: Progress | undefined): string {
  if (!progress) return "There is no answer yet.";
  const part = progress.done === undefined ? "" : ` (${printPercent(progress.done)})`;
  const bounds = printKnownBounds(progress);
  return `${progress.phase}${part}.${bounds ? ` So far the answer is ${bounds}.` : ""}`;
}

export function describeBounds({ status, bounds }: Result): string | undefined {
  if (status === "solved" || !bounds || ![bounds.lower, bounds.upper].some(isFiniteReal)) return undefined;
  const [lower, upper] = [bounds.lower, bounds.upper].map(printReal);
  return lower === upper ? undefined : `${lower} to ${upper}`;
}

/** Only the panel shows the button, since a saved file cannot solve. */
export function solveButton(run: ReportRun): Content {
  const isOpen =
    run.state === "done" ? ["stopped", "failed"].includes(run.result.status) : run.state !== "running";
  const label = run.state === "omitted" ? "Solve" : "Solve again";
  return (
    isOpen && markup`<button type="button" data-solve="${describeQuestion(run.question)}">${label}</button>`
  );
}

/** The sentence of a run that has a section of its own, with its state unless it is solved. */
export function statement(run: ReportRun): Content {
  const isSolved = run.state === "done" && run.result.status === "solved";
  return markup`<p>${!isSolved && showBadge(runBadge(run))} ${sentenceOf(run)} ${solveButton(run)}</p>`;
}
