import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { LIMITS } from "../src/limits";
import { workspace } from "./cli/support";

const PAGES = [".", "docs"].flatMap((folder) =>
  readdirSync(folder).flatMap((name) => (name.endsWith(".md") ? join(folder, name) : [])),
);

/** A fence may name a file after its language, for the page's other examples to read. */
const FENCE = /^( *)```(\w*) ?(\S*)\n(.*?)^\1```$/gms;

const read = (page) => readFileSync(page, "utf8");
const proseOf = (page) => read(page).replace(FENCE, "");

function blocksOf(page) {
  const text = read(page);
  return [...text.matchAll(FENCE)].map(({ 1: indent, 2: language, 3: name, 4: body, index }) => ({
    language,
    name,
    body: body.replace(new RegExp(`^${indent}`, "gm"), ""),
    line: text.slice(0, index).split("\n").length,
  }));
}

function anchorsOf(page) {
  const slug = (title) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, "")
      .replaceAll(" ", "-");
  return [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) => slug(title));
}

const timeless = (output) => output.replace(/"seconds": [\d.e-]+/g, '"seconds": 0');

/** Whether the output is what a page shows, where a line `...` stands for any lines. */
function isShownAs(output, shown) {
  const literal = (part) => part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const parts = shown.split(/^ *(?:\.\.\.|…)\n/m);
  return new RegExp(`^${parts.map(literal).join("(?:.*\n)*?")}$`).test(output);
}

describe.each(PAGES)("%s", (page) => {
  const blocks = blocksOf(page);
  const inLanguage = (language) => blocks.filter((block) => block.language === language);

  function stage(files = {}) {
    const named = blocks.filter(({ name }) => name).map(({ name, body }) => [name, body]);
    const staged = workspace({ ...Object.fromEntries(named), ...files });
    cpSync("samples", staged.path("samples"), { recursive: true });
    return staged;
  }

  test.for(inLanguage("tugame"))(
    "the game on line $line is valid, and its questions are answered",
    ({ body }) => {
      const command = /^\s*solve /m.test(body) ? "solve" : "check";
      const { status, stdout, stderr } = stage({ "example.tugame": body }).run(command, "example.tugame");
      expect(status, stderr + stdout).toBe(0);
    },
  );

  test.for(inLanguage("console"))("the commands on line $line print what is shown", ({ body }) => {
    const { run } = stage();
    for (const step of body.split(/^\$ /m).slice(1)) {
      const [, command, shown] = /^(.*?)\n(.*)$/s.exec(step);
      const [program, ...args] = command.replace(/^npx /, "").split(" ");
      expect(program).toBe("tugame");
      const { stdout, stderr } = run(...args);
      const [actual, expected] = [stderr + stdout, shown].map((text) => timeless(text).replace(/\n+$/, "\n"));
      if (!isShownAs(actual, expected)) expect(actual).toBe(expected);
    }
  });

  test("its links lead somewhere", () => {
    const links = [
      ...proseOf(page)
        .replace(/`[^`\n]*`/g, "")
        .matchAll(/\]\((?!\w+:)([^)#\s]*)#?([^)\s]*)\)/g),
    ];
    const broken = links.filter(([, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      return !existsSync(target) || (anchor && !anchorsOf(target).includes(decodeURIComponent(anchor)));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});

test("docs/limits.md states every limit as the code has it", () => {
  const print = (name, limit) =>
    name.endsWith("Bytes")
      ? `${(limit / 2 ** 20).toLocaleString("en-US")} MiB`
      : limit < 1e21
        ? limit.toLocaleString("en-US")
        : String(limit).replace("+", "");
  const stated = [...read("docs/limits.md").matchAll(/\| ([^|]*?) <!-- (\w+) --> \|/g)];
  const limits = Object.entries(LIMITS);
  expect(Object.fromEntries(stated.map(([, text, name]) => [name, text]))).toEqual(
    Object.fromEntries(limits.map(([name, limit]) => [name, print(name, limit)])),
  );
});
