import stringWidth from "string-width";
import { expect, test } from "vitest";
import { ratio, ZERO } from "../../src/numbers/real";
import { realArrayOf } from "../../src/numbers/real-array";
import { PROBLEMS } from "../../src/problems/catalogue";
import { solve } from "../../src/problems/solve";
import { resultsToCsv } from "../../src/report/csv";
import { resultToJson } from "../../src/report/json";
import { resultToText } from "../../src/report/text";
import { context } from "../support/context";

const worths = realArrayOf([ZERO, ...[6, 6, 7, 6, 7, 7, 11].map((n) => ratio(n))]);
const game = {
  name: "G",
  kind: "cost",
  players: ["東京", "Malmö", "\x1b[2J"],
  source: { form: "table", worths },
};
const solved = (problem) => solve(game, { problem, options: {} }, context);
const json = (result) => JSON.parse(JSON.stringify(resultToJson(game, result)));

const sampled = {
  game: "G",
  question: { problem: "shapley", options: {} },
  status: "approximate",
  message: "Sampled.",
  value: 11,
  bounds: { lower: ratio(1, 3), upper: Infinity },
  allocation: [3.5, 3.5, 4],
  intervals: [3.5, 3.5, 4].map((share) => ({ lower: share - 0.25, upper: share + 0.25 })),
  seconds: 1,
};

test("columns align on a terminal, and a name cannot steer it", () => {
  const text = resultToText(game, solved("nucleolus"));
  const table = text.split("\n\n").find((block) => block.startsWith("  Player"));
  expect(new Set(table.split("\n").map((line) => stringWidth(line))).size).toBe(1);
  expect(table).toMatch(/\\u001b\[2J +11\/3 +3\.666667/);
  expect(text).not.toContain("\x1b");
});

test.each(PROBLEMS.map(({ name }) => name))("no part of a %s result is left out of JSON", (problem) => {
  const { question, ...parts } = solved(problem);
  const present = Object.keys(parts).filter((key) => parts[key] !== undefined);
  expect(Object.keys(json({ question, ...parts }))).toEqual(expect.arrayContaining(present));
});

test.each([
  ["shapley", /Would leave.*\n {2}\{東京, Malmö\} +22\/3 .* 7 +1\/3/, "stability", "unstable"],
  ["extended-core", /Player +Share.* Discount/, "discount", ""],
  ["relaxations", /weak-core +ε +1\/6 .*= 0\.5/, "value", "relaxations: weak-core"],
  ["penalty-subsidy", /Subsidy ω\(ε\)\n +0 +0 +0\.5/, "subsidy", "0,0.5"],
  ["properties", /balanced +fails/, "verdict", "balanced,fails"],
])("%s shows its own parts as text and as CSV", (problem, text, column, cell) => {
  const result = solved(problem);
  const [header, ...rows] = resultsToCsv([[game, result]]).split("\n");
  expect(resultToText(game, result)).toMatch(text);
  expect(header.split(",")).toContain(column);
  expect(rows.join("\n")).toContain(cell);
});

test("a rounded number is never called exact, and an infinite one is null", () => {
  expect(JSON.stringify(json(sampled))).not.toContain("exact");
  expect(json(sampled).bounds).toEqual({ lower: 1 / 3, upper: null });
  expect(json(sampled).allocation[2].interval).toEqual({ lower: 3.75, upper: 4.25 });
  expect(resultToText(game, sampled)).toMatch(/upper bound +inf.*Malmö +≈3\.5 +3\.25 to 3\.75/s);
  expect(resultsToCsv([[game, sampled]])).toContain(`Malmö,3.5,,${1 / 3},inf,3.25,3.75\n`);
});
