import type { AnalysedGame } from "../language/analysis";
import { problemNamed } from "../problems/catalogue";
import type { Question } from "../problems/question";
import { type Target, UNREADABLE } from "./commands";
import { type AnalysedDocument, gameAt } from "./document";

/** A command cannot be carried out, for a reason that the user can mend. */
export class Refusal extends Error {}

export function gameOf(document: AnalysedDocument, { game: name, position }: Target): AnalysedGame {
  const { games } = document.analysis;
  if (name !== undefined) {
    const named = games.find((game) => game.name === String(name).normalize());
    if (named) return named;
    throw new Refusal(`This file has no game ${name}.`);
  }
  const game = games.length === 1 ? games[0] : position && gameAt(document, position);
  if (game) return game;
  throw new Refusal(
    games.length === 0 ? "This file has no game yet." : "Put the cursor inside a game first.",
  );
}

/** A target only names its weights: `withWeightsOf` fills them in. */
export function questionOf(target: Target): Question {
  if (target.problem === UNREADABLE) throw new Refusal("Mend this solve statement first.");
  const problem = problemNamed(target.problem ?? "almost-core");
  if (!problem) throw new Refusal(`There is no problem ${target.problem}.`);
  const { nonnegative, maxSize, weights, capped, savings } = target.options ?? {};
  if (maxSize !== undefined && !(Number.isInteger(maxSize) && maxSize >= 1)) {
    throw new Refusal("maxSize must be a whole number, at least 1.");
  }
  return {
    problem: problem.name,
    options: {
      ...(nonnegative === true && { nonnegative }),
      ...(maxSize !== undefined && { maxSize }),
      ...(weights !== undefined && { weights: { name: String(weights), values: [] } }),
      ...(capped === true && { capped }),
      ...(savings === true && { savings }),
    },
  };
}

/** The question with the weights that the game has now; undefined if it has no such data. */
export function withWeightsOf(game: AnalysedGame, question: Question): Question | undefined {
  const { weights } = question.options;
  if (!weights) return question;
  const values = game.data.get(weights.name);
  return values && { ...question, options: { ...question.options, weights: { name: weights.name, values } } };
}
