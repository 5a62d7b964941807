import { describe, expect, it } from "vitest";
import { analyse } from "../../src/language/analyse";
import { findings, hostOf, inGame, worthsOf } from "./support";

const sound = "game Sound { players X cost all = 1 }\n";

describe("one mistake gives one message", () => {
  const rest = "\ncost(S) = 1";
  it.each([
    ["cost {A, B = 5", "=", "Expected ',' or '}', but found '='"],
    ["cost {A} 5", "5", "Expected '=', but found '5'"],
    ["cost {A} =", "=", "Expected a number, a name or a coalition after '='"],
    ["cost {A}} = 5", "}", "Expected '='"],
    ["cost {A} = 5 }", "}", "closes nothing"],
    ["cost {A} = (1 + 2", "2", "Expected ')' after '2'"],
    ["cost {New York} = 5", "York", 'goes in quotes: "New York"'],
    ["cost {A, value} = 5", "value", 'reserved word. To use it as a name, write "value"'],
    ["let data = 5", "data", "reserved word"],
    ["cots {A} = 5", "cots", "Did you mean 'cost'?"],
    ["Cost {A} = 5", "Cost", "Did you mean 'cost'?"],
    ["cost {A} = 5;", ";", "no terminator"],
    ["cost {A} = $5", "$", "without a currency"],
    ["cost {A} = 2x", "2x", "neither a number nor a name"],
    ["cost {A} = 1.234.567", "1.234.567", "neither a number nor a name"],
    ["cost {A} = .5", ".5", "0.5"],
    ["cost {A} = 2 × 3", "×", "Write '*'"],
    ["cost {A} = 1\u202f000", "1\u202f000", "Write 1_000"],
    ["data w { A = 1 000, B = 2 }", "1 000", "Write 1_000"],
    ["data w = [1 000, 2]", "1 000", "Write 1_000"],
    ["data w = [7 -1\u00a0500.5]", "-1\u00a0500.5", "Write -1_500.5"],
    ["data w = [1 500, 2]", "1 500", "Write 1_500"],
    ["cost {A + B} = 1", "+", "commas separate"],
    ["cost {Saint-Denis} = 1", "Saint-Denis", 'goes in quotes: "Saint-Denis"'],
    ["cost binary = [1, 2, 3]", "=", "Leave out the '='"],
    ["let k = 2 ** 3", "**", "Write '^'"],
    ["data w { A = 1 B = 2 }", "B", "A comma is missing"],
    ["data w { A = 1, B = 2", "{", "never closed"],
    ["data w = { A = 1, B = 2 }", "=", "Leave out the '='"],
    ["data w = [1 - 2]", "-", "no arithmetic"],
    ["data w = [1-2]", "-", "no arithmetic"],
    ["data w = [1, k]", "k", "Expected a number, a fraction or ']'"],
    ["data w = [1, 2", "2", "']'"],
    ['cost {"A} = 5', '"A} = 5', "not closed"],
    ["cost [1, 2, 3]", "[", "needs its order"],
    ["let k = if 1 < 2 < 3 then 1 else 0", "<", "do not chain"],
    ["let k = if 1 < 2 then 1", "1", "Expected 'else'"],
    ["let k = 1 + if 1 < 2 then 1 else 0", "if", "parentheses"],
    ["let k = if 1 = 1 then 1 else 0", "=", "To compare, write '=='"],
    ["cost(A, B) = 1", ",", "goes in braces"],
    ["assume convex", "convex", "'submodular' or 'supermodular'"],
    ["solve almost core", "core", "complete before 'core'"],
    ["solve", "solve", "Expected a problem"],
    ["// a note, with a comma", "/", "starts with '#'"],
    ["cost {A} = 1 \u0007", "\u0007", "U+0007"],
  ])("%s", (line, marked, message) => {
    const text = inGame(`players A, B\n${line}${rest}`) + sound;
    expect(findings(text)).toEqual([
      { code: "syntax", severity: "error", marked, message: expect.stringContaining(message) },
    ]);
    expect(analyse(text, hostOf()).games[1].definition).toBeDefined();
  });

  it.each([
    "game G { playrs A, B cost {A} = 1 cost(S) = 1 allocation X = [1, 2] }",
    "game G { players A B\n data w { A = 1, B = 2 } cost binary [1 2 3] }",
    "game G { players A\n B\n C\n cost binary [1 2 3 4 5 6 7] }",
    "game G { players A, cost, B\n cost(S) = 1 }",
    "game G { players A, B\n let k 5\n cost(S) = k * k }",
    "game G { players A, B\n cost {A} = 1\n cost {B} 2\n cost all = 3 }",
    "game G { players A, B\n suplier P\n graph { P -- A = 1, P -- B = 1 } cost(S) = mst(S) }",
    "game G { supplier P\n graph { P -- A = 1\n A - B = 1\n B -- C = 1 } cost(S) = mst(S) allocation X = [1 1 1] }",
    "game G { players A cost all = 1",
    "game G { players A cost {A }",
    "game G players A cost all = 1 }",
    "game { players A cost all = 1 }",
    "game My Game { players A cost all = 1 }",
    "game cost { players A cost all = 1 }",
    "game H { players A cost all = 1 } gmae G { players A cost all = 1 }",
    "players A, B\ncost {A} = 1\ncost all = 2",
    "game G { players A cost all = 1 } solve core",
    "game G { players A cost all = 1 } }",
  ])("%s", (text) => {
    expect(findings(`${text}\n${sound}`).map(({ code }) => code)).toEqual(["syntax"]);
    expect(findings(text).map(({ code }) => code)).toEqual(["syntax"]);
    expect(analyse(`${text}\n${sound}`, hostOf()).games.at(-1).definition).toBeDefined();
  });
});

