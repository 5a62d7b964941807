import { printReal, printRounded } from "../numbers/print";
import { compareWithin, isFiniteReal, type Real, subtract, toNumber, ZERO } from "../numbers/real";
import type { Bounds } from "../problems/result";

const MOST_DECIMAL_CHARACTERS = 10;
const DIGITS_OF_A_DOUBLE = 15;

/** A number as it is set in type: with a true minus sign, which is as wide as a digit. */
export const typeset = (printed: string): string => printed.replace(/^(≈?)-/, "$1−");

/** Anyone sees the size of `7/3`, but not that of `429/7`. */
export const isOpaqueFraction = (printed: string): boolean => /\d\d\//.test(printed);

/** Where there is little room: a short decimal as it is, and anything else rounded and marked so. */
function printDecimal(amount: Real): string {
  const text = printReal(amount);
  const isDecimal = !/[/≈]/.test(text);
  if (isDecimal && text.length <= MOST_DECIMAL_CHARACTERS) return text;
  const rounded = printRounded(amount, 4);
  const isUnchanged = isDecimal && text.length <= DIGITS_OF_A_DOUBLE && Number(rounded) === Number(text);
  return isUnchanged ? rounded : `≈${rounded}`;
}

/** The same, but a plain fraction stays exact. */
export const printBriefly = (amount: Real): string => briefPrinterFor([amount])(amount);

/** Amounts that stand side by side are compared by eye, so fractions and roundings are not mixed. */
export function briefPrinterFor(amounts: readonly Real[]): (amount: Real) => string {
  const readsWell = (amount: Real) => {
    const text = printReal(amount);
    return text.includes("/") ? !isOpaqueFraction(text) : text === printDecimal(amount);
  };
  return amounts.every(readsWell) ? printReal : printDecimal;
}

/** `between 15 and 17`, or as much of that as is known. */
export function printKnownBounds({ lower, upper }: Partial<Bounds> = {}): string | undefined {
  const known = (bound?: Real) =>
    bound !== undefined && isFiniteReal(bound) ? printRounded(bound) : undefined;
  const [low, high] = [known(lower), known(upper)];
  if (low && high) return `between ${low} and ${high}`;
  return (low && `at least ${low}`) ?? (high && `at most ${high}`);
}

/** Rounded numbers that agree but for noise differ by 0, and not by 1e-13. */
export function gapBetween(amount: Real, from: Real): Real {
  const scale = Math.max(Math.abs(toNumber(amount)), Math.abs(toNumber(from)));
  return Number.isFinite(scale) && compareWithin(amount, from, scale) === 0 ? ZERO : subtract(amount, from);
}
