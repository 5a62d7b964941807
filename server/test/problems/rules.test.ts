import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { charge } from "../../src/games/coalition";
import {
  compare,
  divide,
  fromPrinted,
  isExact,
  multiply,
  parseDecimal,
  ratio,
  subtract,
  toNumber,
} from "../../src/numbers/real";
import {
  ask,
  kinds,
  networkDefinition,
  networks,
  networkWorths,
  numbers,
  rounded,
  tableDefinition,
  tables,
  total,
} from "../support/definitions";
import { greatestExcess, maximize, membersOf, properMasks } from "../support/oracle";

const closeTo = (values) => values.map((value) => expect.closeTo(value, 7));
const sharesOf = (definition, problem) => numbers(ask(definition, problem).allocation);
const playersOf = (worths) => membersOf(worths.length - 1);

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

const orders = (players) =>
  players.length === 0
    ? [[]]
    : players.flatMap((first) =>
        orders(players.filter((other) => other !== first)).map((rest) => [first, ...rest]),
      );

function shapleyByOrders(worths) {
  const all = orders(playersOf(worths));
  const shares = playersOf(worths).map(() => 0);
  for (const order of all) {
    let mask = 0;
    for (const player of order) {
      shares[player] += (worths[mask | (1 << player)] - worths[mask]) / all.length;
      mask |= 1 << player;
    }
  }
  return shares;
}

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

const formulaDefinition = (size, formula) => ({
  ...tableDefinition([0, 0]),
  players: Array.from({ length: size }, (_, player) => `P${player}`),
  source: { form: "formula", formula, listed: [] },
});
const over = (op, data) => ({ op, operands: [{ op: "list", data: data.map(fromPrinted), of: { op: "S" } }] });
const constant = (value) => ({ op: "constant", value: fromPrinted(value) });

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
      expect(sharesOf(formulaDefinition(data.length, formula), "shapley")).toEqual(
        closeTo(shapleyByOrders(worths)),
      );
      expect(sharesOf(formulaDefinition(data.length, formula), "banzhaf")).toEqual(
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
  const game = formulaDefinition(60, { op: "^", left: over("sum", data), right: constant(3) });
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
