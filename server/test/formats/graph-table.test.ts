import { describe, expect, test } from "vitest";
import { importGraph, importPoints } from "../../src/formats/imports";
import { renumberGraph } from "../../src/formats/renumber";
import { bytesOf, edgesOf, graph, points } from "./support";

const TRIANGLE = "A-B=1.5 A-C=2 B-C=3";

describe("one triangle", () => {
  test.each([
    ["an edge list", "from,to,weight\nA,B,1.5\nA,C,2\nB,C,3"],
    ["without a header", "A,B,1.5\nB,C,3\nC,A,2"],
    ["with spaces", "A  B 1.5\nA C\u00a0 2\nB C 3"],
    ["in German", "Netz\nVon;Nach;Länge\nA;B;1,5\nA;C;2\nB;C;3"],
    ["with notes and the weight first", "Length (km),Source,Target,Note\n1.5,A,B,x\n2,A,C\n3,B,C"],
    ["with both directions and the diagonal", "A,A,0\nA,B,1.5\nB,A,1.50\nA,C,2\nB,C,3"],
    ["with notes last", "from,to,weight,note\nA,B,1.5,ok\nA,C,2,ok\nB,C,3,ok"],
    ["with its top row in another case", ",a,b,c\nA,0,1.5,2\nB,1.5,0,3\nC,2,3,0"],
    ["whose ends are headed x and y", "x,y,weight\nA,B,1.5\nA,C,2\nB,C,3"],
    ["from pandas", ",from,to,weight\n0,A,B,1.5\n1,A,C,2\n2,B,C,3"],
    ["a full matrix", ",A,B,C\nA,0,1.5,2\nB,1.5,0,3\nC,2,3,0"],
    ["with a title and a corner", "Distances, in km\nkm;A;B;C\nA;-;1,5;2\nB;1,5;-;3\nC;2;3;-"],
    ["with rows in another order", ",A,B,C\nC,2,3,0\nA,0,1.5,2\nB,1.5,0,3"],
    ["without a corner, as R writes it", '"A" "B" "C"\n"A" 0 1.5 2\n"B" 1.5 0 3\n"C" 2 3 0'],
    ["the lower half", ",A,B,C\nA\nB,1.5\nC,2,3"],
    ["the lower half without its empty row", ",A,B,C\nB,1.5\nC,2,3"],
    ["the upper half", ",A,B,C\nA,0,1.5,2\nB,,0,3\nC,,,0"],
    ["the upper half without its empty row", ",A,B,C\nA,,1.5,2\nB,,,3"],
  ])("%s", (_, content) => {
    expect(graph(content)).toBe(TRIANGLE);
  });
});

test("nodes may be numbers", () => {
  expect(graph("0,1,2\n1,2,5\n2,0,3")).toBe("0-1=2 0-2=3 1-2=5");
  expect(graph("node,0,1,2\n0,0,2,3\n1,2,0,5\n2,3,5,0")).toBe("0-1=2 0-2=3 1-2=5");
});

test("an empty cell or inf is no edge, and 0 is a free one", () => {
  expect(graph(",A,B,C\nA,,0,\nB,0,,inf\nC,NA,,")).toBe("A-B=0");
});

test("the first negative weight is pointed out", () => {
  expect(importGraph(bytesOf("A,B,1\nB,C,-2\nA,C,-3")).value.negative).toEqual({
    line: 2,
    column: 5,
    from: 1,
    to: 2,
  });
});

