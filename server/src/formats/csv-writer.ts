import Papa from "papaparse";
import { printFraction } from "../numbers/print";
import { isExact, type Real } from "../numbers/real";

export type CsvCell = string | Real | undefined;

/** A spreadsheet would run text that starts like this, also behind spaces. */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;

/** Rows as CSV, each with its line end. Text that looks like a formula gets a leading apostrophe. */
export function writeCsv(rows: readonly (readonly CsvCell[])[]): string {
  const cells = rows.map((row) =>
    row.map((cell) => (cell === undefined || typeof cell === "string" ? cell : numeric(cell))),
  );
  return rows.length > 0 ? `${Papa.unparse(cells, { newline: "\n", escapeFormulae: FORMULA })}\n` : "";
}

/** Papa Parse guards only strings, so this keeps the apostrophe off a negative number. */
function numeric(x: Real) {
  const text = isExact(x) ? printFraction(x) : String(x).replace("Infinity", "inf");
  return { toString: () => text };
}
