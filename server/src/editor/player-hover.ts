import { allBut, everyone } from "../games/coalition";
import type { GameDefinition } from "../games/definition";
import { quote } from "../games/quote";
import { printCount, printWithDecimal } from "../numbers/print";
import { isFiniteReal } from "../numbers/real";
import { gapBetween, printBriefly } from "../report/amounts";
import { escapeMarkdown, markdownTable } from "./markdown";
import { isQuickToQuote, mapAmount, printAmount, type Subject } from "./subject";
import { verbOf } from "./wording";

const MOST_ROWS = 30;
const MOST_COLUMNS = 3;

export function describePlayer({ definition, splits }: Subject, player: number): string[] {
  const { kind, players } = definition;
  const facts = [
    isQuickToQuote(definition, 1) && `stand-alone ${kind} ${printAmount(quote(definition, [player]))}`,
    isQuickToQuote(definition, players.length) && describeMarginal(definition, player),
  ].filter(Boolean);
  const title = `Player **${escapeMarkdown(players[player])}**${facts.length > 0 ? ": " : ""}${facts.join("; ")}.`;
  const rows = splits.map(({ label, shares }) => [label, printWithDecimal(shares[player])]);
  return rows.length > 0 ? [title, markdownTable(["under", `it ${verbOf(kind)}`], rows)] : [title];
}

/** For a range or an import, which stands for many players. */
export function describeShares({ definition, splits }: Subject, players: readonly number[]): string[] {
  const title = `**${printCount(players.length, "player")}**`;
  const columns = splits.slice(-MOST_COLUMNS);
  const rows = players
    .slice(0, MOST_ROWS)
    .map((player) => [
      definition.players[player],
      isQuickToQuote(definition, 1) ? printAmount(quote(definition, [player]), printBriefly) : "?",
      ...columns.map(({ shares }) => printBriefly(shares[player])),
    ]);
  const table = markdownTable(["player", "alone", ...columns.map(({ label }) => label)], rows);
  return players.length > rows.length
    ? [title, table, `and ${players.length - rows.length} more`]
    : [title, table];
}

/** What the player adds to all the others. */
function describeMarginal(definition: GameDefinition, player: number): string {
  const { kind, players } = definition;
  const all = quote(definition, everyone(players.length));
  const others = quote(definition, allBut(players.length, player));
  if (!isFiniteReal(others.worth)) return `no marginal ${kind}, since the others cannot do without it`;
  const added =
    all.bound === undefined
      ? mapAmount(others, (worth) => gapBetween(all.worth, worth))
      : {
          worth: gapBetween(all.worth, others.bound ?? others.worth),
          bound: gapBetween(all.bound, others.worth),
        };
  return `marginal ${kind} ${printAmount(added)}`;
}
