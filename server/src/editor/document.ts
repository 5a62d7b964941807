import type { Position, Range } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { AnalysedGame, Analysis } from "../language/analysis";
import { type Span, touches } from "../language/span";

/** One version of a text with its analysis. The text must not be updated while this is in use. */
export interface AnalysedDocument {
  readonly text: TextDocument;
  readonly analysis: Analysis;
}

export function rangeOf({ text }: AnalysedDocument, span: Span): Range {
  return { start: text.positionAt(span.start), end: text.positionAt(span.end) };
}

export function spanOfRange({ text }: AnalysedDocument, range: Range): Span {
  return { start: text.offsetAt(range.start), end: text.offsetAt(range.end) };
}

export function gameAt({ text, analysis }: AnalysedDocument, position: Position): AnalysedGame | undefined {
  const offset = text.offsetAt(position);
  return analysis.games.findLast((game) => touches(game.span, offset));
}
