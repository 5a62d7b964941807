import fc from "fast-check";
import { expect, test } from "vitest";
import { heaviestMatching } from "../../src/games/matching/blossom";
import { matchingGame } from "../../src/games/matching/matching-game";
import { exactMatching, quoteMatching, tabulateMatching } from "../../src/games/matching/worth";
import { seededRandom } from "../../src/games/random";
import { ratio, toNumber } from "../../src/numbers/real";
import {
  bruteWorths,
  expectContract,
  expectCosts,
  graphGame,
  idle,
  pairsOf,
  range,
  someEdges,
  someQuery,
} from "./kinds";

const graphOf = (size, edges) => graphGame("matching", "value", size, edges).source.graph;
const small = fc
  .integer({ min: 2, max: 8 })
  .chain((size) =>
    fc.tuple(fc.constant(size), someEdges(size, -1, 4), fc.array(someQuery(size, 2), { minLength: 8 })),
  );

test("the table, the costs and the search agree with trying every matching", () => {
  fc.assert(
    fc.property(small, ([size, edges, queries]) => {
      const worths = bruteWorths("matching", size, edges);
      const graph = graphOf(size, edges);
      expect(
        [...tabulateMatching(graph, idle)].filter((worth, mask) => Math.abs(worth - worths[mask]) > 1e-9),
      ).toEqual([]);
      const game = matchingGame(graph, idle);
      const costs = worths.map((worth) => -worth);
      for (const query of queries) expectContract(game, costs, query);
      expectCosts(game, costs);
    }),
    { numRuns: 150 },
  );
});

test("the blossom method agrees with the table where blossoms nest", () => {
  const random = seededRandom(7);
  for (let round = 0; round < 1500; round++) {
    const size = 9 + (round % 7);
    const density = 0.15 + 0.85 * random();
    // Weights that are nearly sums over their ends make odd cycles tight.
    const heights = range(size).map(() => Math.floor(random() * (round % 4) * 4));
    const noise = () => (round % 3 ? ratio(1 + Math.floor(random() * (round % 11))) : 3 * random());
    const edges = pairsOf(size)
      .filter(() => random() < density)
      .map(([u, v]) => [u, v, heights[u] + heights[v] + toNumber(noise())]);
    const graph = graphOf(size, edges);
    const { worth, edges: matched } = exactMatching(graph, range(size), idle);
    expect(new Set(matched.flatMap(({ from, to }) => [from, to])).size).toBe(2 * matched.length);
    expect(worth).toBeCloseTo(tabulateMatching(graph, idle).at(-1), 9);
  }
});

test("a heavy middle edge loses to its two neighbours", () => {
  const path = { from: [0, 1, 2], to: [1, 2, 3], weights: [2, 3, 2] };
  expect([...heaviestMatching(5, path, idle)]).toEqual([1, 0, 3, 2, -1]);
});

test("a quote for a large dense coalition is a matching, with a bound on the best one", () => {
  const random = seededRandom(8);
  const graph = graphOf(
    220,
    pairsOf(220).map(([u, v]) => [u, v, ratio(Math.floor(1000 * random()))]),
  );
  const { worth, bound, edges } = quoteMatching(graph, range(220));
  const best = toNumber(exactMatching(graph, range(220), idle).worth);
  expect(new Set(edges.flatMap(({ from, to }) => [from, to])).size).toBe(2 * edges.length);
  expect(toNumber(worth)).toBeLessThanOrEqual(best);
  expect(bound).toBeGreaterThanOrEqual(best);
});
