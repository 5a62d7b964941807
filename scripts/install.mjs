import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { ROOT, runShim } from "./lib/run.mjs";

// npm writes this file last, so it is missing after an interrupted install too.
const installed = join(ROOT, "node_modules", ".package-lock.json");
const modified = (path) => statSync(path).mtimeMs;

if (!existsSync(installed) || modified(installed) < modified(join(ROOT, "package-lock.json"))) {
  // No install script is needed, and the build that `prepare` would run follows anyway.
  runShim("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"]);
}
