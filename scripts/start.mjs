import { join, relative } from "node:path";
import { FIRST_SAMPLE, findOnPath, ROOT, runNode, runShim, SAMPLES, VSIX } from "./lib/run.mjs";

const sample = relative(ROOT, FIRST_SAMPLE);
console.log(`\n$ tugame solve ${sample}`);
runNode([join("dist", "cli.js"), "solve", sample]);
console.log();

if (findOnPath("code")) {
  runShim("code", ["--install-extension", VSIX, "--force"]);
  runShim("code", [SAMPLES, FIRST_SAMPLE]);
} else if (process.stdin.isTTY && process.stdout.isTTY && process.platform !== "win32") {
  console.log("`code` is not on the PATH, so VS Code will run in your browser.");
  await import("./editor.mjs");
} else {
  console.log(
    "`code` is not on the PATH: install tugame.vsix in VS Code, or run `npm run editor` for one in your browser.",
  );
}
