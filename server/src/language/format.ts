import { type IToken, tokenMatcher } from "chevrotain";
import { type Layout, layoutOf } from "./layout";
import type { Span } from "./span";
import { tokenize } from "./syntax/lexer";
import { parse } from "./syntax/parse";
import * as T from "./syntax/tokens";
import type { SyntaxFile } from "./syntax/tree";

export interface Edit {
  readonly span: Span;
  readonly text: string;
}

/** A token or a comment. */
interface Item extends Span {
  readonly token?: IToken;
  /** Absent for a comment between games, and for text that is left as it is. */
  readonly layout?: Layout;
  readonly isFrozen: boolean;
  readonly opensGame?: boolean;
}

/** A bracket that is still open, with the indentation of its line. */
interface Opening {
  readonly level: number;
  readonly isVector: boolean;
}

export const lineEndOf = (text: string): string => /\r\n|\n|\r/.exec(text)?.[0] ?? "\n";

export function formatText(text: string, indent = "  "): string {
  return applyEdits(text, formatEdits(text, parse(text), indent));
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  const pieces = edits.map(
    (edit, index) => text.slice(edits[index - 1]?.span.end, edit.span.start) + edit.text,
  );
  return pieces.join("") + text.slice(edits.at(-1)?.span.end);
}

/**
 * Only the space between tokens changes, so comments and meaning cannot. The writer's line breaks
 * stay, each statement gets a line of its own, and a game with a syntax error is left as it is.
 */
export function formatEdits(text: string, syntax: SyntaxFile, indent: string): Edit[] {
  if (syntax.games.length === 0 && syntax.diagnostics.length > 0) return [];
  const lineEnd = lineEndOf(text);
  const edits: Edit[] = [];
  const put = (start: number, end: number, space: string) => {
    if (text.slice(start, end) !== space) edits.push({ span: { start, end }, text: space });
  };
  const open: Opening[] = [];
  let level = 0;
  let last: Item | undefined;
  const origin = text.startsWith("\ufeff") ? 1 : 0;
  for (const item of itemsOf(text, syntax)) {
    if (!last) put(origin, item.start, "");
    else if (!last.isFrozen && !item.isFrozen) {
      const breaks = breaksBetween(text, last, item, open.length);
      if (breaks > 0) level = levelOf(item, open);
      const space =
        breaks > 0 ? lineEnd.repeat(breaks) + indent.repeat(level) : spaceBetween(last, item, open);
      put(last.end, item.start, space);
    }
    if (item.opensGame) level = 0;
    if (item.layout && isOpening(item)) open.push({ level, isVector: item.layout.vectors.has(item.start) });
    if (item.layout && isClosing(item)) open.pop();
    last = item;
  }
  if (!last?.isFrozen) put(last?.end ?? origin, text.length, last ? lineEnd : "");
  return edits;
}

function* itemsOf(text: string, { games }: SyntaxFile): Iterable<Item> {
  const { tokens, comments } = tokenize(text);
  const layouts = games.map((game) => (game.intact ? layoutOf(text, game) : undefined));
  let [nextToken, nextComment, place] = [0, 0, 0];
  while (nextToken < tokens.length || nextComment < comments.length) {
    const isToken = (tokens[nextToken]?.startOffset ?? Infinity) < (comments[nextComment]?.start ?? Infinity);
    const token = isToken ? tokens[nextToken++] : undefined;
    const { start, end } = token ? T.spanOfToken(token) : trimmed(text, comments[nextComment++]);
    while (games[place]?.end <= start) place++;
    const isInGame = games[place]?.start <= start;
    const layout = isInGame ? layouts[place] : undefined;
    const isFrozen = !layout && (isInGame || isToken);
    yield { start, end, token, layout, isFrozen, opensGame: games[place]?.start === start };
  }
}

const trimmed = (text: string, { start, end }: Span): Span => ({
  start,
  end: start + text.slice(start, end).trimEnd().length,
});

const is = ({ token }: Item, ...types: IToken["tokenType"][]): boolean =>
  token !== undefined && types.some((type) => tokenMatcher(token, type));

const isOpening = (item: Item): boolean => is(item, T.OpenBrace, T.OpenBracket, T.OpenParen);
const isClosing = (item: Item): boolean => is(item, T.CloseBrace, T.CloseBracket, T.CloseParen);

function breaksBetween(text: string, last: Item, item: Item, depth: number): number {
  const written = text.slice(last.end, item.start).match(/\r\n|\n|\r/g)?.length ?? 0;
  if (written === 0 && !item.token) return 0;
  if (depth === 0 && is(last, T.CloseBrace)) return 2;
  const least = item.layout?.lineStarts.has(item.start) ? 1 : 0;
  return Math.max(least, Math.min(written, isOpening(last) || isClosing(item) ? 1 : 2));
}

function levelOf(item: Item, open: readonly Opening[]): number {
  const inner = open.at(-1);
  if (!inner) return 0;
  if (isClosing(item)) return inner.level;
  const startsStatement =
    !item.token || item.layout?.lineStarts.has(item.start) || item.layout?.roomy.has(item.start);
  return inner.level + (open.length === 1 && !startsStatement ? 2 : 1);
}

function spaceBetween(last: Item, item: Item, open: readonly Opening[]): string {
  const { layout } = item;
  if (!item.token || !layout) return " ";
  if (isOpening(last) && isClosing(item)) return "";
  if (layout.roomy.has(last.start) || layout.roomy.has(item.start)) return " ";
  if (isOpening(last) || isClosing(item) || is(item, T.Comma) || layout.attached.has(last.end)) return "";
  // Two minus signs that touch would be an edge.
  if (layout.signs.has(last.start)) return is(item, T.Minus) ? " " : "";
  if (open.at(-1)?.isVector) return is(last, T.Additive, T.Slash) || is(item, T.Slash) ? "" : " ";
  if (is(last, T.Dots, T.Caret) || is(item, T.Dots, T.Caret)) return "";
  return layout.fractions.has(last.end) || layout.fractions.has(item.start) ? "" : " ";
}
