import fc from "fast-check";
import { expect, test } from "vitest";
import { isExact } from "../../src/numbers/real";
import {
  ask,
  closeTo,
  kinds,
  networkDefinition,
  networks,
  networkWorths,
  numbers,
  sharesOf,
  tableDefinition,
  tables,
  total,
} from "../support/definitions";
import {
  greatestExcess,
  maximize,
  membersOf,
  playersOf,
  properMasks,
  shapleyByOrders,
} from "../support/oracle";

test("the τ-value follows its definition, and is refused unless the game is quasi-balanced", () => {
  const statuses = new Set();
  fc.assert(
    fc.property(tables(), kinds, (worths, kind) => {
      const sign = kind === "value" ? 1 : -1;
      const values = worths.map((worth) => sign * worth);
      const [players, all] = [playersOf(worths), worths.length - 1];
      const utopia = players.map((player) => values[all] - values[all ^ (1 << player)]);
      const remainder = (mask, player) =>
        values[mask] - total(membersOf(mask ^ (1 << player)).map((other) => utopia[other]));
      const rights = players.map((player) =>
        Math.max(
          ...[...values.keys()].filter((mask) => (mask >> player) & 1).map((mask) => remainder(mask, player)),
        ),
      );
      const result = ask(tableDefinition(worths, kind), "tau");
      statuses.add(result.status);
      if (
        players.some((at) => rights[at] > utopia[at]) ||
        total(rights) > values[all] ||
        total(utopia) < values[all]
      ) {
        expect(result.status).toBe("inapplicable");
        return;
      }
      const step = (values[all] - total(rights)) / (total(utopia) - total(rights)) || 0;
      expect(numbers(result.allocation)).toEqual(
        closeTo(players.map((at) => sign * (rights[at] + step * (utopia[at] - rights[at])))),
      );
    }),
    { numRuns: 300 },
  );
  expect(statuses.size).toBe(2);
});

test("at the Gately point all propensities to disrupt are equal, and SCRB agrees with it", () => {
  let defined = 0;
  fc.assert(
    fc.property(tables(), kinds, (worths, kind) => {
      const { allocation } = ask(tableDefinition(worths, kind), "gately");
      if (!allocation) return;
      const [shares, all] = [numbers(allocation), worths.length - 1];
      expect(total(shares)).toBeCloseTo(worths[all], 7);
      const own = shares.map((share, player) => share - worths[1 << player]);
      const others = shares.map((share, player) => worths[all] - share - worths[all ^ (1 << player)]);
      for (const at of shares.keys()) expect(others[at] * total(own)).toBeCloseTo(total(others) * own[at], 5);
      if (total(own) === 0) return;
      defined++;
      expect(sharesOf(tableDefinition(worths, kind), "scrb")).toEqual(closeTo(shares));
    }),
  );
  expect(defined).toBeGreaterThan(15);
});

test("equal profit is in the core, with the least spread of relative savings", () => {
  let solved = 0;
  fc.assert(
    fc.property(tables(), kinds, (worths, kind) => {
      const players = playersOf(worths);
      const alone = players.map((player) => worths[1 << player]);
      const result = ask(tableDefinition(worths, kind), "equal-profit");
      if (alone.includes(0)) {
        expect(result.status).toBe("inapplicable");
        return;
      }
      const rows = properMasks(players.length).map((mask) => ({
        indices: membersOf(mask),
        [kind === "cost" ? "upper" : "lower"]: worths[mask],
      }));
      rows.push({ indices: players, lower: worths.at(-1), upper: worths.at(-1) });
      for (const a of players) {
        for (const b of players.filter((other) => other !== a)) {
          rows.push({ indices: [a, b, players.length], values: [1 / alone[a], -1 / alone[b], -1], upper: 0 });
        }
      }
      const best = maximize([...players.map(() => 0), -1], rows);
      if (best.status === "infeasible") {
        expect(result.status).toBe("infeasible");
        return;
      }
      solved++;
      const rates = numbers(result.allocation).map((share, player) => share / alone[player]);
      expect(Math.max(...rates) - Math.min(...rates)).toBeCloseTo(-best.value, 7);
      expect([result.stability.verdict, result.allocation.every(isExact)]).toEqual(["stable", true]);
    }),
  );
  expect(solved).toBeGreaterThan(15);
});

test("the folk rule is the Shapley value of the irreducible network, and it and Bird's are in the core", () => {
  fc.assert(
    fc.property(networks(6, 1), (matrix) => {
      const bottlenecks = structuredClone(matrix);
      for (const via of matrix.keys()) {
        for (const row of bottlenecks) {
          for (const to of matrix.keys())
            row[to] = Math.min(row[to], Math.max(row[via], bottlenecks[via][to]));
        }
      }
      expect(sharesOf(networkDefinition(matrix), "folk")).toEqual(
        closeTo(shapleyByOrders(networkWorths(bottlenecks))),
      );
      const worths = networkWorths(matrix, "steiner");
      for (const rule of ["bird", "folk"]) {
        const shares = sharesOf(networkDefinition(matrix, "steiner"), rule);
        expect(total(shares)).toBeCloseTo(worths.at(-1), 7);
        expect(greatestExcess(worths, shares)).toBeLessThan(1e-9);
      }
    }),
  );
});
