import { execFileSync } from "node:child_process";
import { fromMask } from "../src/games/coalition";
import { startEditor } from "../test/support/editor";
import { hardNetwork } from "../test/support/hard-network";
import type { Benchmark, Figure } from "./benchmark";

type Editor = Awaited<ReturnType<typeof startEditor>>;

async function withEditor(measure: (editor: Editor) => Promise<Figure[]>): Promise<Figure[]> {
  const editor = await startEditor();
  try {
    return await measure(editor);
  } finally {
    await editor.stop();
  }
}

/** The milliseconds of each round, fastest first. */
async function rounds(count: number, round: (index: number) => Promise<unknown>): Promise<number[]> {
  const times = [];
  for (let index = 0; index < count; index++) {
    const start = performance.now();
    if (!(await round(index))) throw new Error("The server gave no answer.");
    times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b);
}

const median = (times: number[]) => times[times.length >> 1];

/** One line for each coalition, and an allocation to check. */
function listedGame(size: number): string {
  const names = Array.from({ length: size }, (_, player) => `P${player + 1}`);
  const lines = Array.from({ length: 2 ** size - 2 }, (_, index) => {
    const members = fromMask(index + 1).map((player) => names[player]);
    return `  cost {${members.join(", ")}} = ${100 + 10 * members.length + (index % 7)}`;
  });
  const allocation = `allocation Even = [${Array(size).fill(25)}]`;
  return `game Table {\n  players ${names}\n  ${allocation}\n${lines.join("\n")}\n  cost all = 1000\n}\n`;
}

const editToDiagnostics = (size: number, count: number, atMost: number): Benchmark => ({
  name: `editor: edit to diagnostics, ${(2 ** size - 1).toLocaleString("en-US")} coalitions`,
  run: () =>
    withEditor(async (editor) => {
      const file = editor.open(listedGame(size));
      await file.diagnostics("would leave");
      const times = await rounds(count, (index) => {
        file.replace(`all = ${1000 + index}`, `all = ${1001 + index}`);
        return file.diagnostics("would leave");
      });
      return [{ label: "median, over stdio", value: median(times), unit: "ms", atMost }];
    }),
});

const whileSolving: Benchmark = {
  name: "editor: hover and completion while 2,000 points are solved",
  run: () =>
    withEditor(async (editor) => {
      const file = editor.open(hardNetwork());
      const result = file.click("Almost core");
      await file.lens(/between/);
      const position = file.find("T2}").start;
      const coalition = await rounds(100, () => file.hover("Pair"));
      const player = await rounds(100, (index) => file.hover(`T${index + 10} =`));
      const completion = await rounds(100, async () => (await file.ask("completion", { position })).length);
      await file.click(/cancel/);
      if ((await result).status !== "stopped") throw new Error("The solve ended before the measuring did.");
      return Object.entries({
        "hover on a coalition": coalition,
        "hover on a player": player,
        completion,
      }).map(([label, times]) => ({
        label: `${label}, 95th percentile`,
        value: times[94],
        unit: "ms",
        atMost: 50,
      }));
    }),
};

const flatMemory: Benchmark = {
  name: "editor: memory over edit-and-solve rounds",
  run: () =>
    withEditor(async (editor) => {
      const file = editor.open(listedGame(5));
      const resident = () => Number(execFileSync("ps", ["-o", "rss=", "-p", `${editor.server.pid}`])) / 1000;
      const solve = await file.lens("Almost core");
      const samples: number[] = [];
      const times = await rounds(6000, async (index) => {
        if (index % 50 === 0) samples.push(resident());
        file.replace(`all = ${1000 + index}`, `all = ${1001 + index}`);
        return (await editor.run(solve)).grand === 1001 + index;
      });
      // V8 grows its heaps for the first 3,000 rounds or so. The low points show what is really held.
      const lowBefore = (round: number) => Math.min(...samples.slice(round / 50 - 10, round / 50));
      return [
        { label: "resident after 50 rounds", value: samples[1], unit: "MB" },
        { label: "after 2,000", value: lowBefore(2000), unit: "MB" },
        { label: "after 6,000", value: lowBefore(6000), unit: "MB" },
        {
          label: "growth over the last 2,000",
          value: lowBefore(6000) - lowBefore(4000),
          unit: "MB",
          atMost: 20,
        },
        { label: "median round", value: median(times), unit: "ms" },
      ];
    }),
};

export const benchmarks: Benchmark[] = [
  editToDiagnostics(10, 21, 50),
  editToDiagnostics(16, 5, 1500),
  whileSolving,
  flatMemory,
];
