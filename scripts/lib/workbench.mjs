import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { launchBrowser } from "./browser.mjs";
import { QUIET_SETTINGS, startCodeServer, workbenchAddress, writeUserSettings } from "./code-server.mjs";
import { SAMPLES, VSIX } from "./run.mjs";

/** Long, since a busy machine is slow; a test that passes never waits this long. */
const PATIENCE_MS = 90_000;
const TEST_SETTINGS = {
  ...QUIET_SETTINGS,
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "files.autoSave": "off",
};

/**
 * Opens the real VS Code workbench in a headless browser, with the packaged extension installed, on a
 * throw-away copy of the samples. `files` maps the names of further files to their text.
 */
export async function openWorkbench({
  files = {},
  settings = {},
  viewport = { width: 1400, height: 900 },
  vsix = VSIX,
} = {}) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "tugame-workbench-")));
  const [home, folder] = [join(scratch, "home"), join(scratch, "samples")];
  mkdirSync(folder);
  cpSync(SAMPLES, folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  writeUserSettings(home, { ...TEST_SETTINGS, ...settings });

  const server = await startCodeServer({ home, vsix, flags: ["--disable-workspace-trust"] });
  const browser = await launchBrowser();
  const page = await browser.newPage({ viewport });
  page.setDefaultTimeout(PATIENCE_MS);
  await page.goto(workbenchAddress(server.url, folder));
  await page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();

  return {
    page,
    folder,
    ...actionsOn(page),
    async close() {
      await browser.close();
      await server.stop();
      rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}

/** Repeats an action that a busy workbench may drop, such as a key press, until it has its effect. */
async function insist(action) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await action({ timeout: 4000 });
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

function actionsOn(page) {
  const editor = page.locator(".editor-instance .monaco-editor").first();
  const lens = (title) => editor.locator(".codelens-decoration a").filter({ hasText: title }).first();
  const pickRow = (label) =>
    page.locator(".quick-input-list .monaco-list-row").filter({ hasText: label }).first();

  /** Types into the quick input, whose first character chooses its mode. */
  async function quickInput(text, soon) {
    await page.keyboard.press("F1");
    await page.locator(".quick-input-box input").fill(text, soon);
  }

  const choose = (text, label) =>
    insist(async (soon) => {
      await quickInput(text, soon);
      await pickRow(label).click(soon);
    });

  const command = (title) => choose(`>${title}`, title);

  /** The middle of the first character of the first visible occurrence of some text. */
  async function pointAt(text) {
    const point = await page.waitForFunction((wanted) => {
      const lines = [...document.querySelectorAll(".editor-instance .view-line")];
      for (const line of lines.sort((a, b) => a.offsetTop - b.offsetTop)) {
        let offset = line.textContent.replaceAll("\u00a0", " ").indexOf(wanted);
        const nodes = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
        for (; offset >= 0 && nodes.nextNode(); offset -= nodes.currentNode.length) {
          if (offset >= nodes.currentNode.length) continue;
          const range = new Range();
          range.setStart(nodes.currentNode, offset);
          range.setEnd(nodes.currentNode, offset + 1);
          const { x, y, width, height } = range.getBoundingClientRect();
          return [x + width / 2, y + height / 2];
        }
      }
    }, text);
    return point.jsonValue();
  }

  return {
    editor,
    /** The first lens whose title holds some text or matches a pattern. */
    lens,
    /** Clicks a lens until `effect` shows, since VS Code drops a click on a lens that it is redrawing. */
    click: (title, effect) =>
      insist(async (soon) => {
        if (await effect.isVisible()) return;
        await lens(title).click(soon);
        await effect.waitFor(soon);
      }),
    /** The first row of an open quick pick with this label. */
    pickRow,
    /** Runs a command from the palette by its title. */
    command,
    /** Opens a file of the workspace by its name. */
    async open(name) {
      await choose(name, name);
      await page.locator(`.monaco-editor[data-uri$="${name}"] .view-line`).first().waitFor();
    },
    /** Both count from 1. */
    goTo: (line, column = 1) => choose(`:${line}:${column}`, `${line}`),
    /** The status bar's `Ln 3, Col 7`. */
    cursor: () => page.locator('[id="status.editor.selection"]').innerText(),
    /** The visible lines of the editor, inlay hints included. */
    text: () =>
      editor.locator(".view-line").evaluateAll((lines) =>
        lines
          .sort((a, b) => a.offsetTop - b.offsetTop)
          .map((line) => line.textContent.replace(/[\u00a0\u200a]/g, " "))
          .join("\n"),
      ),
    /** Rests the mouse on some text until its hover holds `expected`, and gives the hover's text. */
    hover: (text, expected = /\S/) =>
      insist(async (soon) => {
        await page.mouse.move(0, 0);
        await page.keyboard.press("Escape");
        await page.mouse.move(...(await pointAt(text)), { steps: 3 });
        const hover = editor.locator(".monaco-hover:visible").filter({ hasText: expected }).first();
        return hover.innerText(soon);
      }),
    /** The document inside the visible webview. */
    webview: () => page.frameLocator("iframe.webview.ready:visible").frameLocator("#active-frame"),
    screenshot: (path, options) => page.screenshot({ path, animations: "disabled", ...options }),
  };
}
