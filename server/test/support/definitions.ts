import fc from "fast-check";
import { expect } from "vitest";
import { pairIndex } from "../../src/games/graph";
import { printFraction } from "../../src/numbers/print";
import { fromPrinted, isExact, toNumber } from "../../src/numbers/real";
import { realArrayOf } from "../../src/numbers/real-array";
import { solve } from "../../src/problems/solve";
import { context } from "./context";
import { membersOf } from "./oracle";

const named = (size) => Array.from({ length: size }, (_, player) => String(player + 1));
const exactly = (entry) => (typeof entry === "number" ? fromPrinted(entry) : entry);

/** `worths` is by bit mask, from ∅ on. */
export const tableDefinition = (worths, kind = "cost") => ({
  name: "Table",
  kind,
  players: named(Math.log2(worths.length)),
  source: { form: "table", worths: realArrayOf(worths.map(exactly)) },
});

/** The same numbers, as if they had been rounded. */
export const rounded = (definition) => ({
  ...definition,
  source: {
    ...definition.source,
    worths: { ...definition.source.worths, exact: false, denominator: undefined },
  },
});

/** `matrix` is symmetric, with the supplier first, as papers print it. */
export function networkDefinition(matrix, rule = "mst") {
  const size = matrix.length - 1;
  const weights = [];
  const row = (node) => (node + 1) % matrix.length;
  for (let v = 1; v <= size; v++) {
    for (let u = 0; u < v; u++) weights[pairIndex(u, v)] = exactly(matrix[row(u)][row(v)]);
  }
  const graph = { shape: "matrix", nodeCount: size + 1, weights: realArrayOf(weights) };
  return {
    name: "Network",
    kind: "cost",
    players: named(size),
    source: { form: "graph", rule, graph, supplier: "0" },
  };
}

/** Every coalition's cost from the definition, with Kruskal's algorithm, which the product does not use here. */
export function networkWorths(matrix, rule = "mst") {
  const size = matrix.length - 1;
  const edges = matrix
    .flatMap((row, u) => row.slice(0, u).map((weight, v) => ({ u, v, weight })))
    .filter(({ weight }) => weight < Infinity)
    .sort((a, b) => a.weight - b.weight);
  const worths = Array.from({ length: 2 ** size }, (_, mask) => {
    const part = matrix.map((_, node) => (node === 0 || (mask >> (node - 1)) & 1 ? node : -1));
    let [cost, joined] = [0, 0];
    for (const { u, v, weight } of edges) {
      const [a, b] = [part[u], part[v]];
      if (a < 0 || b < 0 || a === b) continue;
      for (const node of part.keys()) if (part[node] === b) part[node] = a;
      cost += weight;
      joined++;
    }
    return joined === membersOf(mask).length ? cost : Infinity;
  });
  if (rule === "mst") return worths;
  for (let mask = worths.length - 1; mask > 0; mask--) {
    for (let player = 0; player < size; player++)
      worths[mask] = Math.min(worths[mask], worths[mask | (1 << player)]);
  }
  return worths;
}

export const ask = (definition, problem, options = {}, host = context) =>
  solve(definition, { problem, options }, host);
export const numbers = (reals) => reals.map(toNumber);
export const fraction = (real) => (isExact(real) ? printFraction(real) : `rounded ${real}`);
export const total = (values) => values.reduce((sum, value) => sum + value, 0);

export const kinds = fc.constantFrom("cost", "value");

/** Tables of 2 to `most` players: 0/1, small and large numbers, with empty and non-empty cores. */
export const tables = (most = 6, least = 2) =>
  fc
    .tuple(fc.integer({ min: least, max: most }), fc.constantFrom(1, 4, 100), fc.constantFrom(0, 0.6, 1, 1.6))
    .chain(([size, top, growth]) =>
      fc
        .array(fc.integer({ min: 0, max: top }), { minLength: 2 ** size - 1, maxLength: 2 ** size - 1 })
        .map((noise) => [
          0,
          ...noise.map(
            (entry, at) => entry + (growth && Math.round(top * membersOf(at + 1).length ** growth)),
          ),
        ]),
    );

/** Connected networks with ties, zero weights and missing edges, the supplier near or far. */
export const networks = (most = 8, least = 2) =>
  fc
    .tuple(
      fc.integer({ min: least, max: most }),
      fc.constantFrom(2, 9, 1000),
      fc.constantFrom(0, 0, 3, 7),
      fc.boolean(),
    )
    .chain(([size, top, gaps, far]) => {
      const edge = fc.tuple(
        fc.noBias(fc.integer({ min: 0, max: top })),
        fc.noBias(fc.integer({ min: 0, max: 9 })),
      );
      const count = (size * (size + 1)) / 2;
      return fc.array(edge, { minLength: count, maxLength: count }).map((edges) =>
        Array.from({ length: size + 1 }, (_, u) =>
          Array.from({ length: size + 1 }, (_, v) => {
            if (u === v) return 0;
            const [weight, die] = edges[pairIndex(u, v)];
            return die < gaps && Math.abs(u - v) > 1 ? Infinity : weight + (far && u * v === 0 ? top : 0);
          }),
        ),
      );
    });

export const closeTo = (values) => values.map((value) => expect.closeTo(value, 7));
export const sharesOf = (definition, problem) => numbers(ask(definition, problem).allocation);
