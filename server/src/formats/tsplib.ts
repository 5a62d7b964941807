import { type MatrixGraph, pairIndex } from "../games/graph";
import type { Metric } from "../games/metrics";
import { LIMITS } from "../limits";
import { printCount } from "../numbers/print";
import { RealArrayBuilder } from "../numbers/real-array";
import { type AmountReader, buildFirst, putAmount, readAmounts } from "./amounts";
import { FormatError, type ImportedGraph, quoted } from "./imported";
import { asymmetry, refuseLargeMatrix } from "./matrix";
import { Roster, TOO_MANY_NAMES } from "./roster";
import { type Entry, forEachWord, readEntries } from "./tsplib-entries";

export { isTsplib } from "./tsplib-entries";

const METRICS = new Map<string, [metric: Metric, axes: number]>([
  ["EUC_2D", ["rounded-euclidean", 2]],
  ["EUC_3D", ["rounded-euclidean", 3]],
  ["MAN_2D", ["rounded-manhattan", 2]],
  ["MAN_3D", ["rounded-manhattan", 3]],
  ["MAX_2D", ["rounded-maximum", 2]],
  ["MAX_3D", ["rounded-maximum", 3]],
  ["CEIL_2D", ["ceiling-euclidean", 2]],
  ["GEO", ["tsplib-geo", 2]],
  ["ATT", ["tsplib-att", 2]],
  ["XRAY1", ["tsplib-xray1", 3]],
  ["XRAY2", ["tsplib-xray2", 3]],
]);

/** The columns that a row of the matrix lists: from the first up to, and without, the second. */
type Span = (row: number, size: number) => [number, number];

const upper: Span = (row, size) => [row + 1, size];
const lower: Span = (row) => [0, row];
const upperWithDiagonal: Span = (row, size) => [row, size];
const lowerWithDiagonal: Span = (row) => [0, row + 1];

/** One half of a symmetric matrix by columns is its other half by rows. */
const LAYOUTS = new Map<string, Span>([
  ["FULL_MATRIX", (_, size) => [0, size]],
  ["UPPER_ROW", upper],
  ["LOWER_COL", upper],
  ["LOWER_ROW", lower],
  ["UPPER_COL", lower],
  ["UPPER_DIAG_ROW", upperWithDiagonal],
  ["LOWER_DIAG_COL", upperWithDiagonal],
  ["LOWER_DIAG_ROW", lowerWithDiagonal],
  ["UPPER_DIAG_COL", lowerWithDiagonal],
]);

type Entries = ReadonlyMap<string, Entry>;

export function parseTsplib(text: string): ImportedGraph {
  const entries = readEntries(text);
  const sparse = entries.get("EDGE_DATA_SECTION");
  if (sparse) {
    throw new FormatError(
      "EDGE_DATA_SECTION is not read. Give a sparse graph as a CSV list of edges.",
      sparse.place,
    );
  }
  const size = dimensionOf(entries);
  const type = required(entries, "EDGE_WEIGHT_TYPE");
  return readAmounts("point", (amounts) => {
    if (type.value === "EXPLICIT") return readExplicit(entries, amounts);
    const [metric, axisCount] = choice(METRICS, type, ["EXPLICIT"]);
    const { roster, axes } = readNodes(required(entries, "NODE_COORD_SECTION"), axisCount, size, amounts);
    const { names, lines } = roster;
    return { names, lines, graph: { shape: "points", nodeCount: names.length, metric, axes } };
  });
}

function required(entries: Entries, key: string): Entry {
  const entry = entries.get(key);
  if (entry) return entry;
  throw new FormatError(`This TSPLIB file has no ${key}.`);
}

function choice<T>(known: ReadonlyMap<string, T>, entry: Entry, others: readonly string[] = []): T {
  const chosen = known.get(entry.value);
  if (chosen) return chosen;
  const all = [...others, ...known.keys()].join(", ");
  throw new FormatError(`${entry.key} ${quoted(entry.value)} is none of ${all}.`, entry.place);
}

function dimensionOf(entries: Entries): number | undefined {
  const entry = entries.get("DIMENSION");
  if (!entry) return undefined;
  if (!/^0*[1-9]\d*$/.test(entry.value)) {
    throw new FormatError(`DIMENSION ${quoted(entry.value)} is not a number of nodes.`, entry.place);
  }
  if (Number(entry.value) > LIMITS.players + 1) throw new FormatError(TOO_MANY_NAMES, entry.place);
  return Number(entry.value);
}

