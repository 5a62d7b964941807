import { copyFileSync, cpSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createVSIX } from "@vscode/vsce";
import { ROOT, VSIX } from "./lib/run.mjs";

const MOST_BYTES = 3e6;
const BUILT = [
  "extension.js",
  "server.js",
  "worker.js",
  "panel.js",
  "highs.wasm",
  "THIRD-PARTY-LICENSES.txt",
];
const CONTENTS = [...BUILT.map((name) => `dist/${name}`), "client/media", "syntaxes", "samples", "LICENSE"];

// The manifest's `files` serve npm. The extension needs others, so it is packed from a folder of its own.
const folder = mkdtempSync(join(tmpdir(), "tugame-vsix-"));
try {
  for (const path of CONTENTS) cpSync(join(ROOT, path), join(folder, path), { recursive: true });
  // The project's README is about building it, and its links lead nowhere inside VS Code.
  copyFileSync(join(ROOT, "client", "README.md"), join(folder, "README.md"));
  const { bin, devDependencies, scripts, ...manifest } = JSON.parse(readFileSync(join(ROOT, "package.json")));
  writeFileSync(join(folder, "package.json"), JSON.stringify({ ...manifest, files: ["**"] }, null, 2));
  await createVSIX({ cwd: folder, packagePath: VSIX, dependencies: false, allowMissingRepository: true });
} finally {
  rmSync(folder, { recursive: true });
}

const { size } = statSync(VSIX);
if (size >= MOST_BYTES)
  throw new Error(`The extension has ${size} bytes, and must stay under ${MOST_BYTES}.`);
