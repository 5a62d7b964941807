import type { Position, Range, WorkspaceEdit } from "vscode-languageserver";
import { A_KIND } from "../../language/check/symbols";
import { cite, normalizeName, PARAMETER, quoteName } from "../../language/names";
import { type Span, touches } from "../../language/span";
import { type AnalysedDocument, gameAt, rangeOf } from "../document";
import { type Occurrence, occurrencesOf, symbolAt } from "./navigation";
import { writeName } from "./writing";

export interface Refusal {
  readonly refusal: string;
}

/** A symbol or a game's name. */
interface Target {
  readonly name: string;
  readonly span: Span;
  readonly occurrences: readonly Span[];
  spell(name: string): string;
  /** Why it cannot have this name. */
  objection(name: string): string | undefined;
}

export function prepareRename(
  document: AnalysedDocument,
  position: Position,
): { range: Range; placeholder: string } | Refusal | undefined {
  const target = targetAt(document, position);
  if (!target || "refusal" in target) return target;
  return { range: rangeOf(document, target.span), placeholder: target.name };
}

export function rename(
  document: AnalysedDocument,
  position: Position,
  newName: string,
): WorkspaceEdit | Refusal {
  const target = targetAt(document, position) ?? { refusal: "There is no name here to change." };
  if ("refusal" in target) return target;
  const name = normalizeName(newName.trim().replace(/^["“„](.*)["”“]$/, "$1"));
  const refusal = name === target.name ? undefined : (unwritable(name) ?? target.objection(name));
  if (refusal) return { refusal };
  const text = document.text.getText();
  // Quotes may have been all that kept the name apart from its neighbours.
  const gap = (offset: number) => (/\p{ID_Continue}/u.test(text[offset] ?? "") ? " " : "");
  const edits = target.occurrences.map((span) => ({
    range: rangeOf(document, span),
    newText: gap(span.start - 1) + target.spell(name) + gap(span.end),
  }));
  return { changes: { [document.text.uri]: edits } };
}

function unwritable(name: string): string | undefined {
  if (name.trim() === "") return "A name cannot be blank.";
  return /["“”„\r\n]/.test(name) ? "A name cannot hold a double quote or a line break." : undefined;
}

function targetAt(document: AnalysedDocument, position: Position): Target | Refusal | undefined {
  const occurrence = symbolAt(document, position);
  if (occurrence) return symbolTarget(document, occurrence);
  const game = gameAt(document, position);
  if (!game?.name || !touches(game.nameSpan, document.text.offsetAt(position))) return undefined;
  const objection = (name: string) =>
    document.analysis.games.some((other) => other.name === name)
      ? `This file already has a game ${cite(name)}.`
      : undefined;
  return { name: game.name, span: game.nameSpan, occurrences: [game.nameSpan], spell: quoteName, objection };
}

function symbolTarget({ analysis }: AnalysedDocument, { game, symbol, span }: Occurrence): Target | Refusal {
  if (symbol.pinnedBy) {
    const source = symbol.pinnedBy === "range" ? "a range" : "an imported file";
    return {
      refusal: `${cite(symbol.name)} is also named by ${source}, where the new name could not follow.`,
    };
  }
  const { statements } = analysis.syntax.games[analysis.games.indexOf(game)];
  const objection = (name: string) => {
    const rival = game.symbols.get(name);
    if (rival) return `${cite(name)} is already ${A_KIND[rival.kind]} in this game.`;
    const isCaptured = name === PARAMETER && statements.some(({ kind }) => kind === "formula");
    return isCaptured ? "S is the coalition in this game's formula." : undefined;
  };
  const spell = (name: string) => writeName(symbol.kind, name);
  return { name: symbol.name, span, occurrences: occurrencesOf(symbol), spell, objection };
}
