import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { hardNetwork } from "../support/hard-network";
import { sharedEditor, WELL, wellWith } from "./well";

const editor = sharedEditor();

describe("hover", () => {
  test("a coalition has its cost, its saving and its slack under each allocation and result", async () => {
    const file = editor.open(wellWith("allocation Even = [5, 5, 5]"));
    await file.click("Almost core");
    const hover = await file.hover("{Ash, Birch}");
    expect(hover).toContain("**{Ash, Birch}** costs 9.");
    expect(hover).toContain("its members pay 12: together they save 3 (25%)");
    expect(hover).toMatch(/Even +10 +-1 +would leave/);
    expect(hover).toMatch(/Almost core +9 +0\n/);
  });

  test("a player has its stand-alone and marginal cost and its shares", async () => {
    const file = editor.open(WELL);
    await file.click("Almost core");
    expect(await file.hover("Cedar")).toMatch(/stand-alone cost 8; marginal cost 6.*Almost core +7\n/s);
  });

  test("a value game turns the signs", async () => {
    const file = editor.open(
      "game G { players A, B, C value(S) = size(S)^2 coalition P = {A, B} allocation X = [1, 2, 6] }",
    );
    expect(await file.hover("P =")).toMatch(/is worth 4.*together they gain 2.*X +3 +-1 +would leave/s);
  });

  test("a coalition in a network shows its tree", async () => {
    const file = editor.open(`game N { supplier P graph { P -- A = 2, P -- B = 5, A -- B = 1, B -- C = 1 }
      cost(S) = mst(S) coalition Near = {A, B} coalition Cut = {C} }`);
    expect(await file.hover("Near")).toMatch(
      /costs 3.*Its tree: (P – A|A – P) \\\(2\\\), (A – B|B – A) \\\(1/s,
    );
    expect(await file.hover("Cut")).toMatch(/no outside option/);
  });

  test("a Steiner tree that would take too long is labelled as bounds", async () => {
    const points = Array.from(
      { length: 200 },
      (_, i) => `${i} = (${(i * i * 37) % 101}, ${(i * i * i * 53) % 199})`,
    );
    const file = editor.open(
      `game G { supplier 0 cost(S) = steiner(S) coalition Half = {1..60} points { ${points} } }`,
    );
    expect(await file.hover("Half")).toMatch(/costs between \S+ and \S+ These are bounds/);
  });

  test("a tree that would hold up the editor is not priced", async () => {
    const file = editor.open(hardNetwork("coalition Most = all - Pair", 3500));
    expect(await file.hover("Most")).toMatch(/no tree over more than 3,000 players/);
    expect(await file.hover("T7 =")).toMatch(/stand-alone cost \S+$/);
    expect(await file.hover("Pair")).toMatch(/Its tree/);
  });

  test("an entry of a vector is its coalition, a range is its players, and a keyword is explained", async () => {
    const file = editor.open("game G { players 1..2 cost binary [4, 5, 7] }");
    expect(await file.hover("5")).toContain("**{2}** costs 5.");
    expect(await file.hover("..")).toMatch(/1 +4\n +2 +5\n/);
    expect(await file.hover("players")).toMatch(/players/i);
  });

  test.each(["<img src=x>", "[a](command:x)", "$(zap)", "a|b", "**b**", "__proto__", "http://a.b"])(
    "the name %s stays text",
    async (name) => {
      const file =
        editor.open(`game "${name}" { players "${name}", B, C cost(S) = 1 data "${name}w" = [1, 1, 1]
        coalition Pair = {"${name}", B} allocation "${name}x" = [1, 1, 1] solve core (weights = "${name}w") }`);
      await file.click("Core");
      const [hover, table] = (await file.hover("Pair")).split("```");
      expect(table).toContain(`${name}x`);
      expect(hover.replace(/\\(.)|\u200b/g, "$1")).toContain(`{${name}, B}`);
      expect(hover).not.toContain(name);
      const labels = [...(await file.titles()), ...editor.sent("$/progress").map(({ value }) => value.title)];
      expect(labels.join()).not.toMatch(/[$\]]\(/);
    },
  );
});

test("the editing features are served", async () => {
  const file = editor.open(wellWith("allocation Even=[5,5,5]"));
  const position = file.find("Cedar}").start;
  expect(file.text((await file.ask("definition", { position })).range)).toBe("Cedar");
  expect(await file.ask("references", { position, context: { includeDeclaration: true } })).toHaveLength(4);
  expect(await file.ask("documentHighlight", { position })).toHaveLength(4);
  expect((await file.ask("completion", { position })).map(({ label }) => label)).toContain("Birch");
  expect(await file.ask("documentSymbol")).toMatchObject([{ name: "Well" }]);
  expect(await file.ask("foldingRange")).toContainEqual({ startLine: 0, endLine: 9 });
  expect((await file.ask("semanticTokens/full")).data.length).toBeGreaterThan(0);
  expect(await file.hints()).toHaveLength(3);
  await expect(file.ask("rename", { position, newName: "Ash" })).rejects.toThrow(/Ash/);
  file.apply((await file.ask("rename", { position, newName: "Old oak" })).changes[file.uri]);
  file.apply(await file.ask("formatting", { options: { tabSize: 2, insertSpaces: true } }));
  expect(file.text()).toBe(wellWith("allocation Even = [5, 5, 5]").replaceAll("Cedar", '"Old oak"'));
});

test("no request fails anywhere in a solved text that is being typed over", async () => {
  const source = wellWith("allocation Even = [5, 5, 5]\n  coalition Two = all - {Ash}\n  solve shapley");
  const file = editor.open(source);
  await file.click("Almost core");
  await file.click("Shapley");
  const typed = fc.constantFrom("", "}", "{", '"', ",", " 1", "\n", "#", "game Well {", "-", "inf");
  const edits = fc.asyncProperty(fc.nat(source.length), fc.nat(12), typed, async (at, length, insert) => {
    const before = source.slice(0, at);
    file.replace(file.text(), before + insert + source.slice(at + length));
    const position = file.find(before).end;
    const range = { start: position, end: position };
    await Promise.all([
      ...["hover", "completion", "signatureHelp", "codeLens"].map((feature) =>
        file.ask(feature, { position }),
      ),
      file.ask("codeAction", { range, context: { diagnostics: [] } }),
      file.hints(),
      file.diagnostics(),
    ]);
    expect(editor.sent("window/logMessage")).toEqual([]);
  });
  await fc.assert(edits, { numRuns: 150 });
});

test("a request about a file that is not open has no answer", async () => {
  const params = { textDocument: { uri: "untitled:none" }, position: { line: 0, character: 0 } };
  expect(await editor.connection.sendRequest("textDocument/hover", params)).toBeNull();
});
