import { LIMITS } from "../limits";
import { printFraction, printTerminating } from "../numbers/print";
import { fromPrinted, isExact, parseDecimal, type Real, ratio, ZERO } from "../numbers/real";

export const NUMBER_LIMITS =
  `A number may have at most ${LIMITS.exactDigits} digits and a size of at most ${LIMITS.magnitude}. ` +
  "Round it, or choose another unit.";

/** So many digits always fit a double. */
const SAFE_DIGITS = 15;

/** The value of a well-formed literal without a sign, or undefined if it is past a limit. */
export function readLiteral(literal: string): Real | undefined {
  if (literal === "inf") return Infinity;
  if (literal.length <= SAFE_DIGITS && !/[_eE]/.test(literal)) {
    const point = literal.indexOf(".");
    const unit = point < 0 ? 1 : 10 ** (literal.length - point - 1);
    return ratio(Number(literal.replace(".", "")), unit);
  }
  const text = literal.replaceAll("_", "");
  const [mantissa, exponent = "0"] = text.split(/e/i);
  if (!/[1-9]/.test(mantissa)) return ZERO;
  const digits = mantissa.length - Math.min(0, Number(exponent));
  return digits > LIMITS.exactDigits || Number(text) > LIMITS.magnitude ? undefined : parseDecimal(text);
}

/** Source text for a number, valid in a bracketed list too. An exact number reads back as itself. */
export function printLiteral(x: Real): string {
  if (!isExact(x)) {
    if (!Number.isFinite(x)) return x > 0 ? "inf" : "-inf";
    return Math.abs(x) < 1e-6 || Math.abs(x) >= 1e21 ? String(x) : printLiteral(fromPrinted(x));
  }
  return printTerminating(x) ?? printFraction(x);
}
