import { createToken, type IToken, Lexer, type TokenType } from "chevrotain";
import {
  IDENTIFIER,
  normalizeName,
  RESERVED_WORDS,
  type ReservedWord,
  STATEMENT_WORDS,
  type StatementWord,
} from "../names";
import type { Span } from "../span";
import type { Name } from "./tree";

/** A kind of token that is told apart after lexing, or a category of them. */
const derived = (name: string, label: string, ...categories: TokenType[]) =>
  createToken({ name, label, categories, pattern: Lexer.NA });

const sign = (name: string, text: string, ...categories: TokenType[]) =>
  createToken({ name, label: `'${text}'`, categories, pattern: text });

/** Chevrotain drops a pattern's `u` flag, so patterns that need it are run by hand. */
function scanned(name: string, firsts: number[], endOf: (text: string, start: number) => number): TokenType {
  const pattern = (text: string, start: number): [string] | null => {
    const end = endOf(text, start);
    return end > start ? [text.slice(start, end)] : null;
  };
  return createToken({ name, pattern, line_breaks: false, start_chars_hint: firsts });
}

function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

/** Takes in what sticks to a number, so that `2nd` and `1.2.3` are each one mistake and never two tokens. */
function numeralEnd(text: string, start: number): number {
  if (text[start] === "." && !/\d/.test(text[start + 1] ?? "")) return start;
  let end = matchEnd(NUMERAL_PART, text, start);
  while (continuesNumeral(text, end)) end = matchEnd(NUMERAL_PART, text, end + 1);
  return end;
}

const NUMERAL_PART = /\p{ID_Continue}*/uy;
const EXPONENT_SIGN = /(?<=\d[eE])[-+\u2212](?=\d)/y;
const continuesNumeral = (text: string, at: number): boolean =>
  text[at] === "." ? text[at + 1] !== "." : matchEnd(EXPONENT_SIGN, text, at) > at;

const codes = (from: number, to: number, step = 1) =>
  Array.from({ length: Math.floor((to - from) / step) + 1 }, (_, index) => from + step * index);

// Past 255, Chevrotain files characters in runs of 255, so one from each run stands for all.
const ANY_CHARACTER = [...codes(0, 256), ...codes(510, 0xffff, 255)];
const LETTERS = ANY_CHARACTER.filter((code) => code > 127 || /[a-z_]/i.test(String.fromCharCode(code)));

export const AnyName = derived("AnyName", "a name");
/** A name that cannot be taken for a number. */
export const Label = derived("Label", "a name");
export const Numeral = derived("Numeral", "a number");
export const StatementKeyword = derived("StatementKeyword", "a statement");
export const Operator = derived("Operator", "an operator");
export const Additive = derived("Additive", "'+' or '-'", Operator);

export const Word = derived("Word", "a name", AnyName, Label);
export const Quoted = derived("Quoted", "a path in quotes", AnyName, Label);
export const Digits = derived("Digits", "a number", AnyName, Numeral);
export const Decimal = derived("Decimal", "a number", Numeral);

const categoriesOf = (word: ReservedWord): TokenType[] => {
  if (isStatementWord(word)) return [StatementKeyword];
  return word === "inf" ? [Numeral] : ["in", "and", "or"].includes(word) ? [Operator] : [];
};

export const KEYWORDS = new Map<string, TokenType>(
  RESERVED_WORDS.map((word) => [word, derived(`_${word}`, `'${word}'`, ...categoriesOf(word))]),
);

export const keyword = (word: ReservedWord): TokenType => KEYWORDS.get(word) ?? Word;

export function isStatementWord(word: string): word is StatementWord {
  return STATEMENT_WORDS.some((known) => known === word);
}

export const Comma = sign("Comma", ",");
export const OpenBrace = sign("OpenBrace", "{");
export const CloseBrace = sign("CloseBrace", "}");
export const OpenBracket = sign("OpenBracket", "[");
export const CloseBracket = sign("CloseBracket", "]");
export const OpenParen = sign("OpenParen", "(");
export const CloseParen = sign("CloseParen", ")");
export const Equals = sign("Equals", "=");
export const Dots = sign("Dots", "..");
export const Plus = sign("Plus", "+", Additive);
export const Star = sign("Star", "*", Operator);
export const Slash = sign("Slash", "/", Operator);
export const Caret = sign("Caret", "^", Operator);
export const Comparator = createToken({
  name: "Comparator",
  categories: [Operator],
  pattern: /[<>]=?|[=!]=/,
});
export const Link = createToken({ name: "Link", label: "'--'", pattern: /[-\u2212]{2}|\u2014/ });
export const Minus = createToken({
  name: "Minus",
  label: "'-'",
  categories: [Additive],
  pattern: /[-\u2010-\u2013\u2212\ufe63\uff0d]/,
});

export const RawWord = scanned("RawWord", LETTERS, (text, start) => matchEnd(IDENTIFIER, text, start));
export const RawNumeral = scanned("RawNumeral", [46, ...codes(48, 57)], numeralEnd);

/** Quotes pair with their own kind where they can, and otherwise with any, as pasting leaves them. */
export const RawQuoted = createToken({
  name: "RawQuoted",
  pattern: /"[^"\r\n]*"|[“”„][^“”„\r\n]*[“”]|["“”„][^"“”\r\n]*["“”]?/,
  line_breaks: false,
});

const CHARACTER = /./suy;
const COMMENT = /#[^\r\n]*/y;

export const Comment = scanned("Comment", [35], (text, start) => matchEnd(COMMENT, text, start));
export const Unknown = scanned("Unknown", ANY_CHARACTER, (text, start) => matchEnd(CHARACTER, text, start));

const Space = createToken({
  name: "Space",
  pattern: /[ \t-\r\u0085\u00a0\u1680\u2000-\u200b\u2028\u2029\u202f\u205f\u2060\u3000\ufeff]+/,
  group: Lexer.SKIPPED,
});

export const VOCABULARY: TokenType[] = [
  ...[Space, Comment, RawWord, Dots, RawNumeral, RawQuoted, Comparator],
  ...[Comma, OpenBrace, CloseBrace, OpenBracket, CloseBracket, OpenParen, CloseParen, Equals],
  ...[Link, Minus, Plus, Star, Slash, Caret, Unknown],
  ...[AnyName, Label, Numeral, StatementKeyword, Operator, Additive],
  ...[Word, Quoted, Digits, Decimal, ...KEYWORDS.values()],
];

export const endOf = (token: IToken): number => token.startOffset + token.image.length;

export const spanOfToken = (token: IToken): Span => ({ start: token.startOffset, end: endOf(token) });

export const isReserved = (token: IToken): boolean => KEYWORDS.get(token.image) === token.tokenType;

export function nameOf(token: IToken): Name {
  const text = normalizeName(token.tokenType === Quoted ? token.image.slice(1, -1) : token.image);
  return { kind: "name", text, start: token.startOffset, end: endOf(token) };
}
