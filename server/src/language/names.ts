export const STATEMENT_WORDS = [
  "players",
  "let",
  "data",
  "coalition",
  "cost",
  "value",
  "supplier",
  "graph",
  "points",
  "allocation",
  "assume",
  "solve",
] as const;

export type StatementWord = (typeof STATEMENT_WORDS)[number];

const OTHER_WORDS = ["game", "all", "inf", "if", "then", "else", "and", "or", "not", "in"] as const;

export type ReservedWord = StatementWord | (typeof OTHER_WORDS)[number];

export const RESERVED_WORDS: readonly ReservedWord[] = [...STATEMENT_WORDS, ...OTHER_WORDS];

/** The formula's parameter. */
export const PARAMETER = "S";

export const IDENTIFIER = /[\p{ID_Start}_][\p{ID_Continue}\u200c\u200d]*/uy;

const reserved = new Set<string>(RESERVED_WORDS);
const BEYOND_ASCII = /[\u0080-\uffff]/;

export const isDigits = (text: string): boolean => /^\d+$/.test(text);

/** The form in which names are compared. */
export function normalizeName(text: string): string {
  return BEYOND_ASCII.test(text) ? text.normalize("NFC").replace(/[\u00a0\u2007\u202f]/g, " ") : text;
}

/** A player as it is written in braces: in quotes only if it must be. */
export const quoteName = (name: string): string => (isDigits(name) ? name : quoteWord(name));

/** A name as it is written where digits would be a number. */
export function quoteWord(name: string): string {
  IDENTIFIER.lastIndex = 0;
  if (IDENTIFIER.test(name) && IDENTIFIER.lastIndex === name.length && !reserved.has(name)) return name;
  // There are no escapes, so that Windows paths work. Curly quotes can hold straight ones.
  return name.includes('"') ? `“${name}”` : `"${name}"`;
}

/** A piece of the user's text within a message. */
export function cite(text: string): string {
  const short = text.length > 60 ? `${text.slice(0, 59)}…` : text;
  return `'${short.replace(/\s*[\r\n]\s*/g, " ")}'`;
}
