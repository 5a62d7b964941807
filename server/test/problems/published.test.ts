import { describe, expect, test } from "vitest";
import { quote } from "../../src/games/quote";
import { fromPrinted, toNumber } from "../../src/numbers/real";
import { checkAllocation } from "../../src/problems/stability";
import { context } from "../support/context";
import { ask, fraction, networkDefinition, numbers, tableDefinition } from "../support/definitions";
import { membersOf } from "../support/oracle";
import cases from "./published.json";

const definitionOf = ({ matrix, worths, kind }) =>
  matrix ? networkDefinition(matrix) : tableDefinition([0, ...worths.split(" ").map(Number)], kind);

const verdictOn = (game, shares) => checkAllocation(game, shares.map(fromPrinted), context).verdict;
const extreme = (game, player, direction) => {
  const values = game.players.map((_, other) => fromPrinted(other === player ? direction : 0));
  return toNumber(ask(game, "core", { weights: { name: "w", values } }).allocation[player]);
};

/** Each gives our answer and the published one. Any other key is the name of a sharing rule. */
const READINGS = {
  least_core_epsilon: (game, epsilon) => [ask(game, "least-core").value, epsilon],
  weak_least_core_epsilon: (game, epsilon) => [ask(game, "weak-core").value, epsilon],
  least_core_point: (game, shares) => [ask(game, "least-core").allocation, shares],
  core_nonempty: (game, claim) => [Number(ask(game, "core").status === "solved"), Number(claim)],
  in_core: (game, shares) => [Number(verdictOn(game, shares) === "stable"), 1],
  not_in_core: (game, shares) => [Number(verdictOn(game, shares) === "unstable"), 1],
  coalition_costs: (game, costs) => [costs.map((_, at) => quote(game, membersOf(at + 1)).worth), costs],
  core_vertices: (game, [only]) => [
    [1, -1].flatMap((side) => only.map((_, player) => extreme(game, player, side))),
    [...only, ...only],
  ],
  convex: (game, claim) => [
    Number(
      ask(game, "properties").properties.find(({ name }) => name === "supermodular").verdict === "holds",
    ),
    Number(claim),
  ],
};

function distance(game, key, published) {
  const reading = READINGS[key] ?? (() => [ask(game, key.replaceAll("_", "-")).allocation, published]);
  const [ours, theirs] = reading(game, published).map((side) => numbers([side].flat()));
  expect(ours).toHaveLength(theirs.length);
  return Math.max(...ours.map((value, at) => Math.abs(value - theirs[at])));
}

describe.each(cases)("$name", (entry) => {
  test.each(Object.entries(entry.expected))(`%s is as in ${entry.source}`, (key, published) => {
    expect(distance(definitionOf(entry), key, published)).toBeLessThanOrEqual(entry.tolerance);
  });

  for (const [key, wrong] of Object.entries(entry.knownWrong ?? {})) {
    test(`${key} is not the wrong one that was once printed`, () => {
      expect(distance(definitionOf(entry), key, wrong)).toBeGreaterThan(entry.tolerance);
    });
  }
});

test("near ties come out as exact fractions", () => {
  const game = definitionOf(cases.find(({ name }) => name === "near-ties-5"));
  expect(ask(game, "nucleolus").allocation.map(fraction)).toEqual([
    "-13/12",
    "3999995/4",
    "6000023/12",
    "3/4",
    "2999999/3",
  ]);
});
