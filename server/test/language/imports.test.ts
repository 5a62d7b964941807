import { describe, expect, it } from "vitest";
import { analyse } from "../../src/language/analyse";
import { findings, gameOf, hostOf, inGame, worthsOf } from "./support";

const files = {
  "t.csv": "coalition,cost\nB,2\nA,1\nA + B,4\n",
  "part.csv": "coalition,cost\nA,1\nA + B,4\n",
  "endless.csv": "coalition,cost\nA,1\nB,1\nA + B,inf\n",
  "v.txt": "1\n2\n3\n4\n5\n6\n7\n",
  "net.csv": "from,to,weight\nP,A,4\nA,B,1\nB,P,9\n",
  "negative.csv": "from,to,weight\nP,A,4\nA,B,-1\n",
  "towns.csv": "name,x,y\nA,3,4\nP,0,0\n",
  "x.tsp":
    "TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 4\n3 3 10\nEOF\n",
  "bad.csv": "coalition,cost\nA,1\nB,many\n",
};

const MST = " cost(S) = mst(S)";

it.each([
  ['cost from "t.csv"', "2 1 4"],
  ['players A, B value from "t.csv"', "1 2 4"],
  ['cost from "part.csv" cost {B} = 2', "1 2 4"],
  ['cost from "part.csv" cost(S) = 9', "1 9 4"],
  ['players 1..3 cost binary from "v.txt"', "1 2 3 4 5 6 7"],
  ["players 1..3 value lexicographic from “v.txt”", "1 2 4 3 5 6 7"],
  [`supplier P graph from "net.csv"${MST}`, "4 9 5"],
  [`players B, A supplier P graph from "net.csv"${MST}`, "9 4 5"],
  ['players A, Z, B, P graph from "net.csv" value(S) = edges(S)', "0 0 0 0 1 0 1 0 4 0 4 9 14 9 14"],
  [`supplier P points manhattan from "towns.csv"${MST}`, "7"],
  [`supplier 2 graph from "x.tsp"${MST}`, "5 6 11"],
])("%s", (body, worths) => expect(worthsOf(body, files)).toBe(worths));

it("names the nodes of a TSPLIB file by their numbers", () => {
  expect(gameOf(`supplier 2 graph from "x.tsp"${MST}`, files).definition.players).toEqual(["1", "3"]);
});

describe("an error", () => {
  const errorsOf = (body) => analyse(inGame(body), hostOf(files)).diagnostics;

  it.each([
    ['cost from "bad.csv"', "import", "bad.csv", 3],
    ['cost from "endless.csv"', "infinite", "endless.csv", 4],
    ['cost from "t.csv" cost {A} = 1', "duplicate", "t.csv", 3],
    [`supplier P graph from "negative.csv"${MST}`, "bad-edge", "negative.csv", 3],
    [`players A supplier P graph from "net.csv"${MST}`, "unknown-name", "net.csv", 3],
  ])("leads to the file's row: %s", (body, code, file, line) => {
    expect(errorsOf(body)).toMatchObject([{ code, related: [{ file: `mem:${file}`, line }] }]);
  });

  it.each([
    ['cost from "none.csv" allocation X { A = 1 }', "import", "no file"],
    [`supplier P graph from "none.csv"${MST}`, "import", "no file"],
    ['cost from "part.csv"', "missing-coalitions", "1 coalition has no cost: {B}"],
    [`players A, B supplier P points from "towns.csv"${MST}`, "missing-entry", "does not have B"],
    [`supplier 9 graph from "x.tsp"${MST}`, "unreachable", "not in the graph"],
    [`graph from "x.tsp"${MST}`, "bad-rule", "needs a supplier"],
  ])("is told once: %s", (body, code, message) => {
    expect(errorsOf(body)).toMatchObject([{ code, message: expect.stringContaining(message) }]);
  });

  it("comes before a file that is too large is read", () => {
    const host = {
      find: () => ({ id: "big", version: "1", size: 2 ** 40, read: () => expect.unreachable() }),
    };
    expect(analyse(inGame('cost from "big.csv"'), host).diagnostics).toMatchObject([{ code: "limit" }]);
  });

  it("in reading is not remembered", () => {
    const good = hostOf(files).find("t.csv");
    let isLocked = true;
    const read = () => {
      if (isLocked) throw new Error("It is locked.");
      return good.read();
    };
    const host = { find: () => ({ ...good, read }) };
    expect(analyse(inGame('cost from "t.csv"'), host).diagnostics[0].message).toContain("It is locked.");
    isLocked = false;
    expect(analyse(inGame('cost from "t.csv"'), host).diagnostics).toEqual([]);
  });
});

it.each([
  ['cost from "t.csv"', "t.csv"],
  ['players 1..3 cost binary from "v.txt"', "v.txt"],
  [`supplier P graph from "net.csv"${MST}`, "net.csv"],
])("reads a file again only when it changes: %s", (body, name) => {
  const own = { ...files };
  const host = hostOf(own);
  const run = (text) => analyse(text, host).games.at(-1).fingerprint;
  const first = run(inGame(body));
  run(inGame(body.replace("from", "fr")));
  expect(run(`game Other { ${body} }\n${inGame(`${body} solve core`)}`)).toBe(first);
  expect(host.reads).toBe(1);
  own[name] += "\n";
  expect(run(inGame(body))).toBe(first);
  own[name] = own[name].replace("4", "8");
  expect(run(inGame(body))).toMatch(new RegExp(`^(?!${first})[0-9a-f]{16}$`));
  expect(host.reads).toBe(3);
});

describe("a player who was probably not meant", () => {
  const edges = { f: "Plant,Malmö,4\nMalmo,Lund,1\nLund,Plant,2" };

  it.each([
    [`supplier Plant graph from "f"${MST}`, "'Malmö' and 'Malmo'"],
    [`supplier Well graph { Well -- A = 1, WELL -- A = 2 }${MST}`, "'Well' and 'WELL'"],
    ["players 3 cost(S) = 1", "write 1..3"],
  ])("draws a warning in %s", (body, message) =>
    expect(findings(inGame(body), edges)).toMatchObject([
      { code: "doubtful-player", severity: "warning", message: expect.stringContaining(message) },
    ]),
  );

  it.each([
    `players Malmö, Malmo, Lund supplier Plant graph from "f"${MST}`,
    "graph { a -- A = 1 } value(S) = edges(S)",
    'players "3" cost(S) = 1',
  ])("is not suspected in %s", (body) => expect(findings(inGame(body), edges)).toEqual([]));

  it("is named when a table seems to have gaps", () =>
    expect(findings(inGame('cost from "f"'), { f: "A,1\nB,2\nAB,3" })[0].message).toContain(
      "The file's players are A, B, AB",
    ));
});
