import type { GameDefinition } from "../games/definition";
import type { Outcome } from "../jobs/pool";
import type { AnalysedGame } from "../language/analysis";
import type { Stability } from "../problems/result";
import { checkAtOnce } from "../problems/stability";
import { describeViolation } from "../report/text-violations";
import { EXIT } from "./exit";
import { type LoadedFile, locate, messageOf, openFile } from "./files";
import { isError, type Message, printMessages } from "./messages";
import { type Session, withSession } from "./session";

interface CheckFlags {
  readonly json?: boolean;
  readonly strict?: boolean;
  readonly timeLimit?: number;
}

type Finding = Pick<Message, "severity" | "code" | "message">;

const UNPROVEN = "unproven";

export function checkCommand(paths: readonly string[], flags: CheckFlags): Promise<number> {
  return withSession(flags.timeLimit, async (session) => {
    let diagnostics: Message[] = [];
    for (const path of paths) {
      const file = openFile(path);
      const messages = "analysis" in file ? await checkFile(file, session) : [file];
      if (!flags.json) printMessages(messages);
      diagnostics = diagnostics.concat(messages);
    }
    if (flags.json) process.stdout.write(`${JSON.stringify({ diagnostics }, undefined, 2)}\n`);
    const fails = (message: Message) => isError(message) || (flags.strict && message.severity === "warning");
    if (diagnostics.some(fails)) return EXIT.badInput;
    return diagnostics.some(({ code }) => code === UNPROVEN) ? EXIT.unanswered : EXIT.answered;
  });
}

async function checkFile(file: LoadedFile, session: Session): Promise<Message[]> {
  const messages = file.analysis.diagnostics.map((diagnostic) => messageOf(file, diagnostic));
  for (const game of file.analysis.games) messages.push(...(await checkGame(file, game, session)));
  return messages.sort((a, b) => a.line - b.line || a.column - b.column);
}

async function checkGame(file: LoadedFile, game: AnalysedGame, session: Session): Promise<Message[]> {
  const { definition } = game;
  if (!definition) return [];
  const audited = definition.source.form === "formula" ? await audit(definition, session) : [];
  const messages = audited.map((finding): Message => ({ ...locate(file, game.worthSpan), ...finding }));
  if (messages.some(isError)) return messages;

  for (const { name, nameSpan, shares } of game.allocations) {
    if (!shares) continue;
    const known = checkAtOnce(definition, shares);
    const outcome: Outcome<Stability> = known
      ? { status: "done", value: known }
      : await session.run(`${game.name}: ${name}`, (pool, options) =>
          pool.check(definition, shares, options),
        );
    for (const finding of verdictOn(definition, name, outcome))
      messages.push({ ...locate(file, nameSpan), ...finding });
  }
  return messages;
}

async function audit(definition: GameDefinition, session: Session): Promise<Finding[]> {
  const outcome = await session.run(`${definition.name}: the formula`, (pool, options) =>
    pool.audit(definition, options),
  );
  if (outcome.status !== "done")
    return [unproven(`The formula was not tried on every coalition. ${outcome.message}`)];
  return outcome.value ? [{ severity: "error", code: "no-number", message: outcome.value }] : [];
}

const unproven = (message: string): Finding => ({ severity: "warning", code: UNPROVEN, message });

function verdictOn(definition: GameDefinition, name: string, outcome: Outcome<Stability>): Finding[] {
  if (outcome.status !== "done") return [unproven(`${name} is not proven stable. ${outcome.message}`)];
  const { verdict, message, violated, violatedCount = 0 } = outcome.value;
  if (verdict === "unproven") return [unproven(`${name}: ${message}`)];
  if (verdict === "stable")
    return [{ severity: "information", code: "stable", message: `${name}: ${message}` }];

  const warning = (code: string, text: string): Finding => ({ severity: "warning", code, message: text });
  const findings = violated.map((check) =>
    warning("violated-coalition", describeViolation(definition, name, check)),
  );
  if (violatedCount <= violated.length) return findings;
  const [all, rest] = [violatedCount, violatedCount - violated.length].map((count) =>
    count.toLocaleString("en-US"),
  );
  return [
    ...findings,
    warning("more-violations", `${all} coalitions would leave ${name}: these and ${rest} more.`),
  ];
}
