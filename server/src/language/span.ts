/** Offsets into the text in UTF-16 units; `end` is past the last one. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export const spanOf = ({ start, end }: Span): Span => ({ start, end });

export const between = (first: Span, last: Span): Span => ({ start: first.start, end: last.end });

/** A cursor just after a span still touches it. */
export const touches = (span: Span, offset: number): boolean => span.start <= offset && offset <= span.end;

/** The index of the first of some spans, ordered by start, that starts at or after an offset. */
export function firstFrom(spans: readonly Span[], offset: number): number {
  let [low, high] = [0, spans.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (spans[middle].start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}
