import { coalitionKey } from "../games/coalition";
import { isGraphGame } from "../games/definition";
import { printCount, printReal } from "../numbers/print";
import { type Entry, entriesOf, runsAboutTheGame } from "./entries";
import { showSign } from "./html/badge";
import { note } from "./html/figure";
import type { ReportInput } from "./input";
import { type Content, markup } from "./markup";
import { aboutTheGame } from "./sections/about-the-game";
import { comparison } from "./sections/comparison";
import { entryContent } from "./sections/entry";
import { candidatesOf, network } from "./sections/network";
import { threePlayers } from "./sections/three-players";
import { linked } from "./source-link";
import { type Subject, subjectOf } from "./subject";

const MOST_ENTRIES = 30;

/**
 * One game's report, as an `article` for a page. Every choice that the reader has is in it already, and
 * the page's script only shows and hides: the panel and a saved file thus behave alike.
 */
export function renderReport(input: ReportInput): string {
  const { definition, runs } = input;
  const subject = subjectOf(definition);
  const all = entriesOf(subject, input);
  const entries = all.slice(0, MOST_ENTRIES);
  const first = entries.find(({ shares, result }) => shares || !result || result.certificate) ?? entries[0];
  const candidates = isGraphGame(definition) ? candidatesOf(definition, entries) : [];
  const drawn = new Map(candidates.map(({ coalition, key }) => [coalitionKey(coalition), key]));
  const parts = [
    header(subject),
    entries.length > 1 && chooser(entries, first, all.length - entries.length),
    entries.map(
      (entry) =>
        markup`<section data-part="${entry.link}" data-when="entry" data-is="${entry.link}"${entry !== first && markup` hidden`}>
          ${entryContent(subject, entry, drawn)}</section>`,
    ),
    threePlayers(subject, entries),
    isGraphGame(definition) && network(subject, definition, candidates),
    comparison(subject, entries),
    runsAboutTheGame(runs).map((run) => aboutTheGame(subject, run)),
  ];
  return markup`<article aria-label="${definition.name}">${parts}</article>`.toString();
}

function header({ definition, words, grand }: Subject): Content {
  const worth = `${words.symbol}(N) = ${printReal(grand.worth)}`.replace("= ≈", "≈ ");
  return markup`<header data-part="header"><h1>${linked("game:", definition.name)}</h1>
    <p class="note">${words.Worth} game · ${printCount(definition.players.length, "player")} ·
      ${linked("worth:", worth)}${grand.bound !== undefined && ", the best found"}</p></header>`;
}

function chooser(entries: readonly Entry[], first: Entry, omitted: number): Content {
  const buttons = entries.map((entry) => {
    const badge = entry.badges.find(({ tone }) => tone !== "good") ?? entry.badges[entry.badges.length - 1];
    return markup`<button type="button" data-choose="entry" value="${entry.link}"
      aria-pressed="${String(entry === first)}">${showSign(badge)} ${entry.title}</button>`;
  });
  return markup`<nav data-part="entries" aria-label="Results and allocations">${buttons}
    ${omitted > 0 && note(`A report holds ${MOST_ENTRIES} results and allocations; ${omitted} more are left out.`)}</nav>`;
}
