import { describe, expect, test } from "vitest";
import { sharedEditor, WELL, wellWith, withCode } from "./well";

const editor = sharedEditor();
const lastMessage = () => editor.sent("window/showMessage").at(-1).message;

describe("lenses", () => {
  test("a game offers what fits it, and each solve statement has its own", async () => {
    const table = editor.open(wellWith("solve nucleolus\n  solve folk"));
    expect(await table.titles()).toEqual([
      "Almost core",
      "Without subsidies",
      "Relaxations",
      "More…",
      "Solve: Nucleolus",
      "Report",
    ]);
    const network = editor.open("game N { supplier S0 graph { S0 -- A = 1, A -- B = 1 } cost(S) = mst(S) }");
    expect(await network.titles()).toContain("Approximation");
  });

  test("a click gives the total, the certificate and the shares", async () => {
    const file = editor.open(WELL);
    expect(await file.click("Almost core")).toMatchObject({ status: "solved", exact: "16" });
    expect(await file.titles()).toContain("Almost core: 16");
    const diagnostics = await file.diagnostics("Almost core: 16");
    expect(diagnostics.every(({ severity }) => severity === 3)).toBe(true);
    const [note] = withCode(diagnostics, "result");
    expect(file.text(note.range)).toBe("Well");
    expect(note.message).toMatch(/surcharge/);
    expect(note.relatedInformation.map(({ location }) => location.range.start.line).sort()).toEqual([
      5, 6, 7,
    ]);
    expect(withCode(diagnostics, "share").map(({ range, message }) => [file.text(range), message])).toEqual([
      ["Ash", "Almost core: Ash pays 4."],
      ["Birch", "Almost core: Birch pays 5."],
      ["Cedar", "Almost core: Cedar pays 7."],
    ]);
    expect((await file.hints()).map(({ label }) => label)).toEqual(["pays 4", "pays 5", "pays 7"]);
  });

  test("a second click spells the result out, and so does the first if there is no number", async () => {
    const file = editor.open(WELL);
    await file.click("Almost core");
    await file.click("Almost core: 16");
    expect(lastMessage()).toMatch(/^Almost core: .*16.*surcharge/);
    const alone = editor.open("game One { players Solo cost all = 5 }");
    await alone.click("Almost core");
    expect(await alone.titles()).toContain("Almost core: unbounded");
    expect(lastMessage()).toMatch(/Solo/);
  });

  test("a share stands after the edge that declares its player, or after a range", async () => {
    const file = editor.open(`game N { supplier P cost(S) = mst(S) graph {
      P -- A = 2
      P -- B = 3 } }
      game R { players 1..2 value(S) = 4 }`);
    for (const game of ["N", "R"])
      await editor.run({ command: "tugame.solve", arguments: [{ uri: file.uri, game }] });
    expect(await file.hints()).toMatchObject([
      { label: "A pays 2", position: file.find("A = 2").end },
      { label: "B pays 3" },
      { label: "get 4, 4", position: file.find("1..2").end },
    ]);
  });

  test("shares that stand together are all fractions or all decimals", async () => {
    const file = editor.open(
      "game G { players A, B, C cost binary [9, 9, 12, 9, 12, 13, 14] solve shapley }",
    );
    await file.click("Shapley");
    const shares = async () =>
      (await file.hints()).map(({ label }) => label).filter((label) => /pays/.test(label));
    expect(await shares()).toEqual(["pays ≈4.333", "pays ≈4.833", "pays ≈4.833"]);
    file.replace("[9, 9, 12, 9, 12, 13, 14]", "[1, 1, 1, 1, 1, 1, 1]");
    await expect.poll(shares, { timeout: 60_000 }).toEqual(["pays 1/3", "pays 1/3", "pays 1/3"]);
  });

  test("a result that rests on an assumption says so in its lens", async () => {
    const file = editor.open("game G { players 1..30 cost(S) = 29 + size(S) assume submodular }");
    await file.click("Almost core");
    expect(await file.titles()).toContain("Almost core: 60, if submodular");
  });

  test("a large game gets one summary", async () => {
    const file = editor.open("game Big { players 1..14 cost(S) = 10 + size(S) }");
    await file.click("Almost core");
    expect(await file.diagnostics("14 players")).toHaveLength(1);
  });

  test("More… asks any client, and a rule outside the core names who would leave", async () => {
    const file = editor.open(WELL.replace("{Ash, Birch} = 9", "{Ash, Birch} = 7"));
    editor.answers["window/showMessageRequest"] = ({ actions }) =>
      actions.find(({ title }) => /Shapley/.test(title));
    expect((await file.click("More…")).problem).toBe("shapley");
    expect(
      editor
        .sent("window/showMessageRequest")[0]
        .actions.map(({ title }) => title)
        .join(),
    ).not.toMatch(/Folk/);
    expect(await file.titles()).toContain("Shapley value: unstable");
    const [note] = withCode(await file.diagnostics("Shapley"), "result");
    expect(note.relatedInformation[0].message).toMatch(/^\{Ash, Birch\}/);
  });

  test("a witness against a property links to its lines", async () => {
    const file = editor.open(wellWith("solve properties").replace("all = 15", "all = 10"));
    await file.click("Properties");
    const [note] = withCode(await file.diagnostics("monotone: fails"), "result");
    const witness = note.relatedInformation.filter(({ message }) => message.startsWith("monotone"));
    expect(witness.map(({ location }) => file.text(location.range))).toContain("cost all = 10");
  });

  test("the relaxations stand side by side", async () => {
    const file = editor.open(WELL.replace("all = 15", "all = 19"));
    await file.click("Relaxations");
    expect(await file.titles()).toContain("Relaxations: δ = 3");
    const [note] = withCode(await file.diagnostics("Relaxations"), "result");
    expect(note.message).toMatch(/Weak.*ε = 1, and .* = 3/);
  });

  test.each([
    [{ problem: "kernel" }, /no problem kernel/],
    [{ problem: "folk" }, /spanning tree|mst/],
    [{ game: "Pond" }, /no game Pond/],
    [{ options: { weights: "load" } }, /no data load/],
    [{ options: { maxSize: -1 } }, /whole number/],
    [{ uri: "untitled:closed" }, /Open a/],
  ])("the command refuses %j and says why", async (target, reason) => {
    const { uri } = editor.open(WELL);
    expect(await editor.run({ command: "tugame.solve", arguments: [{ uri, ...target }] })).toBeNull();
    expect(lastMessage()).toMatch(reason);
  });
});

