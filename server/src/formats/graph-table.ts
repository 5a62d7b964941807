import { pairIndex } from "../games/graph";
import { RealArrayBuilder } from "../numbers/real-array";
import { type AmountReader, buildFirst, putAmount, readAmounts } from "./amounts";
import { findLayout, fits, forEachRecord, type Layout, type Role } from "./columns";
import { FormatError, type ImportedGraph, quoted } from "./imported";
import { findMatrix, readMatrix } from "./matrix";
import { LATITUDE, LONGITUDE, X, Y } from "./points";
import { Roster } from "./roster";
import { openSheet, placeOf, presumedMark, type Row, type Sheet } from "./sheet";

const SHAPE =
  "A graph is a list with two names and a weight on each row, or a matrix with names along its top and side.";

const WEIGHT: Role = {
  title: "weight",
  holds: "numbers",
  headings: [/^weights?$/, /\b(weights?|costs?|values?|distance|dist|length|km|miles)\b|^w$/],
};

const ROLES: readonly Role[] = [
  { title: "from", holds: "names", headings: [/^(from|source|origin|start|tail|u|node ?[1a])$/, /^from\b/] },
  { title: "to", holds: "names", headings: [/^(to|target|destination|end|head|v|node ?[2b])$/, /^to\b/] },
  WEIGHT,
];

export function parseGraphTable(text: string): ImportedGraph {
  const sheet = openSheet(text);
  const matrix = findMatrix(sheet.head);
  if (matrix) return readAmounts(presumedMark(sheet), (amounts) => readMatrix(sheet, matrix, amounts));
  refuseLookalikes(sheet.head);
  const layout = findLayout(sheet, ROLES, SHAPE);
  return readAmounts(presumedMark(sheet), (amounts) => readEdges(sheet, layout, amounts));
}

/** Points, and a bare 3 × 3 matrix, have three columns too. */
function refuseLookalikes(head: readonly Row[]): void {
  const has = (row: Row, role: Role) => row.cells.some((cell) => fits(role, cell));
  const isPointHeader = (row: Row) =>
    !/\d/.test(row.source) &&
    !has(row, WEIGHT) &&
    ((has(row, X) && has(row, Y)) || (has(row, LATITUDE) && has(row, LONGITUDE)));
  const header = head.find(isPointHeader);
  if (header)
    throw new FormatError("This file holds points. Read it with `points from`.", placeOf(header, 0));

  const bare = [head, head.slice(1)].find(isBareMatrix);
  if (!bare) return;
  const advice = bare === head ? ". Add them along its top and its side" : " down its side. Add them";
  throw new FormatError(`This matrix has no names${advice}.`, placeOf(bare[0], 0));
}

const isBareMatrix = (rows: readonly Row[]): boolean =>
  rows.length > 1 &&
  rows.every(
    ({ cells }, u) =>
      cells.length === rows.length && cells.every((cell, v) => cell === (u === v ? "0" : rows[v].cells[u])),
  );

function readEdges(sheet: Sheet, layout: Layout, amounts: AmountReader): ImportedGraph {
  const [fromColumn, toColumn, weightColumn] = layout.columns;
  const roster = new Roster();
  const [from, to, lines] = [0, 1, 2].map(() => new Int32Array(sheet.capacity));
  const weights = new RealArrayBuilder(sheet.capacity);
  const edges = new Map<number, number>();
  let negative: ImportedGraph["negative"];

  forEachRecord(sheet, layout, (row) => {
    const node = (column: number) =>
      roster.enter(row.cells[column] ?? "", row.line, () => placeOf(row, column));
    const locate = () => placeOf(row, weightColumn);
    const weight = amounts.readWeight(row.cells[weightColumn] ?? "", locate);
    const [u, v] = [node(fromColumn), node(toColumn)];

    if (u === v) {
      // A matrix that was unrolled into a list keeps its diagonal.
      if (weight.value === 0) return;
      throw new FormatError(`This edge joins ${quoted(roster.names[u])} to itself. Remove it.`, locate());
    }
    const earlier = edges.get(pairIndex(u, v));
    if (earlier !== undefined) {
      if (weights.values[earlier] === weight.value) return;
      throw new FormatError(
        `The edge between ${quoted(roster.names[u])} and ${quoted(roster.names[v])} has another weight on ` +
          `line ${lines[earlier]}. The graph is undirected, so keep one of the two.`,
        locate(),
      );
    }
    if (weight.value < 0) negative ??= { ...locate(), from: u, to: v };
    const edge = edges.size;
    edges.set(pairIndex(u, v), edge);
    [from[edge], to[edge], lines[edge]] = [u, v, row.line];
    putAmount(weights, edge, weight);
  });

  const graph = {
    shape: "edges",
    nodeCount: roster.names.length,
    from: from.slice(0, edges.size),
    to: to.slice(0, edges.size),
    weights: buildFirst(weights, edges.size),
  } as const;
  return { names: roster.names, lines: roster.lines, graph, negative };
}
