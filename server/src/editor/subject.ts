import type { GameDefinition } from "../games/definition";
import type { Quote } from "../games/quote-type";
import type { AnalysedGame } from "../language/analysis";
import { printWithDecimal } from "../numbers/print";
import { max, min, type Real } from "../numbers/real";
import { titleOf } from "../report/entries";
import type { Findings } from "./findings";
import { ownShares, resultsWithShares } from "./shares";
import { printBriefly } from "./wording";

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

/** An amount that is known, or lies between two others. */
export function printAmount({ worth, bound }: Quote, print = printWithDecimal): string {
  if (bound === undefined) return print(worth);
  return `between ${printBriefly(min(worth, bound))} and ${printBriefly(max(worth, bound))}`;
}

/** Applies a function that only rises or only falls to an amount and to its bound. */
export function mapAmount({ worth, bound }: Quote, change: (amount: Real) => Real): Quote {
  return { worth: change(worth), bound: bound === undefined ? undefined : change(bound) };
}
