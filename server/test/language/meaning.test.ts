import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { analyse } from "../../src/language/analyse";
import { printLiteral } from "../../src/language/literals";
import { quoteName } from "../../src/language/names";
import { printReal } from "../../src/numbers/print";
import { compare, ratio } from "../../src/numbers/real";
import { gameOf, hostOf, inGame, sampleHost, samples, worthsOf } from "./support";

const numberOf = (expression) => worthsOf(`players A cost {A} = ${expression}`);

describe("numbers", () => {
  it.each([
    ["1_000_000", "1000000"],
    ["1e6", "1000000"],
    ["2.5E-3", "0.0025"],
    ["0e999999999", "0"],
    ["0.1 + 0.2", "0.3"],
    ["1/3 + 1/6", "0.5"],
    ["-2^2", "-4"],
    ["2^3^2", "512"],
    ["2^-1", "0.5"],
    ["10 - 3 - 2", "5"],
    ["12 / 3 / 2", "2"],
    ["5--3", "8"],
    ["1 + 2 * 3", "7"],
    ["max(1,5)", "5"],
    ["if not 1 > 2 and 2 >= 2 or 1/0 > 1 then 4 else 1/0", "4"],
    ["floor(7/2) + ceil(1/2) + abs(-1) + sqrt(9/4) + log(1) + exp(0)", "7.5"],
    ["\u22123 \u2013 1e\u22121", "-3.1"],
  ])("%s is %s", (expression, value) => expect(numberOf(expression)).toBe(value));

  it("reads back what it prints", () => {
    const fractions = fc.tuple(fc.bigInt(-(10n ** 30n), 10n ** 30n), fc.integer({ min: 1, max: 4000 }));
    fc.assert(
      fc.property(fractions, ([top, bottom]) => {
        const literal = printLiteral(ratio(top, bottom));
        const { data } = gameOf(`players A cost all = 1 data x = [${literal}] data y { A = ${literal} }`);
        for (const [value] of data.values()) expect(compare(value, ratio(top, bottom))).toBe(0);
      }),
    );
  });
});

describe("worths", () => {
  const table = "1 2 4 3 5 6 7";
  it.each([
    "cost binary [1 2 4 3 5 6 7]",
    "cost binary [0, 1, 2, 4, 3, 5, 6, +14/2,]",
    "cost lexicographic [1,2,3,4,5,6,7]",
    "value lexicographic [0 1 2 3\n4 5 6 7]",
    "cost {A} = 1 cost {B} = 2 cost {C} = 3 cost {B, A,} = 4 cost all - {B} = 5 cost N + {C} = 6 cost all = 7 coalition N = {B}",
    "cost(S) = sum(w[S]) + (if size(S) > 1 then 1 else 0) data w { C = 3\n A = k, B = 2 } let k = w0 let w0 = 1",
    "cost(S) = 7 - min(w[all - S]) cost all = 7 cost {A} = 1 cost {B} = 2 cost {C} = 3 data w = [1 2 3] cost {} = 0",
  ])("%s", (body) => expect(worthsOf(`players A, B, C\n${body}`)).toBe(table));

  it("takes digits as names only in their places", () => {
    const body =
      "let n = 3 players 1..(n-1), 7 data w {1=10,2=20,7=70} cost(S) = if 7 in S - {1..2} then w[7] else 7";
    expect(worthsOf(body)).toBe("7 7 7 70 70 70 70");
  });

  it("keeps the words that are not reserved for the user", () => {
    const body = `players size, core, from, S, "cost", max\ncoalition binary = {size, S}\ncost binary = 9\ncost(S) = size(S)`;
    const { definition } = gameOf(body);
    expect(definition.players).toEqual(["size", "core", "from", "S", "cost", "max"]);
    expect(definition.source.listed.map(({ coalition }) => coalition)).toEqual([[0, 3]]);
  });

  it("restricts the coalitions of a large game", () => {
    const { source } = gameOf(
      "players 1..500 value(S) = -inf value {1..40, 77} = 3 value all = 9",
    ).definition;
    expect(source.formula).toEqual({ op: "constant", value: -Infinity });
    expect(source.listed.map(({ coalition }) => coalition.length)).toEqual([41, 500]);
  });

  it("passes on a promise", () => {
    expect(gameOf("players 1..40 cost(S) = sqrt(size(S)) assume submodular").definition.assume).toBe(
      "submodular",
    );
  });

  const edges = "graph { P -- A = 4, A--B = 1\n B -- P = 9 }";
  it.each([
    [`supplier P ${edges} cost(S) = mst(S)`, "4 9 5"],
    [`supplier P ${edges} cost(S) = mst(S) players B, A`, "9 4 5"],
    [`supplier P ${edges} cost(S) = steiner(S)`, "4 5 5"],
    [`supplier P ${edges} cost(S) = tour(S)`, "8 18 14"],
    [`${edges} value(S) = edges(S)`, "0 0 4 0 9 1 14"],
    [`${edges} value(S) = matching(S)`, "0 0 4 0 9 1 9"],
    ["supplier 0 points { 1 = (3,4), 0 = (0, 0) } cost(S) = mst(S)", "≈5"],
    ["supplier 0 points manhattan { 1 = (3, -4), 0 = (0, 0) } cost(S) = mst(S)", "7"],
    ["supplier 0 points geographic { 1 = (0, 90), 0 = (0, 0) } cost(S) = mst(S)", "≈10007.56"],
  ])("%s", (body, worths) => expect(worthsOf(body)).toBe(worths));
});

