import { expect, test } from "vitest";
import { startEditor } from "../support/editor";
import { hardNetwork } from "../support/hard-network";
import { sharedEditor, WELL, wellWith, withCode } from "./well";

const editor = sharedEditor();
const HARD = hardNetwork();
const progress = (kind) => editor.sent("$/progress").filter(({ value }) => value.kind === kind);
const allEnded = () => editor.until(() => progress("end").length === progress("begin").length);

/** The result stays wrapped, so that awaiting the start does not await the end. */
async function startSolving(file) {
  const result = editor.run(await file.lens("Almost core"));
  await file.lens(/cancel/);
  return { result };
}

test("bounds close in the lens and in progress, all else answers meanwhile, and cancel keeps them", async () => {
  const file = editor.open(HARD);
  const { result } = await startSolving(file);
  await editor.until(() => progress("report").some(({ value }) => /between \S+ and/.test(value.message)));
  await file.lens(/Almost core: between \S+ and \S+ \(cancel\)/);

  expect(await file.hover("Pair")).toMatch(/Its tree/);
  const other = editor.open(wellWith("allocation Even = [5, 5, 5]"));
  await other.diagnostics("leave");
  expect((await other.click("Almost core")).exact).toBe("16");

  await file.click(/cancel/);
  const { status, bounds } = await result;
  expect(status).toBe("stopped");
  expect(bounds.lower).toBeLessThan(bounds.upper);
  await file.lens(/^Almost core: stopped, between/);
  expect((await file.hints())[0].label).toMatch(/^T0 pays \S+ so far$/);
  expect(withCode(await file.diagnostics("Cancelled"), "result")).toHaveLength(1);
  await allEnded();
});

test("the client's own cancel button stops a solve", async () => {
  const before = progress("begin").length;
  const { result } = await startSolving(editor.open(HARD));
  const { token } = await editor.until(() => progress("begin")[before]);
  editor.connection.sendNotification("window/workDoneProgress/cancel", { token });
  expect((await result).status).toBe("stopped");
});

test("a time limit is no success, and an edit leaves that result stale", async () => {
  editor.configure({ timeLimit: 0.2 });
  const file = editor.open(HARD);
  expect(await file.click("Almost core")).toMatchObject({
    status: "stopped",
    message: expect.stringMatching(/time limit/),
  });
  file.replace("(-300, 500)", "(-301, 500)");
  expect(await file.titles()).toContain("Almost core: stale");
  expect(await file.diagnostics()).toEqual([]);
  editor.configure({});
});

test("a solve goes on through a comment and a typo, and ends with a change to the game", async () => {
  const file = editor.open(HARD);
  const { result } = await startSolving(file);
  for (const [from, to] of [
    ["supplier", "# Gas\n  supplier"],
    ["{T1, T2}", "{T1, T2"],
    ["{T1, T2", "{T1, T3}"],
  ]) {
    file.replace(from, to);
    expect((await file.titles())[0]).toMatch(/cancel/);
  }
  file.replace("(-300, 500)", "(-301, 500)");
  expect(await result).toBeNull();
  expect(await file.titles()).toContain("Almost core: stale");
  await allEnded();
});

test("closing a file ends its solves and clears its diagnostics", async () => {
  const file = editor.open(HARD);
  const { result } = await startSolving(file);
  file.close();
  expect(await result).toBeNull();
  await allEnded();
  expect(editor.published.get(file.uri).diagnostics).toEqual([]);
});

test("an allocation in a large network is not yet proven until its search ends", async () => {
  const file = editor.open(hardNetwork(`allocation Even = [${Array(150).fill(20)}]`, 150));
  expect(await file.diagnostics("not yet proven")).toMatchObject([{ code: "unproven" }]);
  await editor.until(() => withCode(editor.published.get(file.uri).diagnostics, "stable").length > 0);
});

test("the server does not outlive an editor that dies during a solve", async () => {
  const doomed = await startEditor();
  const file = doomed.open(HARD);
  file.click("Almost core").catch(() => {});
  await file.lens(/between/);
  doomed.server.stdin.end();
  expect(await doomed.exited).toEqual([1, null]);
  doomed.connection.dispose();
});

test("`tugame lsp --stdio` is the same server, and our own client gets its extras", async () => {
  const own = await startEditor({
    command: ["dist/cli.js", "lsp", "--stdio"],
    initializationOptions: { extensions: true },
  });
  const file = own.open(WELL);
  expect(await file.lens("Report")).toMatchObject({
    command: "tugame.openReport",
    arguments: [file.uri, "Well"],
  });
  own.answers["tugame/pick"] = ({ choices }) => choices.findIndex(({ label }) => label === "Nucleolus");
  expect((await file.click("More…")).problem).toBe("nucleolus");
  await own.until(() => own.sent("tugame/activities").at(-1)?.activities.length === 0);
  await own.stop();
  expect(await own.exited).toEqual([0, null]);
});
