import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { onTestFinished } from "vitest";

export const CLI = resolve("dist/cli.js");
export const sample = (name) => resolve("samples", `${name}.tugame`);

/** A folder that holds these files until the test ends, and the built command line running in it. */
export function workspace(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "tugame-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return {
    folder,
    path: (name) => join(folder, name),
    run: (...args) => spawnSync(process.execPath, [CLI, ...args], { cwd: folder, encoding: "utf8" }),
    start(...args) {
      const child = spawn(process.execPath, [CLI, ...args], { cwd: folder });
      onTestFinished(() => void child.kill("SIGKILL"));
      const output = { stdout: "", stderr: "" };
      for (const stream of ["stdout", "stderr"]) child[stream].on("data", (data) => (output[stream] += data));
      const ended = new Promise((done) => child.on("close", (status) => done({ ...output, status })));
      return { child, ended };
    },
  };
}

export const tugame = (...args) => workspace().run(...args);
export const onWindows = process.platform === "win32";
