import { LIMITS } from "../../limits";
import {
  abs,
  add,
  compare,
  divide,
  isExact,
  max,
  min,
  multiply,
  negate,
  numerator,
  ONE,
  type Ratio,
  type Real,
  ratio,
  signOf,
  subtract,
  toNumber,
  ZERO,
} from "../../numbers/real";
import type { Coalition } from "../coalition";
import { GameError } from "../control";
import type { BinaryOperator, Comparison, Condition, Formula, UnaryOperator } from "./formula";
import { membershipOf, sizeOf, termsOf } from "./sets";

/** Rounded numbers this close, for their size, are equal: `sqrt(2)^2 == 2` holds. */
export const NOISE = 1e-12;

/**
 * The formula's result for a coalition: exact where it can be, and NaN where there is no number.
 * Throws a `GameError` if a number on the way is too large or has too many digits.
 */
export function evaluate(formula: Formula, size: number, coalition: Coalition): Real {
  return amount(formula, { size, coalition });
}

export const isNoNumber = (x: Real): boolean => Number.isNaN(x);

interface Scope {
  readonly size: number;
  readonly coalition: Coalition;
}

function amount(formula: Formula, scope: Scope): Real {
  switch (formula.op) {
    case "constant":
      return formula.value;
    case "size":
      return ratio(sizeOf(formula.of, scope.size, scope.coalition));
    case "sum":
    case "min":
    case "max": {
      const terms = formula.operands.flatMap((operand) =>
        operand.op === "list" ? termsOf(operand, formula.op, scope.coalition) : amount(operand, scope),
      );
      if (formula.op === "sum") return terms.reduce((total, term) => applyBinary("+", total, term), ZERO);
      if (terms.length === 0 || terms.some(isNoNumber)) return NaN;
      return terms.reduce(formula.op === "min" ? min : max);
    }
    case "if": {
      const verdict = holds(formula.condition, scope);
      return verdict === undefined ? NaN : amount(verdict ? formula.yes : formula.no, scope);
    }
    default:
      return "operand" in formula
        ? applyUnary(formula.op, amount(formula.operand, scope))
        : applyBinary(formula.op, amount(formula.left, scope), amount(formula.right, scope));
  }
}

/** Undefined if the condition compares something that is no number. */
function holds(condition: Condition, scope: Scope): boolean | undefined {
  switch (condition.op) {
    case "in": {
      const { whenIn, whenOut } = membershipOf(condition.of, scope.size);
      return (scope.coalition.includes(condition.player) ? whenIn : whenOut)[condition.player] === 1;
    }
    case "not": {
      const verdict = holds(condition.operand, scope);
      return verdict === undefined ? undefined : !verdict;
    }
    case "and":
    case "or": {
      const first = holds(condition.left, scope);
      return first === (condition.op === "and") ? holds(condition.right, scope) : first;
    }
    default: {
      const [left, right] = [amount(condition.left, scope), amount(condition.right, scope)];
      if (isNoNumber(left) || isNoNumber(right)) return undefined;
      return VERDICTS[condition.op][order(left, right) + 1] === 1;
    }
  }
}

/** What each comparison says when the left side is less, equal and greater. */
export const VERDICTS: Readonly<Record<Comparison, readonly [number, number, number]>> = {
  "<": [1, 0, 0],
  "<=": [1, 1, 0],
  "==": [0, 1, 0],
  "!=": [1, 0, 1],
  ">=": [0, 1, 1],
  ">": [0, 0, 1],
};

function order(a: Real, b: Real): number {
  return !(isExact(a) && isExact(b)) && differByNoise(toNumber(a), toNumber(b)) ? 0 : compare(a, b);
}

const differByNoise = (a: number, b: number): boolean =>
  Math.abs(a - b) < NOISE * Math.min(Math.abs(a), Math.abs(b));

export function applyUnary(op: UnaryOperator, x: Real): Real {
  const value = toNumber(x);
  switch (op) {
    case "negate":
      return negate(x);
    case "abs":
      return abs(x);
    case "floor":
      return floor(x);
    case "ceil":
      return negate(floor(negate(x)));
    case "sqrt":
      return (isExact(x) && exactRoot(x, 2n)) || Math.sqrt(value);
    case "exp":
      return isExact(x) && x.n === 0n ? ONE : withinLimits(Math.exp(value), value);
    case "log":
      if (isExact(x) && compare(x, ONE) === 0) return ZERO;
      return value > 0 ? Math.log(value) : NaN;
  }
}

