import { type Coalition, describeCoalition } from "../../games/coalition";
import { printReal, printRounded } from "../../numbers/print";
import type { Real } from "../../numbers/real";
import { isOpaqueFraction, typeset } from "../amounts";
import { type Content, markup } from "../markup";
import { coalitionLink, linked } from "../source-link";

/** One cell of a table, in the forms that the page, CSV and LaTeX need. */
export interface Cell {
  readonly html: Content;
  readonly text: string;
  /** Set for a number. */
  readonly amount?: Real;
}

export const textCell = (text: string, html: Content = text): Cell => ({ text, html });

export const EMPTY_CELL = textCell("");

/** A long fraction comes with its decimal, since a column of those cannot be compared by eye. */
export function amountCell(amount: Real | undefined): Cell {
  if (amount === undefined) return EMPTY_CELL;
  const text = printReal(amount);
  const decimal = isOpaqueFraction(text) && markup`<small>≈${typeset(printRounded(amount))}</small>`;
  return { text, amount, html: [typeset(text), decimal] };
}

const MEMBERS_AT_A_GLANCE = 6;
/** Enough to spell out any coalition of 200 players, or else those who are not in it. */
const MEMBERS_IN_FULL = 100;

export function coalitionCell(players: readonly string[], coalition: Coalition): Cell {
  const brief = describeCoalition(players, coalition, MEMBERS_AT_A_GLANCE);
  const text = describeCoalition(players, coalition, MEMBERS_IN_FULL);
  const members =
    text !== brief &&
    markup`<details class="members"><summary>${coalition.length} players</summary>${text}</details>`;
  const label = brief.length <= 20 ? markup`<span class="unbroken">${brief}</span>` : brief;
  return { text, html: [linked(coalitionLink(coalition), label), members] };
}

export const playerCell = (players: readonly string[], player: number): Cell =>
  textCell(players[player], linked(`player:${player}`, players[player]));
