import { type IToken, Lexer, type TokenType, tokenMatcher } from "chevrotain";
import { isDigits } from "../names";
import type { Span } from "../span";
import * as T from "./tokens";

export interface Tokens {
  readonly tokens: IToken[];
  readonly comments: Span[];
}

const lexer = new Lexer(T.VOCABULARY, { positionTracking: "onlyOffset", ensureOptimizations: true });

const DECIMAL = /^\d+(_\d+)*(\.\d+(_\d+)*)?(e[+-]?\d+)?$/i;
const HYPHENATED = /[\p{ID_Continue}\u2010-\u2013\u2212-]*/uy;

/** The tokens of a part of a text that starts between statements. Never fails: `Unknown` takes the rest. */
export function tokenize(text: string, { start, end }: Span = { start: 0, end: text.length }): Tokens {
  const tokens: IToken[] = [];
  const comments: Span[] = [];
  let statement = "";
  let depth = 0;
  let taken = 0;
  for (const token of lexer.tokenize(text.slice(start, end)).tokens) {
    token.startOffset += start;
    if (token.startOffset < taken) continue;
    const type = token.tokenType;
    if (type === T.RawWord) {
      if (statement === "solve" && namesQuestion(tokens, depth)) taken = hyphenate(token, text, end);
      retype(token, T.KEYWORDS.get(token.image) ?? T.Word);
      if (tokenMatcher(token, T.StatementKeyword)) [statement, depth] = [token.image, 0];
    } else if (type === T.RawNumeral) classifyNumeral(token);
    else if (type === T.RawQuoted) retype(token, /.["“”]$/s.test(token.image) ? T.Quoted : T.Unknown);
    else if (type === T.OpenParen) depth++;
    else if (type === T.CloseParen) depth--;

    if (type === T.Comment) comments.push(T.spanOfToken(token));
    else if (type === T.Link && statement !== "graph" && token.image.length === 2) {
      tokens.push(minusAt(token, 0), minusAt(token, 1));
    } else tokens.push(token);
  }
  return { tokens, comments };
}

function retype(token: IToken, type: TokenType): IToken {
  token.tokenType = type;
  token.tokenTypeIdx = type.tokenTypeIdx ?? 0;
  return token;
}

/** Outside a graph, `a--b` subtracts a negative. */
const minusAt = (link: IToken, index: number): IToken =>
  retype({ ...link, image: "-", startOffset: link.startOffset + index }, T.Minus);

function classifyNumeral(token: IToken): void {
  if (isDigits(token.image)) return void retype(token, T.Digits);
  token.image = token.image.replace("\u2212", "-");
  // The second test only meets numbers that are refused for their length, and spares the pattern's stack.
  retype(token, token.image.length > 10_000 || DECIMAL.test(token.image) ? T.Decimal : T.Unknown);
}

/** Whether the next word of a `solve` statement is the name of its problem or of an option. */
function namesQuestion(tokens: readonly IToken[], depth: number): boolean {
  const before = tokens[tokens.length - 1].tokenType;
  return before === T.keyword("solve") || (depth === 1 && (before === T.OpenParen || before === T.Comma));
}

function hyphenate(token: IToken, text: string, limit: number): number {
  HYPHENATED.lastIndex = T.endOf(token);
  HYPHENATED.test(text);
  const end = Math.min(limit, HYPHENATED.lastIndex);
  token.image = text.slice(token.startOffset, end).replace(/[\u2010-\u2013\u2212]/g, "-");
  return end;
}

/** Whether a text may have more tokens than this. It counts without keeping them, and stops early. */
export function hasMoreTokens(text: string, most: number): boolean {
  if (text.length <= most) return false;
  const rough = /#[^\r\n]*|"[^"\r\n]{0,200}"|\w+(?:\.\d+)?|\p{L}+|\S/gu;
  let count = 0;
  while (count <= most && rough.test(text)) count++;
  return count > most;
}

export function breaksLine(text: string, from: number, to: number): boolean {
  for (let at = from; at < to; at++) if (text[at] === "\n" || text[at] === "\r") return true;
  return false;
}
