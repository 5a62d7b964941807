import { writeCsv } from "../../formats/csv-writer";
import { printCount } from "../../numbers/print";
import { toNumber } from "../../numbers/real";
import { type Content, type Markup, markup } from "../markup";
import type { Cell } from "./cells";
import { latexAmount, latexTabular, latexText } from "./latex";

type Row = readonly Cell[];

export interface Table {
  /** What it holds, for a screen reader; it also names the table across updates. */
  readonly title: string;
  readonly head: Row;
  /** The first cell of each names it. */
  readonly rows: readonly Row[];
  readonly foot?: readonly Row[];
  readonly caption?: Content;
}

/** A table of players or breakpoints shows no more, which bounds the size of a report. */
export const MOST_ROWS = 500;

const ROWS_AT_A_GLANCE = 16;

export const leftOut = (count: number, noun: string): string | false =>
  count > 0 && ` ${printCount(count, `more ${noun}`)} ${count === 1 ? "is" : "are"} left out.`;

/** The table, and buttons that hold it as CSV and as LaTeX. */
export function table(content: Table): Markup {
  const { title, head, rows, foot = [], caption } = content;
  const numeric = numericColumns(content);
  const isLong = rows.length > ROWS_AT_A_GLANCE;
  const align = (column: number) => numeric[column] && markup` class="number"`;
  const line = (row: Row) =>
    markup`<tr>${row.map(({ html }, column) =>
      column === 0
        ? markup`<th scope="row"${align(0)}>${html}</th>`
        : markup`<td${align(column)}>${html}</td>`,
    )}</tr>`;
  const copy = (format: string, text: string) =>
    markup`<button type="button" data-copy="${text}" aria-label="Copy ${format}: ${title}">Copy ${format}</button>`;
  return markup`<figure>
    <div class="scroll${isLong && " long"}" tabindex="0" role="group" aria-label="${title}"><table>
      <thead><tr>${head.map(({ html }, column) => markup`<th scope="col"${align(column)}>${html}</th>`)}</tr></thead>
      <tbody>${rows.map(line)}</tbody>${foot.length > 0 && markup`<tfoot>${foot.map(line)}</tfoot>`}
    </table></div>
    <figcaption><span>${isLong && `${printCount(rows.length, "row")}; scroll for more. `}${caption}</span><span class="actions">
      ${copy("CSV", csvOf(content))}${copy("LaTeX", latexOf(content, numeric))}
    </span></figcaption>
  </figure>`;
}

const numericColumns = ({ head, rows }: Table): boolean[] =>
  head.map((_, column) => rows.some((row) => row[column].amount !== undefined));

/** Numbers go as decimals, since a spreadsheet takes 7/3 for a date. */
const csvOf = ({ head, rows, foot = [] }: Table): string =>
  writeCsv(
    [head, ...rows, ...foot].map((row) =>
      row.map(({ text, amount }) => (amount === undefined ? text : toNumber(amount))),
    ),
  );

function latexOf({ head, rows, foot = [] }: Table, numeric: readonly boolean[]): string {
  const line = (row: Row) =>
    row.map(({ text, amount }) => (amount === undefined ? latexText(text) : latexAmount(amount)));
  const alignment = numeric.map((isNumeric) => (isNumeric ? "r" : "l")).join("");
  return latexTabular(alignment, [[line(head)], rows.map(line), foot.map(line)]);
}
