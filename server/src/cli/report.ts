import { statSync } from "node:fs";
import { basename, join, parse } from "node:path";
import type { GameDefinition } from "../games/definition";
import { checkOf, ReportExtras } from "../jobs/report-extras";
import { savedPage } from "../jobs/report-page";
import type { AnalysedGame } from "../language/analysis";
import { describeQuestion } from "../problems/question";
import type { ReportAllocation, ReportInput, ReportRun } from "../report/input";
import { mainQuestions } from "../report/needs";
import { EXIT, UsageError } from "./exit";
import { type LoadedFile, loadGames, locate } from "./files";
import { type Message, printMessages } from "./messages";
import { isUnanswered, type Session, withSession } from "./session";
import { writeAtomically } from "./write";

interface ReportFlags {
  readonly output?: string;
  readonly timeLimit?: number;
}

/** Games without errors are reported even if others have some. */
export async function reportCommand(path: string, flags: ReportFlags): Promise<number> {
  const selection = loadGames(path);
  if (!selection) return EXIT.badInput;
  const { file, games, hasErrors } = selection;
  const output = destinationOf(file, flags);
  const reports: string[] = [];
  const gaps: Message[] = [];

  await withSession(flags.timeLimit, async (session) => {
    for (const game of games) {
      if (!game.definition) continue;
      const input = await workOut(game, game.definition, session);
      // Drawing goes on after Ctrl-C, so that the bounds reached so far are kept.
      const drawn = await session.run(`${game.name}: the report`, (pool) => pool.renderReport(input));
      if (drawn.status === "done") reports.push(drawn.value);
      const missing =
        drawn.status === "done" ? gapsIn(game, input) : [`${game.name} is left out. ${drawn.message}`];
      const place = locate(file, game.nameSpan);
      gaps.push(
        ...missing.map(
          (message): Message => ({ ...place, severity: "warning", code: "unanswered", message }),
        ),
      );
    }
  });
  printMessages(gaps);
  const isWritten = reports.length === 0 || write(savedPage(basename(path), reports), output);
  if (hasErrors || !isWritten) return EXIT.badInput;
  return gaps.length > 0 ? EXIT.unanswered : EXIT.answered;
}

/** Undefined is standard output. Nobody wants to read HTML on a terminal, so that gets a file instead. */
function destinationOf({ path, analysis }: LoadedFile, { output }: ReportFlags): string | undefined {
  const { dir, name } = parse(path);
  const destination = output ?? (process.stdout.isTTY ? join(dir, `${name}.report.html`) : undefined);
  const sources = [path, ...analysis.imports.flatMap(({ file }) => file ?? [])];
  if (destination !== undefined && sources.some((source) => isSameFile(source, destination))) {
    throw new UsageError(
      `The report would replace ${destination}, which it is made from. Choose another --output.`,
    );
  }
  return destination;
}

function isSameFile(first: string, second: string): boolean {
  try {
    const [a, b] = [first, second].map((path) => statSync(path, { bigint: true }));
    return a.dev === b.dev && a.ino === b.ino;
  } catch {
    return false;
  }
}

async function workOut(
  game: AnalysedGame,
  definition: GameDefinition,
  session: Session,
): Promise<ReportInput> {
  const asked: ReportRun[] = [];
  for (const question of mainQuestions(definition, game.solves)) {
    asked.push({ question, state: "done", result: await session.solve(definition, question) });
  }
  const allocations: ReportAllocation[] = [];
  for (const { name, shares } of game.allocations) {
    if (!shares) continue;
    const outcome = await session.run(`${game.name}: ${name}`, (pool, options) =>
      pool.check(definition, shares, options),
    );
    allocations.push({ name, shares, check: checkOf(outcome) });
  }
  const runs = await session.run(`${game.name}: completing the report`, (pool, { timeLimit }) =>
    new ReportExtras(pool, definition, { signal: session.signal, timeLimit }).finish(asked),
  );
  return { definition, runs, allocations };
}

/** What the report shows as unanswered, but for an extra that only ran out of its short time. */
function gapsIn({ solves }: AnalysedGame, { definition, runs, allocations }: ReportInput): string[] {
  const asked = new Set(mainQuestions(definition, solves).map(describeQuestion));
  const results = runs
    .flatMap((run) => (run.state === "done" ? run.result : []))
    .filter(({ question, status }) => asked.has(describeQuestion(question)) || status !== "stopped");
  return [
    ...results
      .filter(isUnanswered)
      .map(({ question, message }) => `${describeQuestion(question)}: ${message}`),
    ...allocations.flatMap(({ name, check }) =>
      check?.verdict === "unproven" || check?.verdict === "unchecked" ? `${name}: ${check.message}` : [],
    ),
  ];
}

function write(page: string, output: string | undefined): boolean {
  if (output !== undefined && !writeAtomically(output, page)) return false;
  if (output === undefined) process.stdout.write(page);
  else if (process.stdout.isTTY) process.stdout.write(`Wrote ${output}\n`);
  return true;
}
