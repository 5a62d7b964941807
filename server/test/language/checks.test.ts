import { describe, expect, it } from "vitest";
import { analyse } from "../../src/language/analyse";
import { findings, hostOf, inGame } from "./support";

const one = (code, marked, message, severity = "error") => [
  { code, marked, severity, message: expect.stringContaining(message) },
];

const AB = "players A, B\n";
const FLAT = `${AB}cost(S) = 1\n`;
const MST = "\nsupplier P cost(S) = mst(S)";

describe("an error that leaves no game", () => {
  it.each([
    ["players Flood, Power cost(S) = 1 cost {flod} = 1", "unknown-name", "flod", "Did you mean 'Flood'?"],
    [`${AB}let rate = 1 cost(S) = rat`, "unknown-name", "rat", "Did you mean 'rate'?"],
    [`${AB}cost(S) = sqr(2)`, "unknown-name", "sqr", "Did you mean 'sqrt'?"],
    [`${AB}cost(S) = size(s)`, "unknown-name", "s", "Did you mean 'S'?"],
    [`${FLAT}let k = size(S)`, "unknown-name", "S", "only in a formula"],
    ["players 1..3 cost(S) = 1 cost {2..4} = 1", "unknown-name", "2..4", "'4'"],
    [`${AB}cost {A} = 1 cost {C} = 1 cost all = 1`, "unknown-name", "C", "no player 'C'"],
    ['players A, B, "A" cost(S) = 1', "duplicate", '"A"', "already a player"],
    ["players 1..5, 3..9 cost(S) = 1", "duplicate", "3..9", "'3' is already a player"],
    [`${FLAT}let A = 1 cost {A} = A`, "duplicate", "A", "already a player"],
    [`${FLAT}cost {A, B} = 1 cost all = 2`, "duplicate", "all", "given twice"],
    [`${FLAT}cost {A, B, A} = 1`, "duplicate", "{A, B, A}", "'A' is in this coalition twice"],
    [`${FLAT}data w { A = 1, B = 1, A = 2 }`, "duplicate", "A", "already has a number"],
    [`players A, P graph { P -- A = 1 }${MST}`, "duplicate", "P", "both the supplier and a player"],
    [`graph { P -- A = 1, A -- P = 1 }${MST}`, "duplicate", "A -- P", "given twice"],
    [`${FLAT}cost A = 5`, "wrong-type", "A", "Write {A}."],
    [`${FLAT}coalition North = {A} cost(North) = 5`, "wrong-type", "(North)", "'cost North'"],
    [`${AB}cost(T) = size(T)`, "wrong-type", "(T)", "always S"],
    [`${AB}data w = [1, 2] cost(S) = w[S]`, "wrong-type", "w[S]", "is a list"],
    [`${AB}data w = [1, 2] cost(S) = w`, "wrong-type", "w", "sum(w[S])"],
    [`${AB}cost(S) = 2 * S`, "wrong-type", "S", "size("],
    [`${AB}cost(S) = if size(S) then 1 else 0`, "wrong-type", "size(S)", "a condition is needed"],
    [`${AB}cost(S) = A in S`, "wrong-type", "A in S", "a number is needed"],
    [`${AB}let a = b + 1 let b = c let c = a cost(S) = a`, "circular", "a", "a → b → c → a"],
    ["players 1..n let n = size(all) cost(S) = 1", "circular", "n", "the players → n → the players"],
    [`${FLAT}coalition N = N + {A}`, "circular", "N", "N → N"],
    [`${AB}cost(S) = 1 / (size(S - {A}))`, "no-number", "1 / (size(S - {A}))", "{A}"],
    [`${FLAT}cost {A} = 1/0`, "no-number", "1/0", "gives no number"],
    [`${AB}cost binary [1 2/0 3]`, "no-number", "2/0", "no number"],
    ["players 3..1 cost(S) = 1", "bad-range", "3..1", "upwards"],
    ["players 1..(5/2) cost(S) = 1", "bad-range", "(5/2)", "whole numbers"],
    ["cost binary [1 2 3]", "no-players", "G", "no players"],
    [AB, "no-worth", "G", "neither costs nor values"],
    [`${AB}value {A} = 1 cost {B} = 1 cost all = 1`, "mixed-kinds", "value", "one or the other"],
    [`${FLAT}cost(S) = 2`, "conflict", "cost", "already has a formula"],
    [`${AB}cost binary [1 2 3] cost {A} = 1`, "conflict", "cost", "A vector gives every cost"],
    [`graph { P -- A = 1 }${MST} cost {A} = 1`, "conflict", "cost", "from its graph"],
    [
      "players A, B, C cost {A} = 1 cost {B} = 1 cost {C} = 1 cost {A, C} = 1",
      "missing-coalitions",
      "G",
      "3 coalitions have no cost: {A, B}, {B, C}, all.",
    ],
    [
      "players 1..200 value {1} = 1",
      "missing-coalitions",
      "G",
      "2^200 − 2 coalitions have no value: {2}, {3}",
    ],
    [`${FLAT}data w { B = 1 }`, "missing-entry", "w", "no number for A"],
    [`${AB}points { P = (0, 0), A = (1, 1) }${MST}`, "missing-entry", "points", "no point for B"],
    [
      `${AB}cost binary [1 2 3 4 5 6 7]`,
      "vector-length",
      "cost binary [",
      "2 players need 3 numbers, but this vector has 7",
    ],
    [`${AB}cost binary [1 2 3 4]`, "vector-length", "cost binary [", "0 in front"],
    [`${FLAT}data w = [1]`, "vector-length", "[1]", "1 number, but the game has 2 players"],
    [`${FLAT}cost all = inf`, "infinite", "inf", "must be finite"],
    [`${FLAT}cost {A} = -inf`, "infinite", "-inf", "cannot be -inf"],
    [`${AB}value binary [inf 1 1]`, "infinite", "inf", "cannot be inf"],
    [`${AB}cost(S) = inf`, "no-number", "inf", "finite"],
    [`${FLAT}cost {} = 1`, "empty-coalition", "1", "always 0"],
    ["supplier P graph { P -- A = 1 } cost(S) = 2 * mst(S)", "bad-rule", "mst", "by itself"],
    ["supplier P graph { P -- A = 1 } value(S) = mst(S)", "bad-rule", "value", "gives a cost"],
    ["supplier P graph { P -- A = 1 } cost(S) = mst(all)", "bad-rule", "mst(all)", "takes S"],
    ["supplier P graph { P -- A = 1 } cost(S) = edges(S)", "bad-rule", "P", "has no supplier"],
    [`${AB}graph { P -- A = 1, P -- B = 1 } cost(S) = mst(S)`, "bad-rule", "mst(S)", "needs a supplier"],
    [AB + MST, "bad-rule", "mst(S)", "needs a 'graph'"],
    [`graph { P -- A = -1 }${MST}`, "bad-edge", "-1", "negative"],
    [`graph { P -- A = 1, A -- A = 1 }${MST}`, "bad-edge", "A -- A", "itself"],
    [`points { P = (0, 0), A = (1, 1, 1) }${MST}`, "bad-point", "A = (1, 1, 1)", "two coordinates"],
    [`points geographic { P = (0, 0), A = (120, 1) }${MST}`, "bad-point", "120", "latitude"],
    [
      `graph { P -- A = 1, B -- C = 1, A -- B = inf }${MST}`,
      "unreachable",
      "B",
      "B, C cannot reach the supplier 'P'",
    ],
    [
      "supplier Plnt graph { Plant -- A = 1 } cost(S) = mst(S)",
      "unreachable",
      "Plnt",
      "Did you mean 'Plant'?",
    ],
  ])("%j", (body, code, marked, message) => {
    expect(findings(inGame(body))).toEqual(one(code, marked, message));
    expect(analyse(inGame(body), hostOf()).games[0].definition).toBeUndefined();
  });

  it("a second game of one name", () => {
    const { games, diagnostics } = analyse(inGame(FLAT) + inGame(FLAT), hostOf());
    expect(diagnostics.map(({ code }) => code)).toEqual(["duplicate"]);
    expect(games.map(({ definition }) => definition?.name)).toEqual(["G", undefined]);
  });
});

