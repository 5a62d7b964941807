import { readdirSync, readFileSync } from "node:fs";
import { expect } from "vitest";
import { everyone } from "../../src/games/coalition";
import { quote } from "../../src/games/quote";
import { analyse } from "../../src/language/analyse";
import { printReal } from "../../src/numbers/print";

/** A host over files in memory, which counts how often it is asked to read. */
export function hostOf(files = {}) {
  const host = {
    reads: 0,
    find(path) {
      if (!Object.hasOwn(files, path)) return { refusal: `There is no file "${path}".`, id: `mem:${path}` };
      const bytes = new TextEncoder().encode(files[path]);
      const read = () => {
        host.reads++;
        return bytes;
      };
      return { id: `mem:${path}`, version: files[path], size: bytes.length, read };
    },
  };
  return host;
}

export const inGame = (body) => `game G {\n${body}\n}\n`;

/** Each diagnostic as its code, the text that it marks, and its message. */
export function findings(text, files?) {
  return analyse(text, hostOf(files)).diagnostics.map(({ code, span, message, severity }) => ({
    code,
    marked: text.slice(span.start, span.end),
    message,
    severity,
  }));
}

/** The one game of a text that must have no diagnostics. */
export function gameOf(body, files?) {
  const { games, diagnostics } = analyse(inGame(body), hostOf(files));
  expect(diagnostics).toEqual([]);
  return games[0];
}

/** The worth of every coalition in binary order, as text. */
export function worthsOf(body, files?) {
  const { definition } = gameOf(body, files);
  const players = everyone(definition.players.length);
  return Array.from({ length: 2 ** players.length - 1 }, (_, index) => {
    const coalition = players.filter((player) => ((index + 1) >> player) & 1);
    return printReal(quote(definition, coalition).worth);
  }).join(" ");
}

const folder = new URL("../../../samples/", import.meta.url);
const sampleFiles = Object.fromEntries(
  readdirSync(folder).map((name) => [name, readFileSync(new URL(name, folder), "utf8")]),
);

export const samples = Object.entries(sampleFiles).filter(([name]) => name.endsWith(".tugame"));
export const sampleHost = () => hostOf(sampleFiles);
