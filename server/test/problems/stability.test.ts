import fc from "fast-check";
import { expect, test } from "vitest";
import { fromPrinted, ratio, toNumber } from "../../src/numbers/real";
import { nearestStable } from "../../src/problems/nearest-stable";
import { checkAllocation, checkAtOnce } from "../../src/problems/stability";
import { context } from "../support/context";
import { fraction, kinds, numbers, tableDefinition, tables, total } from "../support/definitions";
import { greatestExcess, membersOf, properMasks } from "../support/oracle";

const check = (worths, shares, kind) =>
  checkAllocation(tableDefinition(worths, kind), shares.map(fromPrinted), context);
const proposals = fc
  .tuple(tables(), kinds, fc.array(fc.integer({ min: -2, max: 8 }), { minLength: 6, maxLength: 6 }))
  .map(([worths, kind, shares]) => ({ worths, kind, shares: shares.slice(0, Math.log2(worths.length)) }));

test("lists the violated coalitions worst first, and counts them all", () => {
  fc.assert(
    fc.property(proposals, ({ worths, kind, shares }) => {
      const excesses = properMasks(shares.length)
        .map(
          (mask) =>
            (kind === "cost" ? 1 : -1) *
              (total(membersOf(mask).map((player) => shares[player])) - worths[mask]) +
            0,
        )
        .sort((a, b) => b - a);
      const positive = excesses.filter((excess) => excess > 0);
      const { verdict, violated, violatedCount, tightest, worstIsProven } = check(worths, shares, kind);
      expect([verdict, violatedCount, worstIsProven]).toEqual([
        positive.length > 0 ? "unstable" : "stable",
        positive.length,
        true,
      ]);
      expect(violated.map(({ excess }) => toNumber(excess))).toEqual(positive.slice(0, 10));
      if (positive.length <= 40) {
        expect(tightest.map(({ excess }) => toNumber(excess))).toEqual(
          excesses.slice(positive.length, positive.length + 10),
        );
      }
    }),
    { numRuns: 300 },
  );
});

test("0.1 + 0.2 does not exceed 0.3", () => {
  const { verdict, message } = check([0, 1, 1, 0.3, 1, 2, 2, 1], [0.1, 0.2, 0.7]);
  expect([verdict, message]).toEqual(["stable", expect.stringContaining("in the core")]);
});

test.each([3_000_000n, 10n ** 20n])("an excess of 1/6 among costs of %s is a violation", (cost) => {
  const game = tableDefinition([0, ratio(cost), ratio(cost), ratio(2n * cost)]);
  const { violated } = checkAtOnce(game, [ratio(6n * cost + 1n, 6), ratio(cost - 1n)]);
  expect(violated.map(({ coalition, excess }) => [coalition, fraction(excess)])).toEqual([[[0], "1/6"]]);
});

test("the nearest stable allocation is stable, and leaves a stable one alone", () => {
  fc.assert(
    fc.property(proposals, ({ worths, kind, shares }) => {
      const { allocation, value } = nearestStable(
        tableDefinition(worths, kind),
        shares.map(fromPrinted),
        context,
      );
      const moved = total(numbers(allocation).map((share, player) => Math.abs(share - shares[player])));
      expect(greatestExcess(worths, numbers(allocation), { kind })).toBeLessThan(1e-9);
      expect(toNumber(value)).toBeCloseTo(moved, 9);
      expect(moved === 0).toBe(greatestExcess(worths, shares, { kind }) <= 0);
    }),
  );
});

test("the nearest stable allocation keeps the total where it can", () => {
  const game = tableDefinition([0, 4, 4, 6]);
  expect(numbers(nearestStable(game, [ratio(5), ratio(1)], context).allocation)).toEqual([4, 2]);
  expect(numbers(nearestStable(game, [ratio(9), ratio(1)], context).allocation)).toEqual([4, 1]);
});
