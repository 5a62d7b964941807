import fc from "fast-check";
import { expect, it } from "vitest";
import * as editing from "../../../src/editor/editing";
import { mutated } from "../../language/mutations";
import { fixture } from "./fixture";

function* rangesIn(value) {
  if (typeof value !== "object" || value === null) return;
  if (value.start?.line !== undefined) yield value;
  else for (const part of Object.values(value)) yield* rangesIn(part);
}

it("every feature answers anywhere in a broken file, with ranges inside it", () => {
  fc.assert(
    fc.property(mutated, fc.array(fc.nat(), { minLength: 8, maxLength: 8 }), (source, places) => {
      const { document, whole } = fixture(source);
      const { text } = document;
      const positions = places.map((place) => text.positionAt(place % (text.getText().length + 1)));
      const answers = [
        editing.codeActions(document, whole),
        editing.formatDocument(document, { insertSpaces: true, tabSize: 2 }),
        editing.outline(document),
        editing.foldingRanges(document),
        editing.semanticTokens(document),
        editing.vectorHints(document, whole),
        ...positions.flatMap((position) => [
          editing.complete(document, position, () => []),
          editing.helpAt(document, position),
          editing.signatureHelp(document, position),
          editing.highlightsAt(document, position),
          editing.rename(document, position, "New name"),
        ]),
      ];
      const isInside = (position) =>
        text.positionAt(text.offsetAt(position)).character === position.character;
      const strays = [...rangesIn(answers)].filter(
        ({ start, end }) => !isInside(start) || !isInside(end) || text.offsetAt(start) > text.offsetAt(end),
      );
      expect(strays).toEqual([]);
    }),
    { numRuns: 300 },
  );
});
