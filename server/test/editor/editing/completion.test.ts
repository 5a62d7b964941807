import { describe, expect, it } from "vitest";
import { complete, helpAt, signatureHelp } from "../../../src/editor/editing/index";
import { RESERVED_WORDS, STATEMENT_WORDS } from "../../../src/language/names";
import { inGame } from "../../language/support";
import { fixture } from "./fixture";

const HEAD = 'players A, B, "New York"\nlet k = 2\ndata w = [1, 2, 3]\ncoalition N = {A}\n';
const FLAT = `${HEAD}cost(S) = 1\n`;

const folders = {
  "": [
    { name: "data", kind: "directory" },
    { name: ".git", kind: "directory" },
    { name: "t.csv", kind: "file" },
    { name: "a.png", kind: "file" },
  ],
  "data/": [{ name: "x.tsp", kind: "file" }],
};

function offered(text) {
  const { document, position, apply } = fixture(text);
  const items = complete(document, position, (path) => folders[path] ?? []);
  return {
    labels: items.map(({ label }) => label),
    accept: (label) => apply([items.find((item) => item.label === label).textEdit]),
  };
}

describe("completion", () => {
  it.each([
    ["|", ["game"]],
    ["game G {}\nga|", ["game"]],
    ["game |", []],
    ["game G { | }", STATEMENT_WORDS],
    ["game G {\n  players A\n  co|", STATEMENT_WORDS],
    ["game G { players 1..4 cost {1..2, |, 4} }", ["3"]],
    ["game G { supplier P graph { P -- A = 1\n A -- | } }", ["P"]],
    ["game G { supplier P players A, B points { A = (0, 0), | } }", ["P", "B"]],
  ])("%j", (text, labels) => expect(offered(text).labels).toEqual(labels));

  it.each([
    ["|", STATEMENT_WORDS],
    ["cost {A = \n\ncost {B} = 1 |", STATEMENT_WORDS],
    ["# a note |", []],
    ["let |", []],
    ["cost {|", ["A", "B", "New York"]],
    ['cost {A, |, "New York"} = 1', ["B"]],
    ["cost {A, N|}", ["B", "New York"]],
    ["cost |", ["all", "N", "binary", "lexicographic", "from"]],
    ["cost all - |", ["all", "N"]],
    ["cost binary |", ["from"]],
    ["cost binary [1, |]", []],
    ["cost(|)", ["S"]],
    ["cost(S) = size(|)", ["S", "all", "N"]],
    ["cost(S) = sum(w[|])", ["S", "all", "N", "A", "B", "New York"]],
    ["cost(S) = if A in |", ["S", "all", "N"]],
    ["cost(S) = if A in S then 1 |", ["else"]],
    ["allocation X { B = 1, | }", ["A", "New York"]],
    ["allocation X {\n B = 1\n |\n A = 2 }", ["New York"]],
    ["points |", ["manhattan", "geographic", "from"]],
    ["assume |", ["submodular", "supermodular"]],
    ["solve almost-core (capped, |)", ["nonnegative", "max-size", "weights", "savings"]],
    ["solve core (weights = |)", ["w"]],
    ['cost from "|"', ["data", "t.csv"]],
  ])("%j", (line, labels) => expect(offered(inGame(FLAT + line)).labels).toEqual(labels));

  it("offers what a number can be made of, and rules only for a graph", () => {
    const { labels } = offered(inGame(`${HEAD}cost(S) = |`));
    expect(labels).toEqual(expect.arrayContaining(["k", "w", "max", "size", "inf", "if"]));
    expect(labels).not.toContain("mst");
    expect(offered("game G { graph { A -- B = 1 } value(S) = | }").labels.slice(0, 3)).toEqual([
      "edges",
      "matching",
      "size",
    ]);
  });

  it.each(["solve |", "solve al|"])("offers the problems that fit: %s", (line) => {
    expect(offered(inGame(FLAT + line)).labels).toContain("almost-core");
    expect(offered(inGame(FLAT + line)).labels).not.toContain("bird");
    expect(
      offered(inGame(`supplier 0 graph { 0 -- 1 = 1, 1 -- 2 = 1 } cost(S) = mst(S)\n${line}`)).labels,
    ).toContain("bird");
  });

  it.each([
    ["cost {A, Ne|} = 1", "New York", 'cost {A, "New York"} = 1'],
    ['cost {"Ne|"} = 1', "New York", 'cost {"New York"} = 1'],
    ['cost {"Ne|} = 1', "New York", 'cost {"New York"} = 1'],
    ["solve almost-c|", "almost-core", "solve almost-core"],
    ["solve cost|", "cost-of-stability", "solve cost-of-stability"],
    ["solve almost-core (max-|)", "max-size", "solve almost-core (max-size = )"],
    ["all|", "allocation", "allocation"],
    ['graph from "d|"', "data", 'graph from "data/"'],
    ['graph from "data/x|.old"', "x.tsp", 'graph from "data/x.tsp"'],
  ])("writes over %s", (line, label, result) => {
    expect(offered(inGame(FLAT + line)).accept(label)).toBe(inGame(FLAT + result));
  });
});

describe("signature help", () => {
  it.each([
    ["cost(S) = max(1, size(|", "size(coalition)", "coalition"],
    ["cost(S) = max(size(S), (1 + |", "max(numbers or lists…)", "numbers or lists…"],
    ["points geographic { A = (55, |", "(latitude, longitude)", "longitude"],
    [
      "solve almost-core (capped, max-size = |",
      expect.stringContaining("almost-core (nonnegative"),
      "max-size = k",
    ],
  ])("%s", (line, label, active) => {
    const { document, position } = fixture(inGame(HEAD + line));
    const { signatures, activeParameter } = signatureHelp(document, position);
    expect([signatures[0].label, signatures[0].parameters[activeParameter].label]).toEqual([label, active]);
  });

  it("is silent outside a call", () => {
    const { document, position } = fixture(inGame(`${HEAD}cost(S) = size(S) |`));
    expect(signatureHelp(document, position)).toBeUndefined();
  });
});

describe("help", () => {
  const helpOn = (body) => {
    const { document, position } = fixture(inGame(body));
    return helpAt(document, position)?.contents.value;
  };

  it.each(RESERVED_WORDS)("explains %s", (word) => expect(helpOn(`|${word}`)).toContain(word));

  it.each([
    ["cost(S) = sq|rt(", "square root"],
    ["cost(S) = m|st(S)", "cheapest tree"],
    ["cost lexico|graphic [", "1, 2, 3, 12"],
    ["solve cost-of-st|ability", "solve cost-of-stability"],
    ["solve almost-core (max-s|ize = 2)", "at most this many"],
  ])("explains %s", (body, words) => expect(helpOn(body)).toContain(words));

  it.each(["players si|ze, from", "players A coalition binary = {A} cost bin|ary = 1", "# co|st"])(
    "leaves %s alone",
    (body) => expect(helpOn(body)).toBeUndefined(),
  );
});