describe("after an edit", () => {
  const solves = () => editor.sent("window/workDoneProgress/create").length;

  test("a quick result is solved again, and never shown for the wrong game", async () => {
    const file = editor.open(WELL);
    await file.click("Almost core");
    file.replace("= 12", "= 13");
    expect(await file.titles()).not.toContain("Almost core: 16");
    expect(JSON.stringify(await file.diagnostics())).not.toContain("Almost core: 16.\\n");
    await file.lens("Almost core: 16.5");
  });

  test("a comment or another game keeps the result", async () => {
    const file = editor.open(`${WELL}game Other { players A, B cost(S) = 1 }`);
    await file.click("Almost core");
    const before = solves();
    file.replace("game Well", "# Three farms\ngame Well");
    file.replace("cost(S) = 1", "cost(S) = (");
    expect(await file.titles()).toContain("Almost core: 16");
    expect(withCode(await file.diagnostics(), "result")[0].range.start.line).toBe(1);
    expect(solves()).toBe(before);
  });

  test.each([
    ["= 12", "= 12 +"],
    ["cost all", "cots all"],
    ["Birch, Cedar\n", "Birch,, Cedar\n"],
  ])("lenses stay through %j → %j, and an undo brings the result back", async (good, bad) => {
    const file = editor.open(wellWith("solve shapley\n  solve folk"));
    await file.click("Almost core");
    const lines = async () => (await file.ask("codeLens")).map(({ range }) => range.start.line);
    const before = await lines();
    file.replace(good, bad);
    expect(await lines()).toEqual(before);
    expect(withCode(await file.diagnostics(), "result")).toEqual([]);
    await file.click("Almost core: stale");
    expect(lastMessage()).toMatch(/Mend the errors/);
    file.replace(bad, good);
    expect(await file.titles()).toContain("Almost core: 16");
  });

  test("cutting a game and pasting it back keeps its result", async () => {
    const file = editor.open(`# Start\n${WELL}`);
    await file.click("Almost core");
    file.replace(WELL, "");
    expect(await file.titles()).toEqual([]);
    file.replace("# Start\n", WELL);
    expect(await file.titles()).toContain("Almost core: 16");
  });

  test("weights follow their data", async () => {
    const file = editor.open(wellWith("data w = [1, 1, 1]\n  solve almost-core (weights = w)"));
    await file.click("weights");
    file.replace("[1, 1, 1]", "[2, 2, 2]");
    await file.lens(/weights = w\): 32/);
  });

  test("settings apply at once, and results can be cleared", async () => {
    editor.configure({ solveAfterEdit: false, inlayHints: { shares: false } });
    const file = editor.open(WELL);
    await file.click("Almost core");
    expect(await file.hints()).toEqual([]);
    file.replace("= 12", "= 12.25");
    expect(await file.titles()).toContain("Almost core: stale");
    await editor.run({ command: "tugame.clear", arguments: [{ uri: file.uri }] });
    expect(await file.titles()).toContain("Almost core");
    editor.configure({});
  });
});

