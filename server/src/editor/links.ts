import type { DiagnosticRelatedInformation } from "vscode-languageserver";
import type { Coalition } from "../games/coalition";
import type { AnalysedGame } from "../language/analysis";
import type { Span } from "../language/span";
import { type AnalysedDocument, rangeOf } from "./document";

export function linkTo(
  document: AnalysedDocument,
  span: Span,
  message: string,
): DiagnosticRelatedInformation {
  return { location: { uri: document.text.uri, range: rangeOf(document, span) }, message };
}

/** The statement that gives a coalition's worth, or else the one that names it. */
export function ownLine(game: AnalysedGame, coalition: Coalition): Span | undefined {
  const listing = game.listing(coalition);
  if (listing) return listing;
  const named = new Set<number>();
  for (const { kind, declaration } of game.symbols.values())
    if (kind === "coalition") named.add(declaration.start);
  const isIt = (members: Coalition) =>
    members.length === coalition.length && members.every((player, index) => player === coalition[index]);
  return game.coalitions.find(({ span, members }) => named.has(span.start) && isIt(members))?.span;
}

/** Leads to where the coalition's worth comes from. */
export const linkToCoalition = (
  document: AnalysedDocument,
  game: AnalysedGame,
  coalition: Coalition,
  message: string,
): DiagnosticRelatedInformation => linkTo(document, ownLine(game, coalition) ?? game.worthSpan, message);
