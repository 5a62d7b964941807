import fc from "fast-check";
import { expect } from "vitest";
import { fromMask, popCount, sumOver, toMask } from "../../src/games/coalition";
import { ratio, toNumber } from "../../src/numbers/real";
import { realArrayOf } from "../../src/numbers/real-array";

/** Builders of formula and graph games, and the brute force that they are held against. */

export const idle = { shouldStop: () => false, report() {} };
export const range = (count) => Array.from({ length: count }, (_, index) => index);
const names = (size) => range(size).map((player) => `P${player + 1}`);

export const S = { op: "S" };
export const others = (size) => ({
  op: "difference",
  left: { op: "members", members: range(size) },
  right: S,
});
export const constant = (top, bottom = 1) => ({
  op: "constant",
  value: Number.isFinite(top) ? ratio(top, bottom) : top,
});
export const sizeOfS = { op: "size", of: S };
export const list = (data, of = S) => ({
  op: "list",
  data: data.map((entry) => (typeof entry === "number" ? ratio(entry) : entry)),
  of,
});
export const fold = (op, ...operands) => ({ op, operands });
export const unary = (op, operand) => ({ op, operand });
export const binary = (left, op, right) => ({ op, left, right });
export const when = (condition, yes, no) => ({ op: "if", condition, yes, no });

export const formulaGame = (size, formula, { kind = "cost", listed = [], assume = undefined } = {}) => ({
  name: "Game",
  kind,
  players: names(size),
  source: { form: "formula", formula, listed },
  assume,
});

/** `edges` are [u, v, weight] with Real weights. */
export function graphGame(rule, kind, size, edges) {
  const supplier = ["tour", "mst", "steiner"].includes(rule) ? "Depot" : undefined;
  const graph = {
    shape: "edges",
    nodeCount: size + (supplier ? 1 : 0),
    from: Int32Array.from(edges, ([u]) => u),
    to: Int32Array.from(edges, ([, v]) => v),
    weights: realArrayOf(edges.map(([, , weight]) => weight)),
  };
  return { name: "Game", kind, players: names(size), source: { form: "graph", rule, graph, supplier } };
}

export const pairsOf = (nodes) => range(nodes).flatMap((v) => range(v).map((u) => [u, v]));

/** Edges on `nodes` nodes, sparse or dense, with tied, decimal or rounded weights between two bounds. */
export const someEdges = (nodes, least, most) =>
  fc
    .tuple(
      fc.constantFrom(
        fc.integer({ min: least, max: most }).map((weight) => ratio(weight)),
        fc.integer({ min: 10 * least, max: 10 * most }).map((weight) => ratio(weight, 10)),
        fc.integer({ min: 997 * least, max: 997 * most }).map((weight) => weight / 997),
      ),
      fc.constantFrom(2, 4, 1000),
    )
    .chain(([weight, freq]) => fc.tuple(...pairsOf(nodes).map(() => fc.option(weight, { freq }))))
    .map((weights) =>
      pairsOf(nodes).flatMap(([u, v], place) => (weights[place] === null ? [] : [[u, v, weights[place]]])),
    );

function matrixOf(nodes, edges, missing) {
  const matrix = range(nodes).map(() => range(nodes).fill(missing));
  for (const [u, v, weight] of edges) matrix[u][v] = matrix[v][u] = toNumber(weight);
  return matrix;
}

/** Every worth by bit mask, straight from each rule's definition. */
export function bruteWorths(rule, size, edges) {
  const weights = matrixOf(size + 1, edges, rule === "tour" ? Infinity : 0);
  const without = (members, gone) => members.filter((member) => member !== gone);
  const matching = ([first, ...rest]) =>
    rest.length === 0
      ? 0
      : Math.max(
          matching(rest),
          ...rest.map((other) => weights[first][other] + matching(without(rest, other))),
        );
  const path = (at, left) =>
    left.length === 0
      ? weights[at][size]
      : Math.min(...left.map((next) => weights[at][next] + path(next, without(left, next))));
  const inner = (members) => members.reduce((total, u) => total + sumOver(weights[u], members) / 2, 0);
  const worth = { matching, edges: inner, tour: (members) => path(size, members) }[rule];
  return range(2 ** size).map((mask) => (mask === 0 ? 0 : worth(fromMask(mask))));
}

/** Shares near the margins of a game with costs of about this size, with ties and both signs. */
export const someQuery = (size, scale) =>
  fc.record({
    shares: fc
      .tuple(
        fc.constantFrom(-1, -0.5, 0, 0.5, 1),
        fc.constantFrom(0, 0.25, 1),
        fc.array(fc.integer({ min: -8, max: 8 }), { minLength: size, maxLength: size }),
      )
      .map(([centre, spread, offsets]) =>
        Float64Array.from(offsets, (offset) => scale * (centre + (spread * offset) / 8)),
      ),
    threshold: fc.constantFrom(-Infinity, -scale / 2 + 1e-6, -1e-6, 1e-6, scale + 1e-6),
    limit: fc.integer({ min: 1, max: 2 * size }),
    maxSize: fc.oneof(fc.constant(size), fc.constant(size - 1), fc.integer({ min: 1, max: size })),
    effort: fc.constantFrom("quick", "any", "worst"),
  });

/** Holds a search to everything that `Game` promises of it, given all costs by bit mask. */
export function expectContract(game, costs, query) {
  const { shares, threshold, limit, maxSize, effort } = query;
  const excessOf = (mask) => sumOver(shares, fromMask(mask)) - costs[mask];
  const counts = (mask) => mask > 0 && mask < costs.length - 1 && popCount(mask) <= maxSize;
  const excesses = range(costs.length).filter(counts).map(excessOf);
  const greatest = Math.max(...excesses);
  const { found, bound, count } = game.search(query);

  expect(found.length).toBeLessThanOrEqual(limit);
  expect(new Set(found.map(({ coalition }) => toMask(coalition))).size).toBe(found.length);
  for (const [place, { coalition, excess }] of found.entries()) {
    expect(coalition).toEqual(fromMask(toMask(coalition)));
    expect(counts(toMask(coalition))).toBe(true);
    expect(excess).toBeCloseTo(excessOf(toMask(coalition)), 8);
    expect(excess).toBeGreaterThan(threshold);
    expect(excess).toBeLessThanOrEqual(found[place - 1]?.excess ?? Infinity);
  }
  expect(bound).toBeGreaterThanOrEqual(greatest - 1e-9);
  if (count !== undefined) expect(count).toBe(excesses.filter((excess) => excess > threshold).length);
  if (effort === "quick") return;
  expect(found.length > 0).toBe(greatest > threshold);
  if (found.length === 0) expect(bound).toBeLessThanOrEqual(threshold);
  else if (effort === "worst")
    for (const claim of [found[0].excess, bound]) expect(claim).toBeCloseTo(greatest, 8);
}

export function expectCosts(game, costs) {
  const mismatches = costs.flatMap((cost, mask) =>
    [game.cost(fromMask(mask)), toNumber(game.exactCost(fromMask(mask)))]
      .filter((given) => given !== cost && !(Math.abs(given - cost) < 1e-9))
      .map((given) => ({ mask, cost, given })),
  );
  expect(mismatches).toEqual([]);
}
