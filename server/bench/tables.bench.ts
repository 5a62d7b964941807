import { popCount } from "../src/games/coalition";
import type { GameDefinition } from "../src/games/definition";
import { enumerateNetwork } from "../src/games/network/tabulate";
import { seededRandom } from "../src/games/random";
import { isExact, toNumber } from "../src/numbers/real";
import type { ProblemName } from "../src/problems/question";
import { solve } from "../src/problems/solve";
import { context } from "../test/support/context";
import { fullLp } from "../test/support/oracle";
import { type Benchmark, peakMegabytes, timed } from "./benchmark";
import { networkInstance } from "./networks";

function tableOf(values: Float64Array, kind: "cost" | "value"): GameDefinition {
  const players = Array.from({ length: Math.log2(values.length) }, (_, player) => String(player + 1));
  const worths = { values, exact: true, fractions: new Map(), denominator: 1 };
  return { name: "Table", kind, players, source: { form: "table", worths } };
}

const TABLES = {
  /** Benedek, Fliege and Nguyen's first type: singletons are worth 0, others up to 100 a member. */
  random(size: number, seed: number) {
    const random = seededRandom(seed);
    const values = new Float64Array(2 ** size);
    for (let mask = 1; mask < values.length; mask++) {
      if (popCount(mask) > 1) values[mask] = 1 + Math.floor(random() * 100 * popCount(mask));
    }
    values[values.length - 1] = 100 * (size - 2) + Math.floor(random() * 200);
    return tableOf(values, "value");
  },
  "spanning-tree": (size: number, seed: number) =>
    tableOf(enumerateNetwork(networkInstance("plane", size, seed), context).table.worths, "cost"),
};

function solved(definition: GameDefinition, problem: ProblemName) {
  const result = solve(definition, { problem, options: {} }, context);
  if (result.status !== "solved" || !result.allocation.every(isExact))
    throw new Error(`No exact answer. ${result.message}`);
  return result;
}

/** Compiles the solver first, as any earlier solve in an editor would have. */
const warmUp = () => solved(TABLES.random(16, 9), "almost-core");

function plainPass(values: Float64Array): number {
  let total = 0;
  for (let mask = 0; mask < values.length; mask++) total += values[mask];
  return total;
}

const againstFullLp = (kind: string): Benchmark => ({
  name: `almost core: ${kind} table, 18 players`,
  run() {
    warmUp();
    const game = TABLES[kind](18, 1);
    const { value, seconds } = solved(game, "almost-core");
    const baseline = fullLp(game.source.worths.values, { kind: game.kind });
    if (Math.abs(baseline.value - toNumber(value)) > 1e-6) throw new Error("The full LP disagrees.");
    return [
      { label: "row generation", value: 1000 * seconds, unit: "ms" },
      { label: "full LP, in the solver alone", value: baseline.seconds, unit: "s" },
      { label: "faster by", value: baseline.seconds / seconds, unit: "×", atLeast: 100 },
    ];
  },
});

const againstOnePass = (kind: string, size: number): Benchmark => ({
  name: `almost core: ${kind} table, ${size} players`,
  run() {
    warmUp();
    const game = TABLES[kind](size, 1);
    const { values } = game.source.worths;
    const pass = Math.min(...[1, 2, 3].map(() => timed(() => plainPass(values)).seconds));
    const { seconds } = solved(game, "almost-core");
    return [
      { label: "solve", value: seconds, unit: "s" },
      { label: "against one plain pass", value: seconds / pass, unit: "×", atMost: 20 },
      {
        label: "peak memory",
        value: peakMegabytes(),
        unit: "MB",
        atMost: Math.floor((1.5 * values.byteLength) / 1e6 + 150),
      },
    ];
  },
});

const rule = (problem: ProblemName, kind: string, size: number, atMost: number): Benchmark => ({
  name: `${problem}: ${kind} table, ${size} players`,
  run() {
    const times = [1, 2, 3].map((seed) => solved(TABLES[kind](size, seed), problem).seconds);
    return [
      { label: "slowest of three seeds, from a cold start", value: Math.max(...times), unit: "s", atMost },
    ];
  },
});

export const benchmarks: Benchmark[] = Object.keys(TABLES).flatMap((kind) => [
  againstFullLp(kind),
  againstOnePass(kind, 24),
  againstOnePass(kind, 26),
  rule("nucleolus", kind, 20, 0.5),
  rule("nucleolus", kind, 24, 5),
  rule("shapley", kind, 24, 1),
]);
