import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { assumptionUsed, methodFor, searchObstacle, tableObstacle } from "../../src/games/capability";
import { createGame, enumerate, isQuickToSearch } from "../../src/games/create";
import { quote } from "../../src/games/quote";
import { seededRandom } from "../../src/games/random";
import { isExact, multiply, parseDecimal, ratio, toNumber } from "../../src/numbers/real";
import { solve } from "../../src/problems/solve";
import { checkAllocation } from "../../src/problems/stability";
import { context } from "../support/context";
import { fullLp, leastEpsilon } from "../support/oracle";
import {
  binary,
  bruteWorths,
  constant,
  fold,
  formulaGame,
  graphGame,
  list,
  others,
  pairsOf,
  range,
  sizeOfS,
  someEdges,
  unary,
} from "./kinds";

const ask = (definition, problem, options = {}) => solve(definition, { problem, options }, context);

function randomEdges(size, seed, least, most, density = 1) {
  const random = seededRandom(seed);
  return pairsOf(size)
    .filter(() => random() < density)
    .map(([u, v]) => [u, v, ratio(least + Math.floor((most - least + 1) * random()))]);
}

describe("small games agree with the full LP", () => {
  test.each([
    ["edges", "cost", -3],
    ["edges", "value", -3],
    ["matching", "value", 0],
    ["tour", "cost", 0],
  ])("%s as a %s game", (rule, kind, least) => {
    const cases = fc
      .integer({ min: 2, max: 6 })
      .chain((size) => fc.tuple(fc.constant(size), someEdges(size + (rule === "tour" ? 1 : 0), least, 5)));
    fc.assert(
      fc.property(cases, ([size, edges]) => {
        const worths = bruteWorths(rule, size, edges);
        const definition = graphGame(rule, kind, size, edges);
        const result = ask(definition, "almost-core");
        if (worths.at(-1) === Infinity) return void expect(result.status).toBe("failed");
        expect(toNumber(result.value)).toBeCloseTo(fullLp(worths, { kind }).value, 6);
        expect(toNumber(ask(definition, "least-core").value)).toBeCloseTo(
          leastEpsilon(worths, { kind }).value,
          6,
        );
      }),
      { numRuns: 40 },
    );
  });
});

function restricted(size, kind, seed) {
  const random = seededRandom(seed);
  const groups = range(3 * size).map(() => range(size).filter(() => random() < 3 / size));
  const distinct = new Map([...groups, range(size)].map((members) => [members.join(), members]));
  distinct.delete("");
  const listed = [...distinct.values()].map((coalition) => ({
    coalition,
    worth: ratio(coalition.length * (5 + Math.floor(9 * random())), 10),
  }));
  return formulaGame(size, constant(kind === "cost" ? Infinity : -Infinity), { kind, listed });
}

