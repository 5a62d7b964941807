import { LIMITS } from "../../limits";
import { isExact, isFiniteReal, lcm, type Real, toNumber } from "../../numbers/real";
import { LARGEST_SURE_FLOOR } from "./evaluate";
import type { Formula, ListFormula, UnaryOperator } from "./formula";

/** What is known of a formula's finite results without evaluating it. Infinity means "not known". */
export interface Traits {
  /** Whether `evaluate` never rounds. */
  readonly exact: boolean;
  /** Makes every result whole. */
  readonly denominator: number;
  /** No exact result has a larger denominator, so two of them that are close enough are equal. */
  readonly finest: number;
  /** No result is larger in absolute value. */
  readonly magnitude: number;
  readonly signed: boolean;
  /** Computed in doubles, a result is off by at most this many roundings of `magnitude`. */
  readonly roundings: number;
}

/** Whether the nearest multiple of 1/denominator to a computed double is always the exact result. */
export function isOnGrid({ denominator, magnitude, roundings }: Traits): boolean {
  return magnitude * denominator * (4 * roundings + 1) < 2 ** 52;
}

export function traitsOf(formula: Formula | ListFormula, size: number): Traits {
  switch (formula.op) {
    case "constant":
      return ofNumbers([formula.value]);
    case "list":
      return ofNumbers(formula.data);
    case "size":
      return { ...ofNumbers([]), magnitude: size };
    case "sum":
      return formula.operands.map((operand) => ofTerm(operand, size)).reduce(ofSum, ofNumbers([]));
    case "min":
    case "max":
      return formula.operands.map((operand) => traitsOf(operand, size)).reduce(ofEither, ofNumbers([]));
    case "if":
      return ofEither(traitsOf(formula.yes, size), traitsOf(formula.no, size));
    case "+":
      return ofSum(traitsOf(formula.left, size), traitsOf(formula.right, size));
    case "-":
      return { ...ofSum(traitsOf(formula.left, size), traitsOf(formula.right, size)), signed: true };
    case "*":
      return ofProduct(traitsOf(formula.left, size), traitsOf(formula.right, size));
    case "/":
      return ofProduct(traitsOf(formula.left, size), ofReciprocal(formula.right, size));
    case "^":
      return ofPower(formula.left, formula.right, size);
    default:
      return ofUnary(formula.op, traitsOf(formula.operand, size));
  }
}

const ofLists = new WeakMap<readonly Real[], Traits>();

/** The traits of any one of these numbers. */
export function ofNumbers(numbers: readonly Real[]): Traits {
  const known = ofLists.get(numbers);
  if (known) return known;
  let [exact, denominator, finest, magnitude, signed] = [true, 1, 1, 0, false];
  for (const entry of numbers.filter(isFiniteReal)) {
    const value = toNumber(entry);
    exact &&= isExact(entry);
    denominator = isExact(entry) ? commonMultiple(denominator, Number(entry.d)) : Infinity;
    finest = Math.max(finest, isExact(entry) ? Number(entry.d) : 1);
    magnitude = Math.max(magnitude, Math.abs(value));
    signed ||= value < 0;
  }
  const traits = settle({
    exact,
    denominator,
    finest,
    magnitude,
    signed,
    roundings: denominator > 1 ? 1 : 0,
  });
  ofLists.set(numbers, traits);
  return traits;
}

function ofTerm(operand: Formula | ListFormula, size: number): Traits {
  const traits = traitsOf(operand, size);
  if (operand.op !== "list") return traits;
  const sizes = operand.data.filter(isFiniteReal).map((entry) => Math.abs(toNumber(entry)));
  const magnitude = sizes.reduce((total, entry) => total + entry, 0);
  return settle({ ...traits, finest: traits.denominator, magnitude, roundings: 4 * traits.roundings });
}

export function ofEither(a: Traits, b: Traits): Traits {
  return settle({
    exact: a.exact && b.exact,
    denominator: commonMultiple(a.denominator, b.denominator),
    finest: Math.max(a.finest, b.finest),
    magnitude: Math.max(a.magnitude, b.magnitude),
    signed: a.signed || b.signed,
    roundings: Math.max(a.roundings, b.roundings),
  });
}

export function ofSum(a: Traits, b: Traits): Traits {
  const either = ofEither(a, b);
  const roundings = either.roundings > 0 ? either.roundings + 1 : 0;
  return settle({ ...either, finest: a.finest * b.finest, magnitude: a.magnitude + b.magnitude, roundings });
}

