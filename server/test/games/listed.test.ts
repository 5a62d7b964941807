import fc from "fast-check";
import { expect, test } from "vitest";
import { fromMask } from "../../src/games/coalition";
import { Inapplicable } from "../../src/games/control";
import { restrictedGame } from "../../src/games/listed";
import { largestListableSize, smallCoalitionGame } from "../../src/games/small-coalitions";
import { parseDecimal, ratio, ZERO } from "../../src/numbers/real";
import { expectContract, expectCosts, idle, someQuery } from "./kinds";

const cases = fc.integer({ min: 2, max: 6 }).chain((size) => {
  const cost = fc.option(fc.integer({ min: -3, max: 9 }), { nil: Infinity, freq: 2 });
  const proper = fc.array(cost, { minLength: 2 ** size - 2, maxLength: 2 ** size - 2 });
  return fc.tuple(
    fc.constant(size),
    proper.map((costs) => [0, ...costs, 5]),
    someQuery(size, 3),
  );
});

test("listed coalitions, small coalitions and their cones agree with the table", () => {
  fc.assert(
    fc.property(cases, ([size, costs, query]) => {
      const lines = costs.flatMap((cost, mask) =>
        mask > 0 && cost < Infinity ? [{ coalition: fromMask(mask), cost: ratio(cost) }] : [],
      );
      const restricted = restrictedGame({ size, exact: true, denominator: 1 }, lines);
      const cone = costs.map((cost) => (cost < Infinity ? 0 : cost));
      for (const game of [restricted, smallCoalitionGame(restricted, "", idle)]) {
        expectCosts(game, costs);
        expectContract(game, costs, query);
        expectCosts(game.cone(), cone);
        expectContract(game.cone(), cone, query);
      }
    }),
  );
});

test("the exact search sees what doubles cannot", () => {
  const game = restrictedGame({ size: 3, exact: true }, [{ coalition: [0, 1], cost: parseDecimal("0.3") }]);
  const shares = (second) => ["0.1", second, "9"].map(parseDecimal);
  expect(game.searchExactly(shares("0.2"), ZERO, 2)).toEqual([]);
  expect(game.searchExactly(shares("0.20000000000000000001"), ZERO, 2)).toEqual([[0, 1]]);
  expect(game.searchExactly(shares("5"), ZERO, 1)).toEqual([]);
});

test("too many small coalitions are refused", () => {
  expect([100, 700, 2000].map(largestListableSize)).toEqual([3, 2, 1]);
  const game = smallCoalitionGame(restrictedGame({ size: 100, exact: true }, []), "too many", idle);
  const query = { shares: new Float64Array(100), threshold: 0, limit: 1, maxSize: 4, effort: "any" };
  expect(() => game.search(query)).toThrow(new Inapplicable("too many"));
});
