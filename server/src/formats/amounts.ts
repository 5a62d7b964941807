import { LIMITS } from "../limits";
import { parseDecimal, type Real, ratio, toNumber } from "../numbers/real";
import type { RealArray, RealArrayBuilder } from "../numbers/real-array";
import { FormatError, type Place, quoted } from "./imported";
import { type DecimalNumeral, LONGEST_NUMERAL, type Mark, type Numeral, parseNumeral } from "./numerals";

/** A number from a file. Most are the decimal that `value` prints as, and need no `real`. */
interface Amount {
  readonly value: number;
  readonly decimals: number;
  readonly real?: Real;
}

export function putAmount(array: RealArrayBuilder, index: number, { value, decimals, real }: Amount): void {
  if (real === undefined) array.setDecimal(index, value, decimals);
  else array.set(index, real);
}

/** Ends an array that was made long enough for any outcome. */
export function buildFirst(array: RealArrayBuilder, length: number): RealArray {
  const built = array.build();
  return { ...built, values: built.values.subarray(0, length) };
}

/** Places are worked out only for the few cells that a message names. */
export type Locate = () => Place;

interface Sighting {
  readonly text: string;
  readonly locate: Locate;
}

/** Thrown when a file shows that an earlier `1,234` held a thousands separator. */
class Reconsider extends Error {}

/** A file with more numbers than this that outrun a double is a dump of doubles, and is held as rounded. */
const MOST_LONG_DECIMALS = 2 ** 16;
const MARK_NAMES = { ".": "point", ",": "comma" };

/**
 * Which mark is decimal in a file that shows nothing either way. A likely point is doubted where `1.200`
 * stands beside `950`, since no program pads one number with zeros and not the other.
 */
export type Presumption = "neither" | "likely point" | "point" | "either";

/** Reads all the numbers of one file with one decimal mark. `read` may run twice. */
export function readAmounts<T>(presumed: Presumption, read: (amounts: AmountReader) => T): T {
  const amounts = new AmountReader();
  try {
    const result = read(amounts);
    amounts.refuseGuesses(presumed);
    return result;
  } catch (error) {
    if (error instanceof Reconsider) return read(amounts);
    throw error;
  }
}

export class AmountReader {
  /** The first number that showed which mark is decimal. */
  evidence?: Sighting & { readonly mark: Mark };
  private readonly guesses = new Map<Mark, Sighting & { readonly currency?: string }>();
  private currency?: Sighting & { readonly sign: string };
  private longDecimals = 0;
  private hasPadded = false;
  private hasBare = false;

  /** The number in a cell, times 10 to the power of `scale`. */
  read(text: string, locate: Locate, scale = 0): Amount {
    const numeral = parseNumeral(text);
    if (!numeral) throw new FormatError(whyNoNumber(text), locate());
    if (numeral.currency) this.noteCurrency(numeral.currency, { text, locate });
    if (numeral.form === "infinite") return { value: numeral.sign * Infinity, decimals: 0 };
    const amount =
      numeral.form === "fraction"
        ? fractionOf(numeral, scale, { text, locate })
        : this.decimalOf(numeral, scale, { text, locate });
    if (Math.abs(amount.value) > LIMITS.magnitude) throw tooLarge({ text, locate });
    return amount;
  }

  readWeight(text: string, locate: Locate): Amount {
    const weight = this.read(text, locate);
    if (weight.value > -Infinity) return weight;
    throw new FormatError("A weight cannot be -inf. For no edge, write inf.", locate());
  }

  /** For a number that is written with no mark at all. */
  noteWhole(size: number): void {
    if (size >= 10 && size < 1000) this.hasBare = true;
  }

  refuseGuesses(presumed: Presumption): void {
    if (this.evidence) return;
    const trustsPoint =
      presumed === "likely point" ? !(this.hasPadded && this.hasBare) : presumed === "point";
    for (const [mark, { text, locate, currency }] of this.guesses) {
      const isTrusted = presumed === "either" || (mark === "." && trustsPoint);
      if (isTrusted && (!currency || /[$£]/.test(currency))) continue;
      const digits = text.replace(/[^\d.,]|^\D+|\D+$/g, "");
      throw new FormatError(
        `${quoted(text)} is ambiguous: its ${MARK_NAMES[mark]} may mark decimals or thousands, and no other ` +
          `number in the file shows which. Write ${digits.replace(mark, "")} or ${digits}0, ` +
          "or save the file without thousands separators.",
        locate(),
      );
    }
  }

