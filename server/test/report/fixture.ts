import Papa from "papaparse";
import { ReportExtras } from "../../src/jobs/report-extras";
import { analyse } from "../../src/language/analyse";
import { solve } from "../../src/problems/solve";
import { checkAllocation } from "../../src/problems/stability";
import { mainQuestions } from "../../src/report/needs";
import { renderReport } from "../../src/report/report";
import { context } from "../support/context";

/** Does in this thread what the pool does in its workers. */
export const pool = {
  solve: async (definition, question) => solve(definition, question, context),
  check: async (definition, shares) => ({
    status: "done",
    value: checkAllocation(definition, shares, context),
  }),
};

export function gameOf(text) {
  const { games, diagnostics } = analyse(text, { find: () => ({ refusal: "No files here." }) });
  if (!games[0]?.definition) throw new Error(diagnostics.map(({ message }) => message).join("\n"));
  return games[0];
}

/** All that `tugame report` would work out for the first game of a text. */
export async function inputOf(text) {
  const { definition, solves, allocations } = gameOf(text);
  const asked = mainQuestions(definition, solves).map((question) => ({
    question,
    state: "done",
    result: solve(definition, question, context),
  }));
  return {
    definition,
    runs: await new ReportExtras(pool, definition, { signal: new AbortController().signal }).finish(asked),
    allocations: allocations.map(({ name, shares }) => ({
      name,
      shares,
      check: checkAllocation(definition, shares, context),
    })),
  };
}

export const reportOf = async (text) => renderReport(await inputOf(text));

const decoded = (text) => text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));

/** What a reader sees. */
export const textOf = (html) =>
  decoded(html.replace(/<[^>]*>/g, " "))
    .replace(/\s+/g, " ")
    .trim();

/** One section, by its `data-part`. */
export function partOf(html, name) {
  const part = html
    .split(/(?=<section )/)
    .find((each) => decoded(each).startsWith(`<section data-part="${name}"`));
  if (!part) throw new Error(`The report has no part ${name}.`);
  return part;
}

/** What the button "Copy `format`" of the first table with this title puts on the clipboard. */
export function copied(html, format, title) {
  const buttons = [...html.matchAll(/data-copy="([^"]*)" aria-label="Copy (\w+): ([^"]*)"/g)];
  const button = buttons.find(([, , kind, label]) => kind === format && decoded(label).startsWith(title));
  if (!button) throw new Error(`The report has no table ${title}.`);
  return decoded(button[1]);
}

export const rowsOf = (html, title) =>
  Papa.parse(copied(html, "CSV", title), { delimiter: ",", skipEmptyLines: true, dynamicTyping: true }).data;

export const VAN = `game Van {
  players Ann, Bo, Cy
  cost lexicographic [60, 60, 60, 70, 70, 70, 120]
  allocation Even = [40, 40, 40]
}`;

/** A game with statements added at its end. */
export const withLines = (game, lines) => game.replace(/}\s*$/, `${lines}\n}`);