describe("a search by structure agrees with the same game's table", () => {
  const kinds = {
    "convex values": ["cuts", (seed) => graphGame("edges", "value", 15, randomEdges(15, seed, 0, 9, 0.5))],
    "submodular costs": ["cuts", (seed) => graphGame("edges", "cost", 15, randomEdges(15, seed, -3, 0))],
    "mixed values": [
      "branching",
      (seed) => graphGame("edges", "value", 15, randomEdges(15, seed, -9 + 2 * seed, 9)),
    ],
    "supermodular costs": [
      "branching",
      (seed) => graphGame("edges", "cost", 15, randomEdges(15, seed, 0, 9, 0.4)),
    ],
    "an odd matching": [
      "matching",
      (seed) => graphGame("matching", "value", 15, randomEdges(15, seed, 1, 3 * seed, 0.4)),
    ],
    "an assignment": [
      "matching",
      (seed) =>
        graphGame(
          "matching",
          "value",
          16,
          randomEdges(16, seed, 1, 20).filter(([u, v]) => (u + v) % 2),
        ),
    ],
    "restricted costs": ["restricted", (seed) => restricted(15, "cost", seed)],
    "restricted values": ["restricted", (seed) => restricted(15, "value", seed)],
  };
  test.each(Object.keys(kinds))("%s", (name) => {
    const [method, build] = kinds[name];
    for (const seed of [1, 2, 3]) {
      const definition = build(seed);
      expect(methodFor(definition)).toBe(method);
      const { table, denominator } = enumerate(definition, context);
      const worths = { values: table.worths, exact: true, fractions: new Map(), denominator };
      const tabulated = { ...definition, source: { form: "table", worths } };
      for (const [problem, options] of [
        ["almost-core"],
        ["almost-core", { nonnegative: true }],
        ["almost-core", { maxSize: 3 }],
        ["core"],
        ["least-core"],
        ["penalty-subsidy"],
      ]) {
        const { status, value, breakpoints } = ask(tabulated, problem, options);
        expect(ask(definition, problem, options), `${problem}, seed ${seed}`).toMatchObject({
          status,
          ...(value && { value }),
          ...(breakpoints && { breakpoints }),
        });
      }
    }
  });
});

