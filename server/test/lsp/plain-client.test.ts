import { readFileSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { ErrorCodes, ResponseError } from "vscode-languageserver";
import { rowsOf, textOf } from "../report/fixture";
import { sharedEditor, WELL, wellWith, withCode } from "./well";

const editor = sharedEditor({ capabilities: {} });
const lastMessage = () => editor.sent("window/showMessage").at(-1).message;

function takeReport(uri) {
  const html = readFileSync(fileURLToPath(uri), "utf8");
  rmSync(dirname(fileURLToPath(uri)), { recursive: true });
  return html;
}

test("every lens runs as it is given, and nothing is asked that the client did not offer", async () => {
  const file = editor.open(wellWith("solve nucleolus"));
  editor.answers["window/showMessageRequest"] = ({ actions }) =>
    actions.find(({ title }) => title === "Core");
  const answers = [];
  for (const { command } of await file.ask("codeLens")) answers.push(await editor.run(command));
  expect(takeReport(answers.pop().uri)).toContain("<svg");
  expect(answers.map(({ problem, status }) => `${problem} ${status}`)).toEqual(
    ["almost-core", "almost-core", "relaxations", "core", "nucleolus"].map((name) => `${name} solved`),
  );
  expect(new Set(editor.received.map(([method]) => method))).toEqual(
    new Set(["window/showMessageRequest", "window/showMessage"]),
  );
});

test("the certificate is in the message", async () => {
  const file = editor.open(WELL);
  await file.click("Almost core");
  const [note] = withCode(await file.diagnostics("Almost core: 16"), "result");
  expect(note.message).toContain("Certificate: 0.5 × {Ash, Birch}, cost 9");
});

test("the report is a whole file, with the allocations checked", async () => {
  const { uri } = await editor.open(wellWith("allocation Even = [5, 5, 5]")).click("Report");
  expect(lastMessage()).toContain(fileURLToPath(uri));
  const html = takeReport(uri);
  expect(rowsOf(html, "Totals").map((row) => row.slice(0, 3))).toContainEqual(["Even", 15, "Unstable"]);
  expect(textOf(html)).toMatch(/at most 16.*Theorem 1.*Breakpoint/);
});

test("a lens that cannot run says why", async () => {
  editor.answers["window/showMessageRequest"] = () => new ResponseError(ErrorCodes.MethodNotFound, "No.");
  expect(await editor.open(WELL).click("More…")).toBeNull();
  expect(lastMessage()).toMatch(/solve nucleolus/);
  expect(await editor.open(wellWith("solve kernel")).click(/^Solve$/)).toBeNull();
  expect(lastMessage()).toMatch(/^Mend/);
});
