import assert from "node:assert/strict";
import { execFileSync, execSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { FIRST_SAMPLE, ROOT, run, runShim } from "./lib/run.mjs";

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "tugame-install-")));
// The space shows up paths that are not quoted.
const PROJECTS = join(scratch, "my projects");

function pack() {
  runShim("npm", ["pack", "--loglevel=error", "--pack-destination", scratch]);
  return join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith(".tgz")),
  );
}

/** A repository of the working tree as it stands, so that changes are tested before they are committed. */
function snapshot() {
  const repository = join(scratch, "repository");
  const listing = ["ls-files", "-z", "--cached", "--others", "--exclude-standard"];
  for (const file of execFileSync("git", listing, { cwd: ROOT, encoding: "utf8" }).split("\0")) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(repository, file));
  }
  const settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  const git = (...args) =>
    run("git", [...settings.flatMap((setting) => ["-c", setting]), ...args], { cwd: repository });
  git("init", "--quiet");
  git("add", "--all");
  git("commit", "--quiet", "--message", "Snapshot");
  return repository;
}

function tryInstalling(title, source) {
  const cwd = join(PROJECTS, title);
  mkdirSync(cwd, { recursive: true });
  writeFileSync(join(cwd, "package.json"), '{ "private": true }');
  cpSync(FIRST_SAMPLE, join(cwd, "game.tugame"));
  runShim("npm", ["install", "--no-audit", "--no-fund", "--prefer-offline", "--loglevel=error", source], {
    cwd,
  });

  const tugame = (args) =>
    execSync(`${join("node_modules", ".bin", "tugame")} ${args}`, { cwd, encoding: "utf8" });
  const [{ allocation }] = JSON.parse(tugame("solve game.tugame --problem nucleolus --json")).results;
  assert.deepEqual(
    allocation.map(({ exact }) => exact),
    ["116234", "93540", "202810"],
  );
  assert.match(tugame("export game.tugame --to lp"), /Maximize/);
  assert.match(tugame("report game.tugame"), /<svg/);
  console.log(`Installed from ${title}: solve, export and report work.`);
}

/** `npm start` on a fresh clone, with a `code` that only notes how it is called. */
function tryStarting(repository) {
  const [cwd, bin, log] = ["clone", "bin", "calls.txt"].map((name) => join(PROJECTS, name));
  run("git", ["clone", "--quiet", repository, cwd]);
  mkdirSync(bin);
  const noteCall = `fs.appendFileSync(${JSON.stringify(log)}, JSON.stringify(process.argv.slice(2)) + "\\n");`;
  writeFileSync(join(bin, "note.cjs"), `const fs = require("node:fs"); ${noteCall}`);
  writeFileSync(join(bin, "code"), '#!/bin/sh\nexec node "$(dirname "$0")/note.cjs" "$@"\n', { mode: 0o755 });
  writeFileSync(join(bin, "code.cmd"), '@node "%~dp0note.cjs" %*\r\n');
  const env = { ...process.env, PATH: bin + delimiter + process.env.PATH };
  assert.match(execSync("npm start", { cwd, env, encoding: "utf8" }), /Up to 519647 can be charged/);

  const [vsix, samples] = [join(cwd, "tugame.vsix"), join(cwd, "samples")];
  assert.deepEqual(readFileSync(log, "utf8").trim().split("\n").map(JSON.parse), [
    ["--install-extension", vsix, "--force"],
    [samples, join(samples, basename(FIRST_SAMPLE))],
  ]);
  assert.ok(existsSync(vsix));
  console.log("On a fresh clone, npm start solves a sample and opens VS Code.");
}

try {
  tryInstalling("npm pack", pack());
  const repository = snapshot();
  tryInstalling("a git URL", `git+${pathToFileURL(repository)}`);
  tryStarting(repository);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
