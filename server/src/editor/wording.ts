import type { Progress } from "../games/control";
import type { GameKind } from "../games/definition";
import { printCount, printReal, printRounded } from "../numbers/print";
import { isFiniteReal, type Real } from "../numbers/real";
import { problemNamed } from "../problems/catalogue";
import type { Question } from "../problems/question";
import type { Bounds, Result } from "../problems/result";
import type { Run } from "./findings";

const LONGEST_FRACTION = 5;

/** Where there is little room: `7/3` reads well, but `6169/300` is better as `≈20.56`. */
export function printBriefly(amount: Real): string {
  const text = printReal(amount);
  return text.length > LONGEST_FRACTION && /[/≈]/.test(text) ? `≈${printRounded(amount, 4)}` : text;
}

/** The exact amount, and its size if that is hard to see. */
function printHeadline(amount: Real): string {
  const [text, brief] = [printReal(amount), printBriefly(amount)];
  return text.includes("/") && text !== brief ? `${text} (${brief})` : text;
}

/** A few words for a lens. They hold none of the user's names. */
export function statusOf(run: Run): string {
  switch (run.state) {
    case "done":
      return headline(run.result);
    case "running":
      return describeBounds(run.progress) ?? describePart(run.progress) ?? "solving…";
    case "stopping":
      return "stopping…";
    default:
      return run.state;
  }
}

export function headline(result: Result): string {
  const { status, question, bounds } = result;
  switch (status) {
    case "solved":
    case "approximate": {
      const parts = [result.intervals && "sampled", essence(result), verdictOf(result)];
      return parts.filter(Boolean).join(", ") || status;
    }
    case "infeasible":
      return question.problem === "core" ? "empty" : "no solution";
    case "stopped":
      return ["stopped", describeBounds(bounds)].filter(Boolean).join(", ");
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
  return [describeBounds(progress), progress.phase, describePart(progress)].filter(Boolean).join(" · ");
}

const describePart = (progress?: Progress) =>
  progress?.done === undefined ? undefined : `${Math.floor(100 * progress.done)}%`;

function describeBounds({ lower, upper }: Partial<Bounds> = {}): string | undefined {
  const known = (bound?: Real) =>
    bound !== undefined && isFiniteReal(bound) ? printRounded(bound) : undefined;
  const [low, high] = [known(lower), known(upper)];
  if (low && high) return `between ${low} and ${high}`;
  return (low && `at least ${low}`) ?? (high && `at most ${high}`);
}

export function verbOf(kind: GameKind | undefined, question?: Question): string {
  if (question?.options.savings) return "saves";
  return kind === "value" ? "gets" : "pays";
}

/** VS Code draws `$(name)` as an icon and makes `[a](command:b)` a link, even in labels. This stops both. */
export const plainLabel = (text: string): string => text.replace(/([$\]])\(/g, "$1\u200b(");
