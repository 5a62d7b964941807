import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { charge } from "../../src/games/coalition";
import {
  compare,
  fromPrinted,
  isExact,
  multiply,
  ONE,
  parseDecimal,
  ratio,
  sum,
  toNumber,
} from "../../src/numbers/real";
import { context, stoppingAfter } from "../support/context";
import {
  ask,
  fraction,
  kinds,
  networkDefinition,
  numbers,
  rounded,
  tableDefinition,
  tables,
  total,
} from "../support/definitions";
import { fullLp, greatestExcess, membersOf, properMasks } from "../support/oracle";

const figure = ([a, b, c, ab, ac, bc], rule = "mst") =>
  networkDefinition(
    [
      [0, a, b, c],
      [a, 0, ab, ac],
      [b, ab, 0, bc],
      [c, ac, bc, 0],
    ],
    rule,
  );
const shares = (result) => result.allocation.map(fraction);

describe("the figures of Zou, Lin, Uetz and Walter", () => {
  const k = 7;
  test("1A: c(N) is 0, and yet k can be charged", () => {
    const result = ask(figure([0, k, k, 0, k, 0]), "almost-core", { nonnegative: true });
    expect([fraction(result.grand), fraction(result.value), shares(result)]).toEqual([
      "0",
      "7",
      ["0", "0", "7"],
    ]);
  });

  test("1B: the only optimum needs a subsidy", () => {
    const game = figure([0, k, k, 0, 0, k]);
    expect(shares(ask(game, "almost-core"))).toEqual(["-7", "7", "7"]);
    expect(fraction(ask(game, "almost-core", { nonnegative: true }).value)).toBe("0");
    expect(shares(ask(game, "approximation"))).toEqual(["0", "0", "0"]);
  });

  test("2A: Algorithm 1 gets barely half", () => {
    const game = figure([1, 1, 1, 0, 0.1, 1]);
    expect(shares(ask(game, "approximation"))).toEqual(["1", "0", "1/10"]);
    expect(fraction(ask(game, "almost-core", { nonnegative: true }).value)).toBe("2");
  });

  test("2B: ties go to the player declared first, and monotonizing lowers the optimum", () => {
    const weights = [1, 1, 1, 0, 0, 1];
    expect(fraction(ask(figure(weights), "almost-core").value)).toBe("2");
    expect(shares(ask(figure(weights), "approximation"))).toEqual(["1", "0", "0"]);
    // With player 2 declared first, the shares come in the order 2, 1, 3.
    expect(shares(ask(figure([1, 1, 1, 0, 1, 0]), "approximation"))).toEqual(["1", "0", "1"]);
    expect(fraction(ask(figure(weights, "steiner"), "almost-core").value)).toBe("3/2");
  });
});

const options = fc.record(
  {
    nonnegative: fc.boolean(),
    capped: fc.boolean(),
    maxSize: fc.integer({ min: 1, max: 6 }),
    weights: fc.array(fc.integer({ min: -1, max: 5 }), { minLength: 6, maxLength: 6 }),
  },
  { requiredKeys: [] },
);

/** Some coalitions lose their outside option, and some get a negative worth. */
const roughened = fc
  .tuple(tables(), kinds, fc.array(fc.nat()), fc.array(fc.nat(), { maxLength: 1 }))
  .map(([table, kind, closed, negative]) => {
    const worths = [...table];
    for (const pick of negative) worths[1 + (pick % (worths.length - 1))] = -3;
    for (const pick of closed)
      worths[1 + (pick % (worths.length - 2))] = kind === "cost" ? Infinity : -Infinity;
    return { worths, kind };
  });

