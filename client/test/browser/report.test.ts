import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { openWorkbench } from "../../../scripts/lib/workbench.mjs";
import { hardNetwork } from "../../../server/test/support/hard-network";

const VAN = `game Van {
  players Ann, Bo, "<img src=x>"
  cost(S) = 50 + 10 * size(S)
  cost {Ann, Bo} = 66
  cost all = 120
  allocation Even = [40, 40, 40]
}
game Other { players X, Y cost(S) = 1 }
`;

let workbench;
let page;
const problems = [];
beforeAll(async () => {
  workbench = await openWorkbench({ files: { "van.tugame": VAN, "hard.tugame": hardNetwork() } });
  page = workbench.page;
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  page.on(
    "console",
    (message) => /Content Security Policy/.test(message.text()) && problems.push(message.text()),
  );
});
afterEach(async ({ task }) => {
  if (task.result.state === "fail")
    await workbench.screenshot(`out/failed/${task.name.replace(/\W+/g, "-")}.png`);
});
afterAll(() => workbench?.close());

const inPanel = (selector) => workbench.webview().locator(selector);
const button = (name) => workbench.webview().getByRole("button", { name });
const verdict = () => inPanel(".verdict:visible").innerText();
const scroll = () => inPanel("body").evaluate(() => Math.round(window.scrollY));
const isSettled = () => inPanel("#notice:empty").waitFor({ state: "attached" });

async function openReport(name) {
  await workbench.command("View: Close All Editor Groups");
  await workbench.open(name);
  await workbench.click(/^Report$/, page.locator(".tab", { hasText: `Report: ${name}` }));
}

test("the lens opens a report beside the file, which solves what it needs", async () => {
  await openReport("van.tugame");
  await expect.poll(verdict).toMatch(/Solved.*Stable.*103/s);
  await inPanel('[data-part="relaxations"] table').waitFor();
  await inPanel('[data-part="penalty-subsidy"] svg').waitFor();
  expect(await page.locator(".editor-group-container").count()).toBe(2);
  expect(await inPanel("main").innerText()).toContain("<img src=x>");
  expect(await inPanel("img").count()).toBe(0);
});

test("a click on a coalition moves the cursor to its line, or else to the formula", async () => {
  await inPanel('td > [data-source="coalition:0,1"], th > [data-source="coalition:0,1"]').first().click();
  await expect.poll(workbench.cursor).toMatch(/^Ln 4,/);
  await inPanel('th > [data-source="coalition:0,2"]').first().click();
  await expect.poll(workbench.cursor).toMatch(/^Ln 3,/);
});

test("the keyboard chooses an allocation and follows its link", async () => {
  await button(/Almost core$/)
    .first()
    .focus();
  for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
  await expect.poll(verdict).toMatch(/Even.*Unstable/s);
  for (const key of ["Tab", "Enter"]) await page.keyboard.press(key);
  await expect.poll(workbench.cursor).toMatch(/^Ln 6,/);
});

test("it follows an edit, is marked through an error, and keeps the choice and the place", async () => {
  await inPanel("body").evaluate(() => window.scrollTo(0, 500));
  await workbench.goTo(4, 22);
  await page.keyboard.type(" +");
  await expect.poll(() => inPanel("#notice").innerText()).toMatch(/Van has errors/);
  await page.keyboard.type(" 2 ");
  await expect.poll(() => inPanel('[data-part="comparison"]').innerText()).toMatch(/Almost core\s+104/);
  await isSettled();
  expect(await verdict()).toMatch(/^Even/);
  expect(await scroll()).toBe(500);
  await workbench.command("File: Revert File");
});

test("a table is copied, and a picture is saved as a file that stands alone", async () => {
  await expect.poll(() => inPanel('[data-part="comparison"]').innerText()).toMatch(/Almost core\s+103/);
  await button("Copy CSV: Every player's shares").click();
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toMatch(/^Player,Alone,.*\nAnn,60,33,40\n/);

  await button(/^Save SVG: The limits/).click();
  const path = page.locator(".quick-input-box input");
  await expect.poll(() => path.inputValue()).toMatch(/Van-core\.svg$/);
  await path.press("Enter");
  const file = join(workbench.folder, "Van-core.svg");
  await expect.poll(() => existsSync(file) && readFileSync(file, "utf8")).toMatch(/^<\?xml.*<\/svg>\n$/s);
});

test("each game of the file has a tab", async () => {
  await button("Other").click();
  await expect.poll(() => inPanel("h1").innerText()).toBe("Other");
});

test("a network's report comes back whole when it is shown again, and after a reload", async () => {
  await openReport("network.tugame");
  await button(/Even$/).first().click();
  await inPanel("[data-reveal]:visible").nth(1).click();
  const drawn = () => inPanel('g[data-when="network"]:not([display="none"]) text').first().textContent();
  await expect.poll(scroll).toBeGreaterThan(0);
  const state = async () => [await verdict(), await drawn(), await scroll()];
  const before = await state();
  expect(before[1]).toMatch(/^The tree of all - \{Fern, Glen, Heath\}/);

  await page.locator(".tab", { hasText: "Report" }).click();
  await workbench.open("airport.tugame");
  await page.locator("iframe.webview:visible").waitFor({ state: "detached" });
  await page.locator(".tab", { hasText: "Report" }).click();
  await expect.poll(state).toEqual(before);

  // Unlike the browser's own reload, the command has the workbench save its state first.
  await Promise.all([page.waitForEvent("load"), workbench.command("Developer: Reload Window")]);
  await expect.poll(state).toEqual(before);
});

test("a long solve shows as running and then as stopped, while hover answers", async () => {
  await openReport("hard.tugame");
  await expect.poll(verdict).toMatch(/Solving/);
  await inPanel('[data-part="network"] svg').waitFor();
  expect(await workbench.hover("Pair =", /costs/)).toMatch(/T1, T2/);
  await workbench.command("Cancel Running Work");
  await expect.poll(verdict).toMatch(/Stopped, not proven/);
  await button("Solve again").click();
  await expect.poll(verdict).toMatch(/Solving/);
  await workbench.command("Cancel Running Work");
});

test("nothing ran into the content security policy, which blocks what is not the panel's own", async () => {
  expect(problems.filter((text) => text.includes("sha256") || text.includes("'none'"))).toEqual([]);
  const ran = await inPanel("body").evaluate((body) => {
    body.append(Object.assign(document.createElement("script"), { textContent: "window.ran = true" }));
    return window.ran;
  });
  expect(ran).toBeUndefined();
});
