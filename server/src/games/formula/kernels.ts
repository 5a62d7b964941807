import { LIMITS } from "../../limits";
import { NOISE } from "./evaluate";
import type { BinaryOperator, UnaryOperator } from "./formula";

/*
 * The loops that evaluate a batch. Each operator has a loop of its own, since a shared loop that
 * calls the operator is several times slower. NaN means "ask `evaluate`": either there is no number,
 * or doubles cannot tell the right one.
 */

type Doubles = Float64Array;

/** Doubles, each with a bound on how far it is from the true result. */
export interface Estimate {
  readonly values: Doubles;
  readonly errors: Doubles;
}

export type PairOperator = BinaryOperator | "min" | "max";
export type SmoothOperator = Exclude<UnaryOperator, "floor" | "ceil">;

const ULP = Number.EPSILON;

export const PAIR_VALUES: Record<PairOperator, (out: Doubles, a: Doubles, b: Doubles) => void> = {
  "+"(out, a, b) {
    for (let i = 0; i < out.length; i++) out[i] = a[i] + b[i];
  },
  "-"(out, a, b) {
    for (let i = 0; i < out.length; i++) out[i] = a[i] - b[i];
  },
  "*"(out, a, b) {
    for (let i = 0; i < out.length; i++) out[i] = a[i] * b[i];
  },
  "/"(out, a, b) {
    for (let i = 0; i < out.length; i++) out[i] = b[i] === 0 ? NaN : a[i] / b[i];
  },
  "^"(out, a, b) {
    for (let i = 0; i < out.length; i++) out[i] = b[i] === 0 && Number.isNaN(a[i]) ? NaN : a[i] ** b[i];
  },
  min(out, a, b) {
    for (let i = 0; i < out.length; i++) out[i] = Math.min(a[i], b[i]);
  },
  max(out, a, b) {
    for (let i = 0; i < out.length; i++) out[i] = Math.max(a[i], b[i]);
  },
};

export const SMOOTH_VALUES: Record<SmoothOperator, (out: Doubles, a: Doubles) => void> = {
  negate(out, a) {
    for (let i = 0; i < out.length; i++) out[i] = 0 - a[i];
  },
  abs(out, a) {
    for (let i = 0; i < out.length; i++) out[i] = Math.abs(a[i]);
  },
  sqrt(out, a) {
    for (let i = 0; i < out.length; i++) out[i] = Math.sqrt(a[i]);
  },
  exp(out, a) {
    for (let i = 0; i < out.length; i++) out[i] = Math.exp(a[i]);
  },
  log(out, a) {
    for (let i = 0; i < out.length; i++) out[i] = Math.log(a[i]);
  },
};

type PairErrors = (out: Estimate, a: Estimate, b: Estimate) => void;

const summed: PairErrors = ({ errors }, { errors: ea }, { errors: eb }) => {
  for (let i = 0; i < errors.length; i++) errors[i] = ea[i] + eb[i];
};

/** The error of the operand that was chosen, or of both if the other may be the right one. */
const chosen: PairErrors = ({ values, errors }, { values: a, errors: ea }, { values: b, errors: eb }) => {
  for (let i = 0; i < errors.length; i++) {
    const both = ea[i] + eb[i];
    errors[i] = Math.abs(a[i] - b[i]) > both ? (values[i] === a[i] ? ea[i] : eb[i]) : both;
  }
};

/** What the operands' errors do to the result. `addRounding` adds the operation's own. */
export const PAIR_ERRORS: Record<PairOperator, PairErrors> = {
  "+": summed,
  "-": summed,
  min: chosen,
  max: chosen,
  "*"({ errors }, { values: a, errors: ea }, { values: b, errors: eb }) {
    for (let i = 0; i < errors.length; i++) {
      errors[i] = Math.abs(a[i]) * eb[i] + (Math.abs(b[i]) + eb[i]) * ea[i];
    }
  },
  "/"({ values, errors }, { errors: ea }, { values: b, errors: eb }) {
    for (let i = 0; i < errors.length; i++) {
      errors[i] = (ea[i] + Math.abs(values[i]) * eb[i]) / Math.max(0, Math.abs(b[i]) - eb[i]);
    }
  },
  "^"({ values, errors }, { values: a, errors: ea }, { values: b, errors: eb }) {
    for (let i = 0; i < errors.length; i++) {
      const byBase = ea[i] === 0 ? 0 : (Math.abs(b[i]) * ea[i]) / Math.max(0, Math.abs(a[i]) - ea[i]);
      const byExponent = eb[i] === 0 || a[i] === 0 ? 0 : roughLog(a[i]) * eb[i];
      const drift = byBase + byExponent;
      const unsure = drift > 1e-6 || (a[i] === 0 && eb[i] > Math.abs(b[i]));
      errors[i] = unsure ? NaN : Math.abs(values[i]) * (drift + ULP);
    }
  },
};

/** At least |log x| and far cheaper; NaN for a negative x, whose powers have no error bound. */
function roughLog(x: number): number {
  const far = x < 1 ? 1 / x : x;
  return x < 0 ? NaN : far < 2 ** 31 ? 32 - Math.clz32(far) : Math.log(far);
}

