import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = join(dirname(fileURLToPath(import.meta.url)), "..", "..");
export const VSIX = join(ROOT, "tugame.vsix");
export const SAMPLES = join(ROOT, "samples");
export const FIRST_SAMPLE = join(SAMPLES, "tennessee-valley.tugame");

/** Runs a program on this terminal, and throws unless it succeeds. */
export function run(program, args, options = {}) {
  const { status, error } = spawnSync(program, args, { cwd: ROOT, stdio: "inherit", ...options });
  if (status !== 0) throw error ?? new Error(`${[program, ...args].join(" ")} failed.`);
}

/** Runs a program that is a batch file on Windows, as `npm` and `code` are, and so needs a shell there. */
export function runShim(name, args, options = {}) {
  if (process.platform !== "win32") return run(name, args, options);
  run([name, ...args.map((arg) => `"${arg}"`)].join(" "), [], { ...options, shell: true });
}

export const runNode = (args, options) => run(process.execPath, args, options);

/** The full path of the first of these programs that is on the PATH. */
export function findOnPath(...names) {
  const endings = process.platform === "win32" ? [".exe", ".cmd"] : [""];
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => join(folder, name + ending))))
    .find((path) => existsSync(path));
}