describe("allocations", () => {
  test("a violated coalition is a warning on the allocation and on its own line", async () => {
    const file = editor.open(wellWith("allocation Even = [5, 5, 5]"));
    const warnings = withCode(await file.diagnostics("Ash, Birch"), "violated-coalition");
    expect(warnings.map(({ range }) => file.text(range))).toEqual(["Even", "cost {Ash, Birch} = 9"]);
    expect(warnings[0]).toMatchObject({ severity: 2, message: expect.stringMatching(/10.*9.*1/) });
    file.replace("[5, 5, 5]", "[4, 5, 6]");
    expect(await file.diagnostics(/stable/i)).toMatchObject([{ severity: 3, code: "stable" }]);
  });

  test("warnings come worst first, and are capped with a count", async () => {
    editor.configure({ maxWarnings: 2 });
    const file = editor.open("game G { players 1..4 cost(S) = 1 allocation X = [2, 3, 4, 5] }");
    const messages = (await file.diagnostics("leave")).map(({ message }) => message);
    expect(messages).toEqual(
      [/\{2, 3, 4\}/, /\{1, 3, 4\}/, /14 .* 12 more/].map((pattern) => expect.stringMatching(pattern)),
    );
    editor.configure({});
  });

  test("a named coalition is its own line in a network", async () => {
    const file =
      editor.open(`game N { supplier P graph { P -- A = 2, P -- B = 3, A -- B = 2 } cost(S) = mst(S)
      coalition Near = {A}
      allocation X = [3, 1] }`);
    const warnings = withCode(await file.diagnostics("leave"), "violated-coalition");
    expect(warnings.map(({ range }) => range.start.line)).toEqual([2, 1]);
  });

  test("an unstable one is replaced by the nearest stable one", async () => {
    const file = editor.open(wellWith("allocation Even = [5, 5, 5] # mine"));
    await file.diagnostics("leave");
    const isOffered = async (part) => (await file.actions(part)).some(({ title }) => /nearest/.test(title));
    expect([await isOffered("cost {Ash, Birch}"), await isOffered("cost {Ash}")]).toEqual([true, false]);
    await editor.run((await file.actions("Even")).find(({ title }) => /nearest/.test(title)).command);
    expect(file.text()).toMatch(/allocation Even \{ Ash = \S+, Birch = \S+, Cedar = 6 \} # mine/);
    expect(withCode(await file.diagnostics(/stable/i), "stable")).toHaveLength(1);
  });

  test.each(["almost-core", "almost-core (savings)"])(
    "the result of %s is kept as cost shares",
    async (problem) => {
      const file = editor.open(wellWith(`solve ${problem} # last`).replaceAll("\n", "\r\n"));
      await file.click("Solve:");
      for (const name of ["AlmostCore", "AlmostCore2"]) {
        const { edit } = (await file.actions("Well")).find(({ title }) => /Keep/.test(title));
        file.apply(edit.changes[file.uri]);
        expect(file.text()).toContain(`\r\n  allocation ${name} { Ash = 4, Birch = 5, Cedar = 7 }\r\n}`);
      }
      expect(withCode(await file.diagnostics(/AlmostCore2/), "stable")).toHaveLength(2);
    },
  );
});

test("a formula that fails only for a rare coalition is found in the background", async () => {
  const weights = Array.from({ length: 18 }, (_, power) => 2 ** power);
  const file = editor.open(
    `game G { players 1..18 data w = [${weights}] cost(S) = 1 / (sum(w[S]) - 174763) ^ 2 }`,
  );
  const [error] = withCode(await file.diagnostics("no number"), "no-number");
  expect(error.message).toContain("all - {3, 5, 7, 9, 11, 13, 15, 17}");
});

test("ranges hold with CRLF and characters outside the BMP", async () => {
  const file = editor.open('# 🌍\r\ngame 東京 {\r\n  players "🌍", Malmö\r\n  cost(S) = 1\r\n}\r\n');
  await file.click("Almost core");
  const diagnostics = await file.diagnostics("pays");
  expect(diagnostics.map(({ range }) => file.text(range))).toEqual(["東京", '"🌍"', "Malmö"]);
});
