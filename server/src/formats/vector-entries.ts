import { FormatError } from "./imported";
import { placeAt, type VectorText } from "./vector-text";

/** For each byte, whether it ends an entry. */
export type Separators = Uint8Array;

const separators = (characters: string): Separators =>
  Uint8Array.from({ length: 256 }, (_, byte) =>
    Number(`\r\n\t;${characters}`.includes(String.fromCharCode(byte))),
  );

/** Cells may hold `1 234,5`, and words `1234,5`. */
const [CELLS, WORDS, LIST] = [separators(""), separators(" "), separators(" ,")];

const [TAB, LF, CR, SPACE, QUOTE, HASH, PERCENT, PLUS, COMMA, POINT, DIGIT_0, DIGIT_9, CAPITAL_C, BRACKET] =
  new TextEncoder().encode('\t\n\r "#%+,.09C[');

/** The ways in which the text could be cut into entries, likeliest first. */
export function splittingsFor({ isPasted, sample, afterRowName }: VectorText): Separators[] {
  if (afterRowName) return [CELLS];
  if (isPasted || /\d, +[^\s,]/.test(sample)) return [LIST];
  const commasMayBeDecimal = /\d,\d/.test(sample) && !/,[^\s;,]+,/.test(sample);
  return commasMayBeDecimal ? [CELLS, WORDS] : [CELLS, WORDS, LIST];
}

export function forEachEntry(
  text: VectorText,
  ends: Separators,
  visit: (start: number, end: number) => void,
): void {
  const { bytes, end } = text;
  let isFirstOnLine = true;
  let followsEmptyCell = false;
  for (let at = pastRowName(text, text.start); at < end; ) {
    const byte = bytes[at];
    if (byte === LF || byte === CR) {
      isFirstOnLine = true;
      followsEmptyCell = false;
      at = pastRowName(text, at + 1);
      continue;
    }
    if (ends[byte] || byte === SPACE || byte === COMMA) {
      const isPadding = byte === SPACE || (byte === TAB && text.isPasted);
      followsEmptyCell ||= !isFirstOnLine && !isPadding && repeatsDelimiter(bytes, at);
      at++;
      continue;
    }
    const skipped = byte >= DIGIT_0 && byte <= DIGIT_9 ? at : skipMarkup(text, at);
    if (skipped > at) {
      at = skipped;
      continue;
    }
    // Passing over the cell would shift every number after it to another coalition.
    if (followsEmptyCell) throw new FormatError("The cell before this one is empty.", placeAt(bytes, at));
    isFirstOnLine = false;
    const start = at++;
    if (byte === QUOTE) while (at < end && bytes[at] !== QUOTE && bytes[at] !== LF) at++;
    while (at < end && !ends[bytes[at]]) at++;
    let last = at;
    while (bytes[last - 1] === SPACE || bytes[last - 1] === COMMA) last--;
    visit(start, last);
  }
}

function repeatsDelimiter(bytes: Uint8Array, at: number): boolean {
  let before = at - 1;
  while (bytes[before] === SPACE) before--;
  return bytes[before] === bytes[at];
}

function pastRowName({ bytes, end, afterRowName }: VectorText, lineStart: number): number {
  if (!afterRowName) return lineStart;
  let isQuoted = false;
  for (let at = lineStart; at < end && bytes[at] !== LF && bytes[at] !== CR; at++) {
    if (bytes[at] === QUOTE) isQuoted = !isQuoted;
    else if (bytes[at] === afterRowName && !isQuoted) return filledCell(bytes, at + 1);
  }
  return lineStart;
}

/** pandas leaves the cell of a missing number empty. */
function filledCell(bytes: Uint8Array, start: number): number {
  if (start < bytes.length && bytes[start] !== LF && bytes[start] !== CR) return start;
  throw new FormatError("A number is missing here.", placeAt(bytes, start));
}

/** Steps over a comment, R's `[8]` and `+`, or MATLAB's `Columns 8 through 14` and `...`. */
function skipMarkup({ bytes, end, isPasted }: VectorText, at: number): number {
  const byte = bytes[at];
  const isCandidate = byte === HASH || byte === PERCENT || byte === BRACKET || byte === CAPITAL_C;
  if (!isCandidate && !(isPasted && (byte === PLUS || byte === POINT))) return at;
  const ahead = String.fromCharCode(...bytes.subarray(at, Math.min(end, at + 16)));
  let before = at - 1;
  while (bytes[before] === SPACE) before--;
  const startsLine = before < 0 || bytes[before] === LF || bytes[before] === CR;
  const label = startsLine && isPasted && /^(\[\d+\]|\+ )/.exec(ahead);
  if (label) return at + label[0].length;
  const isComment = (startsLine || isPasted) && /^(%|#(?![A-Z/0]+[!?]|N\/A))/.test(ahead);
  if (!isComment && !(isPasted && /^(Columns? +\d|\.\.\.)/.test(ahead))) return at;
  let lineEnd = at;
  while (lineEnd < end && bytes[lineEnd] !== LF && bytes[lineEnd] !== CR) lineEnd++;
  return lineEnd;
}
