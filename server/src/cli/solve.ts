import type { GameDefinition } from "../games/definition";
import type { Result } from "../problems/result";
import { resultsToCsv } from "../report/csv";
import { resultToJson } from "../report/json";
import { resultToText } from "../report/text";
import { EXIT } from "./exit";
import { loadGames, locate, type Selection } from "./files";
import { printMessages } from "./messages";
import { type QuestionFlags, questionsFor, refuseIdleFlags } from "./questions";
import { exitStatusOf, isUnanswered, withSession } from "./session";

interface SolveFlags extends QuestionFlags {
  readonly game?: string;
  readonly timeLimit?: number;
  readonly json?: boolean;
  readonly csv?: boolean;
}

type Solved = readonly [GameDefinition, Result];

/** Games without errors are solved even if others have some. */
export async function solveCommand(path: string, flags: SolveFlags): Promise<number> {
  const selection = loadGames(path, flags.game);
  const solved = selection ? await solveAll(selection, flags) : [];
  if (flags.json) {
    const results = solved.map(([definition, result]) => resultToJson(definition, result));
    process.stdout.write(`${JSON.stringify({ results }, undefined, 2)}\n`);
  }
  if (flags.csv) process.stdout.write(resultsToCsv(solved));
  return !selection || selection.hasErrors ? EXIT.badInput : exitStatusOf(solved.map(([, result]) => result));
}

function solveAll({ file, games, hasErrors }: Selection, flags: SolveFlags): Promise<Solved[]> {
  const jobs = games.flatMap((game) => {
    const { definition } = game;
    return definition ? questionsFor(game, flags).map((asked) => ({ ...asked, definition })) : [];
  });
  if (!hasErrors)
    refuseIdleFlags(
      jobs.map(({ question }) => question),
      flags,
    );

  return withSession(flags.timeLimit, async (session) => {
    const solved: Solved[] = [];
    for (const { definition, question, span } of jobs) {
      const result = await session.solve(definition, question);
      if (!flags.json && !flags.csv) {
        process.stdout.write((solved.length > 0 ? "\n" : "") + resultToText(definition, result));
      } else if (isUnanswered(result)) {
        // Standard output goes to a program, so tell the person too.
        const { status, message } = result;
        const severity = status === "failed" ? "error" : "warning";
        printMessages([{ ...locate(file, span), severity, code: status, message }]);
      }
      solved.push([definition, result]);
    }
    return solved;
  });
}
