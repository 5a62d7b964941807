import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, expect, test } from "vitest";
import { launchBrowser } from "../../../scripts/lib/browser.mjs";

const folder = mkdtempSync(join(tmpdir(), "tugame-saved-"));
const browser = await launchBrowser();
afterAll(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/** Opens what `tugame report` writes for a sample. `trouble` collects errors and further requests. */
async function openReport(sample, options) {
  const output = join(folder, `${sample}.html`);
  execFileSync(process.execPath, ["dist/cli.js", "report", `samples/${sample}.tugame`, "--output", output]);
  const page = await browser.newPage({ permissions: ["clipboard-read"], ...options });
  const trouble = [];
  page.on("console", (message) => trouble.push(message.text()));
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on("request", (request) => request.isNavigationRequest() || trouble.push(request.url()));
  await page.goto(pathToFileURL(output).href);
  return { page, trouble };
}

test("choosing, copying and saving work in the file, which asks for nothing else", async () => {
  const { page, trouble } = await openReport("network", { colorScheme: "dark" });
  await page.locator("nav button", { hasText: "Even" }).click();
  expect(await page.locator(".verdict:visible").innerText()).toMatch(/^Even.*Unstable/s);

  await page.getByRole("button", { name: "Copy LaTeX: Every player's shares" }).click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(
    /^\\begin\{tabular\}.*\nAlder & \$10\$/s,
  );

  await page.locator("[data-reveal]:visible").nth(1).click();
  const [coalition] = (await page.locator("select option:checked").innerText()).match(/(all - )?\{.*\}/);
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: /^Save SVG: The network/ }).click();
  expect((await download).suggestedFilename()).toBe("Valley-network.svg");
  const saved = join(folder, "network.svg");
  await (await download).saveAs(saved);
  expect(
    readFileSync(saved, "utf8")
      .match(/The tree of [^:]*/g)
      .sort(),
  ).toEqual(["The tree of all players", `The tree of ${coalition}`].sort());
  expect(trouble).toEqual([]);

  await page.goto(pathToFileURL(saved).href);
  expect(await page.locator("parsererror").count()).toBe(0);
  const fill = await page
    .locator("text", { hasText: /^Alder$/ })
    .evaluate((text) => getComputedStyle(text).fill);
  expect(fill, "dark ink for white paper, whatever the theme was").toBe("rgb(31, 38, 48)");
});

/** The texts in pictures that overlap another or leave their picture, as the browser lays them out. */
function clashes() {
  return [...document.querySelectorAll("svg")].flatMap((picture) => {
    const frame = picture.getBoundingClientRect();
    const texts = [...picture.querySelectorAll("text")]
      .filter((text) => !text.closest("[transform]") && text.getBoundingClientRect().width > 0)
      .map((text) => ({ text: text.textContent, box: text.getBoundingClientRect() }));
    const overlap = (a, b) =>
      a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 2 && b.top < a.bottom - 2;
    return texts
      .filter(
        ({ box }) =>
          box.left < frame.left - 1 ||
          box.right > frame.right + 1 ||
          texts.some((other) => other.box !== box && overlap(box, other.box)),
      )
      .map(({ text }) => text);
  });
}

test.each([
  "figures",
  "tennessee-valley",
  "empty-core",
  "sweden",
  "network",
  "tour",
  "matching",
  "submodular",
])("no labels collide in the report of %s, and the page fits a narrow window", async (sample) => {
  const { page } = await openReport(sample, { viewport: { width: 520, height: 800 } });
  expect(await page.locator("svg text").count()).toBeGreaterThan(5);
  expect(await page.evaluate(clashes)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(520);
});
