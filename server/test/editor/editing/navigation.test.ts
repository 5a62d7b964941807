import fc from "fast-check";
import { describe, expect, it } from "vitest";
import * as editing from "../../../src/editor/editing/index";
import { mutated } from "../../language/mutations";
import { inGame } from "../../language/support";
import { fixture, URI } from "./fixture";

const lines = (found) => found.map(({ range }) => range.start.line);

it("finds a name's declaration and uses, in its own game and through errors", () => {
  const text =
    'game G {\ncost {A|} = 1\nplayers A, B\ncost {"A", B = \ncost(S) = if A in S then 1 else 0 }\ngame H { players A }';
  const { document, position } = fixture(text);
  expect(editing.definitionAt(document, position).range.start).toEqual({ line: 2, character: 8 });
  expect(lines(editing.referencesAt(document, position, { includeDeclaration: true }))).toEqual([1, 2, 3, 4]);
  expect(lines(editing.referencesAt(document, position, { includeDeclaration: false }))).toEqual([1, 3, 4]);
  expect(editing.highlightsAt(document, position).map(({ kind }) => kind)).toEqual([2, 3, 2, 2]);
});

it("leads from a number to its range, and from a path to its file", () => {
  const { document, position, cut } = fixture(inGame('players 1..3 cost {|2} = 1 cost from "t.csv"'));
  expect(cut(editing.definitionAt(document, position).range)).toBe("1..3");
  expect(editing.documentLinks(document).map(({ range, target }) => [cut(range), target])).toEqual([
    ["t.csv", "mem:t.csv"],
  ]);
});

describe("rename", () => {
  function renamed(text, name) {
    const { document, position, apply } = fixture(text, { "t.csv": "coalition,cost\nA,1\n" });
    const result = editing.rename(document, position, name);
    return result.refusal ?? apply(result.changes[URI]);
  }

  it.each([
    [
      'players A|, B data w { "A" = 1 } cost {A, = # A',
      "New York",
      'players "New York", B data w { "New York" = 1 } cost {"New York", = # A',
    ],
    ['players"a b|" cost(S) = if"a b"in S then 1 else 0', "X", "players X cost(S) = if X in S then 1 else 0"],
    ["players A|, B data w { A = 1 B = 2 } 5", "X", "players X, B data w { X = 1 B = 2 } 5"],
    ["players A| cost {A} = 1", "cost", 'players "cost" cost {"cost"} = 1'],
    ["players A| cost {A} = 1", '"7"', "players 7 cost {7} = 1"],
    ["let n| = 2 players 1..n", "7", 'let "7" = 2 players 1.."7"'],
    ["supplier |0 graph { 0 -- 1 = 0 }", "Plant", "supplier Plant graph { Plant -- 1 = 0 }"],
    ["players |S cost(S) = size(S - {S})", "South", "players South cost(S) = size(S - {South})"],
    [
      "players A data w| = [1] solve core (weights = w)",
      "v",
      "players A data v = [1] solve core (weights = v)",
    ],
  ])("%s → %s", (body, name, result) => expect(renamed(inGame(body), name)).toBe(inGame(result)));

  it.each([
    ["players A|, B", "B", "already a player"],
    ["players A| let Malmö = 1", "Malmo\u0308", "already a constant"],
    ["players A let k| = 1 cost(S) = k", "S", "formula"],
    ["players A|", " ", "blank"],
    ["players 1..3 cost {|2} = 1", "B", "a range"],
    ["players 1, |2 cost {1..2} = 1", "B", "a range"],
    ['players A| cost from "t.csv"', "B", "imported file"],
    ["play|ers A", "B", "no name"],
  ])("refuses %s → %s", (body, name, reason) => expect(renamed(inGame(body), name)).toContain(reason));

  it("renames a game", () => {
    expect(renamed("game G| {} game H {}", "The dam")).toBe('game "The dam" {} game H {}');
    expect(renamed("game G| {} game H {}", "H")).toContain("already has a game");
  });

  it("proposes the name without its quotes", () => {
    const { document, position, cut } = fixture(inGame('players "New| York"'));
    const { range, placeholder } = editing.prepareRename(document, position);
    expect([cut(range), placeholder]).toEqual(['"New York"', "New York"]);
  });
});

const PAGE = `# one
# two
game G {
  players A, 𠮷
  let k = 1
  cost {A} = k
  cost {𠮷} = 1
  cost {A =
  allocation X {
    A = 1
  }
  solve core (weights = k)
}`.replaceAll("\n", "\r\n");

it("outlines and folds", () => {
  const { document } = fixture(PAGE);
  const [game] = editing.outline(document);
  expect([game.name, game.detail]).toEqual(["G", "cost game, 2 players"]);
  expect(game.children.map(({ name }) => name)).toEqual(["players", "k", "costs", "X", "core"]);
  expect(editing.foldingRanges(document).map(({ startLine, endLine }) => `${startLine}-${endLine}`)).toEqual([
    "0-1",
    "2-11",
    "5-6",
    "8-9",
  ]);
});

it("colours names by what they stand for", () => {
  const { document, cut } = fixture(PAGE);
  const decode = ({ data }) => {
    let [line, character] = [0, 0];
    return Array.from({ length: data.length / 5 }, (_, index) => {
      const [down, along, length, type] = data.slice(5 * index);
      [line, character] = [line + down, down > 0 ? along : character + along];
      const text = cut({ start: { line, character }, end: { line, character: character + length } });
      return `${text} ${editing.SEMANTIC_LEGEND.tokenTypes[type]}`;
    });
  };
  expect(decode(editing.semanticTokens(document)).slice(0, 4)).toEqual([
    "G class",
    "A enumMember",
    "𠮷 enumMember",
    "k variable",
  ]);
  const range = { start: { line: 11, character: 0 }, end: { line: 12, character: 0 } };
  expect(decode(editing.semanticTokens(document, range))).toEqual([
    "core function",
    "weights parameter",
    "k variable",
  ]);
});

it("answers every request anywhere in any mutation of the samples", () => {
  fc.assert(
    fc.property(mutated, fc.nat(), (text, place) => {
      const { document, whole, apply } = fixture(text);
      const position = document.text.positionAt(place % (text.length + 1));
      const completions = editing.complete(document, position, () => []);
      const symbols = editing.outline(document).flatMap((game) => [game, ...game.children]);
      const offsetOf = (at) => document.text.offsetAt(at);
      const holds = (outer, inner) =>
        offsetOf(outer.start) <= offsetOf(inner.start) && offsetOf(inner.end) <= offsetOf(outer.end);
      expect(
        completions.every(({ textEdit }) => holds(textEdit.range, { start: position, end: position })),
      ).toBe(true);
      expect(
        symbols.every(({ name, range, selectionRange }) => name !== "" && holds(range, selectionRange)),
      ).toBe(true);
      expect(editing.semanticTokens(document).data.every((number) => number >= 0)).toBe(true);
      for (const ask of [editing.helpAt, editing.signatureHelp, editing.prepareRename, editing.foldingRanges])
        ask(document, position);
      editing.vectorHints(document, whole);
      // Applying edits throws if they overlap.
      apply(editing.rename(document, position, "Fresh").changes?.[URI] ?? []);
      apply(editing.formatDocument(document, { tabSize: 2, insertSpaces: true }));
      for (const { edit } of editing.codeActions(document, whole)) apply(edit.changes[URI]);
    }),
    { numRuns: Number(process.env.TUGAME_RUNS ?? 600) },
  );
});
