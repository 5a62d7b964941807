/** How one number is spelt, before the rest of its file is known. */
export type Numeral = { readonly sign: 1 | -1; readonly currency?: string } & (
  | { readonly form: "infinite" }
  | { readonly form: "fraction"; readonly above: string; readonly below: string }
  | DecimalNumeral
);

export interface DecimalNumeral {
  readonly form: "decimal";
  readonly whole: string;
  readonly fraction: string;
  readonly exponent: number;
  /** The decimal mark that this spelling shows, be it only by using the other one for thousands. */
  readonly mark?: Mark;
  /** As in `1,234`: the mark may separate thousands instead. */
  readonly ambiguous?: boolean;
}

export type Mark = "." | ",";

const CODES =
  "USD|EUR|GBP|CHF|JPY|CNY|RMB|INR|CAD|AUD|NZD|SEK|NOK|DKK|ISK|PLN|CZK|HUF|RON|BRL|MXN|ZAR|KRW|HKD|SGD|TRY";
const CURRENCY = `[A-Z]{0,2}\\p{Sc}|${CODES}|[Kk]r\\.?|Fr\\.|Rs\\.?|zł|Kč|Ft|円|元`;
const AMOUNT = new RegExp(`^([+-]?) ?(?:(${CURRENCY}) ?([+-]?))?(.*?)(?: ?(${CURRENCY}))?$`, "u");
const IN_BRACKETS = /^([^\d(-]*)\(([^+-]*)\)([^\d]*)$/;
const PLAIN = /^(-?)(\d+)(?:([.,])(\d+))?$/;
const GROUPED = /^[1-9]\d{0,2}(?:([ '_.,])\d{3})(?:\1\d{3})*$/;
const GROUPED_IN_LAKHS = /^[1-9]\d?(,)(?:\d\d,)+\d{3}$/;

/** No number is longer, and the patterns here need not be quick on longer text. */
export const LONGEST_NUMERAL = 1000;

export function parseNumeral(cell: string): Numeral | undefined {
  if (cell.length > LONGEST_NUMERAL) return undefined;
  const plain = PLAIN.exec(cell);
  if (plain) return decimal(plain[1] ? -1 : 1, plain[2], plain[3] as Mark | undefined, plain[4] ?? "");

  const text = cell
    .replace(/[\u200b\u200e\u200f\u2060\ufeff]/g, "")
    .replace(/\s+/g, " ")
    .replace(/[\u2010-\u2013\u2212]/g, "-")
    .replace(/[－-９]/g, (wide) => wide.normalize("NFKC"))
    .replace(/’/g, "'")
    .trim()
    .replace(/^'/, "")
    // `12,-` is a whole price. Otherwise a minus at the end is a ledger's.
    .replace(/(\d[.,])[-\u2014]{1,2}(?!\d)/, (_, whole) => `${whole}00`)
    .replace(/^(.*\d)-$/, "-$1");
  // Accountants write a negative amount in brackets.
  const match = AMOUNT.exec(text.replace(IN_BRACKETS, "-$1$2$3"));
  if (!match) return undefined;
  const [, outerSign, before, innerSign, body, after] = match;
  if ((outerSign && innerSign) || (before && after)) return undefined;
  const [sign, currency] = [(outerSign || innerSign) === "-" ? -1 : 1, before ?? after] as const;
  // The accounting format of spreadsheets shows zero as a dash beside the currency.
  const numeral = parseBody(sign, currency && body === "" && text.includes("-") ? "0" : body.trim());
  return numeral && { ...numeral, currency };
}

function parseBody(sign: 1 | -1, body: string): Numeral | undefined {
  if (/^(inf|infinity|∞)$/i.test(body)) return { sign, form: "infinite" };
  const parts = /^(\d+) ?\/ ?(\d+)$/.exec(body);
  if (parts) return { sign, form: "fraction", above: parts[1], below: parts[2] };

  const simple = /^(\d*)(?:([.,])(\d*))?(?:e([+-]?\d+))?$/i.exec(body);
  if (simple) {
    const [, whole, mark, fraction = "", exponent] = simple;
    if (whole + fraction === "") return undefined;
    const numeral = decimal(sign, whole, mark as Mark | undefined, fraction);
    return exponent ? { ...numeral, exponent: Number(exponent), ambiguous: false } : numeral;
  }
  return parseGrouped(sign, body, undefined, "") ?? parseGroupedWithFraction(sign, body);
}

function parseGroupedWithFraction(sign: 1 | -1, body: string): Numeral | undefined {
  const parts = /^(.+)([.,])(\d+)$/.exec(body);
  return parts ? parseGrouped(sign, parts[1], parts[2] as Mark, parts[3]) : undefined;
}

function parseGrouped(
  sign: 1 | -1,
  groups: string,
  mark: Mark | undefined,
  fraction: string,
): Numeral | undefined {
  const separator = (GROUPED.exec(groups) ?? GROUPED_IN_LAKHS.exec(groups))?.[1];
  if (separator === undefined || separator === mark) return undefined;
  const implied = separator === "." ? "," : separator === "," ? "." : undefined;
  const whole = groups.replaceAll(separator, "");
  return { sign, form: "decimal", whole, fraction, exponent: 0, mark: mark ?? implied };
}

function decimal(sign: 1 | -1, whole: string, mark: Mark | undefined, fraction: string) {
  const ambiguous = fraction.length === 3 && whole.length >= 1 && whole.length <= 3 && whole[0] !== "0";
  return { sign, form: "decimal", whole, fraction, exponent: 0, mark, ambiguous } as const;
}

/** Whether a cell is a number, or was evidently meant to be one. Headers and titles are neither. */
export const resemblesNumber = (cell: string): boolean =>
  parseNumeral(cell) !== undefined || /^(-?\d[\d.,]*\S{0,2}|#[A-Z/0]+[!?]?|n\/?a|nan|null|\?+)$/i.test(cell);
