import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, it } from "vitest";
import { FUNCTIONS, RULES } from "../../src/language/check/functions";
import { RESERVED_WORDS } from "../../src/language/names";
import { OPTIONS } from "../../src/problems/question";
import { findings, inGame } from "../language/support";

const GRAMMAR = "syntaxes/tugame.tmLanguage.json";

it("gives each token its scope", () => {
  const tool = createRequire(import.meta.url).resolve("vscode-tmgrammar-test/dist/unit.js");
  const run = spawnSync(process.execPath, [tool, "--grammar", GRAMMAR, "server/test/syntaxes/scopes.txt"], {
    encoding: "utf8",
  });
  expect(run.stdout + run.stderr).toContain("run successfuly");
  expect(run.status).toBe(0);
});

it("knows every word that the checker does", () => {
  const words = new Set(readFileSync(GRAMMAR, "utf8").match(/(?<=[(:|])[a-z-]+(?=[|)])/g));
  const wanted = [
    ...RESERVED_WORDS,
    ...FUNCTIONS.keys(),
    ...RULES.keys(),
    ...OPTIONS.map(({ name }) => name),
  ];
  expect(wanted.filter((word) => !words.has(word))).toEqual([]);
});

const snippets = Object.values(JSON.parse(readFileSync("syntaxes/snippets.json", "utf8")));

it.each(snippets)("the snippet $prefix is sound with its defaults", ({ prefix, body }) => {
  const defaults = new Map([["0", ""]]);
  const text = body.join("\n").replace(/\$\{(\d+)[:|]([^}]*)\}|\$(\d+)/g, (found, stop, value, mirror) => {
    if (stop) defaults.set(stop, found.endsWith("|}") ? value.split(",")[0] : value);
    return defaults.get(stop ?? mirror);
  });
  const file = prefix.startsWith("game")
    ? text
    : inGame(`players A cost(S) = ${prefix.startsWith("if") ? "" : "1"} ${text}`);
  expect(findings(file, { "costs.csv": "coalition,cost\nA,1\n" })).toEqual([]);
});
