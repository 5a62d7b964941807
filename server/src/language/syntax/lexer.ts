import { createTokenInstance, EOF, type IToken, Lexer, type TokenType, tokenMatcher } from "chevrotain";
import { isDigits } from "../names";
import type { Span } from "../span";
import * as T from "./tokens";

const lexer = new Lexer(T.VOCABULARY, { positionTracking: "onlyOffset", ensureOptimizations: true });

const DECIMAL = /^\d+(_\d+)*(\.\d+(_\d+)*)?(e[+-]?\d+)?$/i;
const HYPHENATED = /[\p{ID_Continue}\u2010-\u2013\u2212-]*/uy;

/** Lines are lexed in batches of about this many characters. */
const BATCH = 2 ** 14;
const LINE_END = /[\r\n]|$/g;
const END: IToken = createTokenInstance(EOF, "", NaN, NaN, NaN, NaN, NaN, NaN);

/** All the tokens of a part of a text that starts between statements. */
export function tokenize(text: string, part?: Span): { tokens: IToken[]; comments: Span[] } {
  const stream = new TokenStream(text, part);
  stream.at(Infinity);
  return stream;
}

/**
 * Lexes as far as it is asked to, and never fails: `Unknown` takes what nothing else does. Tokens that
 * are released early are cheap garbage, which halves the time that a large table takes.
 */
export class TokenStream {
  /** Those that are lexed and not yet released. */
  readonly tokens: IToken[] = [];
  readonly comments: Span[] = [];
  private released = 0;
  private lexed: number;
  private readonly end: number;
  /** One copy of each word, with its kind: a large table repeats a few names a million times. */
  private readonly words = new Map([...T.KEYWORDS].map(([image, type]) => [image, { image, type }]));
  private statement = "";
  private depth = 0;
  /** The end of the last hyphenated name, whose parts are dropped. */
  private taken = 0;

  constructor(
    private readonly text: string,
    part: Span = { start: 0, end: text.length },
  ) {
    this.lexed = part.start;
    this.end = part.end;
  }

  /** The token with this index from the start, or the end of the text. */
  at(index: number): IToken {
    const place = index - this.released;
    while (place >= this.tokens.length && this.lexed < this.end) this.lexBatch();
    return place >= 0 && place < this.tokens.length ? this.tokens[place] : END;
  }

  /** Lets go of the tokens before this one. */
  release(index: number): void {
    const count = index - this.released;
    if (2 * count <= this.tokens.length) return;
    this.tokens.splice(0, count);
    this.released = index;
  }

  private lexBatch(): void {
    const start = this.lexed;
    LINE_END.lastIndex = Math.min(start + BATCH, this.text.length);
    this.lexed = Math.min(this.end, LINE_END.exec(this.text)?.index ?? this.end);
    for (const token of lexer.tokenize(this.text.slice(start, this.lexed)).tokens) {
      token.startOffset += start;
      this.take(token);
    }
  }

  /** Tells apart the tokens whose kind depends on their spelling or on the statement that they are in. */
  private take(token: IToken): void {
    if (token.startOffset < this.taken) return;
    const type = token.tokenType;
    if (type === T.RawWord) this.classifyWord(token);
    else if (type === T.RawNumeral) classifyNumeral(token);
    else if (type === T.RawQuoted) retype(token, /.["“”]$/s.test(token.image) ? T.Quoted : T.Unknown);
    else if (type === T.OpenParen) this.depth++;
    else if (type === T.CloseParen) this.depth--;

    if (type === T.Comment) this.comments.push(T.spanOfToken(token));
    else if (type === T.Link && this.statement !== "graph" && token.image.length === 2) {
      this.tokens.push(minusAt(token, 0), minusAt(token, 1));
    } else this.tokens.push(token);
  }

  private classifyWord(token: IToken): void {
    if (this.statement === "solve" && namesQuestion(this.tokens, this.depth)) {
      this.taken = hyphenate(token, this.text, this.end);
    }
    let word = this.words.get(token.image);
    if (!word) {
      word = { image: token.image, type: T.Word };
      this.words.set(word.image, word);
    }
    retype(token, word.type).image = word.image;
    if (word.type !== T.Word && tokenMatcher(token, T.StatementKeyword)) {
      this.statement = word.image;
      this.depth = 0;
    }
  }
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

/** Counts roughly and keeps nothing, so that a text is refused before it can fill the memory. */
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
