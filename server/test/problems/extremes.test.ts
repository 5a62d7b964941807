import fc from "fast-check";
import { expect, test } from "vitest";
import { networkInstance } from "../../bench/networks";
import { methodFor } from "../../src/games/capability";
import { Stopped } from "../../src/games/control";
import { formulaCosts } from "../../src/games/formula/formula-game";
import { quote } from "../../src/games/quote";
import { add, isExact, ratio, toNumber } from "../../src/numbers/real";
import { checkAllocation } from "../../src/problems/stability";
import { gameOf } from "../language/support";
import { context, stoppingAfter } from "../support/context";
import {
  ask,
  fraction,
  networkDefinition,
  numbers,
  rounded,
  tableDefinition,
  total,
} from "../support/definitions";

const square = (size, entry) =>
  Array.from({ length: size }, (_, u) =>
    Array.from({ length: size }, (__, v) => (u === v ? 0 : entry(Math.min(u, v), Math.max(u, v)))),
  );

/** Player 1 is next to the supplier, and each weight is a trillion and a little more. */
const nearTies = (size, rule) =>
  networkDefinition(
    square(size + 1, (u, v) => (u === 0 && v > 1 ? 3e12 : 1e12) + ((7 * u + 3 * v * v) % 5)),
    rule,
  );

test("equal profit finds its core allocation when stand-alone costs are a trillion apart", () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(1, 3, 8, 1e12), { minLength: 7, maxLength: 7 }), (costs) => {
      const game = tableDefinition([0, ...costs]);
      const { status, allocation = [], stability } = ask(game, "equal-profit");
      expect(status).toBe(ask(game, "core").status);
      expect(allocation.every(isExact)).toBe(true);
      expect(stability?.verdict).toBe(status === "solved" ? "stable" : undefined);
    }),
    { numRuns: 60 },
  );
});

test("equal profit refuses rounded costs that are that far apart", () => {
  const { status, message } = ask(
    rounded(tableDefinition([0, 3, 1e12, 1e12, 7, 9, 1e12, 1e12])),
    "equal-profit",
  );
  expect([status, message]).toEqual(["inapplicable", expect.stringContaining("rounding would decide")]);
});

test("weights below the solver's tolerance still count", () => {
  const game = tableDefinition([0, 3, 1e12, 1e12, 7e12, 9e12, 7e12, 1e12]);
  const weighted = (second) => {
    const values = [ratio(1), ratio(second, 1e13), ratio(2, 1e13)];
    return ask(game, "almost-core", { weights: { name: "w", values } });
  };
  expect(fraction(weighted(1).value)).toBe("22/5");
  expect(weighted(-1).status).toBe("unbounded");
});

test("violations too faint for doubles are not left out of a count", () => {
  const game = tableDefinition([0, 1, 1, 9, 1, 9, 9, 9]);
  const faint = add(ratio(1), ratio(1n, 10n ** 20n));
  expect(checkAllocation(game, [ratio(2), faint, ratio(0)], context).violatedCount).toBeUndefined();
  expect(checkAllocation(game, [ratio(2), ratio(1), ratio(0)], context).violatedCount).toBe(1);
});

test("a check that doubles cannot settle says so", () => {
  const game = networkInstance("plane", 22, 1);
  const shares = ask(game, "bird").allocation;
  const nudged = shares.with(0, add(shares[0], ratio(1n, 10n ** 20n)));
  expect(checkAllocation(game, shares, context).message).toMatch(/^Stable: /);
  expect(checkAllocation(game, nudged, context).message).toMatch(/^Stable up to rounding: /);
});

test("edges that differ by less than doubles show are not called exact", () => {
  const hair = add(ratio(1), ratio(1n, 10n ** 20n));
  const game = networkDefinition(square(3, (u, v) => (u === 0 && v === 1 ? hair : 1)));
  expect(fraction(ask(game, "bird").value)).toBe("rounded 2");
});

test("a Steiner tree that doubles could mistake is not called exact", () => {
  const game = networkDefinition(
    square(4, (u, v) => (u === 0 ? 1e12 : v * 1e-9)),
    "steiner",
  );
  expect(isExact(quote(game, [0, 2]).worth)).toBe(false);
  expect(ask(nearTies(21, "steiner"), "scrb").allocation.some(isExact)).toBe(false);
});

test("near ties in a small network are settled exactly, by its table", () => {
  const game = nearTies(15, "mst");
  expect(methodFor(game)).toBe("table");
  expect(isExact(ask(game, "almost-core").value)).toBe(true);
});

test("what is derived from a rounded optimum stays rounded", () => {
  const game = networkDefinition(
    square(22, (u, v) => 1e12 + (u === 0 && v > 1 ? 20 : 0) + ((7 * u + 3 * v * v) % 5)),
  );
  const optimum = ask(game, "almost-core");
  expect([isExact(optimum.value), optimum.message]).toEqual([
    false,
    expect.stringContaining("up to rounding"),
  ]);
  for (const problem of ["weak-core", "multiplicative-core"])
    expect(isExact(ask(game, problem).value)).toBe(false);
  expect(isExact(ask(game, "penalty-subsidy").breakpoints[0].subsidy)).toBe(false);
});

