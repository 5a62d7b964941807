import { isExact, numerator, type Ratio, type Real, toNumber } from "./real";

/** `7/3` or `-2`: the form of `exact` in JSON. */
export function printFraction(x: Ratio): string {
  return x.d === 1n ? `${numerator(x)}` : `${numerator(x)}/${x.d}`;
}

/** The whole decimal expansion, if it ends. */
export function printTerminating(x: Ratio): string | undefined {
  let [rest, places] = [x.d, 0];
  for (; rest % 2n === 0n || rest % 5n === 0n; places++) {
    rest /= rest % 10n === 0n ? 10n : rest % 2n === 0n ? 2n : 5n;
  }
  if (rest !== 1n) return undefined;
  const digits = ((x.n * 10n ** BigInt(places)) / x.d).toString().padStart(places + 1, "0");
  const point = digits.length - places;
  return `${x.s < 0n ? "-" : ""}${digits.slice(0, point)}${places > 0 ? "." : ""}${digits.slice(point)}`;
}

/** Rounded to `digits` significant digits, but never before the second decimal of a modest number. */
export function printRounded(x: Real, digits = 7): string {
  const value = toNumber(x);
  if (!Number.isFinite(value)) return value > 0 ? "inf" : value < 0 ? "-inf" : "undefined";
  const wholeDigits = Math.floor(Math.log10(Math.abs(value))) + 1;
  return String(Number(value.toPrecision(Math.min(15, Math.max(digits, wholeDigits + 2)))));
}

/** For people: `83.82` and `7/3` are exact, and anything rounded is marked, as in `≈2.236068`. */
export function printReal(x: Real): string {
  if (!isExact(x)) return Number.isFinite(x) && x !== 0 ? `≈${printRounded(x)}` : printRounded(x);
  const decimal = printTerminating(x);
  if (decimal !== undefined && (decimal.length <= 18 || x.d === 1n)) return decimal;
  const fraction = printFraction(x);
  return fraction.length <= 15 ? fraction : `≈${printRounded(x)}`;
}

/** Like `printReal`, with the size of a fraction spelt out: `7228/3 (≈2409.333)`. */
export function printWithDecimal(x: Real): string {
  const text = printReal(x);
  return text.includes("/") ? `${text} (≈${printRounded(x)})` : text;
}

/** A rate such as 0.004 as `0.4%`, to three significant digits. */
export function printPercent(rate: Real): string {
  return `${Number((100 * toNumber(rate)).toPrecision(3))}%`;
}

export function printCount(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}
