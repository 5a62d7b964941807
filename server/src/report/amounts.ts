import { compareWithin, type Real, subtract, toNumber, ZERO } from "../numbers/real";

/** A number as it is set in type: with a true minus sign, which is as wide as a digit. */
export const typeset = (printed: string): string => printed.replace(/^(≈?)-/, "$1−");

/** Rounded numbers that agree but for noise differ by 0, and not by 1e-13. */
export const gapBetween = (amount: Real, from: Real): Real =>
  Number.isFinite(toNumber(from)) && compareWithin(amount, from, Math.abs(toNumber(from))) === 0
    ? ZERO
    : subtract(amount, from);
