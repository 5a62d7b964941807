import stringWidth from "string-width";
import { harmless } from "../formats/harmless";
import { printReal, printRounded } from "../numbers/print";
import type { Real } from "../numbers/real";

export interface Column {
  readonly title: string;
  readonly align: "left" | "right";
  readonly cells: readonly string[];
}

export const textColumn = (title: string, cells: readonly string[]): Column => ({
  title,
  align: "left",
  cells,
});

/** Amounts as they are, and beside them as decimals if any is a fraction. */
export function amountColumns(title: string, amounts: readonly (Real | undefined)[]): Column[] {
  const cells = amounts.map((amount) => (amount === undefined ? "" : printReal(amount)));
  const decimals = amounts.map((amount, row) =>
    amount !== undefined && cells[row].includes("/") ? `≈${printRounded(amount)}` : "",
  );
  const column: Column = { title, align: "right", cells: alignPoints(cells) };
  return decimals.some(Boolean)
    ? [column, { title: "", align: "right", cells: alignPoints(decimals) }]
    : [column];
}

function alignPoints(cells: readonly string[]): string[] {
  const tail = (cell: string) => /\.\d+$/.exec(cell)?.[0].length ?? 0;
  const longest = cells.reduce((most, cell) => Math.max(most, tail(cell)), 0);
  return cells.map((cell) => cell + " ".repeat(longest - tail(cell)));
}

/** Indented lines whose columns align on a terminal, wide characters included. */
export function textTable(columns: readonly Column[]): string[] {
  const hasTitles = columns.some(({ title }) => title !== "");
  const padded = columns.map(({ title, align, cells }) => {
    const texts = (hasTitles ? [title, ...cells] : cells).map(harmless);
    const widths = texts.map((text) => stringWidth(text));
    const widest = widths.reduce((most, width) => Math.max(most, width), 0);
    return texts.map((text, row) => {
      const gap = " ".repeat(widest - widths[row]);
      return align === "left" ? text + gap : gap + text;
    });
  });
  return padded[0].map((_, row) => `  ${padded.map((cells) => cells[row]).join("  ")}`.trimEnd());
}
