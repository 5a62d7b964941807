import fc from "fast-check";
import { expect, test } from "vitest";
import { fromMask, sumOver } from "../../src/games/coalition";
import { Inapplicable } from "../../src/games/control";
import { formulaCosts, requireAssumption, submodularGame } from "../../src/games/formula/formula-game";
import { tabulateFormula } from "../../src/games/formula/tabulate";
import { withSmallCoalitions } from "../../src/games/small-coalitions";
import { supermodularGame } from "../../src/games/supermodular";
import { ratio, toNumber } from "../../src/numbers/real";
import {
  binary,
  constant,
  expectContract,
  expectCosts,
  fold,
  formulaGame,
  idle,
  list,
  range,
  sizeOfS,
  someQuery,
  unary,
  when,
} from "./kinds";

function submodularFormula(size) {
  const data = (least) =>
    fc
      .array(fc.integer({ min: least, max: 6 }), { minLength: size, maxLength: size })
      .map((entries) => list(entries));
  const term = fc.oneof(
    data(0).map((entries) => fold("max", entries)),
    data(0).map((entries) => unary("sqrt", fold("sum", entries))),
    data(0).map((entries) => fold("min", constant(8), fold("sum", entries))),
    data(-6).map((entries) => fold("sum", entries)),
  );
  return fc.array(term, { minLength: 1, maxLength: 3 }).map((terms) => fold("sum", ...terms));
}

const cases = fc
  .integer({ min: 2, max: 9 })
  .chain((size) =>
    fc.tuple(
      fc.constant(size),
      submodularFormula(size),
      fc.boolean(),
      fc.array(someQuery(size, 3), { minLength: 8 }),
    ),
  );

/** The game whose costs the formula gives, written as costs or as values. */
const written = (size, formula, asValue) =>
  asValue ? formulaGame(size, unary("negate", formula), { kind: "value" }) : formulaGame(size, formula);

test("the Fujishige–Wolfe search agrees with the table", () => {
  fc.assert(
    fc.property(cases, ([size, formula, asValue, queries]) => {
      const costs = [...tabulateFormula(formulaGame(size, formula), idle)];
      const game = withSmallCoalitions(submodularGame(written(size, formula, asValue), idle), "", idle);
      expectCosts(game, costs);
      const stable = Float64Array.from(game.stableShares(), toNumber);
      expect(costs.filter((cost, mask) => sumOver(stable, fromMask(mask)) > cost + 1e-9)).toEqual([]);
      for (const query of queries) {
        expectContract(game, costs, query);
        expectContract(game, costs, {
          ...query,
          shares: stable.map((share, player) => share + query.shares[player] / 16),
        });
      }
    }),
    { numRuns: 120 },
  );
});

test("supermodular costs settle stability, and never claim more than they prove", () => {
  fc.assert(
    fc.property(cases, ([size, concave, asValue, queries]) => {
      const formula = unary("negate", concave);
      const costs = [...tabulateFormula(formulaGame(size, formula), idle)];
      const game = supermodularGame(formulaCosts(written(size, formula, asValue), idle), "too hard");
      for (const query of queries) {
        expectContract(game, costs, { ...query, effort: "quick" });
        expectContract(game, costs, { ...query, effort: "any", threshold: Math.min(query.threshold, 1e-6) });
        const shares = query.shares.map((share, player) => Math.min(share, costs[1 << player]));
        expectContract(game, costs, { ...query, shares });
      }
    }),
    { numRuns: 60 },
  );
});

test("a threshold that supermodular costs cannot settle is refused", () => {
  const game = supermodularGame(
    formulaCosts(formulaGame(6, binary(sizeOfS, "^", constant(2))), idle),
    "too hard",
  );
  const query = { shares: new Float64Array(6).fill(2), threshold: 1.5, limit: 1, maxSize: 5, effort: "any" };
  expect(() => game.search(query)).toThrow(new Inapplicable("too hard"));
});

const airport = fold("max", list(range(60).map((player) => player + 1)));

test("a true assumption passes the probe, and a false one is refused with a witness", () => {
  expect(() => requireAssumption(formulaGame(60, airport), "submodular", idle)).not.toThrow();
  expect(() => requireAssumption(formulaGame(60, unary("sqrt", sizeOfS)), "submodular", idle)).not.toThrow();
  expect(() => requireAssumption(formulaGame(60, airport), "supermodular", idle)).toThrow(
    /P1 adds 1 to \{\}, but 0 to \{P\d+\}/,
  );
});

test.each([
  [
    "one size",
    when(binary(sizeOfS, "==", constant(41)), binary(airport, "+", constant(1, 1000)), airport),
    [],
  ],
  ["one listed coalition", airport, [{ coalition: [3, 17, 29, 40], worth: ratio(40) }]],
])("the probe finds a flaw at %s", (_, formula, listed) => {
  expect(() => requireAssumption(formulaGame(60, formula, { listed }), "submodular", idle)).toThrow(
    /not submodular/,
  );
});

test("an assumption about infinite costs is refused", () => {
  const formula = when(binary(sizeOfS, "<", constant(60)), constant(Infinity), constant(1));
  expect(() => requireAssumption(formulaGame(60, formula), "submodular", idle)).toThrow(Inapplicable);
});
