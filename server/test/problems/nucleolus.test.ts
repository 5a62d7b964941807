import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { charge } from "../../src/games/coalition";
import {
  compare,
  divide,
  fromPrinted,
  isExact,
  multiply,
  ratio,
  subtract,
  toNumber,
} from "../../src/numbers/real";
import {
  ask,
  closeTo,
  kinds,
  networkDefinition,
  networks,
  networkWorths,
  numbers,
  rounded,
  sharesOf,
  tableDefinition,
  tables,
  total,
} from "../support/definitions";
import { maximize, membersOf, playersOf, properMasks } from "../support/oracle";

/**
 * Kohlberg's criterion: for each excess, the coalitions with that excess or more take strictly positive
 * weights that cover every player once, helped, over imputations, by those who pay their stand-alone cost.
 */
function passesKohlberg(worths, kind, shares, problem) {
  const players = playersOf(worths);
  const excessOf = (mask) => {
    const excess = multiply(
      ratio(kind === "cost" ? 1 : -1),
      subtract(charge(shares, membersOf(mask)), fromPrinted(worths[mask])),
    );
    return problem === "per-capita-nucleolus" ? divide(excess, ratio(membersOf(mask).length)) : excess;
  };
  const finite = properMasks(players.length).filter((mask) => Number.isFinite(worths[mask]));
  const excesses = new Map(finite.map((mask) => [mask, excessOf(mask)]));
  const singletons =
    problem === "prenucleolus"
      ? []
      : players.map((player) => 1 << player).filter((mask) => excesses.has(mask));
  if (singletons.some((mask) => toNumber(excesses.get(mask)) > 0)) return false;
  const helpers = singletons.filter((mask) => toNumber(excesses.get(mask)) === 0);
  const levels = new Map([...excesses.values()].map((excess) => [toNumber(excess), excess]));
  return [...levels.values()].every((level) => {
    const top = finite.filter((mask) => compare(excesses.get(mask), level) >= 0);
    const masks = [...top, ...helpers];
    const rows = masks.map((_, at) => ({ indices: [at], lower: at < top.length ? 1 : 0 }));
    for (const player of players) {
      const holding = [...masks.keys()].filter((at) => (masks[at] >> player) & 1);
      rows.push({
        indices: [...holding, masks.length],
        values: [...holding.map(() => 1), -1],
        lower: 0,
        upper: 0,
      });
    }
    return maximize(new Array(masks.length + 1).fill(0), rows).status === "optimal";
  });
}

const symmetric = fc
  .tuple(fc.integer({ min: 3, max: 6 }), fc.array(fc.nat(5), { minLength: 21, maxLength: 21 }))
  .map(([size, levels]) =>
    Array.from(
      { length: 2 ** size },
      (_, mask) => mask && levels[3 * membersOf(mask >> 2).length + membersOf(mask & 3).length],
    ),
  );

describe.each(["nucleolus", "prenucleolus", "per-capita-nucleolus"])("the %s", (problem) => {
  test("passes Kohlberg's test on degenerate games, in exact fractions", () => {
    let solved = 0;
    fc.assert(
      fc.property(fc.oneof(tables(), symmetric), kinds, (worths, kind) => {
        const { status, allocation } = ask(tableDefinition(worths, kind), problem);
        const room =
          (kind === "cost" ? 1 : -1) *
          (total(playersOf(worths).map((player) => worths[1 << player])) - worths.at(-1));
        if (room < 0 && problem !== "prenucleolus") {
          expect(status).toBe("infeasible");
          return;
        }
        solved++;
        expect(allocation.every(isExact)).toBe(true);
        expect(toNumber(charge(allocation, playersOf(worths)))).toBe(worths.at(-1));
        expect(passesKohlberg(worths, kind, allocation, problem)).toBe(true);
        expect(sharesOf(rounded(tableDefinition(worths, kind)), problem)).toEqual(
          closeTo(numbers(allocation)),
        );
      }),
      { numRuns: 150 },
    );
    expect(solved).toBeGreaterThan(60);
  });

  test("passes it on networks with missing edges, or says that it is undefined", () => {
    fc.assert(
      fc.property(networks(6), (matrix) => {
        const { status, allocation } = ask(networkDefinition(matrix), problem);
        if (status === "solved") {
          expect(passesKohlberg(networkWorths(matrix), "cost", allocation, problem)).toBe(true);
          return;
        }
        expect([status, matrix[0].includes(Infinity)]).toEqual(["unbounded", true]);
      }),
      { numRuns: 50 },
    );
  });
});

test("Kohlberg's test rejects a least-core point that is not the nucleolus", () => {
  const worths = [0, 0, 0, 4, 0, 0, 0, 6];
  expect(passesKohlberg(worths, "value", [2.5, 2.5, 1].map(fromPrinted), "nucleolus")).toBe(true);
  expect(passesKohlberg(worths, "value", [3, 2, 1].map(fromPrinted), "nucleolus")).toBe(false);
});