test("one huge rounded cost hides no breach among the others", () => {
  const { properties } = ask(rounded(tableDefinition([0, 2, 1, 1.5, 1e12, 1e12, 1e12, 1e12])), "properties");
  expect(properties.find(({ name }) => name === "monotone").verdict).toBe("fails");
});

test.each(["nucleolus", "per-capita-nucleolus"])(
  "a rounded %s of all zeros is not lost in noise",
  (problem) => {
    const worths = Array.from({ length: 16 }, (_, mask) => Number(mask === 12));
    expect(numbers(ask(rounded(tableDefinition(worths, "value")), problem).allocation)).toEqual([0, 0, 0, 0]);
  },
);

test("a rounded Shapley value of all zeros is not unstable by its noise", () => {
  const worths = [0, 0, 0, 2, 2, 0, 0, 0].map((worth) => worth * Math.SQRT2);
  expect(ask(rounded(tableDefinition(worths)), "shapley").stability.verdict).toBe("stable");
});

test("a rounded optimum that is only noise gives no ratio", () => {
  const worths = [..."0011101111111101"].map((digit) => 0.1 * Number(digit));
  expect(ask(rounded(tableDefinition(worths)), "multiplicative-core").status).toBe("inapplicable");
});

test("the τ-value ends where rounding keeps a coalition objecting", () => {
  const { status, allocation } = ask(
    rounded(tableDefinition([0, 8, 5e-9, 2e-9])),
    "tau",
    {},
    stoppingAfter(1000),
  );
  expect(status).toBe("solved");
  expect(numbers(allocation)[0]).toBeCloseTo(4, 6);
});

test.each([
  ["tau", "00101213"],
  ["nucleolus", "00000100000000010100000011001000"],
])("the %s of rounded values is that of the exact ones", (problem, digits) => {
  const [worths, unit] = [[...digits].map(Number), Math.PI * 1e9];
  const exact = ask(tableDefinition(worths, "value"), problem);
  const scaled = ask(
    rounded(
      tableDefinition(
        worths.map((worth) => worth * unit),
        "value",
      ),
    ),
    problem,
  );
  expect(numbers(scaled.allocation).map((share) => share / unit)).toEqual(
    numbers(exact.allocation).map((share) => expect.closeTo(share, 9)),
  );
});

test("an edges game whose shares are all 0 is not upset by the rounding of its weights", () => {
  const pairs = square(15, () => 0).flatMap((row, u) => row.slice(0, u).map((_, v) => [u + 1, v + 1]));
  const edges = pairs.map(([u, v]) => `${u} -- ${v} = ${1 + ((u * v) % 4)}.${(3 * u + v) % 10}`);
  const { definition } = gameOf(`players 1..15\ngraph { ${edges.join(", ")} }\ncost(S) = edges(S)`);
  const { value, allocation } = ask(definition, "almost-core");
  expect(fraction(value)).toBe("0");
  expect(checkAllocation(definition, allocation, context).message).toMatch(/^Stable: /);
});

const triangles = (count, weight = 1, size = 3 * count) => {
  const edges = Array.from(
    { length: 3 * count },
    (_, at) => `${at + 1} -- ${at % 3 === 2 ? at - 1 : at + 2} = ${weight}`,
  );
  return gameOf(`players 1..${size}\ngraph { ${edges.join(", ")} }\nvalue(S) = matching(S)`).definition;
};

test("a matching game in round trillions is exact", () => {
  expect(fraction(ask(triangles(8, 1e12), "almost-core").value)).toBe("12000000000000");
});

test("relaxations keeps the five that are solved when the least core is stopped", () => {
  const game = triangles(6);
  let rounds = 0;
  ask(game, "core", {}, { ...context, report: () => rounds++ });
  const host = { ...context, report: () => rounds--, shouldStop: () => rounds < 0 };
  const { status, relaxations, certificate } = ask(game, "relaxations", {}, host);
  expect(status).toBe("stopped");
  expect(relaxations.map((relaxation) => relaxation.status)).toEqual([...Array(5).fill("solved"), "stopped"]);
  expect(certificate).toHaveLength(18);
});

test("relaxations does not wait for the least core of a large matching game", () => {
  const { status, message, relaxations } = ask(triangles(8, 1, 1400), "relaxations");
  const { bounds } = relaxations[5];
  expect([status, relaxations[5].status]).toEqual(["solved", "stopped"]);
  expect(message).toContain('"least-core" solves it');
  expect(toNumber(bounds.lower)).toBeLessThanOrEqual(8 / 3);
  expect(toNumber(bounds.upper)).toBeGreaterThanOrEqual(8 / 3);
});

test("a stop is heard while a large formula's first rows are priced", () => {
  const { definition } = gameOf("players 1..40\ncost(S) = sqrt(size(S))");
  const { cost } = formulaCosts(definition, stoppingAfter(0));
  expect(() => cost([0])).toThrow(Stopped);
});

test("a stop before a large network's rows are priced still gives bounds and stable shares", () => {
  const { status, bounds, allocation } = ask(
    networkInstance("plane", 600, 1),
    "almost-core",
    {},
    stoppingAfter(0),
  );
  expect(status).toBe("stopped");
  expect(toNumber(bounds.lower)).toBe(total(numbers(allocation)));
  expect(toNumber(bounds.upper)).toBeLessThan(Infinity);
});
