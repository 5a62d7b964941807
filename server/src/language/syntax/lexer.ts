import { type IToken, Lexer, type TokenType, tokenMatcher } from "chevrotain";
import { isDigits } from "../names";
import type { Span } from "../span";
import * as T from "./tokens";

export interface Tokens {
  readonly tokens: IToken[];
  readonly comments: Span[];
  readonly isTooLong: boolean;
}

const lexer = new Lexer(T.VOCABULARY, { positionTracking: "onlyOffset", ensureOptimizations: true });

const DECIMAL = /^\d+(_\d+)*(\.\d+(_\d+)*)?(e[+-]?\d+)?$/i;
const HYPHENATED = /[\p{ID_Continue}\u2010-\u2013\u2212-]*/uy;

/** Lines are lexed in batches of about this many characters, so that what is dropped never grows old. */
const BATCH = 2 ** 15;
const LINE_END = /[\r\n]|$/g;

/**
 * The tokens of a part of a text that starts between statements. It gives up once there are more than
 * `most`, and otherwise never fails: `Unknown` takes what nothing else does.
 */
export function tokenize(text: string, part: Span = { start: 0, end: text.length }, most = Infinity): Tokens {
  const refiner = new Refiner(text, part.end);
  for (let start = part.start; start < part.end && refiner.count <= most; ) {
    LINE_END.lastIndex = Math.min(start + BATCH, text.length);
    const end = Math.min(part.end, LINE_END.exec(text)?.index ?? part.end);
    const batch = text.slice(start, end);
    if (hasMoreTokens(batch, most - refiner.count)) return { tokens: [], comments: [], isTooLong: true };
    for (const token of lexer.tokenize(batch).tokens) {
      token.startOffset += start;
      refiner.take(token);
    }
    start = end;
  }
  return { tokens: refiner.tokens, comments: refiner.comments, isTooLong: refiner.count > most };
}

/** Tells apart the tokens whose kind depends on their spelling or on the statement that they are in. */
class Refiner {
  readonly tokens: IToken[] = [];
  readonly comments: Span[] = [];
  /** One copy of each word, with its kind: a large table repeats a few names a million times. */
  private readonly words = new Map([...T.KEYWORDS].map(([image, type]) => [image, { image, type }]));
  private statement = "";
  private depth = 0;
  /** The end of the last hyphenated name, whose parts are dropped. */
  private taken = 0;

  constructor(
    private readonly text: string,
    private readonly end: number,
  ) {}

  get count(): number {
    return this.tokens.length + this.comments.length;
  }

  take(token: IToken): void {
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

/** Counts roughly without keeping anything, since one endless line could fill the memory. */
function hasMoreTokens(text: string, most: number): boolean {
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
