import fc from "fast-check";
import { expect, test } from "vitest";
import { fromPrinted, isExact, multiply, parseDecimal, ratio } from "../../src/numbers/real";
import { constant, fold, formulaGame, list } from "../games/kinds";
import {
  ask,
  closeTo,
  kinds,
  networkDefinition,
  numbers,
  rounded,
  sharesOf,
  tableDefinition,
  tables,
  total,
} from "../support/definitions";
import { greatestExcess, membersOf, playersOf, shapleyByOrders } from "../support/oracle";

const banzhafBySubsets = (worths) =>
  playersOf(worths).map(
    (player) =>
      (2 * total(worths.map((worth, mask) => worth - worths[mask & ~(1 << player)]))) / worths.length,
  );

test("the Shapley and Banzhaf values are the mean marginal contributions, checked for stability", () => {
  fc.assert(
    fc.property(tables(6, 1), kinds, (worths, kind) => {
      const result = ask(tableDefinition(worths, kind), "shapley");
      expect(numbers(result.allocation)).toEqual(closeTo(shapleyByOrders(worths)));
      expect(result.allocation.every(isExact)).toBe(true);
      const isStable = greatestExcess(worths, numbers(result.allocation), { kind }) < 1e-9;
      expect(result.stability.verdict).toBe(isStable ? "stable" : "unstable");
      expect(sharesOf(rounded(tableDefinition(worths, kind)), "shapley")).toEqual(
        closeTo(shapleyByOrders(worths)),
      );
      expect(sharesOf(tableDefinition(worths, kind), "banzhaf")).toEqual(closeTo(banzhafBySubsets(worths)));
    }),
  );
});

test.each(["1", "1e-9", "123456789.25"])(
  "the Shapley value of a 14-player table stays exact in units of %s",
  (unit) => {
    // The square of a sum has the Shapley value aᵢ·Σa.
    const parts = Array.from({ length: 14 }, (_, player) => player + 1);
    const scaled = (amount) => multiply(ratio(amount), parseDecimal(unit));
    const worths = Array.from({ length: 2 ** 14 }, (_, mask) =>
      scaled(total(membersOf(mask).map((at) => parts[at])) ** 2),
    );
    expect(ask(tableDefinition(worths, "value"), "shapley").allocation).toEqual(
      parts.map((part) => scaled(part * 105)),
    );
  },
);

test("a rule that needs an infinite cost names the coalition", () => {
  const { status, message } = ask(tableDefinition([0, 1, Infinity, 3]), "shapley");
  expect([status, message]).toEqual(["inapplicable", expect.stringContaining("{2}")]);
});

const over = (op, data) => fold(op, list(data.map(fromPrinted)));

test("closed forms agree with the table", () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -5, max: 9 }), { minLength: 1, maxLength: 6 }), (data) => {
      const left = {
        op: "*",
        left: constant(3),
        right: { op: "-", left: over("max", data), right: over("min", data) },
      };
      const formula = { op: "+", left, right: { op: "sum", operands: [constant(2), over("sum", data)] } };
      const worths = Array.from({ length: 2 ** data.length }, (_, mask) => {
        const inside = membersOf(mask).map((player) => data[player]);
        return mask && 3 * (Math.max(...inside) - Math.min(...inside)) + 2 + total(inside);
      });
      expect(sharesOf(formulaGame(data.length, formula), "shapley")).toEqual(
        closeTo(shapleyByOrders(worths)),
      );
      expect(sharesOf(formulaGame(data.length, formula), "banzhaf")).toEqual(
        closeTo(banzhafBySubsets(worths)),
      );
    }),
  );
});

test("the Shapley value of an edges game is half of each player's edges", () => {
  const matrix = [
    [0, 2, -5],
    [2, 0, 1],
    [-5, 1, 0],
  ];
  const { source } = networkDefinition(matrix, "edges");
  const game = {
    ...tableDefinition(new Array(8).fill(0), "value"),
    source: { ...source, supplier: undefined },
  };
  expect(sharesOf(game, "shapley")).toEqual([1.5, -2, -1.5]);
});

test("past the table limit, the Shapley value is sampled, repeatably, with intervals that cover it", () => {
  // With a = 1..n and A = Σa, the cube of a sum has the Shapley value aᵢ·(A² + (Σa² − aᵢ·A)/2).
  const data = Array.from({ length: 60 }, (_, player) => player + 1);
  const game = formulaGame(60, { op: "^", left: over("sum", data), right: constant(3) });
  const [sum, squares] = [total(data), total(data.map((part) => part ** 2))];
  const result = ask(game, "shapley");
  const covered = data.filter((part, player) => {
    const truth = part * (sum ** 2 + (squares - part * sum) / 2);
    return result.intervals[player].lower <= truth && truth <= result.intervals[player].upper;
  });
  expect([result.status, result.stability.verdict]).toEqual(["approximate", "unproven"]);
  expect(covered.length).toBeGreaterThanOrEqual(52);
  expect(ask(game, "shapley").allocation).toEqual(result.allocation);
});
