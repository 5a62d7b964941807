import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { renderPage } from "../report/html/page";

/** One self-contained HTML file of reports. Its script is `panel.js` beside the running bundle. */
export const savedPage = (title: string, reports: readonly string[]): string =>
  renderPage({
    title,
    mode: "saved",
    reports,
    script: readFileSync(join(__dirname, "panel.js"), "utf8"),
    digest: (text) => createHash("sha256").update(text).digest("base64"),
  });
