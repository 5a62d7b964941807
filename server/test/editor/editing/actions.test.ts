import { describe, expect, it } from "vitest";
import { codeActions, formatDocument, vectorHints } from "../../../src/editor/editing/index";
import { inGame } from "../../language/support";
import { fixture, URI } from "./fixture";

/** The text after each action, by its title. */
function outcomes(text) {
  const { document, here, apply } = fixture(text);
  return Object.fromEntries(
    codeActions(document, here).map(({ title, edit }) => [title, apply(edit.changes[URI])]),
  );
}

describe("quick fixes", () => {
  it.each([
    [
      'players "New York" cost {New|York} = 1',
      'Change to "New York"',
      'players "New York" cost {"New York"} = 1',
    ],
    [
      'players A, B, # note\ncost {"C| d"} = 1',
      "Declare the player 'C d'",
      'players A, B, "C d", # note\ncost {"C d"} = 1',
    ],
    ["players A cost {A} = 1,|5", "Change to 1.5", "players A cost {A} = 1.5"],
    ["players A, B data w = [-1,|5 2]", "Change to 1.5", "players A, B data w = [-1.5 2]"],
    ["players A cost A| = 1", "Change to {A}", "players A cost {A} = 1"],
    [
      "players A coalition N = {A} cost(N|) = 1",
      "Change to cost N",
      "players A coalition N = {A} cost N = 1",
    ],
    [
      "players A cost all = 1 solve nucle|lous",
      "Change to nucleolus",
      "players A cost all = 1 solve nucleolus",
    ],
    ["players A, B data w { A = 1 B| = 2 }", "Insert a comma", "players A, B data w { A = 1, B = 2 }"],
  ])("%j", (body, title, result) => expect(outcomes(inGame(body))[title]).toBe(inGame(result)));

  it("prefers neither reading of 1,234", () => {
    const { document, here } = fixture(inGame("players A cost {A} = 1,2|34"));
    expect(codeActions(document, here).map(({ title, isPreferred }) => [title, isPreferred])).toEqual([
      ["Change to 1.234", false],
      ["Change to 1234", false],
    ]);
  });

  it("inserts the missing coalitions after the last listed one", () => {
    const text = 'game G| {\r\n\tplayers A, "B b"\r\n\tvalue all = 3 # note\r\n}';
    expect(outcomes(text)).toEqual({
      "Insert the 2 missing coalitions":
        'game G {\r\n\tplayers A, "B b"\r\n\tvalue all = 3 # note\r\n\tvalue {A} = -inf # fill in\r\n\tvalue {"B b"} = -inf # fill in\r\n}',
    });
    const mended = outcomes("game G| { players A, B cost all = 3 cost {A} = 1 }")[
      "Insert the missing coalition"
    ];
    expect(fixture(mended).document.analysis.diagnostics).toEqual([]);
  });
});

describe("expanding a vector", () => {
  const TITLE = "Expand the vector into named lines";

  it.each([
    [
      "  value binary [0 +1| # one\n -2/3 4]",
      "  # one\n  value {A} = 1\n  value {B} = -2/3\n  value all = 4",
    ],
    ['cost(S) = 1\n  data "w w" = [1, |2]', 'cost(S) = 1\n  data "w w" {\n    A = 1\n    B = 2\n  }'],
  ])("%j", (body, result) => {
    expect(outcomes(inGame(`players A, B\n${body}`))[TITLE]).toBe(inGame(`players A, B\n${result}`));
  });

  it.each(["binary", "lexicographic"])("keeps the meaning of a %s one", (order) => {
    const text = inGame(
      `players 1..4 cost ${order} [|${Array.from({ length: 15 }, (_, index) => `${index}/7`).join(" ")}]`,
    );
    const sourceOf = (marked) => fixture(marked).document.analysis.games[0].definition.source;
    expect(sourceOf(outcomes(text)[TITLE])).toEqual(sourceOf(text));
  });

  it.each(["[1 |2]", "[1 |2 3 4]", "[1,5 |2]"])("is not offered for %s", (vector) => {
    expect(outcomes(inGame(`players A, B cost binary ${vector}`))[TITLE]).toBeUndefined();
  });
});

it.each([
  ["cost binary [1 2 3 4 5 6 7]", "{A}:1 {B}:2 {A, B}:3 {C}:4 {A, C}:5 {B, C}:6 all:7"],
  ["cost lexicographic [0 1 2 3 4 5 6 7]", "{A}:1 {B}:2 {C}:3 {A, B}:4 {A, C}:5 {B, C}:6 all:7"],
  ["cost binary [1 2 3]", "{A}:1 {B}:2 {A, B}:3"],
  ["allocation X = [7, 8, 9]", "A:7 B:8 C:9"],
])("names the entries of %s", (body, hints) => {
  const { document, whole } = fixture(inGame(`players A, B, C ${body}`));
  const characterAt = (position) => document.text.getText()[document.text.offsetAt(position)];
  expect(
    vectorHints(document, whole)
      .map(({ label, position }) => label + characterAt(position))
      .join(" "),
  ).toBe(hints);
});

it("formats with the editor's indentation", () => {
  const { document, apply } = fixture("game G{players A}");
  expect(apply(formatDocument(document, { tabSize: 4, insertSpaces: true }))).toBe(
    "game G {\n    players A\n}\n",
  );
});
