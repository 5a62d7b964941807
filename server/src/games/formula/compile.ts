import { toNumber } from "../../numbers/real";
import { type Batch, type FoldOperator, NEUTRAL } from "./batch";
import { VERDICTS } from "./evaluate";
import type { Condition, Formula, ListFormula, SetFormula } from "./formula";
import * as kernels from "./kernels";
import { type Lookup, lookupFor } from "./lookup";
import { membershipOf } from "./sets";
import { isOnGrid, isSquare, ofSum, type Traits, traitsOf } from "./traits";

/**
 * A formula as a list of loops over a batch. Most parts are on a grid (see `isOnGrid`), where plain
 * doubles and one final rounding give the exact result. The others carry an error bound along.
 */
export interface Program {
  readonly values: Float64Array;
  /** Absent if each value is the double nearest to the exact result. */
  readonly errors?: Float64Array;
  run(): void;
}

interface Part {
  readonly traits: Traits;
  readonly values: Float64Array;
  /** Present off the grid. */
  readonly errors?: Float64Array;
  /** Whether the values need no snapping: they are only chosen among snapped ones. */
  readonly settled?: boolean;
}

interface Builder {
  readonly size: number;
  readonly batch: Batch;
  readonly steps: (() => void)[];
}

export function compile(formula: Formula, size: number, batch: Batch): Program {
  const builder: Builder = { size, batch, steps: [] };
  const root = amount(builder, formula);
  return {
    values: snapped(builder, root),
    errors: root.errors,
    run() {
      for (const step of builder.steps) step();
    },
  };
}

const doubles = ({ batch }: Builder) => new Float64Array(batch.length);

function amount(builder: Builder, formula: Formula): Part {
  const traits = traitsOf(formula, builder.size);
  const lookup = lookupFor(formula, builder.size, builder.batch.coalitions);
  if (lookup) return lookedUp(builder, formula, lookup, traits);
  switch (formula.op) {
    case "constant": {
      const values = doubles(builder).fill(toNumber(formula.value));
      if (isOnGrid(traits)) return { traits, values, settled: true };
      const errors = doubles(builder);
      kernels.relativeErrors({ values, errors }, 1);
      return { traits, values, errors };
    }
    case "size":
      return { traits, values: folded(builder, "sum", formula.of, () => 1) };
    case "sum":
    case "min":
    case "max":
      return aggregate(builder, formula.op, formula.operands, traits);
    case "if":
      return choice(builder, verdicts(builder, formula.condition), formula.yes, formula.no, traits);
    case "floor":
      return floor(builder, amount(builder, formula.operand), traits);
    case "ceil": {
      const negated = amount(builder, { op: "negate", operand: formula.operand });
      return smooth(builder, "negate", floor(builder, negated, traits), traits);
    }
    default: {
      if ("operand" in formula) return smooth(builder, formula.op, amount(builder, formula.operand), traits);
      const left = amount(builder, formula.left);
      return formula.op === "^" && isSquare(formula.right)
        ? pair(builder, "*", left, left, traits)
        : pair(builder, formula.op, left, amount(builder, formula.right), traits);
    }
  }
}

function lookedUp(builder: Builder, formula: Formula, lookup: Lookup, traits: Traits): Part {
  const entries = compile(formula, builder.size, lookup.keyValues);
  entries.run();
  const keys = amount(builder, lookup.key).values;
  const gathered = (source: Float64Array) => {
    const out = doubles(builder);
    builder.steps.push(() => lookup.gather(out, source, keys));
    return out;
  };
  return {
    traits,
    values: gathered(entries.values),
    errors: entries.errors && gathered(entries.errors),
    settled: true,
  };
}

function snapped({ steps }: Builder, { traits, values, errors, settled }: Part): Float64Array {
  if (!errors && !settled && traits.roundings > 0) steps.push(() => kernels.snap(values, traits.denominator));
  return values;
}

function estimated(builder: Builder, part: Part): kernels.Estimate {
  const estimate = { values: snapped(builder, part), errors: part.errors ?? doubles(builder) };
  if (!part.errors && part.traits.denominator > 1)
    builder.steps.push(() => kernels.relativeErrors(estimate, 1));
  return estimate;
}

const allOnGrid = (traits: Traits, ...parts: Part[]): boolean =>
  isOnGrid(traits) && parts.every((part) => !part.errors);

function pair(builder: Builder, op: kernels.PairOperator, left: Part, right: Part, traits: Traits): Part {
  const values = doubles(builder);
  if (allOnGrid(traits, left, right)) {
    // Noise in place of 0 would hide that 0 * inf is no number.
    const [a, b] = [left, right].map((part) => (op === "*" ? snapped(builder, part) : part.values));
    builder.steps.push(() => kernels.PAIR_VALUES[op](values, a, b));
    return { traits, values };
  }
  const [a, b] = [estimated(builder, left), estimated(builder, right)];
  const out = { values, errors: doubles(builder) };
  builder.steps.push(() => {
    kernels.PAIR_VALUES[op](values, a.values, b.values);
    kernels.PAIR_ERRORS[op](out, a, b);
    kernels.addRounding(out, a, b);
  });
  return { traits, ...out };
}

