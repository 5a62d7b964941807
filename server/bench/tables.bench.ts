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

/** Lets the JavaScript engine compile the solver first, on other games, as earlier solves in an editor would. */
function warmUp(): void {
  for (let seed = 100; seed < 200; seed++) solved(TABLES.random(14, seed), "almost-core");
}

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

function plainPass(values: Float64Array): number {
  let total = 0;
  for (let mask = 0; mask < values.length; mask++) total += values[mask];
  return total;
}

const againstFullLp = (kind: string): Benchmark => ({
  name: `almost core: ${kind} table, 18 players`,
  run() {
    const games = [1, 2, 3, 4, 5].map((seed) => TABLES[kind](18, seed));
    const cold = solved(games[0], "almost-core").seconds;
    warmUp();
    const results = games.map((game) => solved(game, "almost-core"));
    const baselines = games.map((game) => fullLp(game.source.worths.values, { kind: game.kind }));
    if (results.some(({ value }, at) => Math.abs(baselines[at].value - toNumber(value)) > 1e-6)) {
      throw new Error("The full LP disagrees.");
    }
    const [ours, full] = [results, baselines].map((runs) => median(runs.map(({ seconds }) => seconds)));
    return [
      { label: "first solve of a process", value: 1000 * cold, unit: "ms" },
      { label: "after a warm-up, median of five seeds", value: 1000 * ours, unit: "ms" },
      { label: "full LP, in the solver alone, likewise", value: full, unit: "s" },
      { label: "faster by", value: full / ours, unit: "×", atLeast: 100 },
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