describe("three mistakes give three messages", () => {
  it.each([
    ["players A, B\ncost {A = 1\ncots {B} = 2\ncost all = * 3", ["=", "cots", "*"]],
    ["supplier 0 graph {\n0 -- 1 4\n0 2 = 1\n1 -- 2 = 1\n2 -- = 1\n} cost(S) = mst(S)", ["4", "2", "="]],
    ["players Alpha, B\ncost {Alpah} = 1\ncost {B} 2\nsolve cor", ["Alpah", "2", "cor"]],
  ])("%j", (body, marked) => expect(findings(inGame(body)).map((found) => found.marked)).toEqual(marked));
});

it("keeps a broken game's name and questions, and gives it no definition", () => {
  const [game] = analyse(
    inGame("solve core\nplayers A, B\ncost(S) = 1\ncost {A = \nsolve shapley ("),
    hostOf(),
  ).games;
  expect(game).toMatchObject({ name: "G", definition: undefined, fingerprint: undefined });
  expect(game.solves.map(({ problem, question }) => [problem, question?.problem])).toEqual([
    ["core", "core"],
    ["shapley", undefined],
  ]);
});

describe("a comma in a number", () => {
  it.each([
    ["cost {A} = 1,5", "1,5", "Write 1.5."],
    ["cost {A} = 1,234", "1,234", "Write 1.234 or 1234."],
    ["cost {A} = 1,234,567.5", "1,234,567.5", "Write 1234567.5."],
    ["cost {A} = 1.234,56", "1.234,56", "Write 1234.56."],
    ["cost {A} = 2 * (0,5 + 1)", "0,5", "Write 0.5."],
    ["data w { A = 1,5, B = 2 }", "1,5", "Write 1.5."],
    ["data w { B = 2\n A = 1,5 }", "1,5", "Write 1.5."],
    ["data w = [1,5 2]", "1,5", "Write 1.5."],
    ["allocation X = [-1,5, 2]", "1,5", "Write 1.5."],
    ["let k = sqrt(2,25)", "2,25", "Write 2.25."],
  ])("is refused in %s", (line, marked, advice) => {
    expect(findings(inGame(`players A, B cost(S) = 1\n${line}`))).toEqual([
      { code: "decimal-comma", severity: "error", marked, message: expect.stringContaining(advice) },
    ]);
  });

  it.each([
    ["players 1..2 cost(S) = 1 data w = [1,5 2,5]", "error"],
    ["players 1..4 cost(S) = 1 data w = [1,5 2,5]", "warning"],
    ["players 1..2 cost binary [0,5, 1, 2]", "error"],
    ["supplier P points { P = (0, 0), A = (1,5, 2) } cost(S) = mst(S)", "error"],
    ["players 1..4 cost(S) = 1 data w = [1,5, 2,5]", "warning"],
    ["players 1..2 cost(S) = 1 data w = [1,000]", "warning"],
    ["players 1..2 cost(S) = max(0, 1,5 * size(S))", "warning"],
  ])("is never read in silence in %s", (body, severity) => {
    expect(findings(inGame(body))[0]).toMatchObject({ code: "decimal-comma", severity });
  });

  it.each([
    "data w = [1,5,2]",
    "data w = [1,2,3,\n]",
    "data w {1=1,2=5,3=2}",
    "let k = min(1,5)",
    "data w = [100\u00a0200\u00a0300]",
    "data w = [90 100  950]",
    "data w = [100 200, 300]",
    "cost {1,2} = 1",
  ])("is not suspected in %j", (line) =>
    expect(findings(inGame(`players 1,2,3 cost(S) = 1 ${line}`))).toEqual([]),
  );
});

describe("spaces and commas in one vector", () => {
  it("separate its entries if the length is then right", () => {
    const grouped = "players 1..3 cost lexicographic [100 200 300, 400 500 600, 700]";
    expect(worthsOf(grouped)).toBe("100 200 400 300 500 600 700");
    expect(worthsOf(grouped.replace("[", "[0, "))).toBe("100 200 400 300 500 600 700");
  });

  it.each(["[0, 1 200, 5]", "[7, 1 200, 2 500]"])("are blamed in %s", (vector) =>
    expect(findings(inGame(`players A, B cost binary ${vector}`))).toMatchObject([{ marked: "1 200" }]),
  );
});
