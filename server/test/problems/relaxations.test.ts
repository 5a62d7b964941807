import fc from "fast-check";
import { expect, test } from "vitest";
import { fromPrinted, isExact, toNumber } from "../../src/numbers/real";
import {
  ask,
  fraction,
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
import { fullLp, greatestExcess, leastEpsilon, maximize, membersOf, properMasks } from "../support/oracle";

const signOf = (kind) => (kind === "cost" ? 1 : -1);
const loosened = (worths, kind, room) => worths.map((worth, mask) => worth + signOf(kind) * room(mask));

/** Holds a property on random tables, and makes sure that it met empty and non-empty cores. */
function forGames(property) {
  const cores = new Set();
  fc.assert(
    fc.property(tables(), kinds, (worths, kind) => {
      const z = fullLp(worths, { kind }).value;
      const isEmpty = signOf(kind) * (z - worths.at(-1)) < -1e-9;
      cores.add(isEmpty);
      property({
        worths,
        kind,
        z,
        isEmpty,
        size: Math.log2(worths.length),
        game: tableDefinition(worths, kind),
      });
    }),
    { numRuns: 150 },
  );
  expect(cores.size).toBe(2);
}

test("the core has an allocation, or a balanced collection that beats the grand coalition", () => {
  forGames(({ worths, kind, isEmpty, size, game }) => {
    const { status, allocation, certificate } = ask(game, "core");
    expect(status).toBe(isEmpty ? "infeasible" : "solved");
    if (allocation) {
      expect(total(numbers(allocation))).toBeCloseTo(worths.at(-1), 9);
      expect(greatestExcess(worths, numbers(allocation), { kind })).toBeLessThan(1e-9);
      return;
    }
    for (let player = 0; player < size; player++) {
      expect(
        total(certificate.map((row) => (row.coalition.includes(player) ? toNumber(row.weight) : 0))),
      ).toBeCloseTo(1, 9);
    }
    const alone = total(certificate.map(({ weight, worth }) => toNumber(weight) * toNumber(worth)));
    expect(signOf(kind) * (worths.at(-1) - alone)).toBeGreaterThan(0);
  });
});

test("linear optimization over the core agrees with its LP", () => {
  forGames(({ worths, kind, isEmpty, size, game }) => {
    const weights = [3, -1, 0, 2, 5, 1].slice(0, size);
    const result = ask(game, "core", { weights: { name: "w", values: weights.map(fromPrinted) } });
    if (isEmpty) {
      expect(result.status).toBe("infeasible");
      return;
    }
    const rows = properMasks(size).map((mask) => ({
      indices: membersOf(mask),
      [kind === "cost" ? "upper" : "lower"]: worths[mask],
    }));
    rows.push({ indices: [...weights.keys()], lower: worths.at(-1), upper: worths.at(-1) });
    const best = maximize(
      weights.map((weight) => signOf(kind) * weight),
      rows,
    );
    expect(toNumber(result.value)).toBeCloseTo(signOf(kind) * best.value, 7);
  });
});

test.each([
  ["least-core", () => () => 1],
  ["weak-core", () => (mask) => membersOf(mask).length],
  ["multiplicative-core", (worths) => (mask) => worths[mask]],
])("%s agrees with its defining LP, and its allocation meets the definition", (problem, slopeIn) => {
  forGames(({ worths, kind, z, game }) => {
    const result = ask(game, problem);
    if (problem === "multiplicative-core" && (z < 1e-9 || worths.at(-1) === 0)) {
      expect(result.status).toBe("inapplicable");
      return;
    }
    const slope = slopeIn(worths);
    const epsilon = toNumber(result.value);
    expect(isExact(result.value)).toBe(true);
    expect(epsilon).toBeCloseTo(leastEpsilon(worths, { kind, slope }).value, 7);
    expect(total(numbers(result.allocation))).toBeCloseTo(worths.at(-1), 7);
    const relaxed = loosened(worths, kind, (mask) => epsilon * slope(mask));
    expect(greatestExcess(relaxed, numbers(result.allocation), { kind })).toBeLessThan(1e-7);
  });
});

test("the γ-core and the cost of stability agree with the capped LP", () => {
  forGames(({ worths, kind, game }) => {
    const [capped, grand] = [fullLp(worths, { kind, capped: true }).value, worths.at(-1)];
    const [delta, gamma] = [ask(game, "cost-of-stability"), ask(game, "gamma-core")];
    expect(toNumber(delta.value)).toBeCloseTo(Math.abs(grand - capped), 7);
    expect(total(numbers(delta.allocation))).toBeCloseTo(capped, 7);
    expect(greatestExcess(worths, numbers(delta.allocation), { kind })).toBeLessThan(1e-7);
    if (grand === 0 || capped < 1e-9) {
      expect(gamma.status).toBe("inapplicable");
      return;
    }
    expect(toNumber(gamma.value)).toBeCloseTo(kind === "cost" ? capped / grand : grand / capped, 7);
    expect(gamma.allocation).toEqual(delta.allocation);
  });
});

test("the extended core agrees with its defining LP, and its discounts make it stable", () => {
  forGames(({ worths, kind, size, game }) => {
    const sign = signOf(kind);
    const players = membersOf(worths.length - 1);
    const rows = properMasks(size).map((mask) => ({
      indices: membersOf(mask).flatMap((player) => [player, size + player]),
      values: membersOf(mask).flatMap(() => [sign, -1]),
      upper: sign * worths[mask],
    }));
    rows.push({ indices: players, lower: worths.at(-1), upper: worths.at(-1) });
    for (const player of players) rows.push({ indices: [size + player], lower: 0 });
    const least = -maximize([...players.map(() => 0), ...players.map(() => -1)], rows).value;
    const { value, allocation, discounts } = ask(game, "extended-core");
    expect(toNumber(value)).toBeCloseTo(least, 7);
    expect(total(numbers(discounts))).toBeCloseTo(least, 7);
    expect(total(numbers(allocation))).toBeCloseTo(worths.at(-1), 7);
    const net = numbers(allocation).map((share, player) => share - sign * toNumber(discounts[player]));
    expect(greatestExcess(worths, net, { kind })).toBeLessThan(1e-7);
  });
});

test("Theorem 1: every side of the identity is the cost of stability, exactly", () => {
  forGames(({ worths, kind, game }) => {
    const { relaxations } = ask(game, "relaxations");
    const delta = ask(game, "cost-of-stability").value;
    const sides = relaxations.flatMap(({ identity }) => identity?.value ?? []);
    expect(sides.length).toBeGreaterThanOrEqual(3);
    expect(sides.map(fraction)).toEqual(sides.map(() => fraction(delta)));
    const least = relaxations.find(({ problem }) => problem === "least-core");
    expect(toNumber(least.value)).toBeCloseTo(Math.max(0, leastEpsilon(worths, { kind }).value), 7);
  });
});

test("the penalty-subsidy curve is ω at and between its breakpoints, and bends at each", () => {
  let bends = 0;
  forGames(({ worths, kind, game }) => {
    const omega = (epsilon) =>
      signOf(kind) *
      (worths.at(-1) -
        fullLp(
          loosened(worths, kind, () => epsilon),
          { kind },
        ).value);
    const { breakpoints } = ask(game, "penalty-subsidy");
    expect(breakpoints.every(({ penalty, subsidy }) => isExact(penalty) && isExact(subsidy))).toBe(true);
    const points = breakpoints.map(({ penalty, subsidy }) => numbers([penalty, subsidy]));
    const least = leastEpsilon(worths, { kind }).value;
    expect(points[0][0]).toBeCloseTo(Math.min(0, least), 7);
    expect(points.at(-1)[0]).toBeCloseTo(Math.max(0, least), 7);
    let slope = -Infinity;
    for (const [place, [x, y]] of points.entries()) {
      expect(y).toBeCloseTo(omega(x), 7);
      if (place === 0) continue;
      const [x0, y0] = points[place - 1];
      expect((y + y0) / 2).toBeCloseTo(omega((x + x0) / 2), 7);
      expect((y - y0) / (x - x0)).toBeGreaterThan(slope + 1e-9);
      slope = (y - y0) / (x - x0);
    }
    bends += Math.max(0, points.length - 2);
    expect(ask(rounded(game), "penalty-subsidy").breakpoints).toHaveLength(points.length);
  });
  expect(bends).toBeGreaterThan(10);
});

test("ratios are refused where a cost is negative", () => {
  const { status, message } = ask(tableDefinition([0, -1, 9, 5]), "multiplicative-core");
  expect([status, message]).toEqual(["inapplicable", expect.stringContaining("0 or more")]);
});

const complete = networks(7).filter((matrix) => matrix.flat().every(Number.isFinite));

test("Theorem 6: adding M to every edge makes subsidies needless, and adds n·M", () => {
  fc.assert(
    fc.property(complete, (matrix) => {
      const big = total(matrix[0]);
      const shifted = networkDefinition(matrix.map((row) => row.map((weight) => weight + big)));
      const plain = ask(networkDefinition(matrix), "almost-core");
      const value = toNumber(ask(shifted, "almost-core", { nonnegative: true }).value);
      expect(value - big * (matrix.length - 1)).toBeCloseTo(toNumber(plain.value), 7);
    }),
  );
});

test("Theorem 7: Algorithm 1 is stable, non-negative, and at least half the optimum, which its bounds enclose", () => {
  fc.assert(
    fc.property(networks(9, 1), fc.constantFrom("mst", "steiner"), (matrix, rule) => {
      const worths = networkWorths(matrix, rule);
      const optimum = fullLp(worths, { nonnegative: true }).value;
      const result = ask(networkDefinition(matrix, rule), "approximation");
      if (optimum === Infinity) {
        expect(result.status).toBe("unbounded");
        return;
      }
      expect(greatestExcess(worths, numbers(result.allocation))).toBeLessThan(1e-9);
      expect(Math.min(...numbers(result.allocation))).toBeGreaterThanOrEqual(0);
      expect(2 * toNumber(result.value)).toBeGreaterThan(optimum - 1e-7);
      expect(toNumber(result.bounds.upper)).toBeGreaterThan(optimum - 1e-7);
      if (rule === "mst") expect(greatestExcess(worths, numbers(result.allocation))).toBe(0);
    }),
    { numRuns: 400 },
  );
});

test("Proposition 2: under condition (3), the optimum is at most n/(n − 1) times c(N)", () => {
  fc.assert(
    fc.property(tables(), (table) => {
      const size = Math.log2(table.length);
      const grand = Math.max(...table.filter((_, mask) => membersOf(mask).length === size - 1));
      const { value } = ask(tableDefinition(table.with(-1, grand)), "almost-core");
      expect(toNumber(value)).toBeLessThan((size / (size - 1)) * grand + 1e-9);
    }),
  );
});
