import type { FormattingOptions, TextEdit } from "vscode-languageserver";
import { applyEdits, formatEdits } from "../../language/format";
import { type AnalysedDocument, rangeOf } from "../document";

/** Small edits keep the cursor and the marks in place, but editors choke on very many. */
const MOST_EDITS = 5000;

export function formatDocument(document: AnalysedDocument, options: FormattingOptions): TextEdit[] {
  const text = document.text.getText();
  const indent = options.insertSpaces ? " ".repeat(options.tabSize) : "\t";
  const edits = formatEdits(text, document.analysis.syntax, indent);
  const sent =
    edits.length > MOST_EDITS
      ? [{ span: { start: 0, end: text.length }, text: applyEdits(text, edits) }]
      : edits;
  return sent.map((edit) => ({ range: rangeOf(document, edit.span), newText: edit.text }));
}
