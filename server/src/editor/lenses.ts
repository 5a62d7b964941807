import type { CodeLens, Command } from "vscode-languageserver";
import type { GameDefinition } from "../games/definition";
import type { AnalysedGame } from "../language/analysis";
import type { Span } from "../language/span";
import { obstacleTo, PROBLEMS } from "../problems/catalogue";
import type { Problem } from "../problems/problem";
import { describeQuestion, type Question } from "../problems/question";
import { titleOf } from "../report/entries";
import { COMMANDS, commandOn, OPEN_REPORT, targetOf, UNREADABLE } from "./commands";
import { type AnalysedDocument, rangeOf } from "./document";
import { isUnderWay, type Run, type SolvedDocument } from "./findings";
import { plainLabel, statusOf } from "./wording";

interface Offer {
  readonly title: string;
  readonly question: Question;
}

const ON_EVERY_GAME: readonly Offer[] = [
  { title: "Almost core", question: { problem: "almost-core", options: {} } },
  { title: "Without subsidies", question: { problem: "almost-core", options: { nonnegative: true } } },
  { title: "Approximation", question: { problem: "approximation", options: {} } },
  { title: "Relaxations", question: { problem: "relaxations", options: {} } },
];

export const fittingProblems = (definition: GameDefinition): Problem[] =>
  PROBLEMS.filter(({ name }) => !obstacleTo(definition, { problem: name, options: {} }));

export function lenses(document: SolvedDocument): CodeLens[] {
  return document.analysis.games.flatMap((game) => lensesOf(document, game));
}

/** Our own client shows a report in its panel, and any other is handed a file. */
export function reportLenses(document: AnalysedDocument, shownIn: "panel" | "file"): CodeLens[] {
  return document.analysis.games.map((game) =>
    lensOn(
      document,
      game.span,
      shownIn === "panel"
        ? { title: "Report", command: OPEN_REPORT, arguments: [document.text.uri, game.name] }
        : commandOn("Report", COMMANDS.writeReport, targetOf(document, game)),
    ),
  );
}

function lensesOf(document: SolvedDocument, game: AnalysedGame): CodeLens[] {
  const { runs, lastDefinition } = document.findings(game);
  // Through an error the game is judged as it last stood, so that no lens comes or goes while typing.
  const fits = (question: Question) =>
    lastDefinition ? !obstacleTo(lastDefinition, question) : question.problem !== "approximation";
  const withoutLens = new Map(runs.map((run) => [describeQuestion(run.question), run]));
  const runOf = new Map(withoutLens);

  function commandFor({ title, question }: Offer): Command {
    const run = runOf.get(describeQuestion(question));
    const target = targetOf(document, game, question);
    withoutLens.delete(describeQuestion(question));
    const label = plainLabel(run ? `${title}: ${statusOf(run)}` : title);
    if (!run || !isUnderWay(run)) return commandOn(label, COMMANDS.solve, target);
    return commandOn(run.state === "stopping" ? label : `${label} (cancel)`, COMMANDS.cancel, target);
  }

  const onStatements = game.solves.flatMap(({ span, question }) => {
    if (!question) {
      const target = { ...targetOf(document, game), problem: UNREADABLE };
      return lensOn(document, span, commandOn("Solve", COMMANDS.solve, target));
    }
    // Alone above its statement, a bare title would read as a label and not as a button.
    const title = `${runOf.has(describeQuestion(question)) ? "" : "Solve: "}${titleOf(question)}`;
    return fits(question) ? lensOn(document, span, commandFor({ title, question })) : [];
  });
  const standing = ON_EVERY_GAME.filter(({ question }) => fits(question)).map(commandFor);
  const chosen = worthShowing([...withoutLens.values()]).map(({ question }) =>
    commandFor({ title: titleOf(question), question }),
  );
  const more = commandOn("More…", COMMANDS.choose, targetOf(document, game));
  return [
    ...[...standing, ...chosen, more].map((command) => lensOn(document, game.span, command)),
    ...onStatements,
  ];
}

/** Of what was chosen under "More…", the row has room for the latest and for what can be cancelled. */
const worthShowing = (runs: readonly Run[]) => runs.filter((run) => isUnderWay(run) || run === runs.at(-1));

/** A lens's range must not span lines. */
function lensOn(document: AnalysedDocument, span: Span, command: Command): CodeLens {
  const { start } = rangeOf(document, span);
  return { range: { start, end: start }, command };
}
