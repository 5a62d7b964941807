import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { openWorkbench } from "../../../scripts/lib/workbench.mjs";
import { hardNetwork } from "../../../server/test/support/hard-network";

const PAIR =
  "game Pair {\n  players Alder, Birch\n  cost {Alder} = 4\n  cost {Birch} = 5\n  cost all = 7\n}\n";
const NAMES = ["<img src=x>", "[a](command:x)", "$(zap)", "http://a.b"];
const files = {
  "hard.tugame": hardNetwork(),
  "complete.tugame": PAIR.replace("cost {Birch} = 5", "cost {}"),
  "rename.tugame": PAIR,
  "misspelt.tugame": PAIR.replace("{Birch}", "{Brich}"),
  "names.tugame": `game G {\n  players "${NAMES.join('", "')}", Z\n  cost(S) = 1\n  coalition Odd = all - {Z}\n}\n`,
};

let workbench;
let page;
beforeAll(async () => {
  workbench = await openWorkbench({ files });
  page = workbench.page;
});
afterEach(async ({ task }) => {
  if (task.result.state === "fail")
    await workbench.screenshot(`out/failed/${task.name.replace(/\W+/g, "-")}.png`);
});
afterAll(() => workbench?.close());

const status = () => page.locator('[id="tugame.tugame.work"]');

test("the Swedish game is solved from its lens, with shares, a hover and a warning", async () => {
  await workbench.open("sweden.tugame");
  await workbench.click(/^Almost core$/, workbench.lens("Almost core: 26107/300 (≈87.02)"));
  await expect.poll(workbench.text).toMatch(/players A\W*pays ≈?[\d.]+, .*, T\W*pays ≈?[\d.]+/);
  expect(await workbench.hover("Sweden {", /Certificate/)).toMatch(/surcharge/);
  expect(await workbench.hover("{H, L}", /slack/)).toMatch(
    /\{H, L\} costs 25.*save 7\.96.*ProRata.*would leave/s,
  );
  await workbench.editor.locator(".squiggly-warning").first().waitFor();
  expect(await workbench.hover("ProRata {", /would leave/)).toMatch(/\{H, K, L\}.*33\.86.*27\.26.*6\.6/);
});

test("More… offers the other problems", async () => {
  await workbench.open("tennessee-valley.tugame");
  await workbench.click("More…", workbench.pickRow("Almost core"));
  await page.locator(".quick-input-box input").fill("Shapley");
  await workbench.pickRow("Shapley value").click();
  await workbench.lens("Shapley value: stable").waitFor();
});

// This solve is too quick to hover in. The next test does that, in a game that cannot finish first.
test("a hundred towns are solved from their lens, with progress, and hover has their shares", async () => {
  await workbench.open("towns-100.tugame");
  // The solve may be over before a test could look, so the page notes what its status bar shows.
  await page.locator(".statusbar").evaluate((bar) => {
    const note = () => window.statuses.add(bar.textContent);
    window.statuses = new Set();
    new MutationObserver(note).observe(bar, { subtree: true, childList: true, characterData: true });
  });
  await workbench.click(/^Almost core$/, workbench.lens("Almost core:"));
  await workbench.lens(/^Almost core: ≈690\.62\d*$/).waitFor();
  expect(await workbench.hover("Ashbury", /stand-alone/)).toMatch(/marginal cost.*Almost core\s+≈?\d/s);
  expect(await page.evaluate(() => [...window.statuses].join())).toContain("Almost core of Towns");
  await status().waitFor({ state: "hidden" });
});

test("a long solve shows its bounds, lets hover answer, and is cancelled from the status bar", async () => {
  await workbench.open("hard.tugame");
  await workbench.click(/^Almost core$/, workbench.lens("Almost core:"));
  await workbench.lens(/^Almost core: between .* \(cancel\)$/).waitFor();
  expect(await workbench.hover("Pair", /Its tree/)).toMatch(/\{T1, T2\} costs/);
  await workbench.lens(/\(cancel\)$/).waitFor();
  await status().filter({ hasText: "between" }).click();
  await workbench.pickRow("Almost core of Hard").click();
  await workbench.lens(/^Almost core: stopped, between/).waitFor();
  await status().waitFor({ state: "hidden" });
});

test("the walkthrough opens its sample beside itself", async () => {
  await workbench.command("View: Close All Editor Groups");
  await workbench.command("Welcome: Open Walkthrough");
  await page.locator(".quick-input-box input").fill("tugame");
  await workbench.pickRow("tugame").click();
  await page.getByText("Open the dam sample").click();
  await workbench.click(/^Almost core$/, workbench.lens("Almost core: 519647"));
  expect(await page.getByText("Try a split of your own").isVisible()).toBe(true);
  await workbench.command("View: Revert and Close Editor");
  await workbench.command("View: Close All Editor Groups");
});

test("completion offers the players", async () => {
  await workbench.open("complete.tugame");
  await workbench.lens("Almost core").waitFor();
  await workbench.goTo(4, 9);
  await page.keyboard.type("Bi");
  await page.locator(".suggest-widget .monaco-list-row", { hasText: "Birch" }).click();
  await expect.poll(workbench.text).toContain("cost {Birch}");
});

test("rename quotes a name that needs it", async () => {
  await workbench.open("rename.tugame");
  await workbench.lens("Almost core").waitFor();
  await workbench.goTo(2, 12);
  await page.keyboard.press("F2");
  await page.locator(".rename-input").fill("Old Alder");
  await page.keyboard.press("Enter");
  await expect.poll(workbench.text).toContain('players "Old Alder", Birch\n  cost {"Old Alder"} = 4');
});

test("a quick fix corrects a misspelt name", async () => {
  await workbench.open("misspelt.tugame");
  await workbench.editor.locator(".squiggly-error").first().waitFor();
  await workbench.goTo(4, 10);
  await workbench.command("Quick Fix...");
  await page.locator(".action-widget .monaco-list-row.focused", { hasText: "Birch" }).waitFor();
  await page.keyboard.press("Enter");
  await expect.poll(workbench.text).toContain("cost {Birch} = 5");
});

test("names that look like markup stay text in a hover", async () => {
  await workbench.open("names.tugame");
  expect((await workbench.hover("Odd", /costs/)).replaceAll("\u200b", "")).toContain(`{${NAMES.join(", ")}}`);
  const rendered = workbench.editor.locator(".monaco-hover:visible .rendered-markdown");
  expect(await rendered.locator("a, img, .codicon").count()).toBe(0);
});
