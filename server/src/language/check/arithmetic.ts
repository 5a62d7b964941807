import { GameError } from "../../games/control";
import { applyBinary, applyUnary, evaluate, isNoNumber } from "../../games/formula/evaluate";
import type {
  BinaryOperator,
  Condition,
  Formula,
  ListFormula,
  UnaryOperator,
} from "../../games/formula/formula";
import { LIMITS } from "../../limits";
import type { Real } from "../../numbers/real";
import { cite } from "../names";
import type { Span } from "../span";
import { TOO_DEEP } from "../syntax/expression-parser";
import type { Scope } from "./scope";

/** Longer sums become one `sum`, which adds no depth. */
const LONGEST_NESTED_SUM = 16;

export const constant = (value: Real): Formula => ({ op: "constant", value });

/** The result of a calculation, unless it passes a limit on numbers. */
export function computed<Result>(scope: Scope, span: Span, compute: () => Result): Result | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof GameError) return scope.error(span, "limit", error.message);
    throw error;
  }
}

export function someNumber(scope: Scope, span: Span, value: Real): Real | undefined {
  if (!isNoNumber(value)) return value;
  const causes = "a division by zero, the root or logarithm of a negative number, or inf - inf";
  return scope.error(span, "no-number", `${cite(scope.source(span))} gives no number. Look for ${causes}.`);
}

export const unary = (op: UnaryOperator, operand: Formula): Formula =>
  operand.op === "constant" ? constant(applyUnary(op, operand.value)) : { op, operand };

export function binary(op: BinaryOperator, left: Formula, right: Formula): Formula {
  const isFixed = left.op === "constant" && right.op === "constant";
  return isFixed ? constant(applyBinary(op, left.value, right.value)) : { op, left, right };
}

export function chained(operands: readonly Formula[], operators: readonly BinaryOperator[]): Formula {
  const isSum = operators[0] === "+" || operators[0] === "-";
  if (isSum && operands.length > LONGEST_NESTED_SUM && operands.some(({ op }) => op !== "constant")) {
    const terms = operands.map((term, index) =>
      operators[index - 1] === "-" ? unary("negate", term) : term,
    );
    return { op: "sum", operands: terms };
  }
  return operands.reduce((left, right, index) => binary(operators[index - 1], left, right));
}

export function aggregate(
  op: "sum" | "min" | "max",
  operands: (Formula | ListFormula)[],
  size: number,
): Formula {
  const isFixed = operands.every((term) =>
    term.op === "list" ? term.of.op === "members" : term.op === "constant",
  );
  return isFixed ? constant(evaluate({ op, operands }, size, [])) : { op, operands };
}

/** A balanced tree, which evaluates in the same order as a chain and stays shallow. */
export function joined(op: "and" | "or", conditions: readonly Condition[]): Condition {
  if (conditions.length === 1) return conditions[0];
  const middle = Math.ceil(conditions.length / 2);
  return { op, left: joined(op, conditions.slice(0, middle)), right: joined(op, conditions.slice(middle)) };
}

/** Formulas are walked by recursion and sent to workers, so their depth is bounded once they are built. */
export function shallow(scope: Scope, span: Span, formula: Formula): Formula | undefined {
  return isDeeper(formula, LIMITS.nesting + 2) ? scope.error(span, "limit", TOO_DEEP) : formula;
}

function isDeeper(part: unknown, depth: number): boolean {
  if (typeof part !== "object" || part === null || !("op" in part)) return false;
  if (depth === 0) return true;
  const parts = "operands" in part && Array.isArray(part.operands) ? part.operands : Object.values(part);
  return parts.some((inner) => isDeeper(inner, depth - 1));
}
