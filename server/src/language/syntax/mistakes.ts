import { EOF, type IToken, tokenMatcher } from "chevrotain";
import { type Diagnostic, type DiagnosticCode, replacement } from "../diagnostic";
import { cite } from "../names";
import { type Span, spanOf } from "../span";
import { spaceInNumber } from "../thousands";
import { breaksLine } from "./lexer";
import * as T from "./tokens";

/** Unwinds to the statement or entry in which the parser recovers. */
export class Mistake {
  constructor(readonly diagnostic: Diagnostic) {}
}

export function syntaxError(span: Span, message: string, mended?: string): Diagnostic {
  const fixes = mended === undefined ? undefined : [replacement(span, mended)];
  return { span: spanOf(span), severity: "error", code: "syntax", message, fixes };
}

export function mistake(token: IToken, message: string, code: DiagnosticCode = "syntax"): Mistake {
  return new Mistake({ ...syntaxError(T.spanOfToken(token), message), code });
}

/** Where the parser stands: between two tokens. */
export interface Spot {
  readonly text: string;
  readonly before: IToken;
  readonly found: IToken;
  /** Whether `found` begins a statement or a game, or ends a game. */
  readonly atBoundary: boolean;
}

/** Says why what was found will not do, where `expected` is a phrase such as "a number". */
export function unexpected(expected: string, spot: Spot): Diagnostic {
  const { text, before, found, atBoundary } = spot;
  if (found.tokenType === T.Unknown) return unreadable(found);
  const onNewLine = found.tokenType === EOF || breaksLine(text, T.endOf(before), found.startOffset);
  const wantsName = expected.includes("name");
  if (T.isReserved(found) && wantsName && !atBoundary) return reservedName(found);
  if (onNewLine || atBoundary) {
    return syntaxError(T.spanOfToken(before), `Expected ${expected} after ${cite(before.image)}.`);
  }
  if (before.image === "*" && found.image === "*")
    return syntaxError({ start: before.startOffset, end: T.endOf(found) }, "Write '^' for a power.", "^");
  const hint = HINTS.get(`${expected} ${found.image}`) ?? "";
  return (
    splitNumber(spot) ??
    syntaxError(T.spanOfToken(found), `Expected ${expected}, but found ${cite(found.image)}.${hint}`)
  );
}

export function reservedName(token: IToken): Diagnostic {
  const quoted = `"${token.image}"`;
  const message = `'${token.image}' is a reserved word. To use it as a name, write ${quoted}.`;
  return syntaxError(T.spanOfToken(token), message, quoted);
}

export function splitNumber({ text, before, found }: Spot): Diagnostic | undefined {
  const adjacent =
    found.startOffset === T.endOf(before) + 1 && !breaksLine(text, T.endOf(before), found.startOffset);
  if (!adjacent || before.tokenType !== T.Digits || !tokenMatcher(found, T.Numeral)) return undefined;
  if (!/^\d{3}(\.\d+)?$/.test(found.image)) return undefined;
  return spaceInNumber(text, { start: before.startOffset, end: T.endOf(found) });
}

/** Advice for common slips, by what was expected and what was found. */
const HINTS = new Map([
  ["'then' not", " To say that A is absent, write 'not A in S'."],
  ["'then' =", " To compare, write '=='."],
  ["')' ,", " A coalition goes in braces: {A, B}."],
  ["',' or '}' +", " In braces, commas separate the members: {A, B}."],
  ["a player's name {", " List the players without braces: players A, B."],
  ["a player's name =", " List the players without '=': players A, B."],
  ["'--' -", " An edge is written A -- B = 4, and a name with a hyphen goes in quotes."],
  ["'[' c", " Put R's numbers in square brackets."],
  ["a number, a fraction or ']' Inf", " Write inf in lower case."],
]);

const STAND_INS = new Map(
  Object.entries({
    "×": "*",
    "·": "*",
    "÷": "/",
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "…": "..",
    "∞": "inf",
    ":": "=",
  }),
);

const ADVICE = new Map([
  [";", "Statements need no terminator, and entries are separated by commas."],
  ["%", "Write a rate as a number, such as 0.05."],
  ["&", "Write 'and' in a condition, and put a name with this sign in double quotes."],
  ["|", "Write 'or' in a condition, and size(S) for the number of members."],
  ["!", "Write 'not' in a condition."],
  [".", "A name with a point goes in double quotes, and a range has two points."],
  ...["'", "‘", "’"].map((quote) => [quote, "Names and paths go in double quotes."] as const),
]);

export function unreadable(token: IToken): Diagnostic {
  const { image } = token;
  const span = T.spanOfToken(token);
  if (/^["“”„]/.test(image)) return syntaxError(span, "This quote is not closed on its line.");
  if (/^(\.\d+|\d+\.)$/.test(image)) {
    const mended = image.startsWith(".") ? `0${image}` : `${image}0`;
    return syntaxError(span, `A decimal point needs a digit on each side: ${mended}.`, mended);
  }
  if (/^\.?\d/.test(image)) {
    const advice = /\p{L}/u.test(image)
      ? "Multiply with '*', or put a name in quotes."
      : "Write it as 1_234.5.";
    return syntaxError(span, `${cite(image)} is neither a number nor a name. ${advice}`);
  }
  const standIn = STAND_INS.get(image);
  if (standIn) return syntaxError(span, `Write '${standIn}' instead of '${image}'.`, standIn);
  const code = `U+${image.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
  const shown = /[\p{C}\p{M}\p{Z}]/u.test(image) ? `The character ${code}` : `The sign ${image}`;
  const advice = /\p{Sc}/u.test(image) ? "Write amounts without a currency." : ADVICE.get(image);
  return syntaxError(
    span,
    `${shown} has no meaning here. ${advice ?? "A name that holds it goes in quotes."}`,
  );
}
