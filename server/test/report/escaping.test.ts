import { createHash } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ratio } from "../../src/numbers/real";
import { PROBLEMS } from "../../src/problems/catalogue";
import { latexAmount, latexText } from "../../src/report/html/latex";
import { renderPage } from "../../src/report/html/page";
import { markup } from "../../src/report/markup";
import { renderReport } from "../../src/report/report";
import { copied, inputOf, rowsOf, textOf } from "./fixture";

const NETWORK = `game G {
  players A, B, C
  supplier Root
  graph { Root -- A = 4, Root -- B = 5, Root -- C = 6, A -- B = 1, B -- C = 1 }
  cost(S) = mst(S)
  allocation Offer = [6, 0, 0]
  solve properties
  solve extended-core
}`;

async function renamed(players, name = "G") {
  const { definition, runs, allocations } = await inputOf(NETWORK);
  return renderReport({
    definition: { ...definition, name, players, source: { ...definition.source, supplier: name } },
    runs: runs.map((run) => ({ ...run, result: { ...run.result, message: name } })),
    allocations: allocations.map((allocation) => ({ ...allocation, name })),
  });
}

const tagsOf = (html) => new Set(html.match(/<\/?[a-z]+/gi));

test("markup escapes strings, and keeps nested markup", () => {
  const inner = markup`<b>${"<i>"}</b>`;
  expect(`${markup`<p title="${`"'&`}">${[inner, 0, false, undefined]}</p>`}`).toBe(
    '<p title="&#34;&#39;&#38;"><b>&#60;i&#62;</b>0</p>',
  );
});

test("no text gets out of an element or an attribute, or holds a character that XML forbids", () => {
  fc.assert(
    fc.property(
      fc.string({
        unit: fc.oneof(fc.constantFrom(..."<>\"'&\0\u001b\ud800"), fc.string({ unit: "binary" })),
      }),
      (text) => {
        const escaped = `${markup`${text}`}`;
        expect(escaped.replace(/&#\d+;/g, "")).not.toMatch(/[<>"'&]/);
        expect(escaped.isWellFormed()).toBe(true);
        expect([...escaped].filter((each) => each < " " && !"\t\n\r".includes(each))).toEqual([]);
      },
    ),
  );
});

test("names stay text in every part of a report", async () => {
  const names = ["<img src=x>", '"><script>', "__proto__"];
  const html = await renamed(names, "' onclick='x\" onload=\"</svg><iframe>");
  expect(tagsOf(html)).toEqual(tagsOf(await renamed(["A", "B", "C"])));
  expect(html.replace(/"[^"]*"/g, '""')).not.toMatch(/<[^>]* on\w+=/);
  for (const name of names) expect(textOf(html)).toContain(name);
});

test("a spreadsheet takes no name for a formula, and numbers for numbers", async () => {
  const rows = rowsOf(await renamed(["=1+1", "@SUM(A1)", 'a,"b"'], "-2+3"), "Every player's shares");
  expect(rows.slice(1, 4).map((row) => row.slice(0, 2))).toEqual([
    ["'=1+1", 4],
    ["'@SUM(A1)", 5],
    ['a,"b"', 6],
  ]);
  expect(rows[0]).toContain("'-2+3");
});

test("LaTeX obeys no name", async () => {
  const latex = copied(
    await renamed(["\\input{x}", "a&b_c%$#~^", "[1em]"]),
    "LaTeX",
    "Every player's shares",
  );
  expect(latex).toContain("\\textbackslash{}input\\{x\\} & $4$");
  expect(latex).toContain("a\\&b\\_c\\%\\$\\#\\textasciitilde{}\\textasciicircum{} & $5$");
  expect(latex).toContain("\n{[}1em{]} & $6$");
  expect(latex).toMatch(/^\\begin\{tabular\}\{lr+\}\n.*\\end\{tabular\}\n$/s);
  expect(latexText("two\n\nlines ε")).toBe("two lines $\\varepsilon$");
});

test("numbers in LaTeX keep their exactness", () => {
  expect([ratio(-7, 3), Math.SQRT2, 1.5e-9, -Infinity].map(latexAmount)).toEqual([
    "$-7/3$",
    "$\\approx 1.414214$",
    "$\\approx 1.5 \\cdot 10^{-9}$",
    "$-\\infty$",
  ]);
});

test("a page allows exactly the style and the script that it holds", () => {
  const digest = (text) => createHash("sha256").update(text).digest("base64");
  const page = renderPage({
    title: "</title>",
    mode: "saved",
    reports: [],
    script: 'say("</script>")\r\n',
    digest,
  });
  const inside = (tag) => page.match(new RegExp(`<${tag}>(.*?)</${tag}>`, "s"))[1];
  expect(page.match(/Policy" content="([^"]*)"/)[1].replaceAll("&#39;", "'")).toBe(
    `default-src 'none'; style-src 'sha256-${digest(inside("style"))}'; ` +
      `script-src 'sha256-${digest(inside("script"))}'; base-uri 'none'; form-action 'none'`,
  );
  expect(inside("script")).toBe('say("\\x3c/script>")\n');
  expect(textOf(inside("title"))).toBe("</title>");
});

test("every problem's title and measure is plain LaTeX", () => {
  const words = PROBLEMS.flatMap(({ title, valueLabel = "" }) => [title, valueLabel]);
  expect(words.map(latexText).filter((text) => /[^ -~]/.test(text))).toEqual([]);
});
