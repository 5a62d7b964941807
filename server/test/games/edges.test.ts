import fc from "fast-check";
import { expect, test } from "vitest";
import { toMask } from "../../src/games/coalition";
import { branchingSearch } from "../../src/games/edges/branch";
import { cutSearch } from "../../src/games/edges/cut";
import { convexEdgesGame, edgeShape, mixedEdgesGame } from "../../src/games/edges/edges-game";
import { innerWeight, tabulateEdges } from "../../src/games/edges/worth";
import { Hunt } from "../../src/games/hunt";
import { isExact, parseDecimal, ratio, sum, toNumber } from "../../src/numbers/real";
import { fullLp, greatestExcess, leastEpsilon } from "../support/oracle";
import {
  bruteWorths,
  expectContract,
  expectCosts,
  graphGame,
  idle,
  range,
  someEdges,
  someQuery,
} from "./kinds";

const graphOf = (size, edges) => graphGame("edges", "value", size, edges).source.graph;
const cases = (least, most) =>
  fc
    .integer({ min: 2, max: 9 })
    .chain((size) =>
      fc.tuple(
        fc.constant(size),
        someEdges(size, least, most),
        fc.array(someQuery(size, 4), { minLength: 6 }),
      ),
    );

/** The proof alone, since on games this small the climbs before it find nearly everything. */
function provingOnly(size, edges, sign, prover) {
  const bonds = range(size).map(() => new Float64Array(size));
  for (const [u, v, weight] of edges) bonds[u][v] = bonds[v][u] = -sign * toNumber(weight);
  const prove = prover(bonds);
  return {
    search(query) {
      const hunt = new Hunt(query);
      prove(hunt);
      return hunt.proven();
    },
  };
}

test.each([
  ["cost", 1],
  ["value", -1],
])("a %s game with both signs agrees with its table", (kind, sign) => {
  fc.assert(
    fc.property(cases(-3, 3), ([size, edges, queries]) => {
      const worths = bruteWorths("edges", size, edges);
      const graph = graphOf(size, edges);
      expect(
        [...tabulateEdges(graph, idle)].filter((worth, mask) => Math.abs(worth - worths[mask]) > 1e-9),
      ).toEqual([]);
      const costs = worths.map((worth) => sign * worth);
      const game = mixedEdgesGame(graph, kind, idle);
      expectCosts(game, costs);
      const proof = provingOnly(size, edges, sign, (bonds) => branchingSearch(bonds, idle));
      for (const query of queries)
        for (const searcher of [game, proof]) expectContract(searcher, costs, query);
    }),
    { numRuns: 60 },
  );
});

test("minimum cuts agree with the table of a convex game", () => {
  fc.assert(
    fc.property(cases(0, 3), ([size, edges, queries]) => {
      const costs = bruteWorths("edges", size, edges).map((worth) => -worth);
      const game = convexEdgesGame(graphOf(size, edges), "value", idle);
      const proof = provingOnly(size, edges, -1, (bonds) => cutSearch(bonds, idle));
      for (const query of queries)
        for (const searcher of [game, proof]) expectContract(searcher, costs, { ...query, maxSize: size });
      const shares = Float64Array.from(game.stableShares(), toNumber);
      expect(game.search({ shares, threshold: 1e-9, limit: 1, maxSize: size, effort: "any" }).found).toEqual(
        [],
      );
    }),
  );
});

test("a convex game's head starts are feasible and optimal, and their rows show it", () => {
  fc.assert(
    fc.property(cases(0, 3), ([size, edges]) => {
      const costs = bruteWorths("edges", size, edges).map((worth) => -worth);
      const game = convexEdgesGame(graphOf(size, edges), "value", idle);
      const only = (coalitions) => {
        const kept = new Set([0, costs.length - 1, ...coalitions.map(toMask)]);
        return costs.map((cost, mask) => (kept.has(mask) ? cost : Infinity));
      };
      const almost = game.headStart("almost-core");
      expect(almost.point.every(isExact)).toBe(game.exact);
      expect(greatestExcess(costs, almost.point.map(toNumber))).toBeLessThan(1e-9);
      expect(toNumber(sum(almost.point))).toBeCloseTo(fullLp(only(almost.coalitions)).value, 8);

      const least = game.headStart("least-core");
      const [shares, epsilon] = [least.point.slice(0, -1), toNumber(least.point.at(-1))];
      expect(toNumber(sum(shares))).toBeCloseTo(costs.at(-1), 9);
      expect(greatestExcess(costs, shares.map(toNumber))).toBeCloseTo(epsilon, 9);
      expect(leastEpsilon(only(least.coalitions)).value).toBeCloseTo(epsilon, 8);
    }),
    { numRuns: 200 },
  );
});

test("the shape follows the signs and the kind", () => {
  const positive = graphOf(3, [[0, 1, ratio(2)]]);
  expect([edgeShape(positive, "value"), edgeShape(positive, "cost")]).toEqual(["submodular", "supermodular"]);
  expect(
    edgeShape(
      graphOf(3, [
        [0, 1, ratio(2)],
        [1, 2, ratio(-1)],
      ]),
      "cost",
    ),
  ).toBe("mixed");
});

test("sums stay exact where doubles would round them", () => {
  const graph = graphOf(3, [
    [0, 1, parseDecimal("1e12")],
    [1, 2, parseDecimal("1e-9")],
  ]);
  expect(innerWeight(graph, [0, 1, 2])).toEqual(parseDecimal("1000000000000.000000001"));
});
