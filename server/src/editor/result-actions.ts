import { type CodeAction, CodeActionKind, type Range, TextEdit } from "vscode-languageserver";
import type { AnalysedAllocation, AnalysedGame } from "../language/analysis";
import { lineEndOf } from "../language/format";
import { printLiteral } from "../language/literals";
import { quoteName } from "../language/names";
import { type Span, touches } from "../language/span";
import type { Real } from "../numbers/real";
import { describeQuestion } from "../problems/question";
import { titleOf } from "../report/entries";
import { COMMANDS, commandOn, targetOf } from "./commands";
import { type AnalysedDocument, gameAt, rangeOf } from "./document";
import { newLineAt } from "./editing/writing";
import type { SolvedDocument } from "./findings";
import { ownLine } from "./links";
import { ownShares, type ResultWithShares, resultsWithShares } from "./shares";
import { plainLabel } from "./wording";

const WIDEST_LINE = 80;

/** Keeping a result as an allocation, and mending an unstable one. */
export function resultActions(document: SolvedDocument, range: Range): CodeAction[] {
  const game = gameAt(document, range.start);
  const definition = game?.definition;
  if (!definition) return [];
  const findings = document.findings(game);
  const onLine = (span: Span) => {
    const { start, end } = rangeOf(document, span);
    return start.line <= range.end.line && range.start.line <= end.line;
  };

  const mending = [...findings.checks].flatMap(([allocation, check]) => {
    if (check.state !== "done" || check.stability.verdict !== "unstable") return [];
    const warned = check.stability.violated.flatMap(({ coalition }) => ownLine(game, coalition) ?? []);
    return [allocation.span, ...warned].some(onLine) ? stabilize(document, game, allocation) : [];
  });

  const offset = document.text.offsetAt(range.start);
  const onGame = onLine(game.nameSpan) || game.players.some(({ span }) => touches(span, offset));
  const asked = game.solves.flatMap(({ span, question }) =>
    question && onLine(span) ? describeQuestion(question) : [],
  );
  const keeping = resultsWithShares(findings)
    .filter(({ question }) => onGame || asked.includes(describeQuestion(question)))
    .reverse()
    .map((result) => keep(document, game, result, ownShares(definition, result)));
  return [...mending, ...keeping];
}

export function replaceShares(
  document: AnalysedDocument,
  game: AnalysedGame,
  { span, nameSpan }: AnalysedAllocation,
  shares: readonly Real[],
): TextEdit {
  const body = printBody(game, shares, newLineAt(document, span.start));
  return TextEdit.replace(rangeOf(document, { start: nameSpan.end, end: span.end }), ` ${body}`);
}

function stabilize(document: AnalysedDocument, game: AnalysedGame, { name }: AnalysedAllocation): CodeAction {
  const title = plainLabel(`Replace ${name} by the nearest stable allocation`);
  const target = { ...targetOf(document, game), allocation: name };
  return { title, kind: CodeActionKind.QuickFix, command: commandOn(title, COMMANDS.stabilize, target) };
}

function keep(
  document: AnalysedDocument,
  game: AnalysedGame,
  result: ResultWithShares,
  shares: readonly Real[],
): CodeAction {
  const source = document.text.getText();
  const [eol, outer] = [lineEndOf(source), newLineAt(document, game.span.start)];
  const closing = game.span.end - 1;
  const inside = source.slice(game.span.start, closing).trimEnd();
  const inner = /\r?\n[ \t]+(?=\S)/.exec(inside)?.[0] ?? `${outer}  `;
  const statement = `allocation ${freshName(game, result)} ${printBody(game, shares, inner)}`;
  const gap = rangeOf(document, { start: game.span.start + inside.length, end: closing });
  const edit = TextEdit.replace(gap, eol + inner + statement + outer);
  return {
    title: plainLabel(`Keep “${titleOf(result.question)}” as an allocation`),
    kind: CodeActionKind.QuickFix,
    edit: { changes: { [document.text.uri]: [edit] } },
  };
}

/** `AlmostCore`, or `AlmostCore2` if that is taken. */
function freshName(game: AnalysedGame, { question, status }: ResultWithShares): string {
  const words = status === "stopped" ? "best-so-far" : question.problem;
  const base = words.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase());
  let name = base;
  for (let count = 2; game.symbols.has(name); count++) name = base + count;
  return name;
}

/** `newLine` is a line end and the statement's indentation, which also serves as one level of it. */
function printBody(game: AnalysedGame, shares: readonly Real[], newLine: string): string {
  const entries = game.players.map(
    ({ name }, player) => `${quoteName(name)} = ${printLiteral(shares[player])}`,
  );
  const line = `{ ${entries.join(", ")} }`;
  if (line.length <= WIDEST_LINE) return line;
  const inner = newLine + (withoutLineEnd(newLine) || "  ");
  return `{${inner}${entries.join(inner)}${newLine}}`;
}

const withoutLineEnd = (newLine: string) => newLine.replace(/^[\r\n]+/, "");
