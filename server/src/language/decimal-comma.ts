import { type Diagnostic, replacement } from "./diagnostic";
import { cite } from "./names";
import { between, type Span } from "./span";

const THOUSANDS = /^[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/;
const DECIMAL = /^(\d+|[1-9]\d{0,2}(\.\d{3})+),\d+(e[+-]?\d+)?$/i;

/** For digits with commas among them, such as `1,5` or `1,234`: what is wrong, and each way to read them. */
export function commaInNumber(text: string, span: Span): Diagnostic {
  const written = text.slice(span.start, span.end);
  const readings = [
    ...(DECIMAL.test(written) ? [written.replaceAll(".", "").replace(",", ".")] : []),
    ...(THOUSANDS.test(written) ? [written.replaceAll(",", "")] : []),
  ];
  const advice = readings.length > 0 ? `Write ${readings.join(" or ")}.` : "Use a point for decimals.";
  const fixes = readings.map((reading) => replacement(span, reading));
  const message = `${cite(written)} has a comma, which a number cannot hold. ${advice}`;
  return { span, severity: "error", code: "decimal-comma", message, fixes };
}

const isDigit = (character: string | undefined): boolean =>
  character !== undefined && character >= "0" && character <= "9";

/**
 * The places in a list where one number may have been cut in two by its own comma. There are none if
 * the list has a run such as `1,2,3`, which shows that bare commas are how its writer separates entries.
 */
export function suspectCommas(text: string, entries: readonly Span[]): Span[] {
  const suspects: Span[] = [];
  const isTight = (index: number) => {
    const { end } = entries[index];
    return text[end] === "," && entries[index + 1]?.start === end + 1;
  };
  for (let first = 0; first < entries.length; first++) {
    let last = first;
    while (isTight(last)) last++;
    if (last === first) continue;
    const span = numberAround(text, entries[first], entries[last]);
    const written = text.slice(span.start, span.end);
    if (written.length > 40 || !(DECIMAL.test(written) || THOUSANDS.test(written))) return [];
    suspects.push(span);
    first = last;
  }
  return suspects;
}

/** The suspects that stay so even if the list's length is right: `[1,5]` is two numbers, but `[1,05]` may not be. */
export function doubtfulCommas(text: string, entries: readonly Span[]): Span[] {
  const suspects = suspectCommas(text, entries);
  if (suspects.length !== 1 || gapsOf(text, entries).some((gap) => gap !== ",")) return suspects;
  return suspects.filter(({ start, end }) => /,0\d/.test(text.slice(start, end)));
}

export const gapsOf = (text: string, entries: readonly Span[]): string[] =>
  entries.slice(1).map((entry, index) => text.slice(entries[index].end, entry.start));

/** From the number that ends the first entry to the number that starts the last. */
function numberAround(text: string, first: Span, last: Span): Span {
  let [start, end] = [first.end, last.start];
  while (start > first.start && (isDigit(text[start - 1]) || text[start - 1] === ".")) start--;
  while (end < last.end && (isDigit(text[end]) || text[end] === ".")) end++;
  return /[\p{ID_Continue}]/u.test(text[start - 1]) ? between(first, last) : { start, end };
}
