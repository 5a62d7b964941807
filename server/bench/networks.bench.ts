import { everyone } from "../src/games/coalition";
import { spanningTree } from "../src/games/network/spanning-tree";
import { isExact, toNumber } from "../src/numbers/real";
import type { Options, ProblemName } from "../src/problems/question";
import { solve } from "../src/problems/solve";
import { context } from "../test/support/context";
import { type Benchmark, type Figure, peakMegabytes, timed } from "./benchmark";
import { type Family, networkInstance } from "./networks";

const SEEDS = [1, 2, 3, 4, 5];

function secondsFor(
  family: Family,
  size: number,
  seed: number,
  problem: ProblemName,
  options: Options,
): number {
  const { status, value, message, seconds } = solve(
    networkInstance(family, size, seed),
    { problem, options },
    context,
  );
  if (status !== "solved" || !isExact(value)) throw new Error(`Seed ${seed} has no exact answer. ${message}`);
  return seconds;
}

function optimum(
  family: Family,
  size: number,
  atMost?: number,
  problem: ProblemName = "almost-core",
  options = {},
): Benchmark {
  return {
    name: `${[problem, ...Object.keys(options)].join(", ")}: ${family}, ${size} players`,
    run(): Figure[] {
      const times = SEEDS.map((seed) => secondsFor(family, size, seed, problem, options)).sort(
        (a, b) => a - b,
      );
      return [
        { label: "median of five seeds", value: times[2], unit: "s" },
        { label: "slowest", value: times[4], unit: "s", atMost },
        { label: "peak memory", value: peakMegabytes(), unit: "MB", atMost: 1000 },
      ];
    },
  };
}

const approximation: Benchmark = {
  name: "Algorithm 1: 5,000 points",
  run() {
    const fastest = (work: (game) => unknown) =>
      // A new instance each time, since a graph remembers its tree.
      Math.min(...SEEDS.map(() => structuredClone(instance)).map((game) => timed(() => work(game)).seconds));
    const instance = networkInstance("plane", 5000, 1);
    const ask = (game) => solve(game, { problem: "approximation", options: {} }, context);
    const prim = fastest((game) => spanningTree(game.source.graph, everyone(5000)));
    const whole = fastest(ask);
    const { status, bounds } = ask(instance);
    if (status !== "approximate") throw new Error(`The approximation is ${status}.`);
    return [
      { label: "with its bound", value: whole, unit: "s" },
      { label: "against one run of Prim", value: whole / prim, unit: "×", atMost: 5 },
      {
        label: "proven gap, in percent",
        value: 100 * (1 - toNumber(bounds.lower) / toNumber(bounds.upper)),
        unit: "",
      },
      { label: "peak memory", value: peakMegabytes(), unit: "MB", atMost: 300 },
    ];
  },
};

export const benchmarks: Benchmark[] = [
  optimum("plane", 100, 2),
  optimum("corridor", 100, 0.5),
  optimum("plane", 200, 20),
  optimum("corridor", 200, 5),
  optimum("random", 100, 5),
  optimum("ties", 60, 5),
  optimum("set cover", 60),
  optimum("set cover", 120),
  optimum("plane", 200, undefined, "almost-core", { nonnegative: true }),
  optimum("plane", 200, undefined, "least-core"),
  approximation,
  ...[
    optimum("plane", 500),
    optimum("plane", 1000, 60),
    optimum("plane", 1200),
    optimum("corridor", 2000),
  ].map((benchmark) => ({
    ...benchmark,
    slow: true,
  })),
];
