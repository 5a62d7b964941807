import { between, type Span } from "../span";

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