function smooth(builder: Builder, op: kernels.SmoothOperator, operand: Part, traits: Traits): Part {
  const values = doubles(builder);
  if (allOnGrid(traits, operand)) {
    builder.steps.push(() => kernels.SMOOTH_VALUES[op](values, operand.values));
    return { traits, values };
  }
  const a = estimated(builder, operand);
  const out = { values, errors: doubles(builder) };
  builder.steps.push(() => {
    kernels.SMOOTH_VALUES[op](values, a.values);
    kernels.SMOOTH_ERRORS[op](out, a);
    kernels.addRounding(out, a, a);
  });
  return { traits, ...out };
}

function floor(builder: Builder, operand: Part, traits: Traits): Part {
  const values = doubles(builder);
  if (operand.errors) {
    const estimate = estimated(builder, operand);
    const rule = kernels.tieRule(operand.traits.finest, operand.traits.exact);
    builder.steps.push(() => kernels.floorEstimates(values, estimate, rule));
  } else {
    const exact = snapped(builder, operand);
    builder.steps.push(() => kernels.floorValues(values, exact));
  }
  return { traits, values, errors: isOnGrid(traits) ? undefined : doubles(builder) };
}

function choice(
  builder: Builder,
  condition: Float64Array,
  first: Formula,
  second: Formula,
  traits: Traits,
): Part {
  const [yes, no] = [amount(builder, first), amount(builder, second)];
  const values = doubles(builder);
  if (allOnGrid(traits, yes, no)) {
    builder.steps.push(() => kernels.select(values, condition, yes.values, no.values));
    return { traits, values, settled: yes.settled && no.settled };
  }
  const [a, b] = [estimated(builder, yes), estimated(builder, no)];
  const errors = doubles(builder);
  builder.steps.push(() => {
    kernels.select(values, condition, a.values, b.values);
    kernels.select(errors, condition, a.errors, b.errors);
  });
  return { traits, values, errors };
}

type Operand = Formula | ListFormula;

function aggregate(builder: Builder, op: FoldOperator, operands: readonly Operand[], traits: Traits): Part {
  const parts = operands.map((operand) =>
    operand.op === "list" ? list(builder, op, operand) : amount(builder, operand),
  );
  const result = parts.reduce((left, right) => pair(builder, op === "sum" ? "+" : op, left, right, traits));
  if (op !== "sum" && operands.every((operand) => operand.op === "list")) {
    builder.steps.push(() => kernels.forget(result.values, NEUTRAL[op]));
  }
  return result;
}

function list(builder: Builder, op: FoldOperator, operand: ListFormula): Part {
  const traits = traitsOf({ op, operands: [operand] }, builder.size);
  const values = folded(builder, op, operand.of, (player) => toNumber(operand.data[player]));
  if (isOnGrid(traits)) return { traits, values, settled: op !== "sum" };
  const estimate = { values, errors: doubles(builder) };
  const cancels = op === "sum" && traits.signed;
  builder.steps.push(() => kernels.relativeErrors(estimate, 3, cancels ? traits.magnitude : 0));
  return { traits, ...estimate };
}

function folded(builder: Builder, op: FoldOperator, set: SetFormula, term: (player: number) => number) {
  const { whenIn, whenOut } = membershipOf(set, builder.size);
  const terms = (flags: Uint8Array) =>
    Float64Array.from(flags, (flag, player) => (flag ? term(player) : NEUTRAL[op]));
  const fill = builder.batch.prepare({ op, whenIn: terms(whenIn), whenOut: terms(whenOut) });
  const values = doubles(builder);
  builder.steps.push(() => fill(values));
  return values;
}

/** 1 where the condition holds, and 0 where it does not. */
function verdicts(builder: Builder, condition: Condition): Float64Array {
  if (condition.op === "in") {
    return folded(builder, "sum", condition.of, (player) => (player === condition.player ? 1 : 0));
  }
  const out = doubles(builder);
  const either = (test: Float64Array, yes: Float64Array, no: Float64Array) =>
    builder.steps.push(() => kernels.select(out, test, yes, no));
  switch (condition.op) {
    case "not":
      either(verdicts(builder, condition.operand), doubles(builder), doubles(builder).fill(1));
      return out;
    case "and":
      either(verdicts(builder, condition.left), verdicts(builder, condition.right), doubles(builder));
      return out;
    case "or":
      either(verdicts(builder, condition.left), doubles(builder).fill(1), verdicts(builder, condition.right));
      return out;
    default: {
      const [left, right] = [amount(builder, condition.left), amount(builder, condition.right)];
      const table = Float64Array.from(VERDICTS[condition.op]);
      const difference = ofSum(left.traits, right.traits);
      if (allOnGrid(difference, left, right)) {
        const [a, b] = [snapped(builder, left), snapped(builder, right)];
        builder.steps.push(() => kernels.compareValues(out, a, b, table));
      } else {
        const [a, b] = [estimated(builder, left), estimated(builder, right)];
        const rule = kernels.tieRule(difference.finest, difference.exact);
        builder.steps.push(() => kernels.compareEstimates(out, a, b, table, rule));
      }
      return out;
    }
  }
}
