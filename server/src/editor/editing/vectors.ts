import { type InlayHint, InlayHintKind, type Range } from "vscode-languageserver";
import { describeCoalition } from "../../games/coalition";
import type { AnalysedGame, AnalysedVector } from "../../language/analysis";
import type { Edit } from "../../language/format";
import { quoteName } from "../../language/names";
import { firstFrom } from "../../language/span";
import { type AnalysedDocument, spanOfRange } from "../document";
import { newLineAt, writeCoalition } from "./writing";

/** A vector on one line is in sight as a whole, however long it is. */
const MOST_HINTS = 4096;
/** The action is worked out whenever the cursor moves, and more lines than this would help no one. */
const MOST_EXPANDED = 2 ** 13;

const isPerPlayer = ({ keyword }: AnalysedVector): boolean => keyword === "data" || keyword === "allocation";

/** Names the coalition or the player of each entry in brackets. */
export function vectorHints(document: AnalysedDocument, range: Range): InlayHint[] {
  const { start, end } = spanOfRange(document, range);
  return document.analysis.games.flatMap(({ players, vectors }) => {
    const names = players.map(({ name }) => name);
    return vectors.flatMap((vector) => {
      const first = firstFrom(vector.entries, start);
      const shown = vector.entries.slice(
        first,
        Math.min(firstFrom(vector.entries, end + 1), first + MOST_HINTS),
      );
      return shown.map((entry, index): InlayHint => {
        const coalition = vector.coalitionAt(first + index);
        const label = `${isPerPlayer(vector) ? names[coalition[0]] : describeCoalition(names, coalition)}:`;
        return {
          position: document.text.positionAt(entry.start),
          label,
          kind: InlayHintKind.Parameter,
          paddingRight: true,
        };
      });
    });
  });
}

/** The same numbers with a name on each. Undefined unless it is sure which is which. */
export function expansion(
  document: AnalysedDocument,
  game: AnalysedGame,
  vector: AnalysedVector,
): Edit | undefined {
  const { span, entries, keyword } = vector;
  const { diagnostics, syntax } = document.analysis;
  const isFaulty = diagnostics.some((found) => found.span.start >= span.start && found.span.end <= span.end);
  const needed = isPerPlayer(vector) ? game.players.length : 2 ** game.players.length - 1;
  if (isFaulty || entries.length !== needed || needed > MOST_EXPANDED) return undefined;
  const source = document.text.getText();
  const numberAt = (index: number) =>
    source.slice(entries[index].start, entries[index].end).replace(/^\+|#.*|\s/g, "");
  const comments = syntax.comments
    .slice(firstFrom(syntax.comments, span.start), firstFrom(syntax.comments, span.end))
    .map(({ start, end }) => source.slice(start, end));
  const newLine = newLineAt(document, span.start);
  if (!isPerPlayer(vector)) {
    const lines = entries.map(
      (_, index) => `${keyword} ${writeCoalition(game, vector.coalitionAt(index))} = ${numberAt(index)}`,
    );
    return { span, text: [...comments, ...lines].join(newLine) };
  }
  const inner = newLine + (newLine.endsWith("\t") ? "\t" : "  ");
  const lines = game.players.map(({ name }, player) => `${quoteName(name)} = ${numberAt(player)}`);
  const head = `${keyword} ${source.slice(vector.nameSpan?.start, vector.nameSpan?.end)} {`;
  return { span, text: `${[head, ...comments, ...lines].join(inner)}${newLine}}` };
}
