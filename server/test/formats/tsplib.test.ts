import { expect, test } from "vitest";
import { importGraph } from "../../src/formats/imports";
import { bytesOf, graph } from "./support";

const explicit = (format, weights, size = 4) =>
  `NAME: t\nTYPE: TSP\nDIMENSION: ${size}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: ${format}\nEDGE_WEIGHT_SECTION\n${weights}\nEOF\n`;

const located = (type, ...nodes) =>
  `DIMENSION: ${nodes.length}\nEDGE_WEIGHT_TYPE: ${type}\nNODE_COORD_SECTION\n${nodes.map((node, at) => `${at + 1} ${node}\n`).join("")}`;

test.each([
  ["FULL_MATRIX", "9999 12 13 14\n12 9999 23 24\n13 23 9999 34\n14 24 34 9999"],
  ["UPPER_ROW", "12 13 14 23 24 34"],
  ["LOWER_ROW", "12 13 23 14 24 34"],
  ["UPPER_COL", "12 13 23 14 24 34"],
  ["LOWER_COL", "12 13 14 23 24 34"],
  ["UPPER_DIAG_ROW", "0 12 13 14 0 23 24 0 34 0"],
  ["LOWER_DIAG_ROW", "0 12 0 13 23 0 14 24 34 0"],
  ["UPPER_DIAG_COL", "0 12 0 13 23 0\n14 24 34 0"],
  ["LOWER_DIAG_COL", "0 12 13 14 0\n23 24 0 34 0"],
])("the layout %s", (format, weights) => {
  expect(graph(explicit(format, weights))).toBe("1-2=12 1-3=13 1-4=14 2-3=23 2-4=24 3-4=34");
});

test.each([
  ["EUC_2D", "0 0", "1.5e+00 2", 3],
  ["EUC_3D", "0 0 0", "2 3 6.4", 7],
  ["CEIL_2D", "0 0", "3 4.01", 6],
  ["MAN_2D", "0 0", "1.3 -2.3", 4],
  ["MAN_3D", "0 0 0", "1 2 3.4", 6],
  ["MAX_2D", "0 0", "1 -2.5", 3],
  ["MAX_3D", "0 0 0", "1 2 7.4", 7],
  // √((30² + 40²) / 10) is 15.8.
  ["ATT", "0 0", "30 40", 16],
  // 0.50 is 50 minutes, not one degree less 50: 5/6 of 111.3 km, rounded up.
  ["GEO", "0.00 0.00", "0.00 0.50", 93],
  ["GEO", "-0.30 0.00", "0.30 0.00", 112],
  ["XRAY1", "350 0 0", "10 5 7", 2000],
  ["XRAY2", "0 0 0", "10 30 7", 2000],
])("the weight type %s", (type, first, second, distance) => {
  expect(graph(located(type, first, second))).toBe(`1-2=${distance}`);
});

test.each([
  "NAME : a\r\nCOMMENT : one\r\nCOMMENT : two: DIMENSION 9\r\nTYPE : TSP (a note)\r\nDIMENSION : 2\r\nEDGE_WEIGHT_TYPE : EUC_2D \r\nNODE_COORD_SECTION\r\n 001 0 0\r\n 002\t3\t4\r\n EOF\r\nsigned",
  "\ufeffdimension=2\nedge_weight_type euc_2d\n\nnode_coord_section:\n1 0 0\n\n2 3 4",
  "EDGE_WEIGHT_TYPE:EUC_2D\nFIXED_EDGES_SECTION\n1 2\n-1\nNODE_COORD_SECTION\n1 0 0\n2 3 4\nDEMAND_SECTION\n1 0\n2 5\n",
])("headers as they vary: %j", (content) => {
  expect(graph(content)).toBe("1-2=5");
});

test("display coordinates go to their nodes", () => {
  const content = explicit("UPPER_ROW", "5\nDISPLAY_DATA_SECTION\n2 7 8\n1 5 6", 2);
  const { x, y } = importGraph(bytesOf(content)).value.graph.display;
  expect([...x, ...y]).toEqual([5, 7, 6, 8]);
});

test.each([
  [explicit("FULL_MATRIX", "0 1\n2 0", 2), /^8:1 The matrix is not symmetric/],
  [explicit("UPPER_ROW", "1 2 3 4 5"), /^6:1 There are fewer weights/],
  [explicit("UPPER_ROW", "1 2 3 4 5 6 7"), /^7:13 There are more weights/],
  [explicit("UPPER_ROW", "1 2 3\nx 5 6"), /^8:1 "x" is neither/],
  [explicit("DIAGONAL", "1"), /^5:1 EDGE_WEIGHT_FORMAT "DIAGONAL" is none of/],
  [explicit("UPPER_ROW", "1", 6000), /^3:1 .*limit is 5,001/],
  [explicit("UPPER_ROW", "1", 1e12), /^3:1 .*limit/],
  [located("SPECIAL", "0 0"), /^2:1 .*none of EXPLICIT, EUC_2D/],
  [located("EUC_2D", "0 0", "1"), /^5:1 .*2 coordinates/],
  [located("EUC_2D", "0 0 0", "1 1 1"), /^4:1 .*2 coordinates/],
  [located("EUC_2D", "0 0", "1 1").replace("2 1 1", "1 1 1"), /^5:1 .*already on line 4/],
  [located("EUC_2D", "0 0", "1 1").replace("2 1 1", ""), /has 1 nodes?, but DIMENSION is 2/],
  [`${located("EUC_2D", "0 0")}2 1 1`, /^5:1 .*more nodes/],
  ["NODE_COORD_SECTION\n1 0 0", /no EDGE_WEIGHT_TYPE/],
])("%j is refused", (content, fault) => {
  expect(graph(content)).toMatch(fault);
});