/** Each line is a node's number and its coordinates. */
function readNodes(section: Entry, axisCount: number, size: number | undefined, amounts: AmountReader) {
  const roster = new Roster();
  const arrays = Array.from({ length: axisCount }, () => new RealArrayBuilder(size ?? LIMITS.players + 1));
  const wrongLength = (line: number) =>
    new FormatError(`This line must hold a node's number and ${axisCount} coordinates.`, { line, column: 1 });
  let [node, axis] = [-1, axisCount];
  forEachWord(section, (word, place) => {
    const startsLine = place.line !== roster.lines[node];
    if (startsLine !== (axis === axisCount)) throw wrongLength(roster.lines[node]);
    if (startsLine) {
      if (!/^\d+$/.test(word)) throw new FormatError(`${quoted(word)} is not a node's number.`, place);
      if (node + 1 === size) throw new FormatError(`DIMENSION is ${size}, but there are more nodes.`, place);
      node = roster.declare(word.replace(/^0+(?=\d)/, ""), place.line, () => place);
      axis = 0;
      return;
    }
    const amount = amounts.read(word, () => place);
    if (!Number.isFinite(amount.value)) throw new FormatError("A coordinate must be finite.", place);
    putAmount(arrays[axis++], node, amount);
  });
  if (axis < axisCount) throw wrongLength(roster.lines[node]);
  if (node + 1 < (size ?? 1)) {
    const message = `${section.key} has ${printCount(node + 1, "node")}${size ? `, but DIMENSION is ${size}` : ""}.`;
    throw new FormatError(`${message} Is the file cut short?`, section.place);
  }
  return { roster, axes: arrays.map((array) => buildFirst(array, node + 1)) };
}

function readExplicit(entries: Entries, amounts: AmountReader): ImportedGraph {
  const dimension = required(entries, "DIMENSION");
  const size = Number(dimension.value);
  refuseLargeMatrix(size, dimension.place);
  const format = required(entries, "EDGE_WEIGHT_FORMAT");
  const cells = cellsOf(choice(LAYOUTS, format), size);
  const section = required(entries, "EDGE_WEIGHT_SECTION");
  const names = Array.from({ length: size }, (_, node) => String(node + 1));
  const weights = new RealArrayBuilder(pairIndex(size, 0));
  const wrongCount = (amount: string) =>
    `There are ${amount} weights than ${format.value} has for ${size} nodes.`;
  let negative: ImportedGraph["negative"];

  forEachWord(section, (word, place) => {
    const weight = amounts.readWeight(word, () => place);
    const cell = cells.next();
    if (cell.done) throw new FormatError(wrongCount("more"), place);
    const [from, to] = cell.value;
    // Files fill the diagonal with 0 or with some large number.
    if (from === to) return;

    const pair = pairIndex(from, to);
    if (format.value === "FULL_MATRIX" && from > to && weights.values[pair] !== weight.value) {
      throw asymmetry(names[from], names[to], word, String(weights.values[pair]), place);
    }
    if (weight.value < 0) negative ??= { ...place, from, to };
    putAmount(weights, pair, weight);
  });
  if (!cells.next().done)
    throw new FormatError(`${wrongCount("fewer")} Is the file cut short?`, section.place);

  const display = readDisplay(entries, names, amounts);
  const graph = { shape: "matrix", nodeCount: size, weights: weights.build(), display } as const;
  return { names, lines: names.map(() => section.place.line), graph, negative };
}

function* cellsOf(span: Span, size: number): Generator<[number, number], void> {
  for (let row = 0; row < size; row++) {
    const [first, end] = span(row, size);
    for (let column = first; column < end; column++) yield [row, column];
  }
}

function readDisplay(
  entries: Entries,
  names: readonly string[],
  amounts: AmountReader,
): MatrixGraph["display"] {
  const section = entries.get("DISPLAY_DATA_SECTION");
  if (!section) return undefined;
  const { roster, axes } = readNodes(section, 2, names.length, amounts);
  const [x, y] = axes.map(({ values }) =>
    Float64Array.from(names, (name, node) => values[roster.find(name) ?? node]),
  );
  return { x, y };
}