test("agrees with the full LP under every option, and proves it in fractions", () => {
  const seen = new Set();
  fc.assert(
    fc.property(roughened, options, ({ worths, kind }, chosen) => {
      const size = Math.log2(worths.length);
      const weights = chosen.weights?.slice(0, size);
      const expected = fullLp(worths, { ...chosen, kind, weights });
      const result = ask(tableDefinition(worths, kind), "almost-core", {
        ...chosen,
        weights: weights && { name: "w", values: weights.map(fromPrinted) },
      });
      seen.add(result.status);
      expect(result.status).toBe(expected.status === "optimal" ? "solved" : expected.status);
      if (result.status !== "solved") return;
      expect(toNumber(result.value)).toBeCloseTo(expected.value, 7);
      expect([result.value, ...result.allocation].every(isExact)).toBe(true);
      const sign = kind === "cost" ? 1 : -1;
      for (const mask of properMasks(size).filter(
        (mask) => membersOf(mask).length <= (chosen.maxSize ?? size),
      )) {
        expect(
          sign * compare(charge(result.allocation, membersOf(mask)), fromPrinted(worths[mask])),
        ).toBeLessThan(1);
      }
      expect(sum(result.certificate.map(({ weight, worth }) => multiply(weight, worth)))).toEqual(
        result.value,
      );
      for (let player = 0; player < size; player++) {
        const cover = sum(
          result.certificate.filter((row) => row.coalition.includes(player)).map((row) => row.weight),
        );
        const order = compare(cover, weights ? fromPrinted(weights[player]) : ONE);
        expect(chosen.nonnegative ? [0, sign] : [0]).toContain(order);
      }
    }),
    { numRuns: 500 },
  );
  expect([...seen].sort()).toEqual(["infeasible", "solved", "unbounded"]);
});

test("rounded input gives the same value, never called exact", () => {
  fc.assert(
    fc.property(tables(8), kinds, (worths, kind) => {
      const { value, allocation } = ask(rounded(tableDefinition(worths, kind)), "almost-core");
      expect(value).toBeCloseTo(fullLp(worths, { kind }).value, 7);
      expect(greatestExcess(worths, allocation, { kind })).toBeLessThan(1e-7);
    }),
  );
});

test("costs from 1e-9 to 1e12 give the same answer up to scale", () => {
  fc.assert(
    fc.property(tables(), fc.constantFrom("1e-9", "1e-3", "1e12"), (worths, unit) => {
      const scale = (amount) => multiply(amount, parseDecimal(unit));
      const plain = ask(tableDefinition(worths), "almost-core");
      const scaled = ask(tableDefinition(worths.map(fromPrinted).map(scale)), "almost-core");
      expect(scaled.value).toEqual(scale(plain.value));
    }),
  );
});

test("a difference far below the solver's tolerance still counts", () => {
  fc.assert(
    fc.property(tables(5), (worths) => {
      // Adding 1e15 per member moves the optimum by n times that and leaves doubles nothing to tell apart.
      const shift = (count) => ratio(10n ** 15n * BigInt(count));
      const shifted = worths.map((worth, mask) => sum([ratio(worth, 1000), shift(membersOf(mask).length)]));
      const plain = ask(tableDefinition(worths), "almost-core").value;
      const expected = sum([multiply(plain, ratio(1, 1000)), shift(Math.log2(worths.length))]);
      expect(ask(tableDefinition(shifted), "almost-core").value).toEqual(expected);
    }),
  );
});

test("a huge cost that stands for 'never' does not blur rounded small ones", () => {
  const game = rounded(tableDefinition([0, 1e12, 2e-3, 2.5e-3, 2e-3, 3e-3, 3e-3, 4e-3]));
  expect(ask(game, "almost-core").value).toBeCloseTo(4.25e-3, 12);
});

test("one player is unbounded, and two pay their stand-alone costs", () => {
  const alone = ask(tableDefinition([0, 5]), "almost-core");
  expect([alone.status, alone.message]).toEqual([
    "unbounded",
    expect.stringContaining("1 is the only player"),
  ]);
  expect(shares(ask(tableDefinition([0, 5]), "core"))).toEqual(["5"]);
  expect(shares(ask(tableDefinition([0, 5, 7, 9]), "almost-core"))).toEqual(["5", "7"]);
});

