import { applyBinary } from "../../games/formula/evaluate";
import { negate, ONE, type Real } from "../../numbers/real";
import { commaInNumber, doubtfulCommas, suspectCommas } from "../decimal-comma";
import { NUMBER_LIMITS, readLiteral } from "../literals";
import { cite } from "../names";
import type { Span } from "../span";
import type { VectorEntry } from "../syntax/tree";
import { spaceInNumber, splitAtThousands } from "../thousands";
import { computed, someNumber } from "./arithmetic";
import type { Scope } from "./scope";

/** For a vector that is too long: blames a number that a comma or a space has cut in two, if it has one. */
export function blameSeparators(scope: Scope, entries: readonly Span[]): boolean {
  const split = splitAtThousands(scope.file.text, entries);
  if (split) scope.report(spaceInNumber(scope.file.text, split));
  return split !== undefined || blameCommas(scope, entries);
}

/** For a list of the wrong length: blames decimal commas if it has any, and says whether it did. */
export function blameCommas(scope: Scope, entries: readonly Span[]): boolean {
  const suspects = suspectCommas(scope.file.text, entries);
  for (const span of suspects) scope.report(commaInNumber(scope.file.text, span));
  return suspects.length > 0;
}

/** For a list whose length tells nothing against it: `1,5 2,5` is read as four numbers, with a warning. */
export function warnOfCommas(scope: Scope, entries: readonly Span[]): void {
  const { text } = scope.file;
  for (const span of doubtfulCommas(text, entries)) {
    const written = scope.source(span);
    const message = `${cite(written)} is read as separate numbers. If they are, put a space after the comma; a decimal needs a point.`;
    scope.report({ ...commaInNumber(text, span), severity: "warning", message });
  }
}

export function entryValue(scope: Scope, entry: VectorEntry): Real | undefined {
  const top = readLiteral(entry.numerator);
  const bottom = entry.denominator === undefined ? ONE : readLiteral(entry.denominator);
  if (top === undefined || bottom === undefined) return scope.error(entry, "limit", NUMBER_LIMITS);
  const size = bottom === ONE ? top : computed(scope, entry, () => applyBinary("/", top, bottom));
  return size === undefined ? undefined : someNumber(scope, entry, entry.negative ? negate(size) : size);
}
