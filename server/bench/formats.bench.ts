import { importGraph, importPoints, importTable, importVector } from "../src/formats/imports";
import { fromMask } from "../src/games/coalition";
import { type Benchmark, type Figure, peakMegabytes, timed } from "./benchmark";

/** Amounts with two decimals that follow no pattern. */
const amount = (index: number) => ((Math.imul(index, 2654435761) >>> 0) % 10_000_000) / 100;

/** Built in pieces, so that peak memory is the reader's and not the benchmark's. */
function file(lineCount: number, line: (index: number) => string): Uint8Array {
  const pieces = [];
  for (let first = 0; first < lineCount; first += 4096) {
    const length = Math.min(4096, lineCount - first);
    pieces.push(Buffer.from(Array.from({ length }, (_, at) => `${line(first + at)}\n`).join("")));
  }
  return Buffer.concat(pieces);
}

function vector(order: "binary" | "lexicographic"): Figure[] {
  const size = 22;
  const bytes = file(2 ** size - 1, (index) => String(amount(index + 1)));
  const { seconds, value } = timed(() => importVector(bytes, order, size).value);
  if (value?.values.at(-1) !== amount(2 ** size - 1) || !value.exact)
    throw new Error("The vector was misread.");
  return [
    { label: "time", value: seconds, unit: "s", atMost: 1 },
    { label: "memory", value: peakMegabytes(), unit: "MB", atMost: 300 },
  ];
}

/** `read` gives the number of entries that it found. The larger file goes first, and warms the code for both. */
function growth(
  counts: [usual: number, large: number],
  make: (count: number) => Uint8Array,
  read: (bytes: Uint8Array) => number | undefined,
): Figure[] {
  const [large, small] = counts.toReversed().map((count) => {
    const bytes = make(count);
    const { seconds, value } = timed(() => read(bytes));
    if (value !== count) throw new Error(`Read ${value} entries of ${count}.`);
    return { seconds, perByte: seconds / bytes.length };
  });
  return [
    { label: "time", value: large.seconds, unit: "s" },
    {
      label: "time per byte, against a tenth of the size",
      value: large.perByte / small.perByte,
      unit: "×",
      atMost: 2,
    },
    { label: "memory", value: peakMegabytes(), unit: "MB", atMost: 1000 },
  ];
}

const tableRow = (index: number) =>
  `${fromMask(index + 1)
    .map((player) => `P${player}`)
    .join(" + ")},${amount(index)}`;

function matrix(size: number): Uint8Array {
  const names = Array.from({ length: size }, (_, node) => `N${node}`);
  const row = (u: number) => `${names[u]},${names.map((_, v) => (u === v ? 0 : amount(u * v + u + v)))}`;
  return file(names.length + 1, (index) => (index === 0 ? `,${names}` : row(index - 1)));
}

export const benchmarks: Benchmark[] = [
  { name: "read a vector of 22 players, binary", run: () => vector("binary") },
  { name: "read a vector of 22 players, lexicographic", run: () => vector("lexicographic") },
  {
    name: "read a CSV table of 655,350 rows",
    run: () =>
      growth(
        [65_535, 655_350],
        (count) => file(count, tableRow),
        (bytes) => importTable(bytes, "cost").value?.lines.length,
      ),
  },
  {
    name: "read a CSV list of 1,000,000 edges",
    run: () =>
      growth(
        [100_000, 1_000_000],
        (count) => file(count, (index) => `A${index % 1000},B${Math.floor(index / 1000)},${amount(index)}`),
        (bytes) => {
          const graph = importGraph(bytes).value?.graph;
          return graph?.shape === "edges" ? graph.from.length : undefined;
        },
      ),
  },
  {
    name: "read a CSV matrix of 1,000 nodes",
    run: () => growth([316, 1000], matrix, (bytes) => importGraph(bytes).value?.names.length),
  },
  {
    name: "read 20,000 points from CSV",
    run: () =>
      growth(
        [2000, 20_000],
        (count) => file(count, (index) => `T${index},${amount(index)},${amount(-index)}`),
        (bytes) => importPoints(bytes).value?.names.length,
      ),
  },
];
