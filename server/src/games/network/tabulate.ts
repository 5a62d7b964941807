import { type Real, ratio } from "../../numbers/real";
import { largestMagnitude } from "../../numbers/vectors";
import { type Coalition, toMask } from "../coalition";
import { type Context, checkpoint } from "../control";
import type { GameDefinition, GraphSource } from "../definition";
import { weightsOf } from "../graph";
import { type TableGame, tableGame } from "../table";
import { rowReader } from "./lengths";
import { spanningTree, treeCost } from "./spanning-tree";

type Host = Pick<Context, "shouldStop" | "report">;

/** The whole table of an `mst` or `steiner` game. */
export function enumerateNetwork({ source }: GameDefinition<GraphSource>, context: Host): TableGame {
  const { graph, rule } = source;
  const { denominator, exact } = weightsOf(graph);
  const rows = Array.from({ length: graph.nodeCount - 1 }, (_, player) => {
    const row = new Float64Array(graph.nodeCount);
    rowReader(graph)(player, row);
    return row;
  });
  // In whole units, sums of doubles are exact.
  const reach = rows.reduce((total, row) => total + largestMagnitude(row), 0);
  const unit = denominator && reach * denominator < 2 ** 50 ? denominator : undefined;
  const worths = spanningTreeCosts(
    unit ? rows.map((row) => row.map((length) => Math.round(length * unit))) : rows,
    context,
  );
  if (rule === "steiner") monotonize(worths, context);
  if (unit && unit !== 1) for (let mask = 0; mask < worths.length; mask++) worths[mask] /= unit;

  const exactCost = (coalition: Coalition): Real => {
    const cost = worths[toMask(coalition)];
    if (unit && cost < Infinity) return ratio(Math.round(cost * unit), unit);
    return rule === "mst" ? treeCost(graph, spanningTree(graph, coalition), coalition) : cost;
  };
  const isExact = unit !== undefined || (exact && rule === "mst");
  return tableGame({ table: { worths, sign: 1 }, exact: isExact, denominator: unit, exactCost }, context);
}

const LOW_BITS = 10;

/** Every tree has a leaf v, so c(S) is the least of c(S∖{v}) + v's cheapest edge to S∖{v} or the supplier. */
function spanningTreeCosts(rows: readonly Float64Array[], context: Host): Float64Array {
  const size = rows.length;
  const lowBits = Math.min(size, LOW_BITS);
  const blockLength = 1 << lowBits;
  const toLow = rows.map((row) => subsetMinima(row.subarray(0, lowBits), row[size]));
  const toHigh = rows.map((row) => subsetMinima(row.subarray(lowBits, size), Infinity));
  const costs = new Float64Array(2 ** size).fill(Infinity, 1);
  for (let block = 0; block < toHigh[0].length; block++) {
    if (block % 256 === 255) {
      checkpoint(context);
      context.report({ phase: "Building the table", done: block / toHigh[0].length });
    }
    const base = block * blockLength;
    for (let leaf = lowBits; leaf < size; leaf++) {
      if (base & (1 << leaf)) attach(costs, base, 1 << leaf, toLow[leaf], toHigh[leaf][block]);
    }
    for (let low = 1; low < blockLength; low++) {
      let least = costs[base + low];
      for (let rest = low; rest !== 0; rest &= rest - 1) {
        const leaf = 31 - Math.clz32(rest & -rest);
        const cost = costs[base + low - (1 << leaf)] + Math.min(toLow[leaf][low], toHigh[leaf][block]);
        if (cost < least) least = cost;
      }
      costs[base + low] = least;
    }
  }
  return costs;
}

/** Tries one leaf on a whole block of masks. */
function attach(costs: Float64Array, base: number, bit: number, toLow: Float64Array, toHigh: number): void {
  for (let low = 0; low < toLow.length; low++) {
    const cost = costs[base - bit + low] + Math.min(toLow[low], toHigh);
    if (cost < costs[base + low]) costs[base + low] = cost;
  }
}

function subsetMinima(lengths: Float64Array, ofNone: number): Float64Array {
  const minima = new Float64Array(2 ** lengths.length).fill(ofNone);
  for (const [player, length] of lengths.entries()) {
    const bit = 1 << player;
    for (let mask = 0; mask < bit; mask++) minima[bit + mask] = Math.min(minima[mask], length);
  }
  return minima;
}

/** Lowers each cost to that of its cheapest superset. */
function monotonize(costs: Float64Array, context: Host): void {
  for (let bit = 1; bit < costs.length; bit *= 2) {
    checkpoint(context);
    for (let base = 0; base < costs.length; base += 2 * bit) {
      for (let mask = base; mask < base + bit; mask++) costs[mask] = Math.min(costs[mask], costs[mask + bit]);
    }
  }
}
