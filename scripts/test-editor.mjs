// Runs client/test/suite.ts inside VS Code: the desktop one, which is downloaded, or code-server.
import { cpSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { downloadAndUnzipVSCode, runTests } from "@vscode/test-electron";
import { build } from "esbuild";
import { launchBrowser } from "./lib/browser.mjs";
import { QUIET_SETTINGS, startCodeServer, workbenchAddress, writeUserSettings } from "./lib/code-server.mjs";
import { ROOT, SAMPLES } from "./lib/run.mjs";

const SUITE = join(ROOT, "out", "suite.js");
const MOST_MS = 10 * 60_000;

async function inDesktop(vscodeExecutablePath, home, folder) {
  await runTests({
    vscodeExecutablePath,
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

/** The path of desktop VS Code, if it can be had. Without a screen, the download is not even tried. */
async function findDesktop() {
  if (process.platform === "linux" && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) return undefined;
  try {
    return await downloadAndUnzipVSCode();
  } catch (error) {
    console.log(`Desktop VS Code cannot be had, so the suite runs in code-server. ${error.message}`);
    return undefined;
  }
}

const HOSTS = { any: findDesktop, desktop: downloadAndUnzipVSCode, "code-server": () => undefined };
const { host } = parseArgs({ options: { host: { type: "string", default: "any" } } }).values;
if (!Object.hasOwn(HOSTS, host)) throw new Error("--host takes desktop or code-server.");
const desktop = await HOSTS[host]();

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
  await (desktop ? inDesktop(desktop, home, folder) : inCodeServer(home, folder));
} finally {
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
}