const kept = ({ errors }: Estimate, a: Estimate): void => errors.set(a.errors);

export const SMOOTH_ERRORS: Record<SmoothOperator, (out: Estimate, a: Estimate) => void> = {
  negate: kept,
  abs: kept,
  sqrt({ values, errors }, { values: a, errors: ea }) {
    for (let i = 0; i < errors.length; i++)
      errors[i] = ea[i] === 0 ? 0 : ea[i] < a[i] ? ea[i] / values[i] : NaN;
  },
  exp({ values, errors }, { errors: ea }) {
    for (let i = 0; i < errors.length; i++) errors[i] = ea[i] < 1e-6 ? values[i] * (ea[i] + ULP) : NaN;
  },
  log({ values, errors }, { values: a, errors: ea }) {
    for (let i = 0; i < errors.length; i++) {
      errors[i] = ea[i] / Math.max(0, a[i] - ea[i]) + ULP * Math.abs(values[i]);
    }
  },
};

/** Adds one rounding to each error, and gives up on results that overflow or have no bound. */
export function addRounding({ values, errors }: Estimate, a: Estimate, b: Estimate): void {
  const largest = LIMITS.magnitude;
  for (let i = 0; i < values.length; i++) {
    const size = Math.abs(values[i]);
    const error = errors[i] + (ULP / 2) * size;
    if (size + error < largest) errors[i] = error;
    else {
      errors[i] = 0;
      const [x, y] = [Math.abs(a.values[i]), Math.abs(b.values[i])];
      const surelyInfinite =
        size === Infinity && x + y === Infinity && Math.min(x, y) >= a.errors[i] + b.errors[i];
      if (!surelyInfinite) values[i] = NaN;
    }
  }
}

/** Moves each value to the nearest multiple of 1/denominator. */
export function snap(values: Doubles, denominator: number): void {
  for (let i = 0; i < values.length; i++) values[i] = Math.floor(values[i] * denominator + 0.5) / denominator;
}

/** Errors of some roundings of each value, or of `least` where the value is smaller. */
export function relativeErrors({ values, errors }: Estimate, roundings: number, least = 0): void {
  for (let i = 0; i < values.length; i++) {
    const size = Math.abs(values[i]);
    errors[i] = size < Infinity ? (ULP / 2) * roundings * Math.max(size, least) : 0;
  }
}

/** When two estimates that doubles cannot tell apart are surely equal. */
interface TieRule {
  /** Exact numbers that differ, differ by at least this much. */
  readonly gap: number;
  /** `NOISE` if either side may be rounded, else 0. */
  readonly noise: number;
}

export const tieRule = (finest: number, exact: boolean): TieRule => ({
  gap: 1 / finest,
  noise: exact ? 0 : NOISE,
});

/** −1, 0 or 1 as `evaluate` would order the numbers, or NaN. */
function orderOf(a: number, b: number, error: number, { gap, noise }: TieRule): number {
  if (error === 0 && a === b) return 0;
  const distance = Math.abs(a - b);
  const blur = noise * Math.min(Math.abs(a), Math.abs(b));
  if (distance > 2 * (error + blur)) return a < b ? -1 : 1;
  const reach = distance + 2 * error;
  return reach < gap && (noise === 0 || reach < blur) ? 0 : NaN;
}

export function compareEstimates(
  out: Doubles,
  a: Estimate,
  b: Estimate,
  verdicts: Doubles,
  rule: TieRule,
): void {
  for (let i = 0; i < out.length; i++) {
    const order = orderOf(a.values[i], b.values[i], a.errors[i] + b.errors[i], rule);
    out[i] = Number.isNaN(order) ? NaN : verdicts[order + 1];
  }
}

export function compareValues(out: Doubles, a: Doubles, b: Doubles, verdicts: Doubles): void {
  const [less, equal, greater] = verdicts;
  for (let i = 0; i < out.length; i++) {
    out[i] = a[i] < b[i] ? less : a[i] > b[i] ? greater : a[i] === b[i] ? equal : NaN;
  }
}

export function floorEstimates(out: Doubles, { values, errors }: Estimate, rule: TieRule): void {
  for (let i = 0; i < out.length; i++) {
    const nearest = Math.floor(values[i] + 0.5);
    const order = Math.abs(nearest) < 2 ** 51 ? orderOf(values[i], nearest, errors[i], rule) : NaN;
    out[i] = Number.isFinite(nearest) ? nearest + Math.min(order, 0) : nearest;
  }
}

export function floorValues(out: Doubles, values: Doubles): void {
  for (let i = 0; i < out.length; i++) out[i] = Math.floor(values[i]);
}

export function select(out: Doubles, condition: Doubles, yes: Doubles, no: Doubles): void {
  for (let i = 0; i < out.length; i++)
    out[i] = condition[i] === 1 ? yes[i] : condition[i] === 0 ? no[i] : NaN;
}

export function forget(values: Doubles, unwanted: number): void {
  for (let i = 0; i < values.length; i++) if (values[i] === unwanted) values[i] = NaN;
}
