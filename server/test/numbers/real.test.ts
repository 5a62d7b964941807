import fc from "fast-check";
import { expect, test } from "vitest";
import { exactSolver } from "../../src/numbers/linear-system";
import { printReal, printWithDecimal } from "../../src/numbers/print";
import {
  add,
  compare,
  divide,
  fromPrinted,
  isExact,
  multiply,
  parseDecimal,
  ratio,
  sum,
  toNumber,
} from "../../src/numbers/real";
import { realArrayOf, realAt } from "../../src/numbers/real-array";

test("0.1 + 0.2 is 0.3", () => {
  expect(compare(add(parseDecimal("0.1"), parseDecimal("0.2")), parseDecimal("3e-1"))).toBe(0);
});

test("rounding is contagious", () => {
  expect(isExact(add(ratio(1), 1))).toBe(false);
  expect(divide(ratio(1), ratio(0))).toBe(Infinity);
});

test("a fraction still computes after a trip to a worker", () => {
  expect(printReal(add(structuredClone(ratio(-1, 3)), structuredClone(ratio(1, 2))))).toBe("1/6");
});

test("any double survives the way through its printed decimal", () => {
  fc.assert(fc.property(fc.double({ noNaN: true }), (value) => toNumber(fromPrinted(value)) === value));
});

test("only exact numbers print without a mark", () => {
  expect([ratio(4191, 50), ratio(-1, 8), ratio(7, 3), Math.sqrt(5), 2, Infinity].map(printReal)).toEqual([
    "83.82",
    "-0.125",
    "7/3",
    "≈2.236068",
    "≈2",
    "inf",
  ]);
  expect(printWithDecimal(ratio(7228, 3))).toBe("7228/3 (≈2409.333)");
});

test("an array gives back exactly what went in, and knows a common denominator", () => {
  const entries = [ratio(1, 3), parseDecimal("0.35"), ratio(2n ** 60n + 1n), Infinity];
  const array = realArrayOf(entries);
  expect(entries.map((_, index) => realAt(array, index))).toEqual(entries);
  expect(array.denominator).toBe(60);
  expect(realArrayOf([ratio(1), Math.SQRT2]).exact).toBe(false);
});

test("a linear system is solved exactly, however large the fractions", () => {
  const entry = fc.oneof(
    fc.bigInt({ min: -2n, max: 2n }),
    fc.bigInt({ min: -(10n ** 30n), max: 10n ** 30n }),
  );
  const systems = fc.integer({ min: 1, max: 7 }).chain((size) =>
    fc.array(fc.array(entry, { minLength: size + 1, maxLength: size + 1 }), {
      minLength: size,
      maxLength: size,
    }),
  );
  fc.assert(
    fc.property(systems, (augmented) => {
      const rows = augmented.map(([, ...values]) => ({ indices: [...values.keys()], values }));
      const rightSide = augmented.map(([first], place) => ratio(first, place + 1));
      const solution = exactSolver(rows, () => {})?.(rightSide);
      fc.pre(solution !== undefined);
      const products = rows.map(({ values }) =>
        sum(values.map((value, at) => multiply(ratio(value), solution[at]))),
      );
      expect(products).toEqual(rightSide);
    }),
  );
});

test("a singular system has no solver", () => {
  const rows = [1n, 2n].map((factor) => ({ indices: [0, 1], values: [factor, 3n * factor] }));
  expect(exactSolver(rows, () => {})).toBeUndefined();
});
