import { withPlainLines } from "./decode";
import { FormatError, type Place, quoted } from "./imported";
import { countLineEnds } from "./sheet";

/** A keyword of a TSPLIB file with what follows it. */
export interface Entry {
  readonly key: string;
  /** The first word after the keyword, in upper case. */
  readonly value: string;
  readonly place: Place;
  /** The text from the keyword's end to the next keyword. */
  readonly body: string;
}

/** A line that starts with a word. Files put a colon, an equals sign or nothing after it. */
const KEYWORD = /^([^\S\n]*)(?!inf\b)([a-z]\w*)[^\S\n]*[:=]?/gim;
/** These may be repeated or run over several lines, and mean nothing to us. */
const PROSE = new Set(["NAME", "COMMENT"]);

export const isTsplib = (text: string): boolean =>
  /^[^\S\r\n]*(EDGE_WEIGHT_TYPE|NODE_COORD_SECTION|EDGE_WEIGHT_SECTION|EDGE_DATA_SECTION|TOUR_SECTION)\b/im.test(
    text.slice(0, 2 ** 16),
  );

export function readEntries(content: string): Map<string, Entry> {
  const text = withPlainLines(content);
  const entries = new Map<string, Entry>();
  const keywords = text.matchAll(KEYWORD);
  let [line, counted] = [1, 0];
  let previous = "";
  for (let match = keywords.next().value; match; ) {
    const next = keywords.next().value;
    const key = match[2].toUpperCase();
    if (key === "EOF") break;
    line += countLineEnds(text.slice(counted, match.index));
    counted = match.index;
    const place = { line, column: match[1].length + 1 };
    if (previous.endsWith("_SECTION") && !key.includes("_") && !/[:=]$/.test(match[0])) {
      throw new FormatError(`${quoted(match[2])} is neither a number nor a TSPLIB keyword.`, place);
    }
    const earlier = entries.get(key);
    if (earlier && (key.includes("_") || key === "DIMENSION")) {
      throw new FormatError(`${key} is already on line ${earlier.place.line}.`, place);
    }
    // Blanking the keyword keeps the columns of what follows it on its line.
    const body = " ".repeat(match[0].length) + text.slice(match.index + match[0].length, next?.index);
    const value = key.endsWith("_SECTION") ? "" : (/\S+/.exec(body)?.[0].toUpperCase() ?? "");
    if (!PROSE.has(key)) entries.set(key, { key, value, place, body });
    [previous, match] = [key, next];
  }
  return entries;
}

export function forEachWord({ body, place }: Entry, visit: (word: string, place: Place) => void): void {
  let [line, lineStart] = [place.line, 0];
  for (const { 0: word, index } of body.matchAll(/\n|\S+/g)) {
    if (word === "\n") [line, lineStart] = [line + 1, index + 1];
    else visit(word, { line, column: index - lineStart + 1 });
  }
}
