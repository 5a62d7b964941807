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

type Amounts = readonly (Real | undefined)[];

const printed = (amounts: Amounts, print: (x: Real) => string) =>
  amounts.map((amount) => (amount === undefined ? "" : print(amount)));

const hasFraction = (cells: readonly string[]) => cells.some((cell) => cell.includes("/"));

export function amountColumn(title: string, amounts: Amounts): Column {
  const cells = printed(amounts, printReal);
  return { title, align: "right", cells: hasFraction(cells) ? cells : alignPoints(cells) };
}

/** Fractions are hard to compare, so a column that has any gets one of decimals beside it. */
export function amountColumns(title: string, amounts: Amounts): Column[] {
  const column = amountColumn(title, amounts);
  if (!hasFraction(column.cells)) return [column];
  return [column, { title: "Rounded", align: "right", cells: alignPoints(printed(amounts, printRounded)) }];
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