  private decimalOf(numeral: Numeral & DecimalNumeral, scale: number, cell: Sighting): Amount {
    const written = numeral.whole + numeral.fraction;
    let end = written.length;
    while (end > 0 && written[end - 1] === "0") end--;
    const places = this.marksThousands(numeral, cell) ? 0 : numeral.fraction.length;
    if (end === 0) return { value: 0, decimals: 0 };
    if (!numeral.mark) this.noteWhole(Number(numeral.whole));
    else if (numeral.ambiguous && end < written.length && !numeral.currency) this.hasPadded = true;

    const digits = written.slice(0, end).replace(/^0+/, "");
    const exponent = numeral.exponent + scale - places + written.length - end;
    if (exponent > LIMITS.exactDigits) throw tooLarge(cell);
    if (Math.max(digits.length, -exponent) > LIMITS.exactDigits) throw tooLong(cell);
    const scientific = `${numeral.sign < 0 ? "-" : ""}${digits}e${exponent}`;
    const value = Number(scientific);
    const decimals = Math.max(0, -exponent);
    if (digits.length <= 15) return { value, decimals };
    if (this.longDecimals >= MOST_LONG_DECIMALS) return { value, decimals, real: value };
    if (value.toExponential().replace(/e.*|\D/g, "") === digits) return { value, decimals };
    this.longDecimals++;
    return { value, decimals, real: parseDecimal(scientific) };
  }

  private marksThousands({ mark, ambiguous, currency }: Numeral & DecimalNumeral, cell: Sighting): boolean {
    if (!mark) return false;
    if (!ambiguous) this.noteMark(mark, cell);
    else if (this.evidence) return mark !== this.evidence.mark;
    else if (mark === "," && /^[^\d]*[$£¥]/.test(cell.text)) {
      // Nobody who puts one of these signs first writes three decimals after a comma.
      this.noteMark(".", cell);
      return true;
    } else if (!this.guesses.has(mark)) this.guesses.set(mark, { ...cell, currency });
    return false;
  }

  private noteMark(mark: Mark, cell: Sighting): void {
    if (!this.evidence) {
      this.evidence = { ...cell, mark };
      if (this.guesses.has(mark === "." ? "," : ".")) throw new Reconsider();
    } else if (this.evidence.mark !== mark) {
      const { text, locate } = this.evidence;
      throw new FormatError(
        `${quoted(cell.text)} implies a decimal ${MARK_NAMES[mark]}, but ${quoted(text)} on line ` +
          `${locate().line} implies a decimal ${MARK_NAMES[this.evidence.mark]}. Use one throughout.`,
        cell.locate(),
      );
    }
  }

  private noteCurrency(sign: string, cell: Sighting): void {
    this.currency ??= { ...cell, sign };
    if (sign === this.currency.sign) return;
    throw new FormatError(
      `${quoted(cell.text)} is in ${sign}, but line ${this.currency.locate().line} is in ` +
        `${this.currency.sign}. Use one currency throughout.`,
      cell.locate(),
    );
  }
}

function fractionOf(numeral: Numeral & { form: "fraction" }, scale: number, cell: Sighting): Amount {
  const { sign, above, below } = numeral;
  if (Math.max(above.length, below.length) + Math.abs(scale) > LIMITS.exactDigits) throw tooLong(cell);
  if (/^0+$/.test(below)) throw new FormatError(`${quoted(cell.text)} divides by zero.`, cell.locate());
  const shift = (power: number) => 10n ** BigInt(Math.max(0, power));
  const real = ratio(BigInt(sign) * BigInt(above) * shift(scale), BigInt(below) * shift(-scale));
  return { value: toNumber(real), decimals: 0, real };
}

const tooLarge = ({ text, locate }: Sighting) =>
  new FormatError(
    `${quoted(text)} is beyond the limit of ${LIMITS.magnitude}. Use a larger unit, or write inf.`,
    locate(),
  );

const tooLong = ({ text, locate }: Sighting) =>
  new FormatError(
    `${quoted(text)} needs more than ${LIMITS.exactDigits} digits, the limit. Round it.`,
    locate(),
  );

function whyNoNumber(text: string): string {
  if (text === "") return "A number is missing here.";
  const refusal = `${quoted(text)} is not a number.`;
  if (text.length > LONGEST_NUMERAL) return `${refusal} A number has at most ${LIMITS.exactDigits} digits.`;
  if (text.endsWith("%")) return `${refusal} Write a percentage as a plain number.`;
  if (/^[#=]/.test(text)) return `${refusal} Save the spreadsheet's values, with its errors mended.`;
  if (/^(\d+[-./]\d+[-./]\d+|\d+[-. ]+\p{L}{3}|\p{L}{3}[- ]\d+)$/u.test(text)) {
    return `${refusal} A spreadsheet may have turned it into a date.`;
  }
  return refusal;
}
