import { type IToken, tokenMatcher } from "chevrotain";
import { type CompletionItem, CompletionItemKind, type Position } from "vscode-languageserver";
import type { AnalysedGame } from "../../language/analysis";
import { RULES } from "../../language/check/functions";
import { isDigits, PARAMETER, STATEMENT_WORDS } from "../../language/names";
import type { Span } from "../../language/span";
import { breaksLine } from "../../language/syntax/lexer";
import * as T from "../../language/syntax/tokens";
import { type AnalysedDocument, rangeOf } from "../document";
import { type Cursor, cursorAt, isQuoted } from "./cursor";
import { MODIFIERS } from "./keywords";
import { functions, keywords, options, problems, rules, type Suggestion, symbols } from "./suggestions";

export const COMPLETION_TRIGGERS = ["{", "[", "(", '"', "/"];

/** The entries of a folder, given as it is written in a path: empty, or ending in a slash. */
type ListDirectory = (relativePath: string) => readonly { name: string; kind: "file" | "directory" }[];

/** A cursor within a game. */
interface Place extends Cursor {
  readonly game: AnalysedGame;
  /** The first word of the statement. */
  readonly keyword: string;
  readonly last: IToken;
  readonly isOnNewLine: boolean;
}

export function complete(
  document: AnalysedDocument,
  position: Position,
  listDirectory: ListDirectory,
): CompletionItem[] {
  const cursor = cursorAt(document, position);
  if (!cursor) return [];
  const { word, offset, before } = cursor;
  const isInQuotes = word !== undefined && isQuoted(word) && offset > word.startOffset;
  if (isInQuotes && before.at(-1)?.image === "from") {
    const isPast = word.tokenType === T.Quoted && offset === T.endOf(word);
    return isPast ? [] : paths(document, word, offset, listDirectory);
  }
  // An open quote runs to the end of the line, where much else may stand.
  const end = word && word.tokenType !== T.Unknown && word.startOffset < offset ? T.endOf(word) : offset;
  const range = rangeOf(document, { start: word?.startOffset ?? offset, end });
  const found = suggestions(document.text.getText(), cursor);
  return found.map(({ text, ...item }, rank) => ({
    ...item,
    sortText: String(rank).padStart(String(found.length).length, "0"),
    filterText: isInQuotes ? word.image[0] + item.label : item.label,
    textEdit: { range, newText: text ?? item.label },
  }));
}

const IMPORTABLE = /\.(csv|tsv|tab|txt|tsp|dat)$/i;

function paths(
  document: AnalysedDocument,
  quoted: IToken,
  offset: number,
  list: ListDirectory,
): CompletionItem[] {
  const typed = quoted.image.slice(1, offset - quoted.startOffset);
  const folder = typed.slice(0, Math.max(typed.lastIndexOf("/"), typed.lastIndexOf("\\")) + 1);
  const rest =
    quoted.tokenType === T.Quoted ? quoted.image.slice(typed.length + 1, -1).split(/[/\\]/)[0] : "";
  const span: Span = { start: quoted.startOffset + 1 + folder.length, end: offset + rest.length };
  return list(folder)
    .filter(({ name, kind }) => !name.startsWith(".") && (kind === "directory" || IMPORTABLE.test(name)))
    .map(({ name, kind }) => ({
      label: name,
      kind: kind === "file" ? CompletionItemKind.File : CompletionItemKind.Folder,
      textEdit: { range: rangeOf(document, span), newText: kind === "file" ? name : `${name}/` },
    }));
}

function suggestions(text: string, cursor: Cursor): Suggestion[] {
  const { game, statement, before, word, offset, open } = cursor;
  const last = before.at(-1);
  if (!game || (!statement && !last)) return keywords("game");
  if (!statement || !last) return !last || open.length > 0 ? keywords(...STATEMENT_WORDS) : [];
  const isOnNewLine = breaksLine(text, T.endOf(last), word?.startOffset ?? offset);
  const place: Place = { ...cursor, game, keyword: before[0].image, last, isOnNewLine };
  return open.length > 0 ? inBrackets(place) : inStatement(place);
}

const endsOperand = (token: IToken): boolean =>
  tokenMatcher(token, T.AnyName) ||
  tokenMatcher(token, T.Numeral) ||
  ["all", ")", "]", "}"].includes(token.image);

function inStatement(place: Place): Suggestion[] {
  const { game, keyword, before, last, statement, isOnNewLine } = place;
  const modifiers = MODIFIERS.get(keyword) ?? [];
  const isWorth = keyword === "cost" || keyword === "value";
  if (before.length === 1 && tokenMatcher(last, T.StatementKeyword)) {
    if (keyword === "solve") return problems(game);
    return [...(isWorth ? coalitions(place) : []), ...keywords(...modifiers)];
  }
  if (before.length === 2 && modifiers.includes(last.image) && keyword !== "assume") {
    return last.image === "from" ? [] : keywords("from");
  }
  if (endsOperand(last)) {
    const pending = pendingWords(place);
    const mayBeOver = isOnNewLine || (statement?.kind !== "broken" && pending.length === 0);
    return keywords(...pending, ...(mayBeOver ? STATEMENT_WORDS : []));
  }
  const hasEquals = before.some(({ image }) => image === "=");
  if (last.tokenType === T.Dots) return symbols(game, "constant");
  if (keyword === "coalition" ? hasEquals : isWorth && !hasEquals) return coalitions(place);
  if (!hasEquals || !(isWorth || keyword === "let")) return [];
  const isWholeFormula = isFormula(place) && last.image === "=";
  const hasGraph = place.syntax?.statements.some(({ kind }) => kind === "graph" || kind === "points");
  return [...(isWholeFormula && hasGraph ? rules(keyword) : []), ...operands(place)];
}

