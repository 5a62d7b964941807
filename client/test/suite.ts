// Runs inside VS Code's extension host: see scripts/test-editor.mjs.
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import Mocha from "mocha";
import { commands, DiagnosticSeverity, languages, Range, Selection, Uri, window, workspace } from "vscode";

const PATIENCE_MS = 90_000;

async function until(find) {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(100)) {
    const found = await find();
    if (found) return found;
  }
  throw new Error(`Never true: ${find}`);
}

const inWorkspace = (name) => Uri.joinPath(workspace.workspaceFolders[0].uri, name);
const rangeOf = (document, part) => {
  const start = document.getText().indexOf(part);
  return new Range(document.positionAt(start), document.positionAt(start + part.length));
};
const lens = ({ uri }, title) =>
  until(async () => {
    const lenses = await commands.executeCommand("vscode.executeCodeLensProvider", uri);
    return lenses.find(({ command }) => title.test(command.title))?.command;
  });
const click = async (document, title) => {
  const { command, arguments: given } = await lens(document, title);
  return commands.executeCommand(command, ...given);
};
const diagnostic = ({ uri }, message) =>
  until(() => languages.getDiagnostics(uri).find((found) => message.test(found.message)));
const untitled = async (content) =>
  window.showTextDocument(await workspace.openTextDocument({ language: "tugame", content }));

const TESTS = {
  async "a sample is solved from its lens, and again after an edit"() {
    const editor = await window.showTextDocument(inWorkspace("tennessee-valley.tugame"));
    const { document } = editor;
    assert.equal((await click(document, /^Almost core/)).exact, "519647");
    assert.equal(
      (await diagnostic(document, /^Almost core: 519647/)).severity,
      DiagnosticSeverity.Information,
    );
    await editor.edit((edit) => edit.replace(rangeOf(document, "378_821"), "378_822"));
    await lens(document, /^Almost core: 519648$/);
  },

  async "an untitled file gets warnings and hovers"() {
    const { document } = await untitled(
      "game G { players A, B cost binary [4, 5, 7] allocation X = [6, 1] }",
    );
    assert.equal((await diagnostic(document, /\{A\}/)).severity, DiagnosticSeverity.Warning);
    const { start } = rangeOf(document, "A,");
    const [hover] = await commands.executeCommand("vscode.executeHoverProvider", document.uri, start);
    assert.match(hover.contents[0].value, /stand-alone cost 4; marginal cost 2/);
  },

  async "a palette command solves the game at the cursor"() {
    const editor = await untitled(
      "game One { players A, B cost(S) = 1 }\ngame Two { players A, B cost(S) = 2 }",
    );
    await lens(editor.document, /^Almost core/);
    editor.selection = new Selection(1, 12, 1, 12);
    const { game, exact } = await commands.executeCommand("tugame.solveWithoutSubsidies");
    assert.deepEqual([game, exact], ["Two", "4"]);
    await commands.executeCommand("tugame.clear");
    await until(() => languages.getDiagnostics(editor.document.uri).length === 0);
  },

  async "a new game is an untitled copy of a sample, ready to solve"() {
    await commands.executeCommand("tugame.newGame", "airport");
    const { document } = window.activeTextEditor;
    assert.ok(document.isUntitled);
    assert.equal((await click(document, /^Almost core/)).status, "solved");
  },

  async "saving an import updates the open game"() {
    const save = (name, text) => workspace.fs.writeFile(inWorkspace(name), Buffer.from(text));
    await save("pair.txt", "4\n5\n7\n");
    await save("pair.tugame", 'game Pair { players A, B cost binary from "pair.txt" }');
    const { document } = await window.showTextDocument(inWorkspace("pair.tugame"));
    await click(document, /^Almost core/);
    await save("pair.txt", "4\n6\n7\n");
    await lens(document, /^Almost core: 10$/);
  },

  async "a setting applies without a restart"() {
    const { document } = await untitled("game G { players 1..4 cost(S) = 1 allocation X = [2, 3, 4, 5] }");
    await diagnostic(document, /9 more/);
    await workspace.getConfiguration("tugame").update("maxWarnings", 1);
    await diagnostic(document, /13 more/);
  },
};

export function run(): Promise<void> {
  const mocha = new Mocha({ timeout: 2 * PATIENCE_MS });
  for (const [title, body] of Object.entries(TESTS)) mocha.suite.addTest(new Mocha.Test(title, body));
  // Mocha's reporters write to a standard output that nobody sees.
  mocha.reporter(function reporter(runner) {
    runner.on("pass", ({ title }) => console.log(`✓ ${title}`));
    runner.on("end", () => console.log(`${runner.stats.passes} passed, ${runner.stats.failures} failed`));
    runner.on("fail", ({ title }, error) => console.log(`✗ ${title}\n${error.stack}`));
  });
  return new Promise((resolve, reject) => {
    mocha.run((failures) => (failures === 0 ? resolve() : reject(new Error(`${failures} failed.`))));
  });
}
