import type { Coalition } from "../../games/coalition";
import type { AnalysedGame, SymbolKind } from "../../language/analysis";
import { lineEndOf } from "../../language/format";
import { quoteName, quoteWord } from "../../language/names";
import type { AnalysedDocument } from "../document";

/** Digits can stand bare only where they name a node. */
export const writeName = (kind: SymbolKind, name: string): string =>
  kind === "player" || kind === "supplier" ? quoteName(name) : quoteWord(name);

export function writeCoalition({ players }: AnalysedGame, coalition: Coalition): string {
  if (coalition.length === players.length) return "all";
  return `{${coalition.map((player) => quoteName(players[player].name)).join(", ")}}`;
}

/** A line end and the indentation of the line that an offset is on. */
export function newLineAt({ text }: AnalysedDocument, offset: number): string {
  const source = text.getText();
  const line = source.slice(offset - text.positionAt(offset).character, offset);
  return lineEndOf(source) + line.slice(0, line.search(/[^ \t]|$/));
}
