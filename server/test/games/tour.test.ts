import fc from "fast-check";
import { expect, test } from "vitest";
import { fromMask } from "../../src/games/coalition";
import { fromUnits } from "../../src/games/inner-edges";
import { seededRandom } from "../../src/games/random";
import { shortestTours, tourUnits } from "../../src/games/tour/held-karp";
import { quoteTour } from "../../src/games/tour/quote";
import { ratio, sum, toNumber } from "../../src/numbers/real";
import { bruteWorths, graphGame, idle, pairsOf, range, someEdges } from "./kinds";

const graphOf = (size, edges) => graphGame("tour", "cost", size, edges).source.graph;

function expectRoundTrip({ worth, edges }, depot, members) {
  expect(edges.map(({ from }) => from).sort((a, b) => a - b)).toEqual([...members, depot]);
  expect(edges.map(({ to }) => to)).toEqual([...edges.slice(1), edges[0]].map(({ from }) => from));
  expect(toNumber(sum(edges.map(({ weight }) => weight)))).toBeCloseTo(toNumber(worth), 9);
}

test("the table and the quotes agree with trying every order, with edges missing", () => {
  const cases = fc
    .integer({ min: 1, max: 6 })
    .chain((size) => fc.tuple(fc.constant(size), someEdges(size + 1, 0, 9)));
  fc.assert(
    fc.property(cases, ([size, edges]) => {
      const graph = graphOf(size, edges);
      const table = fromUnits(shortestTours(graph, range(size), idle).lengths, tourUnits(graph));
      for (const [mask, length] of [...bruteWorths("tour", size, edges).entries()].slice(1)) {
        const quote = quoteTour(graph, fromMask(mask));
        expect(table[mask]).toBeCloseTo(length, 9);
        expect(toNumber(quote.worth)).toBeCloseTo(length, 9);
        expect(quote.bound).toBeUndefined();
        if (length < Infinity) expectRoundTrip(quote, size, fromMask(mask));
      }
    }),
  );
});

test.each([1, 2, 3])(
  "a large coalition gets a round trip and a bound around the shortest (seed %i)",
  (seed) => {
    const random = seededRandom(seed);
    const graph = graphOf(
      16,
      pairsOf(17).map(([u, v]) => [u, v, ratio(1 + Math.floor(99 * random()))]),
    );
    const quote = quoteTour(graph, range(16));
    const shortest = shortestTours(graph, range(16), idle).lengths.at(-1);
    expectRoundTrip(quote, 16, range(16));
    expect(quote.bound).toBeLessThanOrEqual(shortest);
    expect(toNumber(quote.worth)).toBeGreaterThanOrEqual(shortest);
  },
);
