import { TextDocument } from "vscode-languageserver-textdocument";
import { rangeOf } from "../src/editor/document";
import { complete } from "../src/editor/editing/index";
import { fromMask } from "../src/games/coalition";
import { analyse } from "../src/language/analyse";
import type { Host } from "../src/language/analysis";
import { type Benchmark, type Figure, timed } from "./benchmark";

const host: Host = { find: () => ({ refusal: "A benchmark imports nothing." }) };

function table(name: string, size: number): string[] {
  const players = Array.from({ length: size }, (_, player) => `Town${player + 1}`);
  const costs = Array.from({ length: 2 ** size - 1 }, (_, index) => {
    const members = fromMask(index + 1).map((player) => players[player]);
    const cost = 100 * Math.sqrt(members.length) + ((index * 7919) % 1000) / 100;
    return `  cost {${members.join(", ")}} = ${cost.toFixed(2)}`;
  });
  return [`game ${name} {`, `  players ${players.join(", ")}`, ...costs, "  solve nucleolus", "}"];
}

function network(name: string, size: number): string[] {
  const edges = Array.from({ length: size }, (_, node) => [
    `    ${node} -- ${node + 1} = ${10 + (node % 7)}`,
    ...(node > 0 ? [`    0 -- ${node + 1} = 30 + ${node}/4`] : []),
  ]);
  return [`game ${name} {`, "  supplier 0", "  graph {", ...edges.flat(), "  }", "  cost(S) = mst(S)", "}"];
}

const airport = (name: string): string[] => [
  `game ${name} {`,
  "  players 1..10",
  "  data runway = [8, 11, 18, 19, 23, 24, 30, 31, 37, 40]",
  "  cost(S) = max(runway[S]) + 2 * sqrt(size(S))",
  "  allocation Equal = [4, 4, 4, 4, 4, 4, 4, 4, 4, 4]",
  "  solve almost-core (nonnegative)",
  "}",
];

const thousandLines = (): string[] =>
  [table("Nine", 9), table("Seven", 7), network("Grid", 140), ...[..."ABCDEFGHIJ"].map(airport)].flat();

/** Each edit changes a cost, and the work runs up to the ranges and fingerprints that an editor needs. */
function edits(lines: readonly string[], count: number, atMost: number): Figure[] {
  const rounds = Array.from({ length: count }, (_, round) => {
    const text = `${lines.with(2, `  cost {Town1} = ${round}`).join("\n")}\ngame Typo { playrs A cost all = 1 }\n`;
    const edit = timed(() => {
      const document = {
        text: TextDocument.create("bench:", "tugame", round, text),
        analysis: analyse(text, host),
      };
      const { games, diagnostics } = document.analysis;
      const ranges = diagnostics.map(({ span }) => rangeOf(document, span));
      if (ranges.length !== 1 || !games.slice(0, -1).every((game) => game.fingerprint))
        throw new Error("Wrong analysis.");
      return document;
    });
    const completion = timed(() => complete(edit.value, { line: 4, character: 8 }, () => []));
    if (completion.value.length === 0) throw new Error("Nothing to complete.");
    return [edit.seconds, completion.seconds];
  });
  const median = (column: number) =>
    1000 * rounds.map((round) => round[column]).sort((a, b) => a - b)[count >> 1];
  return [
    { label: "median edit", value: median(0), unit: "ms", atMost },
    { label: "first edit, cold", value: 1000 * rounds[0][0], unit: "ms" },
    { label: "completion", value: median(1), unit: "ms", atMost: 50 },
  ];
}

export const benchmarks: Benchmark[] = [
  { name: "edit to diagnostics, 1,000 lines", run: () => edits(thousandLines(), 21, 50) },
  { name: "edit to diagnostics, table of 65,535 lines", run: () => edits(table("Sixteen", 16), 5, 1500) },
];
