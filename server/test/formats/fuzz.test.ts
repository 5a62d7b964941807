import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeText } from "../../src/formats/decode";
import { importGraph, importPoints, importTable, importVector } from "../../src/formats/imports";
import { forEachEdge } from "../../src/games/graph";

const SEEDS = [
  readFileSync("samples/spreadsheet.csv", "utf8"),
  'sep=;\nTitle\nA;B;cost\n1;0;"1.200,5 €"\n0;1;7\n1;1;8\n',
  "from,to,weight\nA,B,1.5\nA,C,2\nB,C,1/3\n",
  ",A,B,C\nA,0,1,2\nB,1,0,3\nC,2,3,0\n",
  "name,lat,lon\nLund,55.7,13.2\nMalmö,55.6,13.0\n",
  "DIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 0 0\n2 3.5 4\nEOF\n",
  "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2\n3\nDISPLAY_DATA_SECTION\n1 0 0\n2 1 1\n3 2 2\n",
  "v <- c(1.5, 2,\n  3)\n",
  "v =\n 1.0e+03 *\n Columns 1 through 3\n 1.5 2 3\n",
  "1,5\n2\n3\n",
];

const PIECES = [
  ...'\n\r\t ,;"{}[]()+-./#%0\0é“😀',
  "",
  "inf",
  "-inf",
  "1e999999999",
  "9".repeat(400),
  "all",
  "EOF",
];

const edit = fc.tuple(
  fc.nat(),
  fc.nat(6),
  fc.oneof(
    fc.constantFrom(...PIECES).map((piece) => Buffer.from(piece)),
    fc.uint8Array({ maxLength: 3 }),
  ),
);

const mutant = fc.tuple(fc.constantFrom(...SEEDS), fc.array(edit, { maxLength: 5 })).map(([seed, edits]) =>
  edits.reduce((bytes, [place, removed, inserted]) => {
    const at = place % (bytes.length + 1);
    return Buffer.concat([bytes.subarray(0, at), inserted, bytes.subarray(at + removed)]);
  }, Buffer.from(seed)),
);

const READERS = [
  (bytes) => importTable(bytes, "cost"),
  (bytes) => importTable(bytes, "value", ["A", "B"]),
  (bytes) => importVector(bytes, "lexicographic", 2),
  (bytes) => importPoints(bytes),
  importGraph,
];

function expectSound({ value, fault }, bytes) {
  if (fault) {
    const line = decodeText(bytes).split(/\r\n|\r|\n/)[fault.line - 1];
    expect(fault.column).toBeGreaterThanOrEqual(1);
    expect(fault.column).toBeLessThanOrEqual(line.length + 1);
    expect(fault.message).not.toMatch(/undefined|\[object/);
    return;
  }
  const arrays = value.graph ? (value.graph.axes ?? [value.graph.weights]) : [value.worths ?? value];
  expect(arrays.some(({ values }) => values.some(Number.isNaN))).toBe(false);
  if (!value.graph) return;
  expect(new Set(value.names).size).toBe(value.graph.nodeCount);
  forEachEdge(value.graph, (u, v) => expect(u !== v && Math.max(u, v) < value.names.length).toBe(true));
}

test("a damaged file gives sound data or a fault inside the file, whichever reader gets it", () => {
  fc.assert(
    fc.property(mutant, (bytes) => {
      for (const read of READERS) expectSound(read(bytes), bytes);
    }),
    { numRuns: 3000 },
  );
});

test.each([...'",{ \n9([#a+', '{,"', '"a",', "a\n", " ,", "\r"])(
  "a long run of %j does not hang a reader",
  (piece) => {
    for (const seed of ["", SEEDS[0], SEEDS[5].replace("EOF\n", ""), "c(1,"]) {
      const bytes = Buffer.from(`${seed}${piece.repeat(30_000)},1`);
      for (const read of READERS) expectSound(read(bytes), bytes);
    }
  },
);
