import type { GameDefinition, GraphSource } from "../src/games/definition";
import { type Graph, pairIndex } from "../src/games/graph";
import { childrenOf, wholeTree } from "../src/games/network/spanning-tree";
import { type Random, seededRandom } from "../src/games/random";
import { ratio } from "../src/numbers/real";
import { realArrayOf } from "../src/numbers/real-array";

const whole = (random: Random, from: number, to: number) => from + Math.floor(random() * (to - from + 1));

function points(size: number, random: Random, [width, height]: number[], supplier: number[]): Graph {
  const places = [
    ...Array.from({ length: size }, () => [whole(random, 0, width), whole(random, 0, height)]),
    supplier,
  ];
  const axes = [0, 1].map((axis) => realArrayOf(places.map((place) => ratio(place[axis]))));
  return { shape: "points", nodeCount: size + 1, metric: "rounded-euclidean", axes };
}

/** `length` is asked about u < v, and node `size` is the supplier. */
function matrix(size: number, length: (u: number, v: number) => number): Graph {
  const weights = [];
  for (let v = 1; v <= size; v++) for (let u = 0; u < v; u++) weights[pairIndex(u, v)] = ratio(length(u, v));
  return { shape: "matrix", nodeCount: size + 1, weights: realArrayOf(weights) };
}

/**
 * A random set cover after the pattern of Faigle, Kern, Fekete and Hochstättler's hardness proof: a guard
 * next to the supplier, a hub behind it, a third of the players as sets on the hub, and the rest as
 * elements, each close to the three sets that hold it. A cheap coalition is a small cover.
 */
function setCover(size: number, random: Random): Graph {
  const [guard, hub, firstElement] = [0, 1, 2 + Math.floor(size / 3)];
  const holders = Array.from({ length: size }, () => [0, 1, 2].map(() => whole(random, 2, firstElement - 1)));
  return matrix(size, (u, v) => {
    if (v === size) return u === guard ? 20 : u === hub ? 21 : 100;
    if (u === guard) return v === hub ? 10 : v < firstElement ? 5 : 100;
    if (u === hub) return v < firstElement ? 10 : 100;
    return u < firstElement && v >= firstElement && holders[v].includes(u) ? 11 : 100;
  });
}

export const FAMILIES = {
  plane: (size: number, random: Random) => points(size, random, [1000, 1000], [-300, 500]),
  corridor: (size: number, random: Random) => points(size, random, [40 * size, 60], [-200, 30]),
  random: (size: number, random: Random) =>
    matrix(size, (_, v) => whole(random, 1, 1000) + (v === size ? 500 : 0)),
  ties: (size: number, random: Random) => matrix(size, (_, v) => whole(random, 0, 11) + (v === size ? 6 : 0)),
  "set cover": setCover,
};

export type Family = keyof typeof FAMILIES;

/** A seeded `mst` game whose supplier has one edge in the tree; with two, Bird's rule would be optimal. */
export function networkInstance(family: Family, size: number, seed: number): GameDefinition<GraphSource> {
  const random = seededRandom(seed);
  for (;;) {
    const graph = FAMILIES[family](size, random);
    if (childrenOf(wholeTree(graph))[size].length > 1) continue;
    const players = Array.from({ length: size }, (_, player) => String(player + 1));
    return {
      name: family,
      kind: "cost",
      players,
      source: { form: "graph", rule: "mst", graph, supplier: "0" },
    };
  }
}