describe("past the table limit", () => {
  const runways = (size) => range(size).map((player) => 500 + ((player * 37) % size) ** 2);
  const airport = (size, assume) => formulaGame(size, fold("max", list(runways(size))), { assume });

  test("an airport's optimum is its longest runway plus the least rₖ/k", () => {
    const sorted = runways(40).sort((a, b) => a - b);
    const least = Math.min(...sorted.slice(0, -1).map((runway, rank) => runway / (rank + 1)));
    const result = ask(airport(40, "submodular"), "almost-core");
    expect(result).toMatchObject({ status: "solved", assumption: "assume submodular" });
    expect(isExact(result.value)).toBe(true);
    expect(toNumber(result.value)).toBeCloseTo(sorted.at(-1) + least, 9);
  });

  test("a symmetric game has the optimum and the least core that symmetry gives", () => {
    const root = formulaGame(30, unary("sqrt", sizeOfS), { assume: "submodular" });
    expect(toNumber(ask(root, "almost-core").value)).toBeCloseTo(30 / Math.sqrt(29), 8);
    expect(toNumber(ask(root, "least-core").value)).toBeCloseTo(29 / Math.sqrt(30) - Math.sqrt(29), 8);
    const square = formulaGame(30, binary(sizeOfS, "^", constant(2)), {
      kind: "value",
      assume: "supermodular",
    });
    expect(ask(square, "almost-core").value).toEqual(ratio(30 * 29));
  });

  test("a bankruptcy game is convex", () => {
    const left = binary(
      constant(200),
      "-",
      fold(
        "sum",
        list(
          range(30).map((player) => player + 1),
          others(30),
        ),
      ),
    );
    const game = formulaGame(30, fold("max", constant(0), left), { kind: "value", assume: "supermodular" });
    expect(ask(game, "core")).toMatchObject({ status: "solved", value: ratio(200) });
  });

  test("supermodular costs charge each player its own, and refuse the least core", () => {
    const square = formulaGame(50, binary(sizeOfS, "^", constant(2)), { assume: "supermodular" });
    expect(ask(square, "almost-core").value).toEqual(ratio(50));
    expect(ask(square, "core").status).toBe("infeasible");
    expect(ask(square, "least-core")).toMatchObject({
      status: "inapplicable",
      message: expect.stringContaining("NP-hard"),
    });
    const check = checkAllocation(
      square,
      range(50).map(() => ratio(4)),
      context,
    );
    expect(check).toMatchObject({ verdict: "unstable", worstIsProven: false });
  });

  test("a false assumption is refused, but changes nothing where there is a table", () => {
    expect(ask(airport(40, "supermodular"), "almost-core")).toMatchObject({
      status: "inapplicable",
      message: expect.stringContaining("not supermodular"),
    });
    expect(assumptionUsed(airport(16, "supermodular"))).toBeUndefined();
    expect(ask(airport(16, "supermodular"), "almost-core").value).toEqual(
      ask(airport(16), "almost-core").value,
    );
  });

  test("a formula with no promise has only its small coalitions searched", () => {
    expect(searchObstacle(airport(40))).toMatch(/26 players.*assume submodular.*max-size = 4/);
    expect(searchObstacle(airport(40, "submodular"), { maxSize: 5 })).toMatch(/max-size = 4 or less/);
    const pairs = ask(formulaGame(40, binary(sizeOfS, "+", constant(4))), "almost-core", { maxSize: 2 });
    expect(pairs.value).toEqual(ratio(120));
  });

  test("odd cycles leave a matching game's excesses adding up", () => {
    const cycles = range(30).map((player) => [
      player,
      5 * Math.floor(player / 5) + ((player + 1) % 5),
      ratio(1),
    ]);
    const game = graphGame("matching", "value", 30, cycles);
    expect(ask(game, "almost-core").value).toEqual(ratio(15));
    expect(ask(game, "least-core").value).toEqual(ratio(12, 5));
  });

  test("the least core of a convex edges game is half its minimum cut", () => {
    const ring = range(60).map((player) => [player, (player + 1) % 60, ratio(3 + (player % 30))]);
    expect(ask(graphGame("edges", "value", 60, ring), "least-core").value).toEqual(ratio(-3));
  });

  test.each(["1e-9", "1e12"])("worths in units of %s give the same answers", (unit) => {
    const scaled = (amount) => multiply(amount, parseDecimal(unit));
    const onGraph = (rule, least) => (scale) =>
      graphGame(
        rule,
        "value",
        27,
        randomEdges(27, 4, least, 9, 0.3).map(([u, v, weight]) => [u, v, scale(weight)]),
      );
    const onRunways = (scale) =>
      formulaGame(27, fold("max", list(runways(27).map((runway) => scale(ratio(runway))))), {
        assume: "submodular",
      });
    for (const build of [onGraph("matching", 1), onGraph("edges", 0), onGraph("edges", -5), onRunways]) {
      for (const problem of ["almost-core", "least-core"]) {
        const [plain, inUnits] = [(amount) => amount, scaled].map(
          (scale) => ask(build(scale), problem).value,
        );
        expect(toNumber(inUnits) / Number(unit)).toBeCloseTo(toNumber(plain), 7);
      }
    }
  });

  test("each refusal names its limit", () => {
    expect(tableObstacle(airport(27))).toMatch(/26 players/);
    expect(searchObstacle(graphGame("tour", "cost", 21, []))).toMatch(/up to 20 players/);
    expect(searchObstacle(graphGame("edges", "cost", 99, randomEdges(99, 1, -1, 1)))).toMatch(/both signs/);
    expect(searchObstacle(graphGame("matching", "value", 2001, []))).toMatch(/2,000 players/);
  });
});

test("what is quick to search never touches the solver, and quotes have the user's signs", () => {
  for (const rule of ["mst", "steiner", "tour", "edges", "matching"]) {
    const kind = rule === "matching" ? "value" : "cost";
    const definition = graphGame(
      rule,
      kind,
      9,
      randomEdges(["edges", "matching"].includes(rule) ? 9 : 10, 1, 1, 9),
    );
    expect(isQuickToSearch(definition)).toBe(true);
    const game = createGame(definition, { ...context, solver: undefined });
    const query = {
      shares: new Float64Array(9).fill(100),
      threshold: -Infinity,
      limit: 1,
      maxSize: 8,
      effort: "worst",
    };
    const [{ coalition, excess }] = game.search(query).found;
    const cost = 100 * coalition.length - excess;
    expect(toNumber(quote(definition, coalition).worth)).toBe(kind === "cost" ? cost : -cost);
  }
});
