import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { networkInstance } from "../../../bench/networks";
import { toMask } from "../../../src/games/coalition";
import { networkGame } from "../../../src/games/network/network-game";
import { enumerateNetwork } from "../../../src/games/network/tabulate";
import { fromPrinted, isExact, multiply, ONE, parseDecimal, toNumber, ZERO } from "../../../src/numbers/real";
import { realArrayOf } from "../../../src/numbers/real-array";
import { optimize } from "../../../src/problems/engine/row-generation";
import { checkAllocation } from "../../../src/problems/stability";
import { context, stoppingAfter } from "../../support/context";
import { ask, networkDefinition, networks, networkWorths, numbers, total } from "../../support/definitions";
import { fullLp, greatestExcess, membersOf } from "../../support/oracle";

const METHODS = {
  "branch and cut alone": { heuristics: false, dynamicProgram: false },
  "branch and cut after heuristics": { heuristics: true, dynamicProgram: false },
  "every method but listing": { heuristics: true, dynamicProgram: true },
};

function using(game, work) {
  try {
    return work(game);
  } finally {
    game.dispose();
  }
}

/** Holds one search to brute force: all that it finds is true, and it finds what it must. */
function expectContract(game, worths, shares, query) {
  const maxSize = Math.min(query.maxSize ?? Infinity, game.size - 1);
  const { found, bound } = game.search({ shares: Float64Array.from(shares), limit: 5, ...query, maxSize });
  const greatest = greatestExcess(worths, shares, { maxSize });
  expect(bound).toBeGreaterThan(greatest - 1e-7);
  for (const { coalition, excess } of found) {
    expect(coalition.length > 0 && coalition.length <= maxSize && excess > query.threshold).toBe(true);
    const paid = total(coalition.map((player) => shares[player]));
    expect(excess).toBeCloseTo(paid - game.cost(coalition), 7);
    expect(excess).toBeLessThan(paid - worths[toMask(coalition)] + 1e-7);
  }
  if (query.effort === "quick") return;
  expect(found.length > 0).toBe(greatest > query.threshold);
  if (found.length === 0) expect(bound).toBeLessThan(query.threshold + 1e-7);
  else if (query.effort === "worst")
    expect([found[0].excess, bound]).toEqual([greatest, greatest].map((value) => expect.closeTo(value, 6)));
}

const efforts = fc.constantFrom("quick", "any", "worst");
const rules = fc.constantFrom("mst", "steiner");