describe("a message that leaves the game usable", () => {
  it.each([
    ["allocation X { A = 1 }", "missing-entry", "X", "no number for B", "error"],
    ["allocation X = [1, inf]", "infinite", "inf", "finite", "error"],
    ["allocation A = [1, 1]", "duplicate", "A", "already a player", "error"],
    ["solve almost_core", "unknown-problem", "almost_core", "Did you mean 'almost-core'?", "error"],
    [
      "solve almost-core (non-negative)",
      "bad-option",
      "non-negative",
      "Did you mean 'nonnegative'?",
      "error",
    ],
    ["solve shapley (capped)", "bad-option", "capped", "does not take", "error"],
    ["solve almost-core (max-size = 1/2)", "bad-option", "1/2", "whole number", "error"],
    ["solve almost-core (max-size)", "bad-option", "max-size", "needs a value", "error"],
    ["solve almost-core (capped = 1)", "bad-option", "capped = 1", "takes no value", "error"],
    ["solve almost-core (weights = A)", "wrong-type", "A", "data is needed", "error"],
    ["solve bird", "inapplicable", "bird", "", "warning"],
    ["supplier P", "unused", "P", "Only the rules", "warning"],
    ["graph { A -- B = 1 }", "unused", "graph", "No graph rule", "warning"],
  ])("%s", (line, code, marked, message, severity) => {
    expect(findings(inGame(FLAT + line))).toEqual(one(code, marked, message, severity));
    expect(analyse(inGame(FLAT + line), hostOf()).games[0].definition).toBeDefined();
  });
});

