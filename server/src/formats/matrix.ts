import { pairIndex } from "../games/graph";
import { LIMITS } from "../limits";
import { RealArrayBuilder } from "../numbers/real-array";
import { type AmountReader, putAmount } from "./amounts";
import { forEachRecord } from "./columns";
import { FormatError, type ImportedGraph, type Place, quoted } from "./imported";
import { resemblesNumber } from "./numerals";
import { Roster } from "./roster";
import { foldName, placeOf, type Row, type Sheet } from "./sheet";

interface MatrixHeader {
  readonly row: Row;
  /** The cell of the first label: 1, or 0 where the corner is left out, as R does. */
  readonly first: number;
}

const NO_EDGE = /^([-–—x]|n\/?a|nan)?$/i;
const [ABOVE, BELOW] = [1, 2];

/** The row whose cells name most of the rows below it, if there is one. */
export function findMatrix(head: readonly Row[]): MatrixHeader | undefined {
  for (const [at, row] of head.slice(0, -1).entries()) {
    const below = head.slice(at + 1);
    const [corner] = row.cells;
    if (couldBeEdges(row, below)) continue;
    const labels = new Set(row.cells.map(foldName));
    const named = below.filter(({ cells }) => cells[0] !== "" && labels.has(foldName(cells[0])));
    // Of the two rows in the smallest half matrix, the top may name just one.
    const needed = corner === "" && row.cells.length === 3 && below.length === 2 ? 0 : below.length / 2;
    if (row.cells.length > 1 && named.length > needed) {
      return { row, first: named.some(({ cells }) => cells[0] === corner) ? 0 : 1 };
    }
    if (row.cells.length > 2 && row.cells.slice(1).some(resemblesNumber)) return undefined;
  }
  return undefined;
}

/** In a list of edges, too, a row's names may start the rows below it. */
function couldBeEdges({ cells }: Row, below: readonly Row[]): boolean {
  if (cells[0] === "") return false;
  const isWeight = (cell: string) => NO_EDGE.test(cell) || resemblesNumber(cell);
  const starts = new Set(below.map((row) => row.cells[0]));
  if (starts.size < below.length || !below[0].cells.slice(1).every(isWeight)) return true;
  const isNarrow = cells.length <= 3 && below.every((row) => row.cells.length <= 3);
  return isNarrow && (below.length > 2 || resemblesNumber(cells[2] ?? ""));
}

export function refuseLargeMatrix(nodeCount: number, place: Place): void {
  if (nodeCount <= LIMITS.matrixNodes) return;
  const [count, limit] = [nodeCount, LIMITS.matrixNodes].map((size) => size.toLocaleString("en-US"));
  throw new FormatError(
    `This matrix has ${count} nodes, and the limit is ${limit}. Give the network as points or as a list of edges.`,
    place,
  );
}

export function asymmetry(from: string, to: string, here: string, there: string, place: Place): FormatError {
  return new FormatError(
    `The matrix is not symmetric: ${quoted(from)} to ${quoted(to)} is ${here}, but the way back is ${there}. ` +
      "Make them equal, or give only one half of the matrix.",
    place,
  );
}

