import type { Progress } from "../games/control";
import type { GameKind } from "../games/definition";
import { printCount, printReal } from "../numbers/print";
import type { Real } from "../numbers/real";
import { problemNamed } from "../problems/catalogue";
import type { Question } from "../problems/question";
import type { Result } from "../problems/result";
import { isOpaqueFraction, printBriefly, printKnownBounds } from "../report/amounts";
import type { Run } from "./findings";

/** The exact amount, and its size if that is hard to see. */
function printHeadline(amount: Real): string {
  const text = printReal(amount);
  return isOpaqueFraction(text) ? `${text} (${printBriefly(amount)})` : text;
}

/** A few words for a lens. They hold none of the user's names. */
export function statusOf(run: Run): string {
  switch (run.state) {
    case "done":
      return headline(run.result);
    case "running":
      return printKnownBounds(run.progress) ?? describePart(run.progress) ?? "solving…";
    case "stopping":
      return "stopping…";
    default:
      return run.state;
  }
}

export function headline(result: Result): string {
  const { status, question, bounds, assumption } = result;
  switch (status) {
    case "solved":
    case "approximate": {
      const parts = [
        result.intervals && "sampled",
        essence(result),
        verdictOf(result),
        assumption?.replace("assume", "if"),
      ];
      return parts.filter(Boolean).join(", ") || status;
    }
    case "infeasible":
      return question.problem === "core" ? "empty" : "no solution";
    case "stopped":
      return ["stopped", printKnownBounds(bounds)].filter(Boolean).join(", ");
    default:
      return status;
  }
}

function essence({ question, value, properties, breakpoints, relaxations, stability }: Result) {
  if (properties)
    return `${properties.filter(({ verdict }) => verdict === "holds").length} of ${properties.length} hold`;
  if (breakpoints) return printCount(breakpoints.length, "breakpoint");
  if (relaxations) {
    const subsidy = relaxations.find(({ problem }) => problem === "cost-of-stability")?.value;
    return subsidy === undefined ? undefined : `δ = ${printHeadline(subsidy)}`;
  }
  // A sharing rule hands out the grand total whatever it is: the news is whether that is stable.
  if (value === undefined || stability) return undefined;
  const label = problemNamed(question.problem)?.valueLabel ?? "";
  if (label.length === 1) return `${label} = ${printHeadline(value)}`;
  return question.options.savings ? `savings ${printHeadline(value)}` : printHeadline(value);
}

const verdictOf = ({ stability }: Result) =>
  stability?.verdict === "unproven" ? "not proven stable" : stability?.verdict;

/** For a progress indicator, which has more room than a lens. */
export function describeProgress(progress?: Progress): string {
  if (!progress) return "solving…";
  return [printKnownBounds(progress), progress.phase, describePart(progress)].filter(Boolean).join(" · ");
}

const describePart = (progress?: Progress) =>
  progress?.done === undefined ? undefined : `${Math.floor(100 * progress.done)}%`;

export function verbOf(kind: GameKind | undefined, question?: Question): string {
  if (question?.options.savings) return "saves";
  return kind === "value" ? "gets" : "pays";
}

/** VS Code draws `$(name)` as an icon and makes `[a](command:b)` a link, even in labels. This stops both. */
export const plainLabel = (text: string): string => text.replace(/([$\]])\(/g, "$1\u200b(");