test("a supplier with a single link is unbounded, with the way out, and the core still answers", () => {
  const game = figure([4, Infinity, Infinity, 1, 2, 3]);
  const { status, message } = ask(game, "almost-core");
  expect([status, message]).toEqual([
    "unbounded",
    expect.stringMatching(/only 1 has a link.*steiner.*nonnegative/),
  ]);
  expect(fraction(ask(game, "almost-core", { nonnegative: true }).value)).toBe("11");
  expect(fraction(ask(game, "cost-of-stability").value)).toBe("0");
});

test("says in words whether there is a surcharge or a subsidy", () => {
  expect(ask(tableDefinition([0, 4, 4, 6, 4, 6, 6, 8]), "almost-core").message).toMatch(
    /1 above .* surcharge \(12.5%\)/,
  );
  expect(ask(tableDefinition([0, 4, 4, 6, 4, 6, 6, 10]), "almost-core").message).toMatch(
    /1 below .* core is empty/,
  );
  expect(ask(tableDefinition([0, 0, 0, 1, 0, 1, 1, 1], "value"), "almost-core").message).toMatch(
    /0.5 above .* core is empty/,
  );
});

test("savings restate the answer, which is that of the savings game", () => {
  fc.assert(
    fc.property(tables(), (worths) => {
      const savings = worths.map(
        (cost, mask) => total(membersOf(mask).map((player) => worths[1 << player])) - cost,
      );
      const result = ask(tableDefinition(worths), "almost-core", { savings: true });
      expect(toNumber(result.value)).toBeCloseTo(fullLp(savings, { kind: "value" }).value, 7);
      expect(toNumber(result.grand)).toBe(savings.at(-1));
      expect(greatestExcess(savings, numbers(result.allocation), { kind: "value" })).toBeLessThan(1e-9);
      expect(sum(result.certificate.map(({ weight, worth }) => multiply(weight, worth)))).toEqual(
        result.value,
      );
    }),
  );
});

test.each([
  ["almost-core", { savings: true }],
  ["core", { weights: { name: "w", values: [3, 0, 1].map(fromPrinted) } }],
  ["least-core", {}],
  ["multiplicative-core", {}],
])("the bounds that %s reports on its way enclose its value", (problem, options) => {
  const reports = [];
  const host = { ...context, report: (progress) => reports.push(progress) };
  const value = toNumber(ask(tableDefinition([0, 4, 4, 6, 4, 6, 6, 8]), problem, options, host).value);
  const bounded = reports.filter(({ lower }) => lower !== undefined);
  expect(bounded.length).toBeGreaterThan(0);
  for (const { lower, upper } of bounded) expect(lower < value + 1e-9 && value - 1e-9 < upper).toBe(true);
});

test("whenever it is stopped, the bounds hold and any allocation is stable", () => {
  let stops = 0;
  fc.assert(
    fc.property(tables(8, 6), kinds, fc.nat(12), (worths, kind, questions) => {
      const result = ask(tableDefinition(worths, kind), "almost-core", {}, stoppingAfter(questions));
      const { value } = fullLp(worths, { kind });
      expect(toNumber(result.bounds.lower)).toBeLessThan(value + 1e-7);
      expect(toNumber(result.bounds.upper)).toBeGreaterThan(value - 1e-7);
      if (result.allocation)
        expect(greatestExcess(worths, numbers(result.allocation), { kind })).toBeLessThan(1e-7);
      if (result.status !== "stopped") return;
      stops++;
      expect(result.value).toBeUndefined();
    }),
  );
  expect(stops).toBeGreaterThan(20);
});

test("an option that does not fit is refused with the reason", () => {
  const game = tableDefinition([0, 1, 1, 3], "value");
  expect(ask(game, "shapley", { capped: true }).message).toMatch(/It is for "almost-core"/);
  expect(ask(game, "almost-core", { savings: true }).message).toMatch(/value game/);
  expect(ask(game, "approximation").message).toMatch(/spanning tree/);
});