function inBrackets(place: Place): Suggestion[] {
  const { game, keyword, before, last, open } = place;
  const index = open[open.length - 1];
  const [bracket, owner] = [before[index].image, before[index - 1]];
  const isOwn = open.length === 1;
  if (bracket === "{") {
    const isBlock = isOwn && ["data", "allocation", "graph", "points"].includes(keyword);
    if (last.tokenType === T.Dots) return symbols(game, "constant");
    const startsEntry =
      last === before[index] || last.image === "," || (place.isOnNewLine && endsOperand(last));
    if (startsEntry || last.tokenType === T.Link) return isBlock ? keys(place) : members(place);
    if (!isBlock || endsOperand(last)) return [];
  } else if (bracket === "[") {
    if (owner?.image === "=" || (index === 2 && MODIFIERS.has(keyword))) return [];
    if (endsOperand(last)) return [];
    return [...coalitions(place), ...(last === before[index] ? symbols(game, "player") : [])];
  } else if (keyword === "solve" && isOwn) {
    if (last.image === "=" && before.at(-2)?.image === "weights") return symbols(game, "data");
    if (last.image === "(" || last.image === ",") {
      const given = new Set(neighbours(place, ")").map(({ image }) => image));
      return options(game, before[1].image).filter(({ label }) => !given.has(label));
    }
  } else if (!endsOperand(last)) {
    if (index === 1 && MODIFIERS.has(keyword)) return keywords(PARAMETER);
    if (owner?.image === "size" || RULES.has(owner?.image)) return coalitions(place);
  }
  return endsOperand(last) ? keywords(...pendingWords(place)) : operands(place);
}

const isFormula = ({ before }: Place): boolean => before[1]?.image === "(" && before[2]?.image === PARAMETER;

function coalitions(place: Place): Suggestion[] {
  return [
    ...keywords(...(isFormula(place) ? [PARAMETER, "all"] : ["all"])),
    ...symbols(place.game, "coalition"),
  ];
}

function operands(place: Place): Suggestion[] {
  const { game, last } = place;
  if (last.image === "in") return coalitions(place);
  const startsCondition = ["if", "and", "or", "not"].includes(last.image);
  const numbers = [...symbols(game, "constant", "data"), ...functions()];
  if (startsCondition) return [...symbols(game, "player"), ...numbers, ...keywords("not")];
  return [...numbers, ...keywords("inf", ...(tokenMatcher(last, T.Operator) ? [] : ["if"]))];
}

/** The words that could carry on an unfinished `if`. */
function pendingWords({ before }: Place): string[] {
  const count = (word: string) => before.filter(({ image }) => image === word).length;
  if (count("if") > count("then")) return ["then", "in", "and", "or"];
  return count("then") > count("else") ? ["else"] : [];
}

/** The other tokens between the innermost bracket and the one that closes it. */
function neighbours({ before, after, open }: Place, closing: string): IToken[] {
  const stop = after.findIndex((token) => token.image === closing || tokenMatcher(token, T.StatementKeyword));
  return [...before.slice(open[open.length - 1] + 1), ...after.slice(0, stop < 0 ? undefined : stop)];
}

function members(place: Place): Suggestion[] {
  const tokens = neighbours(place, "}");
  const taken = new Set(
    tokens.filter((token) => tokenMatcher(token, T.AnyName)).map((token) => T.nameOf(token).text),
  );
  const ranges = tokens.flatMap((token, index) =>
    token.tokenType === T.Dots ? [[Number(tokens[index - 1]?.image), Number(tokens[index + 1]?.image)]] : [],
  );
  const isInRange = (name: string) =>
    isDigits(name) && ranges.some(([from, to]) => from <= +name && +name <= to);
  return symbols(place.game, "player").filter(({ label }) => !taken.has(label) && !isInRange(label));
}

function keys(place: Place): Suggestion[] {
  const { game, keyword, before, last } = place;
  const nodes =
    keyword === "graph" || keyword === "points"
      ? symbols(game, "supplier", "player")
      : symbols(game, "player");
  const tokens = neighbours(place, "}");
  const otherEnd = last.tokenType === T.Link ? before.slice(-2, -1) : [];
  const used = keyword === "graph" ? otherEnd : tokens.filter((_, index) => tokens[index + 1]?.image === "=");
  const taken = new Set(used.map((token) => T.nameOf(token).text));
  return nodes.filter(({ label }) => !taken.has(label));
}
