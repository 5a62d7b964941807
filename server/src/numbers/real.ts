import Fraction from "fraction.js";

/** A fraction in lowest terms with sign `s`. Only its fields count, so it survives a trip to a worker. */
export interface Ratio {
  readonly s: bigint;
  readonly n: bigint;
  readonly d: bigint;
}

/**
 * An exact `Ratio`, or a JavaScript number that is rounded or infinite. Rounding is contagious:
 * `add(x, 1)` is inexact, `add(x, ONE)` is as exact as `x`.
 */
export type Real = Ratio | number;

export function ratio(numerator: bigint | number, denominator: bigint | number = 1n): Ratio {
  return new Fraction(BigInt(numerator), BigInt(denominator));
}

export const ZERO = ratio(0);
export const ONE = ratio(1);

export const isExact = (x: Real): x is Ratio => typeof x !== "number";
export const isFiniteReal = (x: Real): boolean => isExact(x) || Number.isFinite(x);
export const numerator = (x: Ratio): bigint => x.s * x.n;

const lift = (x: Ratio): Fraction => (x instanceof Fraction ? x : new Fraction(numerator(x), x.d));

export function toNumber(x: Real): number {
  if (!isExact(x)) return x;
  const [n, d] = [Number(x.n), Number(x.d)];
  const sign = Number(x.s);
  if (n <= Number.MAX_SAFE_INTEGER && d <= Number.MAX_SAFE_INTEGER) return (sign * n) / d;
  // Dividing first keeps 25 digits, so that the result is rounded once and never overflows on the way.
  const shift = 25 - x.n.toString().length + x.d.toString().length;
  const digits = shift >= 0 ? (x.n * 10n ** BigInt(shift)) / x.d : x.n / (x.d * 10n ** BigInt(-shift));
  return sign * Number(`${digits}e${-shift}`);
}

const DECIMAL = /^([+-]?)(\d*)\.?(\d*)(?:e([+-]?\d+))?$/i;

/** The exact value of a decimal such as `-1.25e3`. The caller bounds its length and exponent. */
export function parseDecimal(text: string): Ratio {
  const match = DECIMAL.exec(text);
  if (!match) throw new RangeError(`Not a decimal: ${text}`);
  const [, sign, whole, fraction, exponent = "0"] = match;
  const digits = BigInt(`${sign}0${whole}${fraction}`);
  const shift = Number(exponent) - fraction.length;
  return shift >= 0 ? ratio(digits * 10n ** BigInt(shift)) : ratio(digits, 10n ** BigInt(-shift));
}

/** The decimal that a double prints as: 0.1 gives 1/10. Infinities stay as they are. */
export function fromPrinted(value: number): Real {
  if (Number.isSafeInteger(value)) return ratio(value);
  return Number.isFinite(value) ? parseDecimal(String(value)) : value;
}

export function add(a: Real, b: Real): Real {
  return isExact(a) && isExact(b) ? lift(a).add(lift(b)) : toNumber(a) + toNumber(b);
}

export function subtract(a: Real, b: Real): Real {
  return isExact(a) && isExact(b) ? lift(a).sub(lift(b)) : toNumber(a) - toNumber(b);
}

export function multiply(a: Real, b: Real): Real {
  return isExact(a) && isExact(b) ? lift(a).mul(lift(b)) : toNumber(a) * toNumber(b);
}

/** Division by zero gives an infinity or NaN, as it does for doubles. */
export function divide(a: Real, b: Real): Real {
  return isExact(a) && isExact(b) && b.n !== 0n ? lift(a).div(lift(b)) : toNumber(a) / toNumber(b);
}

export function negate(x: Real): Real {
  return isExact(x) ? lift(x).neg() : 0 - x;
}

/** −1, 0 or 1. Exact if both sides are; no tolerance is applied otherwise. */
export function compare(a: Real, b: Real): number {
  if (isExact(a) && isExact(b)) return lift(a).compare(lift(b));
  const [x, y] = [toNumber(a), toNumber(b)];
  return x < y ? -1 : x > y ? 1 : 0;
}

/** The share of a quantity's size that rounding may account for. */
export const ROUNDING = 1e-11;

/** Like `compare`, but rounded numbers that differ by noise on quantities of size `scale` are equal. */
export function compareWithin(a: Real, b: Real, scale: number): number {
  if (isExact(a) && isExact(b)) return compare(a, b);
  return Math.abs(toNumber(a) - toNumber(b)) <= ROUNDING * scale ? 0 : compare(a, b);
}

/** 0 for a rounded number that is only what was left when amounts of size `scale` cancelled. */
export const withoutNoise = (x: Real, scale: number): Real =>
  isExact(x) || Math.abs(x) > 1e-14 * scale ? x : 0;

export const signOf = (x: Real): number => compare(x, ZERO);
export const abs = (x: Real): Real => (signOf(x) < 0 ? negate(x) : x);
export const min = (a: Real, b: Real): Real => (compare(a, b) <= 0 ? a : b);
export const max = (a: Real, b: Real): Real => (compare(a, b) >= 0 ? a : b);

export function sum(terms: Iterable<Real>): Real {
  let total: Real = ZERO;
  for (const term of terms) total = add(total, term);
  return total;
}

export function lcm(a: bigint, b: bigint): bigint {
  return a % b === 0n ? a : a * ratio(a, b).d;
}

export function commonDenominator(values: Iterable<Ratio>): bigint {
  let common = 1n;
  for (const { d } of values) common = lcm(common, d);
  return common;
}

/** The largest fraction of which each value is a whole multiple; 0 if they are all 0. */
export const commonMeasure = (values: readonly Ratio[]): Ratio =>
  values.reduce((measure, value) => lift(measure).gcd(lift(value)).abs(), ZERO);
