import { expect, test } from "vitest";
import {
  LOCATE_IN_REPORT,
  SOLVE_IN_REPORT,
  UNWATCH_REPORT,
  UPDATE_REPORT,
  WATCH_REPORT,
} from "../../src/lsp/report-protocol";
import { partOf, rowsOf, textOf } from "../report/fixture";
import { hardNetwork } from "../support/hard-network";
import { sharedEditor, WELL, wellWith } from "./well";

const editor = sharedEditor();

/** Opens a text with a panel on it. */
function watch(text, target = {}) {
  const file = editor.open(text);
  const send = (method, params) => editor.connection.sendNotification(method, { uri: file.uri, ...params });
  const updates = () => editor.sent(UPDATE_REPORT).filter(({ uri }) => uri === file.uri);
  const shown = () => ({ ...updates().at(-1), html: updates().findLast(({ html }) => html)?.html ?? "" });
  send(WATCH_REPORT, target);
  return {
    ...file,
    send,
    updates,
    notice: (pattern) => editor.until(() => shown().notice?.match(pattern)),
    /** Waits for a current report whose text matches. */
    report: (pattern) =>
      editor.until(() => !shown().notice && textOf(shown().html).match(pattern) && shown()),
    locate: (link) => editor.connection.sendRequest(LOCATE_IN_REPORT, { uri: file.uri, link }),
  };
}

const COMPLETE = /^(?!.*(?:Solving|Checking|running)).*Theorem 1.*Breakpoint/;

test("a watch solves what its report needs, and takes in what the user solves", async () => {
  const file = watch(wellWith("allocation Even = [5, 5, 5] solve shapley"));
  const { html } = await file.report(COMPLETE);
  expect(
    rowsOf(html, "Totals")
      .map((row) => row.slice(0, 3))
      .slice(1),
  ).toEqual([
    ["Almost core", 16, "Stable"],
    ["Shapley value", 15, "Stable"],
    ["Even", 15, "Unstable"],
  ]);
  expect((await file.hints()).map(({ label }) => label).slice(0, 3)).toEqual(["pays 4", "pays 5", "pays 7"]);
  await editor.run({ command: "tugame.solve", arguments: [{ uri: file.uri, problem: "properties" }] });
  await file.report(/subadditive/);
});

test("after an edit, the old report is never current", async () => {
  const file = watch(WELL);
  await file.report(COMPLETE);
  const before = file.updates().length;
  file.replace("= 12", "= 14");
  await file.report(/at most 17/);
  const [first, ...rest] = file.updates().slice(before);
  expect(first.notice).toMatch(/has changed/);
  expect(rest.filter(({ notice, html }) => !notice && (!html || html.includes("at most 16")))).toEqual([]);
});

test("an error marks the report, and mending it or adding a comment draws nothing anew", async () => {
  const file = watch(WELL);
  await file.report(COMPLETE);
  const before = file.updates().length;
  file.replace("= 12", "= 12 +");
  await file.notice(/Well has errors/);
  file.replace("= 12 +", "= 12 # Dear\n");
  await file.report(COMPLETE);
  expect(
    file
      .updates()
      .slice(before)
      .filter(({ html }) => html),
  ).toEqual([]);
  expect((await file.locate("coalition:0,1,2")).start.line).toBe(9);
});

test("an edit to an allocation shows, though the game is the same", async () => {
  const file = watch(wellWith("allocation Offer = [4, 4, 7]"));
  await file.report(/Ash 6 4 4 Birch/);
  file.replace("[4, 4, 7]", "[3, 5, 7]");
  await file.report(/Ash 6 4 3 Birch/);
  expect(file.updates().map(({ notice }) => notice)).toContain("An allocation has changed.");
});

test("a cleared result is said to be cleared, and can be solved from the report", async () => {
  const file = watch(WELL);
  await file.report(COMPLETE);
  await editor.run({ command: "tugame.clear", arguments: [{ uri: file.uri }] });
  await file.report(/Not solved Its result was cleared/);
  file.send(SOLVE_IN_REPORT, { question: "almost-core" });
  await file.report(/at most 16/);
});

test("it starts at the cursor's game, and follows that through a rename", async () => {
  const file = watch(WELL + WELL.replace("Well", "Pump"), { position: { line: 13, character: 0 } });
  expect(await file.report(/^Pump/)).toMatchObject({ games: ["Well", "Pump"], game: "Pump" });
  file.replace("Pump", "Spring");
  expect(await file.report(/^Spring/)).toMatchObject({ game: "Spring" });
});

test("a closed file is said to be closed, and an unwatched one gets no updates", async () => {
  const [closed, unwatched] = [watch(WELL), watch(WELL)];
  await Promise.all([closed.report(COMPLETE), unwatched.report(COMPLETE)]);
  const before = unwatched.updates().length;
  unwatched.send(UNWATCH_REPORT);
  unwatched.replace("= 12", "= 13");
  await unwatched.diagnostics();
  closed.close();
  await closed.notice(/closed/);
  expect(unwatched.updates()).toHaveLength(before);
});

test("a cancelled solve stays stopped until it is asked for again", async () => {
  const file = watch(hardNetwork());
  await file.report(/Solving/);
  await file.click(/cancel/);
  const { html } = await file.report(/Stopped, not proven/);
  expect(textOf(partOf(html, "penalty-subsidy"))).toContain("Not solved");
  expect((await file.titles())[0]).toMatch(/stopped/);
  file.send(SOLVE_IN_REPORT, { question: "almost-core" });
  await file.lens(/cancel/);
  file.close();
});

test.each([
  ["an edit", "(-300, 500)", "(-301, 500)"],
  ["a new name", "Hard", "Harder"],
])("after %s, a slow question waits to be asked again", async (_, from, to) => {
  const file = watch(hardNetwork());
  await file.report(/Solving/);
  file.replace(from, to);
  const { html } = await file.report(/Almost core \W*Stale/);
  expect(textOf(html)).not.toContain("Solving");
  expect((await file.titles()).join()).not.toMatch(/cancel/);
  file.send(SOLVE_IN_REPORT, { question: "almost-core" });
  await file.lens(/cancel/);
  file.close();
});

test("nothing is solved after an edit if the settings say so", async () => {
  editor.configure({ solveAfterEdit: false });
  const file = watch(WELL);
  await file.report(COMPLETE);
  file.replace("= 12", "= 12.75");
  const { html } = await file.report(/Stale/);
  expect(textOf(html).match(/Solve again/g)).toHaveLength(3);
  editor.configure({});
});
