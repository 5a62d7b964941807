import fc from "fast-check";
import { expect, test } from "vitest";
import { coalitionOf, fromMask } from "../../../src/games/coalition";
import { GameError, Stopped } from "../../../src/games/control";
import { lookupFor } from "../../../src/games/formula/lookup";
import { chainWorths, tabulateFormula, worthTraits } from "../../../src/games/formula/tabulate";
import { formulaWorth } from "../../../src/games/formula/worth";
import { isExact, isFiniteReal, parseDecimal, ratio, toNumber } from "../../../src/numbers/real";
import { largestMagnitude } from "../../../src/numbers/vectors";
import {
  binary,
  constant,
  fold,
  formulaGame,
  idle,
  list,
  others,
  range,
  S,
  sizeOfS,
  unary,
  when,
} from "../kinds";

const SIZE = 5;
const number = fc.oneof(
  { weight: 6, arbitrary: fc.integer({ min: -3, max: 6 }).map((whole) => ratio(whole)) },
  { weight: 8, arbitrary: fc.integer({ min: -3, max: 9 }).map((tenths) => ratio(tenths, 10)) },
  fc.constantFrom(ratio(1, 3), ratio(2, 7), ratio(1, 2), parseDecimal("1e15"), parseDecimal("1e-18")),
  fc.constantFrom(parseDecimal("0.30000000000000001"), Math.SQRT2, Infinity),
);
const members = fc.subarray(range(SIZE));
const set = fc.oneof(
  fc.constantFrom(S, others(SIZE)),
  fc.record({
    op: fc.constantFrom("union", "difference"),
    left: fc.constant(S),
    right: fc.record({ op: fc.constant("members"), members }),
  }),
);
const someList = fc.record({
  op: fc.constant("list"),
  data: fc.tuple(...range(SIZE).map(() => number)),
  of: set,
});
const folded = (operand) =>
  fc.record({
    op: fc.constantFrom("sum", "sum", "min", "max"),
    operands: fc.array(operand, { minLength: 1, maxLength: 2 }),
  });
const leaf = fc.oneof(
  number.map((value) => ({ op: "constant", value })),
  fc.record({ op: fc.constant("size"), of: set }),
  folded(someList),
);

function formulaOf(depth) {
  if (depth === 0) return leaf;
  const part = formulaOf(depth - 1);
  const atom = fc.oneof(
    {
      weight: 4,
      arbitrary: fc
        .tuple(part, fc.constantFrom("<", "<=", "==", "!=", ">=", ">"), part)
        .map((parts) => binary(...parts)),
    },
    fc.record({ op: fc.constant("in"), player: fc.nat(SIZE - 1), of: set }),
  );
  const condition = fc.oneof(
    atom,
    atom.map((operand) => unary("not", operand)),
    fc.tuple(atom, fc.constantFrom("and", "or"), atom).map((parts) => binary(...parts)),
  );
  return fc.oneof(
    leaf,
    {
      weight: 3,
      arbitrary: fc.tuple(part, fc.constantFrom("+", "-", "*", "/"), part).map((parts) => binary(...parts)),
    },
    fc
      .tuple(part, fc.constantFrom(constant(2), constant(3), constant(-1), constant(1, 2), sizeOfS))
      .map(([a, b]) => binary(a, "^", b)),
    {
      weight: 2,
      arbitrary: fc.record({
        op: fc.constantFrom("negate", "abs", "floor", "floor", "ceil", "sqrt", "exp", "log"),
        operand: part,
      }),
    },
    folded(fc.oneof(part, someList)),
    { weight: 2, arbitrary: fc.tuple(condition, part, part).map((parts) => when(...parts)) },
  );
}

/** Lists the coalitions that the formula fails on, so that the others can still be compared. */
function mended(formula) {
  const bare = formulaGame(SIZE, formula);
  const faults = range(2 ** SIZE).flatMap((mask) => {
    try {
      formulaWorth(bare, fromMask(mask));
      return [];
    } catch (error) {
      return [{ coalition: fromMask(mask), worth: ratio(0), message: error.message }];
    }
  });
  return { bare, faults, game: formulaGame(SIZE, formula, { listed: faults }) };
}

