import { type Diagnostic, replacement } from "./diagnostic";
import { between, type Span } from "./span";

type Gap = "line" | "comma" | "space" | "no-break space";

function kindOf(gap: string): Gap {
  if (/[\r\n]/.test(gap)) return "line";
  return gap.includes(",") ? "comma" : /[ \t]/.test(gap) ? "space" : "no-break space";
}

/**
 * The first number in a vector that looks cut at its thousands, as in `[1 000, 2 500]`: one kind of space
 * stands only before groups of three digits, while something else separates the entries.
 */
export function splitAtThousands(text: string, entries: readonly Span[]): Span | undefined {
  const written = (index: number) => text.slice(entries[index].start, entries[index].end);
  const firsts = new Map<Gap, Span | undefined>();
  for (let index = 1; index < entries.length; index++) {
    const gap = kindOf(text.slice(entries[index - 1].end, entries[index].start));
    if (firsts.has(gap) && !firsts.get(gap)) continue;
    const isCut = /^\D?\d{1,3}$/.test(written(index - 1)) && /^\d{3}(\.\d+)?$/.test(written(index));
    const isSpace = gap === "space" || gap === "no-break space";
    firsts.set(
      gap,
      isSpace && isCut ? (firsts.get(gap) ?? between(entries[index - 1], entries[index])) : undefined,
    );
  }
  if (firsts.has("comma")) return firsts.get("no-break space") ?? firsts.get("space");
  return firsts.has("space") ? firsts.get("no-break space") : undefined;
}

/** The same, where it cannot be two numbers as people write them: `1 000`, or one with a no-break space. */
export function evidentSplit(text: string, entries: readonly Span[]): Span | undefined {
  const split = splitAtThousands(text, entries);
  return split && /\s0|[^\S \t]/.test(text.slice(split.start, split.end)) ? split : undefined;
}

/** For `1 000`, with a space of any kind between the thousands. */
export function spaceInNumber(text: string, span: Span): Diagnostic {
  const joined = text.slice(span.start, span.end).replace(/\s+/g, "_");
  const message = `A number cannot hold a space. Write ${joined}, or put a comma between two numbers.`;
  return { span, severity: "error", code: "syntax", message, fixes: [replacement(span, joined)] };
}
