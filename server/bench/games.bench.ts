import { tabulateFormula } from "../src/games/formula/tabulate";
import { seededRandom } from "../src/games/random";
import { isExact, ratio, toNumber } from "../src/numbers/real";
import { solve } from "../src/problems/solve";
import {
  binary,
  constant,
  fold,
  formulaGame,
  graphGame,
  list,
  pairsOf,
  range,
  sizeOfS,
  unary,
} from "../test/games/kinds";
import { context } from "../test/support/context";
import { type Benchmark, type Figure, peakMegabytes, timed } from "./benchmark";

function wholeNumbers(seed: number) {
  const random = seededRandom(seed);
  return (least: number, most: number) => least + Math.floor((most - least + 1) * random());
}

function randomGraph(nodes: number, percent: number, least: number, most: number) {
  const whole = wholeNumbers(nodes + percent);
  return pairsOf(nodes)
    .filter(() => whole(1, 100) <= percent)
    .map(([u, v]) => [u, v, ratio(whole(least, most))]);
}

function solved(label: string, definition, problem, atMost?: number, expected?: number): Figure {
  const { seconds, value: result } = timed(() => solve(definition, { problem, options: {} }, context));
  const isProven = result.status === "solved" && result.value !== undefined && isExact(result.value);
  if (!isProven) throw new Error(`${label}: no exact answer. ${result.message}`);
  if (expected !== undefined && Math.abs(toNumber(result.value) - expected) > 1e-9) {
    throw new Error(`${label}: ${toNumber(result.value)} instead of ${expected}.`);
  }
  return { label, value: seconds, unit: "s", atMost };
}

function airport(size: number): Figure[] {
  const whole = wholeNumbers(1);
  const runways = range(size).map(() => whole(100, 4000));
  const sorted = runways.toSorted((a, b) => a - b);
  const optimum =
    sorted[size - 1] + Math.min(...sorted.slice(0, -1).map((runway, rank) => runway / (rank + 1)));
  const game = formulaGame(size, fold("max", list(runways)), { assume: "submodular" });
  return [solved("almost core", game, "almost-core", 10, optimum), solved("least core", game, "least-core")];
}

function restricted(size: number): Figure[] {
  const whole = wholeNumbers(2);
  const groups = range(10 * size).map(() => [...new Set(range(whole(2, 8)).map(() => whole(0, size - 1)))]);
  const coalitions = [...groups, ...range(size).map((player) => [player]), range(size)];
  const distinct = new Map(coalitions.map((members) => [members.sort((a, b) => a - b).join(), members]));
  const listed = [...distinct.values()].map((coalition) => ({
    coalition,
    worth: ratio(40 + coalition.length * whole(50, 100)),
  }));
  return [solved("almost core", formulaGame(size, constant(Infinity), { listed }), "almost-core")];
}

function formula(size: number): Figure[] {
  const whole = wholeNumbers(3);
  const data = () => list(range(size).map(() => ratio(whole(100, 9999), 100)));
  const trucks = unary("ceil", binary(fold("sum", data()), "/", constant(250)));
  const cost = binary(binary(binary(constant(80), "*", trucks), "+", fold("max", data())), "+", sizeOfS);
  const game = formulaGame(size, cost);
  const answer = solved("table and almost core", game, "almost-core");
  const memory: Figure = {
    label: "memory",
    value: peakMegabytes(),
    unit: "MB",
    atMost: (1.5 * 8 * 2 ** size) / 1e6 + 150,
  };
  return [
    answer,
    memory,
    { label: "table alone", value: timed(() => tabulateFormula(game, context)).seconds, unit: "s" },
  ];
}

function graph(rule: string, size: number, [least, most]: [number, number], atMost?: number): Figure[] {
  const [sparse, complete] = [10, 100].map((percent) =>
    graphGame(rule, "value", size, randomGraph(size, percent, least, most)),
  );
  return [
    solved("almost core, a tenth of the edges", sparse, "almost-core", atMost),
    solved("almost core, all edges", complete, "almost-core", atMost),
    solved("least core, all edges", complete, "least-core"),
  ];
}

export const benchmarks: Benchmark[] = [
  { name: "airport, 100 players", run: () => airport(100) },
  { name: "edges, convex, 100 players", run: () => graph("edges", 100, [1, 100]) },
  { name: "edges, mixed signs, 30 players", run: () => graph("edges", 30, [-100, 100]) },
  { name: "edges, mixed signs, 50 players", slow: true, run: () => graph("edges", 50, [-100, 100]) },
  { name: "matching, 200 players", run: () => graph("matching", 200, [1, 1000], 2) },
  {
    name: "tour, 20 players",
    run: () => [
      solved("almost core", graphGame("tour", "cost", 20, randomGraph(21, 100, 1, 1000)), "almost-core"),
    ],
  },
  { name: "restricted, 500 players", run: () => restricted(500) },
  { name: "formula, 26 players", run: () => formula(26) },
];
