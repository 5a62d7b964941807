import Papa from "papaparse";
import { printFraction } from "../numbers/print";
import { isExact, type Real } from "../numbers/real";

export type CsvCell = string | Real | undefined;

/** A spreadsheet would run text that starts like this, also behind spaces. */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;

/** Rows as CSV, each with its line end. Text that looks like a formula gets a leading apostrophe. */
export function writeCsv(rows: readonly (readonly CsvCell[])[]): string {
  const cells = rows.map((row) => row.map(printCell));
  return rows.length > 0 ? `${Papa.unparse(cells, { newline: "\n" })}\n` : "";
}

/** Papa Parse's own guard would put the apostrophe on negative numbers too. */
function printCell(cell: CsvCell = ""): string {
  if (typeof cell === "string") return FORMULA.test(cell) ? `'${cell}` : cell;
  return isExact(cell) ? printFraction(cell) : String(cell).replace("Infinity", "inf");
}
