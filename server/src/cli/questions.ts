import type { AnalysedGame } from "../language/analysis";
import type { Span } from "../language/span";
import { PROBLEMS, problemNamed } from "../problems/catalogue";
import {
  describeQuestion,
  OPTIONS,
  type Options,
  type ProblemName,
  type Question,
} from "../problems/question";
import { UsageError } from "./exit";

export interface QuestionFlags extends Omit<Options, "weights"> {
  readonly problem?: ProblemName;
  /** The name of a `data` statement. */
  readonly weights?: string;
}

export interface Asked {
  readonly question: Question;
  /** Where a message about its result points. */
  readonly span: Span;
}

/** `--problem`, or else the game's `solve` statements or the almost core, each with the flags that it takes. */
export function questionsFor(game: AnalysedGame, flags: QuestionFlags): Asked[] {
  const stated =
    flags.problem || game.solves.length === 0
      ? [{ question: { problem: flags.problem ?? "almost-core", options: {} }, span: game.nameSpan }]
      : game.solves.flatMap(({ question, span }) => (question ? { question, span } : []));
  const asked = stated.map(({ question, span }) => ({ question: withFlags(question, game, flags), span }));
  return [...new Map(asked.map((entry) => [describeQuestion(entry.question), entry])).values()];
}

function withFlags({ problem, options }: Question, game: AnalysedGame, flags: QuestionFlags): Question {
  const given = (problemNamed(problem)?.options ?? []).filter((key) => flags[key] !== undefined);
  const added = given.map((key) => [key, key === "weights" ? weightsOf(game, flags) : flags[key]]);
  return { problem, options: { ...options, ...Object.fromEntries(added) } };
}

function weightsOf(game: AnalysedGame, { weights = "" }: QuestionFlags): Options["weights"] {
  const name = weights.normalize("NFC");
  const values = game.data.get(name);
  if (values) return { name, values };
  const known =
    game.data.size > 0 ? `It has ${[...game.data.keys()].join(", ")}.` : "Declare it with `data`.";
  throw new UsageError(`The game ${game.name} has no data named ${name}. ${known}`);
}

/** A flag that changes nothing would let its user believe that it was obeyed. */
export function refuseIdleFlags(questions: readonly Question[], flags: QuestionFlags): void {
  for (const { key, name } of OPTIONS) {
    if (flags[key] === undefined || questions.some(({ options }) => options[key] !== undefined)) continue;
    const asked = [...new Set(questions.map(({ problem }) => problem))].join(" or ");
    const takers = PROBLEMS.filter(({ options }) => options.includes(key)).map((problem) => problem.name);
    throw new UsageError(`--${name} does not apply to ${asked}. It applies to ${takers.join(", ")}.`);
  }
}
