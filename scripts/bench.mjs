// Runs the benchmarks whose names hold any of the given words, or else all but the slow ones.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";

const script = fileURLToPath(import.meta.url);
const root = join(script, "..", "..");
const [sources, bundles] = [join(root, "server", "bench"), join(root, "out", "bench")];
const load = async (file) =>
  (await import(pathToFileURL(join(bundles, file.replace(/ts$/, "mjs"))))).benchmarks;

const print = (value) => String(Number(value.toPrecision(value >= 1000 ? 4 : 3)));

function describe({ label, value, unit, atMost, atLeast }) {
  const isMet = value <= (atMost ?? Infinity) && value >= (atLeast ?? -Infinity);
  const target =
    atMost !== undefined ? `at most ${print(atMost)}` : atLeast !== undefined && `at least ${print(atLeast)}`;
  const verdict = target ? `${target} ${unit}`.padEnd(18) + (isMet ? "met" : "MISSED") : "";
  return { isMet, line: `  ${label.padEnd(44)}${`${print(value)} ${unit}`.padEnd(12)}${verdict}`.trimEnd() };
}

/** In a process of its own, so that no benchmark inherits another's memory or compiled code. */
async function runOne(file, name) {
  const { run } = (await load(file)).find((benchmark) => benchmark.name === name);
  const figures = (await run()).map(describe);
  for (const { line } of figures) console.log(line);
  process.exit(figures.every(({ isMet }) => isMet) ? 0 : 1);
}

async function runAll(words) {
  const files = readdirSync(sources).filter((file) => file.endsWith(".bench.ts"));
  const node = (...args) => spawnSync(process.execPath, args, { cwd: root, stdio: "inherit" }).status === 0;
  const entryPoints = files.map((file) => join(sources, file));
  await build({
    entryPoints,
    outdir: bundles,
    bundle: true,
    format: "esm",
    outExtension: { ".js": ".mjs" },
    packages: "external",
  });
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`);
  const missed = [];
  for (const file of files) {
    for (const { name, slow } of await load(file)) {
      const isChosen = words.length > 0 ? words.some((word) => `${file} ${name}`.includes(word)) : !slow;
      if (!isChosen) continue;
      console.log(name);
      if (!node("--expose-gc", script, "--one", file, name)) missed.push(name);
    }
  }
  console.log(
    missed.length > 0 ? `\nMissed or failed: ${missed.join("; ")}` : "\nEvery target that ran was met.",
  );
  process.exitCode = missed.length > 0 ? 1 : 0;
}

const [first, ...rest] = process.argv.slice(2);
await (first === "--one" ? runOne(...rest) : runAll(process.argv.slice(2)));
