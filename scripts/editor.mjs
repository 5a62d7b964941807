import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { QUIET_SETTINGS, startCodeServer, workbenchAddress, writeUserSettings } from "./lib/code-server.mjs";
import { CACHE } from "./lib/code-server-install.mjs";
import { FIRST_SAMPLE, SAMPLES, VSIX } from "./lib/run.mjs";

const home = join(CACHE, "editor");
if (!existsSync(home)) writeUserSettings(home, QUIET_SETTINGS);

const password = randomBytes(12).toString("base64url");
const { url } = await startCodeServer({ home, vsix: VSIX, password });
console.log(`
VS Code with tugame is running, for this machine only. Ctrl-C ends it.

  Open      ${workbenchAddress(url, SAMPLES, { openFile: FIRST_SAMPLE })}
  Password  ${password}
`);
