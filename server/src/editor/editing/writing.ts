import type { Coalition } from "../../games/coalition";
import type { AnalysedGame } from "../../language/analysis";
import { lineEndOf } from "../../language/format";
import { quoteName } from "../../language/names";
import type { AnalysedDocument } from "../document";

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
