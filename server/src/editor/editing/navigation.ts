import {
  type DocumentHighlight,
  DocumentHighlightKind,
  type DocumentLink,
  type Location,
  type Position,
  type ReferenceContext,
} from "vscode-languageserver";
import type { AnalysedGame, GameSymbol } from "../../language/analysis";
import { type Span, touches } from "../../language/span";
import { type AnalysedDocument, gameAt, rangeOf } from "../document";

export interface Occurrence {
  readonly game: AnalysedGame;
  readonly symbol: GameSymbol;
  readonly span: Span;
}

export function symbolAt(document: AnalysedDocument, position: Position): Occurrence | undefined {
  const game = gameAt(document, position);
  if (!game) return undefined;
  const offset = document.text.offsetAt(position);
  for (const symbol of game.symbols.values()) {
    const span = symbol.occurrences.find((occurrence) => touches(occurrence, offset));
    if (span) return { game, symbol, span };
  }
  return undefined;
}

export const occurrencesOf = (symbol: GameSymbol): Span[] =>
  symbol.occurrences.toSorted((a, b) => a.start - b.start);

const locate = (document: AnalysedDocument, span: Span): Location => ({
  uri: document.text.uri,
  range: rangeOf(document, span),
});

export function definitionAt(document: AnalysedDocument, position: Position): Location | undefined {
  const found = symbolAt(document, position);
  return found && locate(document, found.symbol.declaration);
}

export function referencesAt(
  document: AnalysedDocument,
  position: Position,
  context: ReferenceContext,
): Location[] {
  const symbol = symbolAt(document, position)?.symbol;
  if (!symbol) return [];
  const uses = occurrencesOf(symbol).filter(({ start }) => start !== symbol.declaration.start);
  const spans = context.includeDeclaration ? [symbol.declaration, ...uses] : uses;
  return spans.sort((a, b) => a.start - b.start).map((span) => locate(document, span));
}

export function highlightsAt(document: AnalysedDocument, position: Position): DocumentHighlight[] {
  const symbol = symbolAt(document, position)?.symbol;
  if (!symbol) return [];
  return occurrencesOf(symbol).map((span) => ({
    range: rangeOf(document, span),
    kind: span.start === symbol.declaration.start ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
  }));
}

export function documentLinks(document: AnalysedDocument): DocumentLink[] {
  return document.analysis.imports.flatMap(({ span, file }) =>
    file === undefined
      ? []
      : { range: rangeOf(document, { start: span.start + 1, end: span.end - 1 }), target: file },
  );
}
