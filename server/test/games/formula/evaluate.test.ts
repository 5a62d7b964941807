import { describe, expect, test } from "vitest";
import { GameError } from "../../../src/games/control";
import { auditAtOnce, auditFormula } from "../../../src/games/formula/audit";
import { applyBinary, applyUnary, evaluate } from "../../../src/games/formula/evaluate";
import { parseDecimal, ratio } from "../../../src/numbers/real";
import {
  binary,
  constant,
  fold,
  formulaGame,
  idle,
  list,
  others,
  range,
  sizeOfS,
  unary,
  when,
} from "../kinds";

describe("operators", () => {
  test.each([
    [ratio(0), "^", ratio(0), ratio(1)],
    [ratio(-2, 3), "^", ratio(-3), ratio(-27, 8)],
    [ratio(8, 27), "^", ratio(2, 3), ratio(4, 9)],
    [ratio(2), "^", ratio(1, 2), 2 ** 0.5],
    [ratio(-1), "^", parseDecimal("1e50"), ratio(1)],
    [ratio(-8), "^", ratio(1, 3), NaN],
    [ratio(0), "^", ratio(-1), NaN],
    [NaN, "^", ratio(0), NaN],
    [ratio(1), "/", ratio(0), NaN],
    [ratio(1), "/", Infinity, ratio(0)],
    [Infinity, "-", Infinity, NaN],
    [ratio(0), "*", Infinity, NaN],
    [Infinity, "+", ratio(1), Infinity],
  ])("%o %s %o", (a, op, b, result) => expect(applyBinary(op, a, b)).toEqual(result));

  test.each([
    ["floor", ratio(-7, 2), ratio(-4)],
    ["ceil", ratio(-7, 2), ratio(-3)],
    ["floor", 2.9999999999999996, ratio(3)],
    ["sqrt", ratio(9, 4), ratio(3, 2)],
    ["sqrt", ratio(-1), NaN],
    ["log", ratio(0), NaN],
    ["log", ratio(1), ratio(0)],
    ["exp", ratio(0), ratio(1)],
  ])("%s %o", (op, x, result) => expect(applyUnary(op, x)).toEqual(result));

  test("refuse numbers past the limits, and name them", () => {
    expect(() => applyBinary("^", ratio(9), ratio(9 ** 9))).toThrow(/limit of 1e100/);
    expect(() => applyBinary("^", ratio(1, 2), ratio(9 ** 9))).toThrow(/300 digits/);
    expect(() => applyUnary("exp", ratio(1000))).toThrow(GameError);
    expect(applyBinary("^", ratio(10), ratio(100))).toEqual(parseDecimal("1e100"));
  });
});

describe("evaluate", () => {
  const data = [5, 1, 9, 4];
  test.each([
    ["sum", 10],
    ["min", 1],
    ["max", 9],
  ])("takes the %s of the others", (op, result) => {
    expect(evaluate(fold(op, list(data, others(4))), 4, [0, 3])).toEqual(ratio(result));
  });

  test("has no greatest of nothing, unless another operand is given", () => {
    expect(evaluate(fold("max", list(data, others(4))), 4, range(4))).toBeNaN();
    expect(evaluate(fold("max", constant(0), list(data, others(4))), 4, range(4))).toEqual(ratio(0));
  });

  test("evaluates only the side that it needs", () => {
    const less = binary(sizeOfS, "-", constant(1));
    const share = binary(constant(6), "/", less);
    const guarded = binary(binary(less, ">", constant(0)), "and", binary(share, ">", constant(1)));
    expect(evaluate(when(guarded, share, constant(7)), 4, [2])).toEqual(ratio(7));
    expect(evaluate(when(guarded.right, share, constant(7)), 4, [2])).toBeNaN();
  });

  test("tells inf from -inf", () => {
    const differ = binary(constant(Infinity), "!=", constant(-Infinity));
    expect(evaluate(when(differ, constant(1), constant(0)), 1, [0])).toEqual(ratio(1));
  });

  test("takes rounded numbers that differ by noise as equal", () => {
    const two = binary(unary("sqrt", constant(2)), "^", constant(2));
    expect(evaluate(when(binary(two, "==", constant(2)), constant(1), constant(0)), 1, [0])).toEqual(
      ratio(1),
    );
  });
});

describe("the audit", () => {
  const over = (divisor) => binary(constant(1), "/", divisor);

  test("names the only bad coalition of a large table", () => {
    const powers = range(18).map((player) => 2 ** player);
    const game = formulaGame(
      18,
      over(binary(fold("sum", list(powers)), "-", constant(2 ** 17 + 2 ** 9 + 4))),
    );
    expect(auditFormula(game, idle)).toMatch(/no number for \{P3, P10, P18\}/);
  });

  test("skips ∅ and listed coalitions", () => {
    const formula = over(binary(sizeOfS, "*", binary(sizeOfS, "-", constant(3))));
    expect(auditAtOnce(formulaGame(3, formula))).toMatch(/no number for all/);
    expect(
      auditAtOnce(formulaGame(3, formula, { listed: [{ coalition: [0, 1, 2], worth: ratio(1) }] })),
    ).toBeUndefined();
  });

  test("probes every size of a game past the table limit", () => {
    expect(auditAtOnce(formulaGame(500, over(binary(sizeOfS, "-", constant(77)))))).toMatch(/69 more/);
    expect(auditAtOnce(formulaGame(500, over(sizeOfS)))).toBeUndefined();
  });

  test("refuses an infinite grand coalition, and the infinity that nothing satisfies", () => {
    expect(auditAtOnce(formulaGame(300, constant(Infinity)))).toMatch(
      /grand coalition's cost must be finite/,
    );
    const formula = when(binary(sizeOfS, "==", constant(1)), constant(Infinity), constant(1));
    expect(auditAtOnce(formulaGame(3, formula))).toBeUndefined();
    expect(auditAtOnce(formulaGame(3, formula, { kind: "value" }))).toMatch(/\{P1\}: a value cannot be inf/);
  });
});