describe.each(Object.entries(METHODS))("%s", (_, methods) => {
  test("agrees with brute force on ties, zero weights, missing edges and negative shares", () => {
    const queries = fc.record({
      effort: efforts,
      nudges: fc.array(fc.integer({ min: -4, max: 5 }), { minLength: 9, maxLength: 9 }),
      strength: fc.constantFrom(0, 0.02, 0.1, 0.5),
      threshold: fc.constantFrom(1e-6, 0.2501, -0.7501),
    });
    fc.assert(
      fc.property(
        networks(9),
        rules,
        fc.array(queries, { minLength: 3, maxLength: 3 }),
        (matrix, rule, asked) => {
          const definition = networkDefinition(matrix, rule);
          const worths = networkWorths(matrix, rule);
          const bird = numbers(ask(definition, "bird").allocation);
          const unit = Math.max(1, worths.at(-1) / bird.length);
          using(networkGame(definition, context, methods), (game) => {
            for (const { effort, nudges, strength, threshold } of asked) {
              const nudged = bird.map((share, player) => share + nudges[player] * strength * unit);
              const shares = rule === "steiner" && threshold < 0 ? nudged.map(Math.abs) : nudged;
              expectContract(game, worths, shares, { effort, threshold });
            }
          });
        },
      ),
      { numRuns: 150 },
    );
  });

  test("honours a size limit", () => {
    const prizes = fc.array(fc.integer({ min: -3, max: 12 }), { minLength: 8, maxLength: 8 });
    fc.assert(
      fc.property(
        networks(8, 4),
        prizes,
        fc.integer({ min: 1, max: 5 }),
        efforts,
        (matrix, shares, maxSize, effort) => {
          using(networkGame(networkDefinition(matrix), context, methods), (game) =>
            expectContract(game, networkWorths(matrix), shares.slice(0, game.size), {
              effort,
              maxSize,
              threshold: 1e-6,
            }),
          );
        },
      ),
      { numRuns: 60 },
    );
  });

  test("gives the full LP's optimum in fractions, with weights and without subsidies too", () => {
    const weightings = fc.option(fc.array(fc.integer({ min: 0, max: 4 }), { minLength: 9, maxLength: 9 }));
    fc.assert(
      fc.property(networks(9), rules, fc.boolean(), weightings, (matrix, rule, nonnegative, weighting) => {
        const players = membersOf(2 ** (matrix.length - 1) - 1);
        const weights = weighting?.slice(0, players.length);
        const expected = fullLp(networkWorths(matrix, rule), { nonnegative, weights });
        const floors = players.map((player) => ({
          terms: [[player, fromPrinted(-1)]],
          relation: "<=",
          bound: ZERO,
        }));
        const outcome = using(networkGame(networkDefinition(matrix, rule), context, methods), (game) => {
          const objective = weights?.map(fromPrinted) ?? players.map(() => ONE);
          return optimize(
            { game, objective, constraints: nonnegative ? floors : [], start: game.stableShares() },
            context,
          );
        });
        expect(outcome.status).toBe(expected.status);
        if (outcome.status !== "optimal") return;
        expect(isExact(outcome.value)).toBe(true);
        expect(toNumber(outcome.value)).toBeCloseTo(expected.value, 6);
      }),
      { numRuns: 100 },
    );
  });

  test("finds the smallest cover of a 5-cycle, where the LP is fractional and it has to branch", () => {
    // Players 0 to 4 are sets at distance 1 from the supplier; 5 to 9 are elements, each in two sets.
    const nodes = [...Array(11).keys()];
    const length = (u, v) =>
      u === 0 ? (v <= 5 ? 1 : Infinity) : u <= 5 && v > 5 && (v - u) % 5 <= 1 ? 2 : Infinity;
    const matrix = nodes.map((u) => nodes.map((v) => (u === v ? 0 : length(Math.min(u, v), Math.max(u, v)))));
    const shares = [0, 0, 0, 0, 0, 10, 10, 10, 10, 10];
    expect(greatestExcess(networkWorths(matrix), shares)).toBe(37);
    using(networkGame(networkDefinition(matrix), context, methods), (game) => {
      // Half of every set covers all elements for 2.5, so the LP alone promises 37.5.
      for (const threshold of [36.9, 37.1])
        expectContract(game, networkWorths(matrix), shares, { effort: "any", threshold });
      expectContract(game, networkWorths(matrix), shares, { effort: "worst", threshold: 0 });
    });
  });

  test.each(["plane", "corridor", "random", "ties", "set cover"])(
    "agrees with the table on %s networks of 17 players",
    (family) => {
      for (const seed of [1, 2, 3]) {
        const definition = networkInstance(family, 17, seed);
        const objective = definition.players.map(() => ONE);
        const expected = optimize({ game: enumerateNetwork(definition, context), objective }, context).value;
        const value = using(
          networkGame(definition, context, methods),
          (game) => optimize({ game, objective }, context).value,
        );
        expect([isExact(value), value]).toEqual([true, expected]);
      }
    },
  );
});

const withRule = (definition, rule) => ({ ...definition, source: { ...definition.source, rule } });
const asTable = (definition) => {
  const worths = {
    values: enumerateNetwork(definition, context).table.worths,
    exact: true,
    fractions: new Map(),
    denominator: 1,
  };
  return { ...definition, source: { form: "table", worths } };
};