test("tables and chains agree with exact evaluation, and the traits are true", () => {
  fc.assert(
    fc.property(formulaOf(3), fc.shuffledSubarray(range(SIZE), { minLength: SIZE }), (formula, order) => {
      const { bare, faults, game } = mended(formula);
      if (faults.some(({ message }) => !message.includes("digits"))) {
        expect(() => tabulateFormula(bare, idle)).toThrow(GameError);
      }
      const worths = range(2 ** SIZE).map((mask) => formulaWorth(game, fromMask(mask)));
      const { exact, denominator } = worthTraits(game);
      const finite = worths.filter(isFiniteReal);
      if (exact) expect(finite.every(isExact)).toBe(true);
      if (denominator < Infinity) expect(finite.every(({ d }) => BigInt(denominator) % d === 0n)).toBe(true);

      const tolerance = (exact ? 16 : 4096) * Number.EPSILON * largestMagnitude(worths.map(toNumber));
      const isOff = (value, worth) =>
        value !== toNumber(worth) && !(Math.abs(value - toNumber(worth)) <= tolerance);
      expect([...tabulateFormula(game, idle)].filter((value, mask) => isOff(value, worths[mask]))).toEqual(
        [],
      );
      const chain = [...chainWorths(game, idle)(order)];
      expect(
        chain.filter((value, end) => isOff(value, formulaWorth(game, coalitionOf(order.slice(0, end))))),
      ).toEqual([]);
    }),
    { numRuns: 1500 },
  );
});

const tenths = (size) => list(range(size).map((player) => ratio(1 + (player % 3), 10)));

test("rounding flips no comparison or floor", () => {
  const load = fold("sum", tenths(3));
  const fits = when(binary(load, "<=", constant(3, 10)), constant(1), constant(2));
  expect([...tabulateFormula(formulaGame(3, fits), idle)]).toEqual([0, 1, 1, 1, 1, 2, 2, 2]);
  const trucks = unary("ceil", binary(load, "/", constant(1, 10)));
  expect([...tabulateFormula(formulaGame(3, trucks), idle)]).toEqual([0, 1, 2, 3, 3, 4, 5, 6]);
});

test.each([
  [
    "a mean",
    when(binary(binary(fold("sum", tenths(14)), "/", sizeOfS), ">=", constant(2, 10)), sizeOfS, constant(1)),
  ],
  ["a floor of a root", unary("floor", unary("sqrt", sizeOfS))],
  ["a ceiling of logarithms", unary("ceil", binary(unary("log", sizeOfS), "/", unary("log", constant(2))))],
  ["a power", binary(fold("sum", tenths(14)), "^", constant(7, 10))],
  ["a power of the size", binary(binary(constant(9, 10), "^", sizeOfS), "*", fold("sum", tenths(14)))],
  [
    "a root of what is left",
    unary("sqrt", fold("max", constant(0), binary(fold("sum", tenths(14)), "-", constant(1)))),
  ],
  [
    "a root that may be infinite",
    binary(
      unary("sqrt", sizeOfS),
      "+",
      when(binary(sizeOfS, "==", constant(7)), constant(Infinity), constant(0)),
    ),
  ],
])("%s needs no exact arithmetic, although it is full of ties", (_, formula) => {
  let checkpoints = 0;
  tabulateFormula(formulaGame(14, formula), { ...idle, shouldStop: () => ++checkpoints < 0 });
  // Each exact evaluation passes a checkpoint.
  expect(checkpoints).toBeLessThan(20);
});

test("a function of one signed sum is looked up, and gives the same table", () => {
  const balance = fold("sum", list(range(11).map((player) => ratio(3 * player - 17, 10))));
  const steps = unary("floor", binary(balance, "/", constant(3, 10)));
  const game = formulaGame(11, binary(constant(1, 7), "*", steps));
  expect(lookupFor(game.source.formula, 11, 2 ** 11)?.key).toBe(balance);
  const exact = range(2 ** 11).map((mask) => toNumber(formulaWorth(game, fromMask(mask))));
  expect([...tabulateFormula(game, idle)]).toEqual(exact);
});

test("tabulation reports progress and can be stopped", () => {
  const reports = [];
  const context = { shouldStop: () => reports.length > 0, report: (progress) => reports.push(progress) };
  expect(() => tabulateFormula(formulaGame(22, sizeOfS), context)).toThrow(Stopped);
  expect(reports).toEqual([{ phase: "Building the table", done: 0.25 }]);
});
