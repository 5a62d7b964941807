import { printCount } from "../numbers/print";
import { type RealArray, RealArrayBuilder } from "../numbers/real-array";
import { type AmountReader, putAmount, readAmounts } from "./amounts";
import { FormatError } from "./imported";
import { successor, type VectorOrder } from "./order";
import { forEachEntry, type Separators, splittingsFor } from "./vector-entries";
import { findVector, placeAt, type VectorText } from "./vector-text";

const [MINUS, POINT, DIGIT_0, DIGIT_9] = new TextEncoder().encode("-.09");
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));
const utf8 = new TextDecoder();

export function parseVector(file: Uint8Array, order: VectorOrder, playerCount: number): RealArray {
  const text = findVector(file);
  const length = 2 ** playerCount;
  const { splitting, count } = chooseSplitting(text, playerCount);
  const next = successor(order, playerCount);

  return readAmounts(text.isPasted ? "point" : "likely point", (amounts) => {
    const worths = new RealArrayBuilder(length);
    const store = entryReader(text, amounts, worths);
    let mask = count === length ? 0 : next(0);
    forEachEntry(text, splitting, (start, end) => {
      store(mask, start, end);
      if (mask === 0 && worths.values[0] !== 0) {
        const message = `${wrongCount(count, playerCount)} One more is allowed only if the first is the empty coalition's 0.`;
        throw new FormatError(message, placeAt(text.bytes, start));
      }
      mask = next(mask);
    });
    return worths.build();
  });
}

/** The number of entries that the game needs tells whether spaces and commas are inside them or between. */
function chooseSplitting(text: VectorText, playerCount: number): { splitting: Separators; count: number } {
  const candidates = splittingsFor(text).map((splitting) => ({ splitting, count: 0 }));
  for (const candidate of candidates) {
    forEachEntry(text, candidate.splitting, () => candidate.count++);
    if ([0, 1].includes(2 ** playerCount - candidate.count)) return candidate;
  }
  const miss = ({ count }: { count: number }) => Math.abs(Math.log2(count + 1) - playerCount);
  const [{ splitting, count }] = candidates.sort((a, b) => miss(a) - miss(b));
  // A stray word explains a wrong count better than the count does.
  readAmounts("either", (amounts) => {
    const store = entryReader(text, amounts, new RealArrayBuilder(1));
    forEachEntry(text, splitting, (start, end) => store(0, start, end));
  });
  throw new FormatError(wrongCount(count, playerCount), placeAt(text.bytes, text.start));
}

function wrongCount(count: number, playerCount: number): string {
  const needed = (2 ** playerCount - 1).toLocaleString("en-US");
  const fitting = Math.log2(count + 1);
  return (
    `The file has ${printCount(count, "number")}, but a game of ${printCount(playerCount, "player")} needs ${needed}.` +
    (Number.isInteger(fitting) && count > 0 ? ` It would fit ${printCount(fitting, "player")}.` : "")
  );
}

/** Plain decimals go straight from bytes into the array; anything else is read as a spreadsheet's cell. */
function entryReader(
  { bytes, scale, isPasted }: VectorText,
  amounts: AmountReader,
  worths: RealArrayBuilder,
) {
  function storePlain(index: number, start: number, end: number): boolean {
    const isNegative = bytes[start] === MINUS;
    const first = isNegative ? start + 1 : start;
    let [digits, point] = [0, -1];
    for (let at = first; at < end; at++) {
      const byte = bytes[at];
      if (byte >= DIGIT_0 && byte <= DIGIT_9) digits = 10 * digits + (byte - DIGIT_0);
      else if (byte === POINT && point < 0 && at > first) point = at;
      else return false;
    }
    if (end === first || digits >= 1e15) return false;
    if (point >= 0 && !isPasted && amounts.evidence?.mark !== ".") return false;
    if (point < 0) amounts.noteWhole(digits);
    let decimals = (point < 0 ? 0 : end - point - 1) - scale;
    if (Math.abs(decimals) >= POWERS_OF_TEN.length) return false;
    // Both operands are exact, so the result is the double nearest to the decimal.
    const value = decimals >= 0 ? digits / POWERS_OF_TEN[decimals] : digits * POWERS_OF_TEN[-decimals];
    for (let at = end - 1; decimals > 0 && at > point && bytes[at] === DIGIT_0; at--) decimals--;
    worths.setDecimal(index, isNegative ? 0 - value : value, decimals);
    return true;
  }

  return (index: number, start: number, end: number): void => {
    if (storePlain(index, start, end)) return;
    const written = utf8.decode(bytes.subarray(start, Math.min(end, start + 4096)));
    // R writes whole numbers as `5L`.
    const cell = written.replace(isPasted ? /^(-?\d+)L$/ : /^"(.*)"$/, "$1");
    putAmount(
      worths,
      index,
      amounts.read(cell, () => placeAt(bytes, start), scale),
    );
  };
}
