import Papa from "papaparse";

/** A spreadsheet would run text that starts like this, also behind spaces. */
const FORMULA = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;

/** Rows as CSV, each with its line end. Text that looks like a formula gets a leading apostrophe. */
export function writeCsv(rows: readonly (readonly (string | number | undefined)[])[]): string {
  const cells = rows.map((row) => row.map((cell) => (typeof cell === "number" ? printDouble(cell) : cell)));
  return rows.length > 0 ? `${Papa.unparse(cells, { newline: "\n", escapeFormulae: FORMULA })}\n` : "";
}

const printDouble = (value: number) => (Number.isFinite(value) ? value : value > 0 ? "inf" : "-inf");
