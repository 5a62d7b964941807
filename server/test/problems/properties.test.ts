import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { popCount, toMask } from "../../src/games/coalition";
import { parseDecimal, ratio, toNumber } from "../../src/numbers/real";
import { realArrayOf } from "../../src/numbers/real-array";
import { solve } from "../../src/problems/solve";
import {
  binary,
  bruteWorths,
  constant,
  fold,
  formulaGame,
  graphGame,
  list,
  pairsOf,
  range,
  sizeOfS,
  someEdges,
  when,
} from "../games/kinds";
import { context, stoppingAfter } from "../support/context";
import { fullLp } from "../support/oracle";

const ask = (definition, host = context) => solve(definition, { problem: "properties", options: {} }, host);
const verdictsOf = ({ properties }) =>
  Object.fromEntries(properties.map(({ name, verdict }) => [name, verdict]));
const named = ({ properties }, name) => properties.find((property) => property.name === name);

const tableOf = (kind, worths) => ({
  name: "Game",
  kind,
  players: range(Math.log2(worths.length)).map((player) => "ABCDEFGH"[player]),
  source: { form: "table", worths: realArrayOf(worths) },
});

/** Each definition, over all pairs of coalitions. */
function bruteVerdicts(w, kind) {
  const [masks, all] = [range(w.length), w.length - 1];
  const forAll = (law) => (masks.every((s) => masks.every((t) => law(s, t))) ? "holds" : "fails");
  const atMost = (a, b) => a <= b + 1e-9;
  const oriented = (a, b) => (kind === "cost" ? atMost(a, b) : atMost(b, a));
  return {
    monotone: forAll((s, t) => atMost(w[s & t], w[t])),
    subadditive: forAll((s, t) => s & t || atMost(w[s | t], w[s] + w[t])),
    superadditive: forAll((s, t) => s & t || atMost(w[s] + w[t], w[s | t])),
    submodular: forAll((s, t) => atMost(w[s | t] + w[s & t], w[s] + w[t])),
    supermodular: forAll((s, t) => atMost(w[s] + w[t], w[s | t] + w[s & t])),
    "condition-3": forAll((s) => popCount(all ^ s) !== 1 || oriented(w[s], w[all])),
    balanced: all === 1 || oriented(w[all], fullLp(w, { kind }).value) ? "holds" : "fails",
  };
}

/** Games of one shape, with a few entries changed or made infinite. */
const someTable = fc
  .record({
    size: fc.integer({ min: 1, max: 5 }),
    kind: fc.constantFrom("cost", "value"),
    shape: fc.constantFrom(
      (k) => k,
      (k) => k * k,
      (k) => Math.min(k, 2),
      (k) => Math.ceil(k / 2),
      (k) => Math.floor(k / 2),
      (k) => -k,
    ),
    changes: fc.array(fc.tuple(fc.nat(), fc.constantFrom(-1, 1, Infinity)), { maxLength: 6 }),
  })
  .map(({ size, kind, shape, changes }) => {
    const tenths = range(2 ** size).map((mask) => shape(popCount(mask)) + 0);
    for (const [place, change] of size > 1 ? changes : []) {
      tenths[1 + (place % (tenths.length - 2))] += kind === "cost" ? change : -change;
    }
    return { kind, worths: tenths.map((count) => (Number.isFinite(count) ? ratio(count, 10) : count)) };
  });

test("a table's verdicts follow the definitions, and Proposition 2 bounds its optimum", () => {
  fc.assert(
    fc.property(someTable, ({ kind, worths }) => {
      const doubles = worths.map(toNumber);
      const result = ask(tableOf(kind, worths));
      expect(verdictsOf(result)).toEqual(bruteVerdicts(doubles, kind));
      for (const { verdict, witness = [] } of result.properties) {
        expect(witness.length > 0).toBe(verdict === "fails");
        for (const { coalition, worth } of witness) expect(toNumber(worth)).toBe(doubles[toMask(coalition)]);
      }
      const size = Math.log2(worths.length);
      const isBounded = size > 1 && named(result, "condition-3").verdict === "holds";
      expect(result.message.includes("Proposition 2")).toBe(isBounded);
      if (!isBounded) return;
      const room = (size / (size - 1)) * doubles.at(-1) - fullLp(doubles, { kind }).value;
      expect(kind === "cost" ? room : -room).toBeGreaterThan(-1e-9);
    }),
    { numRuns: 400 },
  );
});

