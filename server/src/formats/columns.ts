import { FormatError, quoted } from "./imported";
import { resemblesNumber } from "./numerals";
import { filledCells, placeOf, type Row, type Sheet } from "./sheet";

/** What one column of a list is for. */
export interface Role {
  /** The header that a message suggests. */
  readonly title: string;
  readonly holds: "names" | "numbers";
  /** Patterns for its `heading`, best first. */
  readonly headings: readonly RegExp[];
}

export interface Layout {
  /** The column of each role. */
  readonly columns: readonly number[];
  readonly header?: Row;
  readonly firstLine: number;
  readonly width: number;
}

/** A header in lower case, without its unit and punctuation: `Total_Cost (€)` is `total cost`. */
export function heading(cell: string): string {
  const words = cell.slice(0, 200).normalize("NFC").toLowerCase();
  return words
    .replace(/[([](?!s\))[^)\]]*[)\]]/g, " ")
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim();
}

export function fits(role: Role, cell: string): boolean {
  const words = cell && heading(cell);
  return words !== "" && role.headings.some((pattern) => pattern.test(words));
}

const holdsData = (row: Row) => filledCells(row).length > 1 && row.cells.some(resemblesNumber);

/** Finds the header below any titles, and the column of each role: by its header, or else by its position. */
export function findLayout(sheet: Sheet, roles: readonly Role[], shape: string): Layout {
  const header = findHeader(sheet.head, roles) ?? findNumberedHeader(sheet.head, roles);
  const first = sheet.head.find((row) => (header ? row.line > header.line : isRowOf(sheet.head, row, roles)));
  if (!first) {
    const { line } = header ?? sheet.head[0];
    throw new FormatError(`The file has no rows of data. ${shape}`, { line, column: 1 });
  }
  if (header) {
    const columns = assignColumns(header, roles, shape);
    return { columns, header, firstLine: first.line, width: header.cells.length };
  }
  if (first.cells.length > roles.length) throw tooWide(sheet, first, roles.length, shape);
  return { columns: roles.map((_, column) => column), firstLine: first.line, width: roles.length };
}

export function findHeader(head: readonly Row[], roles: readonly Role[]): Row | undefined {
  const isKnown = (row: Row) =>
    !holdsData(row) && row.cells.filter((cell) => roles.some((role) => fits(role, cell))).length > 1;
  const known = head.findIndex(isKnown);
  // A title may hold a number, as in `Costs, 2024`; a row as wide as the header is data that is out of place.
  const isMisplaced = (row: Row) =>
    holdsData(row) && row.cells.length >= Math.max(3, head[known].cells.length);
  const start = known >= 0 && !head.slice(0, known).some(isMisplaced) ? known : 0;
  const end = head.findIndex((row, at) => at >= start && holdsData(row));
  const above = head.slice(start, end < 0 ? undefined : end);
  return (
    above.findLast(isKnown) ??
    above.findLast((row) => row.cells.length >= roles.length && !sharesName(head, row))
  );
}

/** A column may be headed by a number, as in `Coalition, 2024`. */
function findNumberedHeader(head: readonly Row[], roles: readonly Role[]): Row | undefined {
  const row = head.find(holdsData);
  const titles = roles.filter((role) => role.holds === "names").map((role) => role.title);
  const isTitled = row && titles.every((title) => row.cells.some((cell) => heading(cell) === title));
  return isTitled && !sharesName(head, { ...row, cells: row.cells.filter((cell) => !resemblesNumber(cell)) })
    ? row
    : undefined;
}

/** A first row whose number is mistyped or missing must not pass for a title. */
const isRowOf = (head: readonly Row[], row: Row, roles: readonly Role[]) =>
  holdsData(row) || (row.cells.length >= roles.length - 1 && sharesName(head, row));

function sharesName(head: readonly Row[], row: Row): boolean {
  const names = new Set(filledCells(row));
  const mentionsOne = (cell: string) =>
    names.has(cell) || cell.split(/[+,;{}]/).some((part) => names.has(part.trim()));
  return head.some((other) => other.line !== row.line && holdsData(other) && other.cells.some(mentionsOne));
}

function assignColumns(header: Row, roles: readonly Role[], shape: string): number[] {
  const free = new Set(header.cells.keys());
  const named = new Map<Role, number>();
  // Numbers choose first, since `coalition cost` is the cost.
  for (const role of roles.toSorted((a, b) => b.holds.localeCompare(a.holds))) {
    const column = namedColumn(header, role, [...free]);
    if (column === undefined) continue;
    named.set(role, column);
    free.delete(column);
  }
  const open = roles.filter((role) => !named.has(role));
  // R and pandas number their rows in a first column that has no header.
  const spare =
    free.size > open.length ? [...free].filter((column) => header.cells[column] !== "") : [...free];
  const isClear = spare.length === open.length || (open.length === 1 && open[0].holds === "names");
  if (open.length > 0 && (!isClear || spare.length < open.length)) {
    const titles = roles.map((role) => role.title).join(", ");
    throw new FormatError(
      `This header does not tell which columns to read. ${shape} Head them: ${titles}.`,
      placeOf(header, 0),
    );
  }
  return roles.map((role) => named.get(role) ?? spare[open.indexOf(role)]);
}

export function namedColumn(header: Row, role: Role, among: readonly number[]): number | undefined {
  for (const pattern of role.headings) {
    const [column, rival] = among.filter((at) => pattern.test(heading(header.cells[at])));
    if (rival !== undefined) {
      throw new FormatError(
        `Both ${quoted(header.cells[column])} and ${quoted(header.cells[rival])} could be the ${role.title} ` +
          `column. Head only the right one "${role.title}", or remove the other.`,
        placeOf(header, rival),
      );
    }
    if (column !== undefined) return column;
  }
  return undefined;
}

/** Visits the rows of data. One with a cell too many is refused, since its others may have shifted. */
export function forEachRecord(
  sheet: Sheet,
  { firstLine, width }: Pick<Layout, "firstLine" | "width">,
  visit: (row: Row) => void,
): void {
  sheet.forEachRow(firstLine, (row) => {
    if (row.cells.length > width) throw tooWide(sheet, row, width, "");
    visit(row);
  });
}

function tooWide({ delimiter }: Sheet, row: Row, width: number, shape: string): FormatError {
  const advice =
    delimiter === "," ? 'Put quotes around a cell that holds a comma, as in "1,5" or "A, B".' : "";
  const sentences = [`This row has ${row.cells.length} cells where ${width} are expected.`, shape, advice];
  return new FormatError(sentences.filter(Boolean).join(" "), placeOf(row, width));
}
