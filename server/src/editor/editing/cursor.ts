import { type IToken, tokenMatcher } from "chevrotain";
import type { Position } from "vscode-languageserver";
import type { AnalysedGame } from "../../language/analysis";
import { firstFrom } from "../../language/span";
import { tokenize } from "../../language/syntax/lexer";
import * as T from "../../language/syntax/tokens";
import type { GameSyntax, Statement } from "../../language/syntax/tree";
import type { AnalysedDocument } from "../document";

/** The surroundings of a position, from tokens rather than the tree, since the text is half written. */
export interface Cursor {
  readonly offset: number;
  readonly game?: AnalysedGame;
  readonly syntax?: GameSyntax;
  /** The last statement that starts at or before the position. */
  readonly statement?: Statement;
  /** The word, number or quoted text that the position is in or at either end of. */
  readonly word?: IToken;
  /** The statement's tokens on either side of the word. In a game's header, the header's. */
  readonly before: readonly IToken[];
  readonly after: readonly IToken[];
  /** The indices in `before` of the brackets that are still open, outermost first. */
  readonly open: readonly number[];
}

/** Undefined within a comment. */
export function cursorAt({ text, analysis }: AnalysedDocument, position: Position): Cursor | undefined {
  const offset = text.offsetAt(position);
  const { games, comments } = analysis.syntax;
  if (comments[firstFrom(comments, offset) - 1]?.end >= offset) return undefined;
  const index = firstFrom(games, offset + 1) - 1;
  const isInside = index >= 0 && (offset < games[index].end || !games[index].closed);
  const syntax = isInside ? games[index] : undefined;
  const statement = syntax?.statements[firstFrom(syntax.statements, offset + 1) - 1];
  const start =
    statement?.start ?? syntax?.start ?? Math.max(games[index]?.end ?? 0, offset - position.character);
  const lineEnd = text.offsetAt({ line: position.line + 1, character: 0 });
  const { tokens } = tokenize(text.getText(), { start, end: Math.max(statement?.end ?? 0, lineEnd) });
  const word = tokens.findLast(
    (token) => token.startOffset <= offset && offset <= T.endOf(token) && isWordlike(token),
  );
  const before = tokens.filter((token) => token !== word && token.startOffset < offset);
  const after = tokens.slice(before.length + (word ? 1 : 0));
  const game = isInside ? analysis.games[index] : undefined;
  return { offset, game, syntax, statement, word, before, after, open: openBrackets(before) };
}

export const isQuoted = (token: IToken): boolean => /^["“”„]/.test(token.image);

const isWordlike = (token: IToken): boolean =>
  tokenMatcher(token, T.AnyName) || tokenMatcher(token, T.Numeral) || T.isReserved(token) || isQuoted(token);

function openBrackets(tokens: readonly IToken[]): number[] {
  const open: number[] = [];
  for (const [index, { image }] of tokens.entries()) {
    if (image === "{" || image === "[" || image === "(") open.push(index);
    else if (image === "}" || image === "]" || image === ")") open.pop();
  }
  return open;
}