export function readMatrix(sheet: Sheet, header: MatrixHeader, amounts: AmountReader): ImportedGraph {
  const { roster, firstNode } = readLabels(sheet, header);
  const { names, lines } = roster;
  const weights = new RealArrayBuilder(pairIndex(names.length, 0));
  weights.values.fill(Infinity);
  /** For each pair, the sides of the diagonal on which it has a number. */
  const sides = new Uint8Array(weights.values.length);
  const rowLines = new Map<number, number>();
  let negative: ImportedGraph["negative"];

  const width = header.row.cells.length - header.first + 1;
  forEachRecord(sheet, { firstLine: header.row.line + 1, width }, (row) => {
    const from = nodeOf(row, roster, rowLines);
    rowLines.set(from, row.line);
    for (let column = 1; column < row.cells.length; column++) {
      const [cell, to] = [row.cells[column], firstNode + column - 1];
      if (NO_EDGE.test(cell)) continue;
      const locate = () => placeOf(row, column);
      const weight = amounts.readWeight(cell, locate);
      if (from === to) {
        if (weight.value === 0 || weight.value === Infinity) continue;
        const message = `${quoted(names[from])} is ${cell} away from itself. Is this row shifted?`;
        throw new FormatError(`${message} The diagonal must be 0 or empty.`, locate());
      }
      const pair = pairIndex(from, to);
      if (sides[pair] && weights.values[pair] !== weight.value) {
        throw asymmetry(
          names[from],
          names[to],
          cell,
          `${weights.values[pair]} (line ${rowLines.get(to)})`,
          locate(),
        );
      }
      if (weight.value < 0) negative ??= { ...locate(), from, to };
      sides[pair] |= to > from ? ABOVE : BELOW;
      putAmount(weights, pair, weight);
    }
  });

  const used = sides.reduce((all, side) => all | side, 0);
  refuseMissingRows(names, rowLines, used, header.row);
  if (used === (ABOVE | BELOW)) refuseGaps(names, rowLines, sides, weights.values);
  return {
    names,
    lines,
    graph: { shape: "matrix", nodeCount: names.length, weights: weights.build() },
    negative,
  };
}

/** A half matrix without its diagonal may lack the column of its first or last node, which would be empty. */
function readLabels(sheet: Sheet, { row, first }: MatrixHeader): { roster: Roster; firstNode: number } {
  refuseLargeMatrix(row.cells.length - first, placeOf(row, 0));
  const roster = new Roster();
  const declare = (from: Row, column: number) =>
    roster.declare(from.cells[column], from.line, () => placeOf(from, column));
  const labels = row.cells.slice(first).map(foldName);
  const labelOf = (other?: Row) => labels.indexOf(foldName(other?.cells[0] ?? ""));
  const [top, second] = sheet.head.filter(({ line }) => line > row.line);

  if (labelOf(top) < 0 && labelOf(second) === 0) declare(top, 0);
  const firstNode = roster.names.length;
  for (let column = first; column < row.cells.length; column++) declare(row, column);
  if (labelOf(top) === 1 && top.cells.length === 2) {
    let last = top;
    sheet.forEachRow(top.line, (other) => {
      last = other;
    });
    if (labelOf(last) < 0 && last.cells.length === labels.length + 1) declare(last, 0);
    roster.refuseTotal(last.line);
  }
  return { roster, firstNode };
}

function nodeOf(row: Row, roster: Roster, rowLines: ReadonlyMap<number, number>): number {
  const node = roster.find(row.cells[0]) ?? roster.respell(row.cells[0]);
  if (node !== undefined && !rowLines.has(node)) return node;
  const fault =
    node === undefined
      ? "is not in the matrix's top row"
      : `has a row already, on line ${rowLines.get(node)}`;
  throw new FormatError(`${quoted(row.cells[0])} ${fault}.`, placeOf(row, 0));
}

/** A half matrix may leave out the one row that would be empty. */
function refuseMissingRows(
  names: readonly string[],
  rowLines: ReadonlyMap<number, number>,
  used: number,
  header: Row,
): void {
  const needless = used === BELOW ? 0 : used === ABOVE ? names.length - 1 : -1;
  const missing = names.find((_, node) => node !== needless && !rowLines.has(node));
  if (missing) throw new FormatError(`The matrix has no row for ${quoted(missing)}.`, placeOf(header, 0));
}

/** In a full matrix, a number that faces an empty cell says both that there is an edge and that there is none. */
function refuseGaps(
  names: readonly string[],
  rowLines: ReadonlyMap<number, number>,
  sides: Uint8Array,
  weights: Float64Array,
): void {
  for (let v = 1; v < names.length; v++) {
    for (let u = 0; u < v; u++) {
      const pair = pairIndex(u, v);
      if (sides[pair] === (ABOVE | BELOW) || weights[pair] === Infinity) continue;
      const [from, to] = sides[pair] === ABOVE ? [v, u] : [u, v];
      const place = { line: rowLines.get(from) ?? 1, column: 1 };
      throw asymmetry(names[from], names[to], "empty", `${weights[pair]} (line ${rowLines.get(to)})`, place);
    }
  }
}
