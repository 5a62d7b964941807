import { TextDocument } from "vscode-languageserver-textdocument";
import { analyse } from "../../../src/language/analyse";
import { hostOf } from "../../language/support";

export const URI = "file:///g.tugame";

/** A document whose text has `|` at the cursor. */
export function fixture(marked, files?) {
  const source = marked.replace("|", "");
  const text = TextDocument.create(URI, "tugame", 1, source);
  const position = text.positionAt(Math.max(0, marked.indexOf("|")));
  return {
    document: { text, analysis: analyse(source, hostOf(files)) },
    position,
    here: { start: position, end: position },
    whole: { start: text.positionAt(0), end: text.positionAt(source.length) },
    apply: (edits) => TextDocument.applyEdits(text, edits),
    cut: (range) => text.getText(range),
  };
}
