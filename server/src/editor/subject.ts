import { type GameDefinition, isSpanningTreeGame } from "../games/definition";
import type { Quote } from "../games/quote-type";
import type { AnalysedGame } from "../language/analysis";
import { LIMITS } from "../limits";
import { printCount, printWithDecimal } from "../numbers/print";
import { max, min, type Real } from "../numbers/real";
import { printBriefly } from "../report/amounts";
import { titleOf } from "../report/entries";
import type { Findings } from "./findings";
import { ownShares, resultsWithShares } from "./shares";

/** A game as a hover describes it. */
export interface Subject {
  readonly definition: GameDefinition;
  /** The user's allocations, then those of the results. */
  readonly splits: readonly { readonly label: string; readonly shares: readonly Real[] }[];
}

export function subjectOf(game: AnalysedGame, definition: GameDefinition, findings: Findings): Subject {
  const own = game.allocations.flatMap(({ name, shares }) => (shares ? { label: name, shares } : []));
  const solved = resultsWithShares(findings).map((result) => {
    const caveat = result.status === "stopped" ? ", stopped" : result.intervals ? ", sampled" : "";
    return { label: titleOf(result.question) + caveat, shares: ownShares(definition, result) };
  });
  return { definition, splits: [...own, ...solved] };
}

/** A tree takes time in the square of its nodes, and nothing else is answered while a hover is worked out. */
export function isQuickToQuote(definition: GameDefinition, members: number): boolean {
  if (!isSpanningTreeGame(definition)) return true;
  return (
    (definition.source.rule === "steiner" ? definition.players.length : members) <= LIMITS.hoverTreePlayers
  );
}

export const TOO_LARGE = `A hover prices no tree over more than ${printCount(LIMITS.hoverTreePlayers, "player")}.`;

/** An amount that is known, or lies between two others. */
export function printAmount({ worth, bound }: Quote, print = printWithDecimal): string {
  if (bound === undefined) return print(worth);
  return `between ${printBriefly(min(worth, bound))} and ${printBriefly(max(worth, bound))}`;
}

/** Applies a function that only rises or only falls to an amount and to its bound. */
export function mapAmount({ worth, bound }: Quote, change: (amount: Real) => Real): Quote {
  return { worth: change(worth), bound: bound === undefined ? undefined : change(bound) };
}
