import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { URI } from "vscode-uri";
import { sharedEditor, withCode } from "./well";

const outside = mkdtempSync(join(tmpdir(), "tugame-imports-"));
const folder = join(outside, "Malmö 100%");
mkdirSync(folder);
afterAll(() => rmSync(outside, { recursive: true }));

const uriOf = (name) => URI.file(join(folder, name)).toString();
const table = (last) => `coalition,cost\nA,4\nB,${last}\nA + B,6\n`;
const importing = (path) => `game G { cost from "${path}" }`;
const editor = sharedEditor({
  workspaceFolders: [{ uri: uriOf(""), name: "work" }],
  initializationOptions: { trusted: false },
});

test("creating, breaking and mending an import updates the open game", async () => {
  const file = editor.open(importing("costs.csv"), uriOf("watched.tugame"));
  await file.diagnostics("no such file");
  writeFileSync(join(folder, "costs.csv"), table(5));
  await editor.until(async () => (await file.diagnostics()).length === 0);
  expect((await file.click("Almost core")).exact).toBe("9");
  expect((await file.hints()).map(({ label }) => label)).toEqual(["A pays 4, B 5"]);

  writeFileSync(join(folder, "costs.csv"), table("five"));
  const [error] = withCode(await file.diagnostics("five"), "import");
  const row = { uri: uriOf("costs.csv"), range: { start: { line: 2 } } };
  expect(error.relatedInformation[0].location).toMatchObject(row);
  await editor.until(() => editor.published.get(row.uri));
  expect(editor.published.get(row.uri).diagnostics).toMatchObject([{ range: row.range }]);

  writeFileSync(join(folder, "costs.csv"), table(3));
  await file.lens("Almost core: 7");
  expect(editor.published.get(row.uri).diagnostics).toEqual([]);
  expect(await file.ask("documentLink")).toMatchObject([{ target: row.uri }]);
});

test("a folder is no file, and an untitled game is told why a path leads nowhere", async () => {
  mkdirSync(join(folder, "folder.csv"));
  expect(
    await editor.open(importing("folder.csv"), uriOf("folder.tugame")).diagnostics("folder, not"),
  ).toHaveLength(1);
  expect(await editor.open(importing("costs.csv")).diagnostics("Save this file first")).toHaveLength(1);
});

test("nothing outside an untrusted workspace is read or listed until trust is granted", async () => {
  mkdirSync(`${folder}-twin`);
  for (const place of [outside, `${folder}-twin`]) writeFileSync(join(place, "other.csv"), table(5));
  symlinkSync(outside, join(folder, "link"), "junction");
  const paths = [
    "../other.csv",
    "link/other.csv",
    "../Malmö 100%-twin/other.csv",
    join(outside, "other.csv"),
  ];
  const files = paths.map((path, index) =>
    editor.open(importing(path.replaceAll("\\", "/")), uriOf(`${index}.tugame`)),
  );
  const listed = async (file) =>
    (await file.ask("completion", { position: file.find("other").start })).map(({ label }) => label);
  for (const file of files) {
    expect(await file.diagnostics("not trusted")).toHaveLength(1);
    expect(await listed(file)).toEqual([]);
  }

  editor.connection.sendNotification("tugame/trustGranted");
  for (const file of files) {
    await editor.until(async () => (await file.diagnostics()).length === 0);
    expect(await listed(file)).toContain("other.csv");
  }
});
