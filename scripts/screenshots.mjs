// Takes the README's screenshots in the real workbench.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./lib/run.mjs";
import { openWorkbench } from "./lib/workbench.mjs";

const IMAGES = join(ROOT, "docs", "images");

const workbench = await openWorkbench({
  viewport: { width: 880, height: 540 },
  settings: {
    "workbench.activityBar.location": "hidden",
    "breadcrumbs.enabled": false,
    "editor.renderLineHighlight": "none",
    "editor.occurrencesHighlight": "off",
    "editor.lightbulb.enabled": "off",
    "editor.fontSize": 12,
  },
});
const { page } = workbench;

/** The editors alone, since the title bar and the status bar name this machine's folder and port. */
async function shoot(name) {
  const clip = await page.locator(".part.editor").boundingBox();
  await workbench.screenshot(join(IMAGES, name), { clip });
  console.log(`Wrote docs/images/${name}`);
}

try {
  mkdirSync(IMAGES, { recursive: true });
  await workbench.open("sweden.tugame");
  await workbench.command("View: Toggle Primary Side Bar Visibility");
  await workbench.click(/^Almost core$/, workbench.lens(/^Almost core: \d/));
  await workbench.editor.locator(".squiggly-warning").first().waitFor();
  await workbench.hover("{H, L}", /slack/);
  await shoot("editor.png");

  await workbench.command("View: Close All Editor Groups");
  await page.setViewportSize({ width: 1600, height: 910 });
  await workbench.open("tennessee-valley.tugame");
  await workbench.click(/^Report$/, page.locator(".tab", { hasText: "Report" }));
  await workbench.webview().locator('[data-part="penalty-subsidy"] svg').waitFor();
  await workbench.lens("Nucleolus: stable").waitFor();
  await page.mouse.move(0, 0);
  await shoot("report.png");
} finally {
  await workbench.close();
}
