// Runs client/test/suite.ts inside VS Code: the desktop one, which is downloaded, or code-server.
import { cpSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { runTests } from "@vscode/test-electron";
import { build } from "esbuild";
import { launchBrowser } from "./lib/browser.mjs";
import { QUIET_SETTINGS, startCodeServer, workbenchAddress, writeUserSettings } from "./lib/code-server.mjs";
import { ROOT, SAMPLES } from "./lib/run.mjs";

const SUITE = join(ROOT, "out", "suite.js");
const MOST_MS = 10 * 60_000;
const HOSTS = { desktop: inDesktop, "code-server": inCodeServer };

async function inDesktop(home, folder) {
  await runTests({
    extensionDevelopmentPath: ROOT,
    extensionTestsPath: SUITE,
    launchArgs: [folder, `--user-data-dir=${home}`, "--disable-extensions"],
  });
}

async function inCodeServer(home, folder) {
  const flags = ["--disable-workspace-trust", "--vscode-option", "enable-smoke-test-driver"];
  const server = await startCodeServer({ home, flags });
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    await page.exposeFunction("codeAutomationLog", (level, parts) => {
      // The suite's lines arrive among the workbench's own chatter.
      if (level === "error" || /^(✓|✗|\d+ passed)/.test(parts[0])) console.log(...parts);
    });
    await page.addInitScript(() => {
      window.codeAutomationExit = (status) => {
        window.suite = { status };
      };
    });
    await page.goto(
      workbenchAddress(server.url, folder, { extensionDevelopmentPath: ROOT, extensionTestsPath: SUITE }),
    );
    const suite = await page.waitForFunction(() => window.suite, null, { timeout: MOST_MS, polling: 200 });
    if ((await suite.jsonValue()).status !== 0) throw new Error("The editor suite failed.");
  } finally {
    await browser.close();
    await server.stop();
  }
}

// Desktop VS Code needs a screen, so a machine without one does not even try the download.
const hasScreen = process.platform !== "linux" || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
const { host = hasScreen ? "desktop" : "code-server" } = parseArgs({
  options: { host: { type: "string" } },
}).values;
if (!Object.hasOwn(HOSTS, host)) throw new Error("--host takes desktop or code-server.");

await build({
  entryPoints: [join(ROOT, "client", "test", "suite.ts")],
  outfile: SUITE,
  bundle: true,
  platform: "node",
  external: ["vscode", "mocha"],
});
const scratch = realpathSync(mkdtempSync(join(tmpdir(), "tugame-suite-")));
try {
  const [home, folder] = [join(scratch, "home"), join(scratch, "samples")];
  cpSync(SAMPLES, folder, { recursive: true });
  writeUserSettings(home, QUIET_SETTINGS);
  await HOSTS[host](home, folder);
} finally {
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
}