function ofProduct(a: Traits, b: Traits): Traits {
  const inherited = a.roundings + b.roundings;
  return settle({
    ...ofEither(a, b),
    denominator: a.denominator * b.denominator,
    finest: a.finest * b.finest,
    magnitude: a.magnitude * b.magnitude,
    roundings: inherited > 0 ? inherited + 1 : 0,
  });
}

function ofReciprocal(formula: Formula, size: number): Traits {
  const traits = traitsOf(formula, size);
  if (formula.op === "constant" && isExact(formula.value) && formula.value.n > 0n) {
    const denominator = Number(formula.value.n);
    const magnitude = Number(formula.value.d) / denominator;
    return settle({ ...traits, denominator, finest: denominator, magnitude, roundings: 2 });
  }
  const finest = Math.max(1, Math.ceil(traits.magnitude * traits.finest));
  let denominator = traits.exact ? 1 : Infinity;
  for (let factor = 2; factor <= finest && denominator < Infinity; factor++) {
    denominator = commonMultiple(denominator, factor);
  }
  const magnitude = traits.exact ? traits.finest : Infinity;
  return settle({ ...traits, denominator, finest, magnitude, roundings: Infinity });
}

function ofPower(baseFormula: Formula, exponentFormula: Formula, size: number): Traits {
  const [base, exponent] = [traitsOf(baseFormula, size), traitsOf(exponentFormula, size)];
  if (isSquare(exponentFormula)) return { ...ofProduct(base, base), signed: false };
  const factor = exponent.signed ? ofEither(base, ofReciprocal(baseFormula, size)) : base;
  const times = Math.ceil(exponent.magnitude);
  const exact = base.exact && exponent.exact && exponent.denominator === 1;
  const denominator = exact ? raise(factor.denominator, times) : Infinity;
  const magnitude = raise(Math.max(1, factor.magnitude), times);
  const finest = raise(factor.finest, times);
  return settle({ exact, denominator, finest, magnitude, signed: base.signed, roundings: Infinity });
}

export const isSquare = (exponent: Formula): boolean =>
  exponent.op === "constant" &&
  isExact(exponent.value) &&
  exponent.value.d === 1n &&
  toNumber(exponent.value) === 2;

/** By multiplication, since `**` may round a whole number. */
function raise(base: number, times: number): number {
  let result = 1;
  for (let done = 0; done < times && base > 1 && result < Infinity; done++) {
    result = times > 1024 ? Infinity : result * base;
  }
  return result;
}

function ofUnary(op: UnaryOperator, operand: Traits): Traits {
  const rounded = { ...operand, exact: false, denominator: Infinity, roundings: Infinity };
  switch (op) {
    case "negate":
      return { ...operand, signed: true };
    case "abs":
      return { ...operand, signed: false };
    case "floor":
    case "ceil": {
      const exact = operand.exact || operand.magnitude < LARGEST_SURE_FLOOR;
      const magnitude = Math.ceil(operand.magnitude) + 1;
      return settle({
        ...operand,
        exact,
        denominator: exact ? 1 : Infinity,
        finest: 1,
        magnitude,
        roundings: 0,
      });
    }
    case "sqrt":
      return { ...rounded, magnitude: Math.sqrt(operand.magnitude), signed: false };
    case "exp":
      return { ...rounded, finest: 1, magnitude: Math.exp(operand.magnitude), signed: false };
    case "log":
      return { ...rounded, finest: 1, magnitude: -Math.log(Number.MIN_VALUE), signed: true };
  }
}

/** Drops what has grown too large to be of use, or to be held by a double. */
function settle(traits: Traits): Traits {
  const denominator = Number.isSafeInteger(traits.denominator) ? traits.denominator : Infinity;
  const magnitude = traits.magnitude <= LIMITS.magnitude ? traits.magnitude : Infinity;
  const settled = { ...traits, denominator, magnitude, finest: Math.min(traits.finest, denominator) };
  return isOnGrid(settled) ? settled : { ...settled, roundings: Infinity };
}

function commonMultiple(a: number, b: number): number {
  if (!Number.isSafeInteger(a) || !Number.isSafeInteger(b)) return Infinity;
  return a % b === 0 ? a : Number(lcm(BigInt(a), BigInt(b)));
}