export function applyBinary(op: BinaryOperator, a: Real, b: Real): Real {
  return isNoNumber(a) || isNoNumber(b) ? NaN : withinLimits(ARITHMETIC[op](a, b), a, b);
}

const ARITHMETIC: Readonly<Record<BinaryOperator, (a: Real, b: Real) => Real>> = {
  "+": add,
  "-": subtract,
  "*": multiply,
  "/": quotient,
  "^": power,
};

const isInfinite = (x: Real): boolean => x === Infinity || x === -Infinity;

function quotient(a: Real, b: Real): Real {
  if (signOf(b) === 0) return NaN;
  return isInfinite(b) && !isInfinite(a) ? ZERO : divide(a, b);
}

function power(base: Real, exponent: Real): Real {
  if (signOf(exponent) === 0) return ONE;
  if (signOf(base) === 0) return signOf(exponent) > 0 ? base : NaN;
  const rounded = toNumber(base) ** toNumber(exponent);
  if (isInfinite(base) || isInfinite(exponent)) return rounded === 0 ? ZERO : rounded;
  if (!isExact(base) || !isExact(exponent)) return rounded;
  const root = exponent.d === 1n ? base : exactRoot(base, exponent.d);
  if (!root) return rounded;
  // Judged before the power is formed, which could take for ever.
  const digits = Number(exponent.n) * Math.log10(Number(root.n > root.d ? root.n : root.d));
  if (digits > LIMITS.exactDigits + 1) throw Math.abs(rounded) > LIMITS.magnitude ? tooLarge() : tooLong();
  const [top, bottom] = [numerator(root) ** exponent.n, root.d ** exponent.n];
  return exponent.s < 0n ? ratio(bottom, top) : ratio(top, bottom);
}

function exactRoot(x: Ratio, degree: bigint): Ratio | undefined {
  if (numerator(x) < 0n) return undefined;
  const top = wholeRoot(x.n, degree);
  const bottom = top === undefined ? undefined : wholeRoot(x.d, degree);
  return top === undefined || bottom === undefined ? undefined : ratio(top, bottom);
}

/** By Newton's method from above. */
function wholeRoot(whole: bigint, degree: bigint): bigint | undefined {
  if (whole <= 1n) return whole;
  const bits = BigInt(whole.toString(2).length);
  if (degree >= bits) return undefined;
  let root = 1n << (bits / degree + 1n);
  for (;;) {
    const next = ((degree - 1n) * root + whole / root ** (degree - 1n)) / degree;
    if (next >= root) return root ** degree === whole ? root : undefined;
    root = next;
  }
}

/** Past this size, noise blurs which whole number lies next to a rounded one. */
export const LARGEST_SURE_FLOOR = 1e10;

function floor(x: Real): Real {
  if (isExact(x)) return ratio(numerator(x) / x.d - (x.s < 0n && x.d > 1n ? 1n : 0n));
  if (!(Math.abs(x) <= LARGEST_SURE_FLOOR)) return Math.floor(x);
  return ratio(differByNoise(x, Math.round(x)) ? Math.round(x) : Math.floor(x));
}

const MOST_DIGITS = 10n ** BigInt(LIMITS.exactDigits);
const LARGEST = 10n ** BigInt(Math.round(Math.log10(LIMITS.magnitude)));

function withinLimits(result: Real, ...operands: Real[]): Real {
  if (isExact(result)) {
    if (result.n > LARGEST && result.n > LARGEST * result.d) throw tooLarge();
    if (result.n >= MOST_DIGITS || result.d >= MOST_DIGITS) throw tooLong();
  } else if (Math.abs(result) > LIMITS.magnitude && !operands.some(isInfinite)) throw tooLarge();
  return result;
}

const tooLarge = () =>
  new GameError(
    `A number is beyond the limit of ${LIMITS.magnitude.toExponential().replace("+", "")}. ` +
      "Use a larger unit, or inf for a coalition that cannot form.",
  );

const tooLong = () =>
  new GameError(
    `An exact number needs more than the limit of ${LIMITS.exactDigits} digits. ` +
      "For a rounded power, write exp(b * log(a)) instead of a^b.",
  );