test.each([
  ["edges", "cost", 0, 3],
  ["edges", "cost", -3, 0],
  ["edges", "value", 0, 3],
  ["edges", "value", -3, 0],
  ["edges", "value", -3, 3],
  ["matching", "value", 0, 3],
])("what the rule %s settles for a %s game is true (weights %i to %i)", (rule, kind, least, most) => {
  fc.assert(
    fc.property(someEdges(5, least, most), (edges) => {
      expect(verdictsOf(ask(graphGame(rule, kind, 5, edges)))).toEqual(
        bruteVerdicts(bruteWorths(rule, 5, edges), kind),
      );
    }),
    { numRuns: 15 },
  );
});

test("a failure is spelt out, and the bound is given", () => {
  const result = ask(
    tableOf(
      "cost",
      [0, 1, 1, 3, 1, 2, 2, 3].map((cost) => ratio(cost)),
    ),
  );
  expect(named(result, "subadditive").reason).toBe("c({A, B}) = 3 is more than c({A}) + c({B}) = 2.");
  expect(named(result, "condition-3").reason).toMatch(/= 4\.5\.$/);
});

test("exact games are judged exactly", () => {
  const verdict = (joint) => verdictsOf(ask(tableOf("cost", ["0", "0.1", "0.2", joint].map(parseDecimal))));
  expect(verdict("0.3")).toMatchObject({ subadditive: "holds", superadditive: "holds" });
  expect(verdict("0.30000000000000000001")).toMatchObject({ subadditive: "fails", superadditive: "holds" });
});

test("a stop leaves the rest unknown", () => {
  const result = ask(formulaGame(12, sizeOfS), stoppingAfter(30));
  expect(result.status).toBe("stopped");
  expect(verdictsOf(result)).toMatchObject({
    monotone: "holds",
    supermodular: "unknown",
    balanced: "unknown",
  });
});

test("too many pairs leave additivity unknown", () => {
  const boxes = fold(
    "sum",
    ...range(11).map((box) => when(binary(sizeOfS, ">", constant(2 * box)), constant(1), constant(0))),
  );
  const few = formulaGame(21, when(binary(sizeOfS, "==", constant(21)), constant(11), boxes));
  expect(verdictsOf(ask(few))).toMatchObject({
    subadditive: "unknown",
    submodular: "fails",
    balanced: "fails",
  });
});

describe("past the table limit", () => {
  const airport = fold("max", list(range(40).map((player) => player + 1)));

  test("a formula gets its witnesses, and an assumption proves nothing", () => {
    expect(verdictsOf(ask(formulaGame(40, airport, { assume: "submodular" })))).toEqual({
      monotone: "unknown",
      subadditive: "unknown",
      superadditive: "fails",
      submodular: "unknown",
      supermodular: "fails",
      "condition-3": "holds",
      balanced: "holds",
    });
    const refuted = ask(formulaGame(40, airport, { assume: "supermodular" }));
    expect(verdictsOf(refuted)).toMatchObject({ supermodular: "fails", balanced: "unknown" });
    expect(refuted.assumption).toBeUndefined();
  });

  test("a network is settled by its rule and by probes", () => {
    const line = pairsOf(41).map(([u, v]) => [u, v, ratio((v - u) ** 2)]);
    expect(verdictsOf(ask(graphGame("mst", "cost", 40, line)))).toMatchObject({
      monotone: "fails",
      subadditive: "holds",
      superadditive: "fails",
      "condition-3": "fails",
      balanced: "holds",
    });
  });

  test("one negative edge is found", () => {
    const edges = pairsOf(60).map(([u, v]) => [u, v, ratio(u === 17 && v === 44 ? -1 : 1)]);
    const result = ask(graphGame("edges", "value", 60, edges));
    expect(named(result, "supermodular").witness.map(({ coalition }) => coalition)).toEqual([
      [17],
      [44],
      [17, 44],
    ]);
    expect(verdictsOf(result)).toMatchObject({ monotone: "fails", submodular: "fails", balanced: "unknown" });
  });

  test("listed coalitions are compared in pairs", () => {
    const line = (coalition, worth) => ({ coalition, worth: ratio(worth) });
    const halves = [line(range(20), 5), line(range(40).slice(20), 5)];
    const verdict = (grand) =>
      verdictsOf(ask(formulaGame(40, constant(Infinity), { listed: [...halves, line(range(40), grand)] })));
    expect(verdict(9)).toMatchObject({
      subadditive: "holds",
      submodular: "holds",
      monotone: "fails",
      balanced: "holds",
    });
    expect(verdict(11)).toMatchObject({ subadditive: "fails", supermodular: "fails", balanced: "fails" });
  });
});
