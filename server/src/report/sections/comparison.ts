import { type Real, sum } from "../../numbers/real";
import { gapBetween } from "../amounts";
import type { Entry } from "../entries";
import { badgeCell } from "../html/badge";
import { amountCell, type Cell, coalitionCell, EMPTY_CELL, playerCell, textCell } from "../html/cells";
import { section } from "../html/figure";
import { leftOut, MOST_ROWS, table } from "../html/table";
import { type Content, markup } from "../markup";
import { linked } from "../source-link";
import type { Subject } from "../subject";
import { standingsOf } from "./tightest";

export function comparison(subject: Subject, entries: readonly Entry[]): Content {
  const shared = entries.flatMap(({ shares, ...entry }) => (shares ? { ...entry, shares } : []));
  if (shared.length === 0) return undefined;
  return section("comparison", "Side by side", overview(subject, entries), everyShare(subject, shared));
}

const titleCell = ({ link, title }: Entry): Cell => textCell(title, linked(link, title));

function overview({ definition, words }: Subject, entries: readonly Entry[]): Content {
  const rows = entries.map((entry) => {
    const { shares, stability, badges } = entry;
    const [worst] = stability ? standingsOf(stability) : [];
    const doubt = stability?.worstIsProven ? undefined : "worst found";
    const coalition = worst && coalitionCell(definition.players, worst.coalition);
    return [
      titleCell(entry),
      amountCell(shares && sum(shares)),
      // That it is solved goes without saying beside a verdict on its shares.
      badgeCell(...badges.filter(({ tone }, index) => tone !== "good" || index === badges.length - 1)),
      coalition && doubt
        ? textCell(`${coalition.text} (${doubt})`, [coalition.html, markup`<small>${doubt}</small>`])
        : (coalition ?? EMPTY_CELL),
      amountCell(worst?.excess),
    ];
  });
  return table({
    title: "Totals and worst coalitions",
    head: ["Allocation", "Total", "Verdict", "Worst coalition", "Excess"].map((text) => textCell(text)),
    rows,
    caption: `Excess is what a coalition gains by leaving. Stable shares need not add up to ${words.symbol}(N).`,
  });
}

function everyShare(subject: Subject, entries: readonly (Entry & { shares: readonly Real[] })[]): Content {
  const { definition, alone, grand, words } = subject;
  const totals = entries.map(({ shares }) => sum(shares));
  const gaps = [
    textCell(`Total − ${words.symbol}(N)`),
    EMPTY_CELL,
    ...totals.map((total) => amountCell(gapBetween(total, grand.worth))),
  ];
  return table({
    title: "Every player's shares",
    head: [textCell("Player"), textCell("Alone"), ...entries.map(columnHead)],
    rows: alone
      .slice(0, MOST_ROWS)
      .map((own, player) => [
        playerCell(definition.players, player),
        amountCell(own),
        ...entries.map(({ shares }) => amountCell(shares[player])),
      ]),
    foot: [
      [textCell("Total"), ...[sum(alone), ...totals].map(amountCell)],
      ...(grand.bound === undefined ? [gaps] : []),
    ],
    caption: leftOut(alone.length - MOST_ROWS, "player"),
  });
}

/** A copied column keeps its warning, if it is not a proven answer. */
function columnHead(entry: Entry): Cell {
  const { text, html } = titleCell(entry);
  const { status = "solved", question } = entry.result ?? {};
  const state = status !== "solved" && question?.problem !== "approximation" && status;
  return state ? textCell(`${text} (${state})`, [html, markup`<small>${state}</small>`]) : { text, html };
}