describe("names", () => {
  it("compares them after normalizing, whatever the quotes", () => {
    const body =
      'players Malmo\u0308, 東京, "New York", 𠮷\ncost(S) = 1 cost {"Malmö", “東京”, „New\u00a0York“, "𠮷”} = 2';
    expect(gameOf(body).definition.source.listed[0].coalition).toEqual([0, 1, 2, 3]);
  });

  it("has no special ones", () => {
    const body =
      "players __proto__, constructor data toString { __proto__ = 1, constructor = 2 } cost(S) = sum(toString[S])";
    expect(worthsOf(body)).toBe("1 2 3");
  });

  it("quotes them when it must, and only then", () => {
    expect(["A", "7", "東京", "size", "cost", "a-b", "1a", '5" pipe'].map(quoteName).join(" ")).toBe(
      'A 7 東京 size "cost" "a-b" "1a" “5" pipe”',
    );
    const names = fc
      .string({ unit: "grapheme", minLength: 1 })
      .filter((name) => /^\S[^“”„\u00a0\u2007\u202f]*$/.test(name));
    fc.assert(
      fc.property(names, (name) => {
        expect(gameOf(`players ${quoteName(name)} cost all = 1`).definition.players).toEqual([
          name.normalize(),
        ]);
      }),
    );
  });
});

describe("questions and allocations", () => {
  const base = "players A, B, C data w = [1, 2, 3] let n = 3 cost(S) = size(S)\n";

  it("reads hyphens only in the names of problems and options", () => {
    const { solves } = gameOf(
      `${base}solve cost-of-stability solve almost-core (max-size = n-1, weights = w, capped)`,
    );
    expect(solves.map(({ question }) => question)).toMatchObject([
      { problem: "cost-of-stability", options: {} },
      { problem: "almost-core", options: { maxSize: 2, capped: true, weights: { name: "w" } } },
    ]);
  });

  it("gives shares and their places in player order", () => {
    const body = `${base}allocation X { C = 1/3, A = n, B = -2 } allocation Y = [4 -5/2 6]`;
    const cut = ({ start, end }) => inGame(body).slice(start, end);
    const [x, y] = gameOf(body).allocations;
    expect(x.shares.map(printReal)).toEqual(["3", "-2", "1/3"]);
    expect(x.entries.map(cut)).toEqual(["n", "-2", "1/3"]);
    expect(y.entries.map(cut)).toEqual(["4", "-5/2", "6"]);
    expect(cut(y.bodySpan)).toBe("= [4 -5/2 6]");
  });

  it("knows where coalitions are written and listed", () => {
    const body = `${base}coalition N = {A} cost all - N = 1`;
    const cut = ({ start, end }) => inGame(body).slice(start, end);
    const game = gameOf(body);
    expect(game.coalitions.map(({ span, members }) => `${cut(span)}:${members}`)).toEqual([
      "N:0",
      "{A}:0",
      "all - N:1,2",
      "all:0,1,2",
      "N:0",
    ]);
    expect(cut(game.listing([1, 2]))).toBe("cost all - N = 1");
    expect(game.listing([0])).toBeUndefined();
    const vector = "players A, B, C cost lexicographic [0 11 12 13 14 15 16 17]";
    expect(inGame(vector).substr(gameOf(vector).listing([2]).start, 2)).toBe("13");
  });
});

describe("the fingerprint", () => {
  const plain = "players A, B data w = [1, 2] cost binary [3, 4, 5]";
  const of = (text) => analyse(text, hostOf()).games.at(-1).fingerprint;

  it.each([
    inGame(`# note\n${plain.replaceAll(" ", "\u00a0 ")}`),
    `\ufeff${inGame(plain).replaceAll("\n", "\r\n")}`,
    inGame(`# old Mac\n${plain}`).replaceAll("\n", "\r"),
    inGame(`${plain} allocation X = [1, 1] solve core`),
    inGame(`${plain} solve core (`),
    `game Other { players ??? }\n${inGame(plain)}`,
  ])("ignores what changes no answer: %j", (text) => expect(of(text)).toBe(gameOf(plain).fingerprint));

  it("follows everything else", () => {
    const changes = [
      ["", ""],
      ["5", "-5"],
      ["3, 4", "4, 3"],
      ["3, 4", "-3, -4"],
      ["cost", "value"],
      ["B", "C"],
      ["2", "2.5"],
      ["5", "5.0000000000000000001"],
    ];
    expect(new Set(changes.map(([from, to]) => gameOf(plain.replace(from, to)).fingerprint)).size).toBe(
      changes.length,
    );
  });
});

it.each(samples)("the sample %s is sound", (_, text) => {
  const { games, diagnostics } = analyse(text, sampleHost());
  expect(diagnostics).toEqual([]);
  for (const { definition } of games) expect(structuredClone(definition).players.length).toBeGreaterThan(0);
});
