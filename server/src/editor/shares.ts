import type { GameDefinition } from "../games/definition";
import type { AnalysedGame } from "../language/analysis";
import type { Span } from "../language/span";
import type { Real } from "../numbers/real";
import type { Result } from "../problems/result";
import { inCostTerms } from "../report/savings";
import { standAloneWorths } from "../report/stand-alone";
import { type Findings, resultsOf } from "./findings";

export type ResultWithShares = Result & { readonly allocation: readonly Real[] };

export const resultsWithShares = (findings: Findings): ResultWithShares[] =>
  resultsOf(findings).filter((result): result is ResultWithShares => result.allocation !== undefined);

/** A result's allocation as an `allocation` states it: savings become cost shares again. */
export const ownShares = (definition: GameDefinition, result: ResultWithShares): readonly Real[] =>
  inCostTerms(result, () => standAloneWorths(definition)).allocation ?? result.allocation;

/** The places where players are declared. A range or an import declares many at once. */
export function declarations({ players }: AnalysedGame): { span: Span; players: number[] }[] {
  const byStart = new Map<number, { span: Span; players: number[] }>();
  for (const [player, { span }] of players.entries()) {
    const place = byStart.get(span.start) ?? { span, players: [] };
    place.players.push(player);
    byStart.set(span.start, place);
  }
  return [...byStart.values()];
}