test.each(["mst", "steiner"])("every problem gives a searched %s game the answer of its table", (rule) => {
  for (const family of ["plane", "random", "set cover"]) {
    const definition = withRule(networkInstance(family, 16, 4), rule);
    const table = asTable(definition);
    for (const problem of ["least-core", "weak-core", "multiplicative-core", "cost-of-stability"]) {
      expect(ask(definition, problem).value).toEqual(ask(table, problem).value);
    }
    expect(ask(definition, "almost-core", { maxSize: 4 }).value).toEqual(
      ask(table, "almost-core", { maxSize: 4 }).value,
    );
    expect(ask(definition, "penalty-subsidy").breakpoints).toEqual(ask(table, "penalty-subsidy").breakpoints);
    for (const problem of ["tau", "scrb"])
      expect(ask(definition, problem).allocation).toEqual(ask(table, problem).allocation);
    const { certificate } = ask(definition, "almost-core");
    const worthOf = (coalition) => table.source.worths.values[toMask(coalition)];
    expect(certificate.map(({ worth }) => toNumber(worth))).toEqual(
      certificate.map(({ coalition }) => worthOf(coalition)),
    );

    const even = definition.players.map((_, player) =>
      fromPrinted(player === 3 ? -5 : Math.ceil(toNumber(ask(table, "core").value) / 12)),
    );
    const [searched, listed] = [definition, table].map((game) => checkAllocation(game, even, context));
    expect([searched.verdict, searched.worstIsProven, searched.violated[0].excess]).toEqual([
      "unstable",
      true,
      listed.violated[0].excess,
    ]);
    for (const { coalition, worth } of [...searched.violated, ...searched.tightest])
      expect(toNumber(worth)).toBe(worthOf(coalition));
  }
});

test.each(["1e-9", "1e12"])("a network in units of %s has the same exact optimum up to scale", (unit) => {
  const plain = networkInstance("random", 40, 1);
  const { graph } = plain.source;
  const scale = (amount) => multiply(amount, parseDecimal(unit));
  const weights = realArrayOf([...graph.weights.values].map(fromPrinted).map(scale));
  const scaled = { ...plain, source: { ...plain.source, graph: { ...graph, weights } } };
  const [value, expected] = [ask(scaled, "almost-core").value, scale(ask(plain, "almost-core").value)];
  expect(value).toEqual(expected);
});

test("the two proofs agree on networks that no table holds", () => {
  for (const family of ["plane", "corridor"]) {
    const definition = networkInstance(family, 70, 2);
    const objective = definition.players.map(() => ONE);
    const [alone, , together] = Object.values(METHODS).map((methods) =>
      using(
        networkGame(definition, context, methods),
        (game) => optimize({ game, objective }, context).value,
      ),
    );
    expect([isExact(alone), alone]).toEqual([true, together]);
  }
});

test("wherever a solve is stopped, its bounds hold and its allocation is stable", () => {
  const definition = networkInstance("set cover", 18, 1);
  const { worths } = enumerateNetwork(definition, context).table;
  const optimum = toNumber(ask(definition, "almost-core").value);
  for (const questions of [0, 10, 40, 100]) {
    const { status, bounds, allocation } = ask(definition, "almost-core", {}, stoppingAfter(questions));
    expect(status).toBe("stopped");
    expect(toNumber(bounds.lower)).toBeCloseTo(total(numbers(allocation)), 9);
    expect(toNumber(bounds.lower) < optimum + 1e-7 && optimum - 1e-7 < toNumber(bounds.upper)).toBe(true);
    expect(toNumber(bounds.upper)).toBeLessThan(Infinity);
    expect(greatestExcess(worths, numbers(allocation))).toBeLessThan(1e-7);
  }
});

test("a stopped check is never called stable", () => {
  const definition = networkInstance("random", 40, 1);
  const { allocation } = ask(definition, "almost-core");
  expect(checkAllocation(definition, allocation, context).verdict).toBe("stable");
  expect(checkAllocation(definition, allocation, stoppingAfter(50)).verdict).toBe("unproven");
});