it("caps the messages of a file", () => {
  const text = Array.from({ length: 3000 }, (_, index) => `game G${index} {}`).join("\n");
  expect(
    findings(text)
      .slice(999)
      .map(({ code }) => code),
  ).toEqual(["no-players", "limit"]);
});

it("reads no more than 10,000 games", () => {
  const text = Array.from({ length: 10_001 }, (_, index) => `game G${index} { players A cost all = 1 }`).join(
    "\n",
  );
  expect(findings(text)).toEqual(one("limit", "game", "at most 10,000 games"));
});

describe("limits", () => {
  const many = (count, write, separator) =>
    Array.from({ length: count }, (_, index) => write(index)).join(separator);

  it.each([
    ["a range", "players 1..1000000000 cost(S) = 1", "20,000 players"],
    ["ranges", "players 1..15000, 20001..35000 cost(S) = 1", "20,000 players"],
    ["a range in a coalition", `${FLAT}cost {1..1e50} = 1`, "20,000 players"],
    ["parentheses", `${AB}cost(S) = ${"(".repeat(50_000)}1${")".repeat(50_000)}`, "100 deep"],
    ["braces and ranges", `${FLAT}cost ${"{1..(size(".repeat(50_000)}`, "100 deep"],
    ["calls", `${AB}cost(S) = ${"abs(".repeat(50_000)}`, "100 deep"],
    ["signs", `${AB}cost(S) = ${"- ".repeat(50_000)}1`, "100 deep"],
    ["negations", `${AB}cost(S) = if ${"not ".repeat(50_000)}A in S then 1 else 0`, "100 deep"],
    ["powers", `${AB}cost(S) = ${"1^".repeat(50_000)}1`, "100 deep"],
    ["products", `${AB}cost(S) = ${"size(S) * ".repeat(50_000)}1`, "100 deep"],
    ["unions", `${AB}cost(S) = size(${"S + ".repeat(50_000)}S)`, "100 deep"],
    ["a tower", `${AB}cost(S) = 9^9^9^9`, "limit"],
    ["an exponent", `${AB}cost(S) = 1e999999999`, "300 digits"],
    ["a negative exponent", `${AB}cost binary [1 1 1e-999999999]`, "300 digits"],
    ["digits", `${AB}cost(S) = 0.${"3".repeat(100_000)}`, "300 digits"],
    [
      "squaring",
      `${AB}let a0 = 1.1 ${many(60, (i) => `let a${i + 1} = a${i} * a${i}`, " ")} cost(S) = a60`,
      "limit",
    ],
    ["a vector", "players 1..27 cost binary [1]", "26 players"],
    [
      "members",
      `players 1..20000 cost(S) = 1 ${many(5000, (i) => `coalition c${i} = all`, " ")}`,
      "20,000,000 members",
    ],
    ["tokens", `${AB}cost binary [${"1,".repeat(1_600_000)}]`, "3,000,000 words"],
  ])("refuses %s", (_, body, message) => {
    expect(findings(inGame(body))).toMatchObject([
      { code: "limit", message: expect.stringContaining(message) },
    ]);
  });

  it.each([
    ["a sum of numbers", `cost(S) = ${"1 + ".repeat(50_000)}1`],
    ["a sum of terms", `cost(S) = ${"size(S) - ".repeat(20_000)}1`],
    ["conditions", `cost(S) = if ${"A in S or ".repeat(20_000)}B in S then 1 else 0`],
    ["constants", `${many(30_000, (i) => `let a${i} = a${i + 1}`, "\n")} let a30000 = 1 cost(S) = a0`],
    ["parentheses", `cost(S) = ${"(".repeat(100)}1${")".repeat(100)}`],
  ])("takes a long chain of %s", (_, body) => {
    const { games, diagnostics } = analyse(inGame(AB + body), hostOf());
    expect(diagnostics).toEqual([]);
    expect(structuredClone(games[0].definition).source.form).toBe("formula");
  });

  it.each([
    many(5000, (i) => `cost {X${i}} = 1`, "\n"),
    many(5000, () => "cost {A} 1", "\n"),
    `data w { ${many(5000, () => "A 1", "\n")} }`,
  ])("caps a flood of messages (%#)", (lines) => {
    const { games, diagnostics } = analyse(`${inGame(FLAT + lines)}game H { ${FLAT} }`, hostOf());
    expect(diagnostics.length).toBeLessThanOrEqual(102);
    expect(games.map(({ definition }) => definition?.name)).toEqual([undefined, "H"]);
  });
});
