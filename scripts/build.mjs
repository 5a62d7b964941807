import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { thirdPartyLicences } from "./lib/licences.mjs";
import { ROOT } from "./lib/run.mjs";

const require = createRequire(import.meta.url);
const DIST = join(ROOT, "dist");

const FOR_NODE = {
  platform: "node",
  format: "cjs",
  target: "node20",
  // Several packages' CommonJS builds hide their imports from the bundler, and none can be shaken.
  mainFields: ["module", "main"],
  // The ES build of highs reads import.meta, which a CommonJS bundle lacks.
  alias: { highs: require.resolve("highs") },
};

const BUNDLES = {
  "extension.js": { ...FOR_NODE, entryPoints: ["client/src/extension.ts"], external: ["vscode"] },
  "server.js": { ...FOR_NODE, entryPoints: ["server/src/lsp/main.ts"] },
  "worker.js": { ...FOR_NODE, entryPoints: ["server/src/jobs/worker.ts"] },
  "cli.js": { ...FOR_NODE, entryPoints: ["server/src/cli/main.ts"] },
  "panel.js": { format: "iife", target: "es2022", entryPoints: ["client/src/report/webview/main.ts"] },
};

/** Written under another name first, so that nothing ever runs half a file. */
function publish(name, contents, mode = 0o644) {
  const partial = join(DIST, `${name}.${process.pid}.partial`);
  writeFileSync(partial, contents, { mode });
  renameSync(partial, join(DIST, name));
}

/** Gives the paths of the files that went into the bundle. */
async function bundle(name, options) {
  const { outputFiles, metafile } = await build({
    ...options,
    absWorkingDir: ROOT,
    bundle: true,
    write: false,
    metafile: true,
    logLevel: "warning",
    // Names are kept, so that a stack trace in a bug report can be read.
    minifySyntax: true,
    legalComments: "none",
  });
  const { text } = outputFiles[0];
  if (name === "cli.js") publish(name, text.replace(/^(#!.*\n)?/, "#!/usr/bin/env node\n"), 0o755);
  else publish(name, text);
  return Object.keys(metafile.inputs);
}

mkdirSync(DIST, { recursive: true });
publish("highs.wasm", readFileSync(require.resolve("highs/runtime")));
const outcomes = await Promise.allSettled(Object.entries(BUNDLES).map((entry) => bundle(...entry)));
publish("THIRD-PARTY-LICENSES.txt", thirdPartyLicences(outcomes.flatMap(({ value }) => value ?? [])));

for (const { status, reason } of outcomes) {
  if (status === "fulfilled") continue;
  // esbuild has printed its own errors.
  if (!reason.errors) console.error(reason);
  process.exitCode = 1;
}
