import fc from "fast-check";
import loadHighs from "highs";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { exportGame } from "../../src/formats/export";
import { importTable, importVector } from "../../src/formats/imports";
import { toMask } from "../../src/games/coalition";
import { parseDecimal, ratio, toNumber, ZERO } from "../../src/numbers/real";
import { realArrayOf, realAt } from "../../src/numbers/real-array";
import { solve } from "../../src/problems/solve";
import { context } from "../support/context";
import { bytesOf, show } from "./support";

const highs = await loadHighs();

const NAMES = ["=1+1", "<img src=x>", 'a "b", c', "all", "7", "x1 <= 0\nEnd", "{R+D}", "東京", "-@", "cost"];

const written = (definition, format) => [...exportGame(definition, format, context)].join("");

const gamesOf = (worth) =>
  fc
    .tuple(fc.constantFrom("cost", "value"), fc.shuffledSubarray(NAMES, { minLength: 2, maxLength: 4 }))
    .chain(([kind, players]) => {
      const length = 2 ** players.length - 1;
      return fc.array(worth(kind), { minLength: length, maxLength: length }).map((worths) => ({
        name: "G",
        kind,
        players,
        source: { form: "table", worths: realArrayOf([ZERO, ...worths]) },
      }));
    });

const fraction = fc
  .tuple(fc.integer({ min: -999, max: 999 }), fc.integer({ min: 1, max: 12 }))
  .map(([n, d]) => ratio(n, d));
const decimal = (powers) =>
  fc.tuple(fc.maxSafeInteger(), powers).map(([digits, power]) => parseDecimal(`${digits}e${power}`));

test.each([
  ["fractions and inf", (kind) => fc.oneof(fraction, fc.constant(kind === "cost" ? Infinity : -Infinity))],
  ["thousandths", () => fc.integer({ min: 1000, max: 99_999 }).map((n) => ratio(n, 1000))],
  ["decimals of any size", () => decimal(fc.integer({ min: -25, max: 12 }))],
])("a table of %s comes back exactly from each format", (_, worth) => {
  fc.assert(
    fc.property(gamesOf(worth), (game) => {
      const all = (worths) => Array.from(worths.values, (_, mask) => show(realAt(worths, mask)));
      const expected = all(game.source.worths);
      for (const order of ["binary", "lexicographic"]) {
        expect(all(importVector(bytesOf(written(game, order)), order, game.players.length).value)).toEqual(
          expected,
        );
      }
      const { worths, coalitionAt } = importTable(
        bytesOf(written(game, "csv")),
        game.kind,
        game.players,
      ).value;
      expect(all(worths)).toEqual(all(worths).map((_, row) => expected[toMask(coalitionAt(row))]));
      expect(worths.values).toHaveLength(expected.length - 1);
    }),
  );
});

test("no cell of a CSV table starts like a formula, and its players keep their order", () => {
  const players = ["=1+1", "@x", "<img src=x>"];
  const worths = realArrayOf([0, 1, 2, 3, 4, 5, 6, 7].map((n) => ratio(n)));
  const text = written({ name: "G", kind: "cost", players, source: { form: "table", worths } }, "csv");
  expect(
    Papa.parse(text)
      .data.flat()
      .filter((cell) => /^[=+@<-]/.test(cell)),
  ).toEqual([]);
  expect(importTable(bytesOf(text), "cost").value.players).toEqual(players);
});

test("HiGHS reads the LP file, and finds the almost core", () => {
  fc.assert(
    fc.property(
      gamesOf(() => fraction),
      (game) => {
        const { value } = solve(game, { problem: "almost-core", options: {} }, context);
        const { Status, ObjectiveValue, Columns } = highs.solve(written(game, "lp"));
        expect([Status, Object.keys(Columns).length]).toEqual(["Optimal", game.players.length]);
        expect(ObjectiveValue).toBeCloseTo(toNumber(value), 6);
      },
    ),
    { numRuns: 50 },
  );
});

test("a restricted game of many players is written as the coalitions that can form", () => {
  const players = Array.from({ length: 200 }, (_, player) => `P${player}`);
  const everyone = [...players.keys()];
  const listed = [everyone.slice(0, 120), everyone.slice(120), everyone].map((coalition) => ({
    coalition,
    worth: ratio(7, 3),
  }));
  const source = { form: "formula", formula: { op: "constant", value: Infinity }, listed };
  const text = written({ name: "G", kind: "cost", players, source }, "lp");
  expect(highs.solve(text).ObjectiveValue).toBeCloseTo(14 / 3);
  expect(text.split("\n").every((line) => line.length < 255)).toBe(true);
});
