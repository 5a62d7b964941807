import { allBut, everyone } from "../games/coalition";
import type { GameDefinition } from "../games/definition";
import { quote } from "../games/quote";
import type { Quote } from "../games/quote-type";
import { printCount, printWithDecimal } from "../numbers/print";
import { isFiniteReal, subtract } from "../numbers/real";
import { escapeMarkdown, markdownTable } from "./markdown";
import { mapAmount, printAmount, type Subject } from "./subject";
import { printBriefly, verbOf } from "./wording";

const MOST_ROWS = 30;
const MOST_COLUMNS = 3;

export function describePlayer({ definition, splits }: Subject, player: number): string[] {
  const { kind, players } = definition;
  const added = marginal(definition, player);
  const facts = [
    `stand-alone ${kind} ${printAmount(quote(definition, [player]))}`,
    added
      ? `marginal ${kind} ${printAmount(added)}`
      : `no marginal ${kind}, since the others cannot do without it`,
  ];
  const title = `Player **${escapeMarkdown(players[player])}**: ${facts.join("; ")}.`;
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
      printAmount(quote(definition, [player]), printBriefly),
      ...columns.map(({ shares }) => printBriefly(shares[player])),
    ]);
  const table = markdownTable(["player", "alone", ...columns.map(({ label }) => label)], rows);
  return players.length > rows.length
    ? [title, table, `and ${players.length - rows.length} more`]
    : [title, table];
}

/** What the player adds to all the others. */
function marginal(definition: GameDefinition, player: number): Quote | undefined {
  const size = definition.players.length;
  const [all, others] = [quote(definition, everyone(size)), quote(definition, allBut(size, player))];
  if (!isFiniteReal(others.worth)) return undefined;
  if (all.bound === undefined) return mapAmount(others, (worth) => subtract(all.worth, worth));
  return {
    worth: subtract(all.worth, others.bound ?? others.worth),
    bound: subtract(all.bound, others.worth),
  };
}