test.each([
  [
    ",A,B,C\nA,0,1,2\nB,1,0,3\nC,2,4,0",
    /^4:5 The matrix is not symmetric: "C" to "B" is 4, but the way back is 3 \(line 3\)/,
  ],
  [",A,B,C\nA,0,1,2\nB,1,0,3\nC,,3,0", /^4:1 .*"C" to "A" is empty/],
  [",A,B,C\nA,1,2\nB,3", /^2:3 .*diagonal/],
  [",A,B,C\nA,0\nB,1,0", /no row for "C"/],
  [",A,B,C\nA,0\nB,1,0\nD,2,3,0", /^4:1 "D" is not in the matrix's top row/],
  ["0,1,1\n1,0,1\n1,1,0", /no names/],
  ["A,B,1\nB,A,2", /^2:5 .*another weight on line 1/],
  ["A,A,1", /^1:5 .*to itself/],
  ["A,B,\nB,C,1", /^1:\d A number is missing/],
  ["A,B,far\nB,C,1", /^1:5 "far" is not a number/],
  ["A,B,1\nfrom,to,weight\nB,C,1", /^2:9 "weight" is not a number/],
  ["from,to,weight\nA,,1", /^2:\d A name is missing/],
  ["from,to,distance,cost\nA,B,1,2", /Both "distance" and "cost"/],
  ["name,x,y\nA,1,2", /points from/],
])("the graph %j is refused", (content, fault) => {
  expect(graph(content)).toMatch(fault);
});

test("a matrix past the limit is refused at its header", () => {
  const labels = Array.from({ length: 5002 }, (_, node) => `N${node}`);
  expect(graph(`,${labels}\nN0,0\nN1,1,0`)).toMatch(
    /^1:1 This matrix has 5,002 nodes, and the limit is 5,001/,
  );
});

describe("points", () => {
  test.each([
    ["name,x,y\nA,1,2.5\nB,-3,4", undefined, "euclidean A(1 2.5) B(-3 4)"],
    ["A 1 2.5\nB -3 4", "manhattan", "manhattan A(1 2.5) B(-3 4)"],
    ["Y,X,Town,People\n2.5,1,A,100", undefined, "euclidean A(1 2.5)"],
    [",x,y\nA,1,2", undefined, "euclidean A(1 2)"],
    ["id,name,LON,LAT\n1,Lund,13.191,55.705", undefined, "geographic Lund(55.705 13.191)"],
    ["Ort;Breite;Länge\nLund;55,705°;13,191°", undefined, "geographic Lund(55.705 13.191)"],
    ["Lund,55.7,13.2", "geographic", "geographic Lund(55.7 13.2)"],
    ["name,x,y,lat,lon\nA,1,2,3,4", "manhattan", "manhattan A(1 2)"],
  ])("%j", (content, metric, read) => {
    expect(points(content, metric)).toBe(read);
  });

  test.each([
    ["name,lat,lon\nTokyo,139.7,35.7", undefined, /^2:7 "139.7" is not a latitude/],
    ["name,x,y\nA,1,2", "geographic", /latitude and longitude/],
    ["name,x,y,z\nA,1,2,3", undefined, /^1:10 .*two coordinates/],
    ["A,1,2\nA,3,4", undefined, /^2:1 .*already on line 1/],
    ["A,1,2\nB,1,3\nTotal,2,5", undefined, /^3:1 .*sum/],
    ["A,1,inf", undefined, /finite/],
    ["x,y\n1,2", undefined, /name/],
  ])("%j is refused", (content, metric, fault) => {
    expect(points(content, metric)).toMatch(fault);
  });
});

test.each([
  importGraph(bytesOf("A,B,1/3\nA,C,2\nC,D,3")),
  importGraph(bytesOf(",A,B,C,D\nB,1/3\nC,2,3\nD,4,,6")),
  importPoints(bytesOf("A,0,0\nB,1/3,0\nC,5,1\nD,9,9")),
])("renumbering keeps every edge between its names", ({ value }) => {
  const nodes = [2, 0, 3, 1];
  const renumbered = {
    names: nodes.map((node) => value.names[node]),
    graph: renumberGraph(value.graph, nodes),
  };
  expect(edgesOf(renumbered)).toBe(edgesOf(value));
});

test.each([
  ["the lower half without its last column", ",P,A\nA,1\nB,2,3", "A-B=3 A-P=1 B-P=2"],
  ["the upper half without its first column", ",A,B\nP,1,2\nA,,3", "A-B=3 A-P=1 B-P=2"],
  ["a larger lower half", "km,P,A,B\nA,1\nB,2,3\nC,,,6", "A-B=3 A-P=1 B-C=6 B-P=2"],
  ["a larger upper half", "km,A,B,C\nP,1,2\nA,,3\nB,,,6", "A-B=3 A-P=1 B-C=6 B-P=2"],
  ["R's write.table", '"from" "to" "weight"\n"1" "P" "A" 1\n"2" "A" "B" 2', "A-B=2 A-P=1"],
  ["a year for a header", "from,to,2024\nP,A,1\nA,B,2", "A-B=2 A-P=1"],
  ["nodes called from and to", "from,to,4\nto,A,1", "A-to=1 from-to=4"],
  ["names along the top only", "P,A,B\n0,1,2\n1,0,3\n2,3,0", expect.stringMatching(/^2:1 .*down its side/)],
  [
    "a sum under a half",
    ",P,A,B\nA,1\nB,2,3\nTotal,3,3,0",
    expect.stringMatching(/^4:1 .*sum of the others/),
  ],
])("a graph as %s", (_, content, read) => {
  expect(graph(content)).toEqual(read);
});
