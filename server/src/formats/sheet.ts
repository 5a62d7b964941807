import Papa from "papaparse";
import { LIMITS } from "../limits";
import type { Presumption } from "./amounts";
import { withPlainLines } from "./decode";
import { FormatError, type Place } from "./imported";
import { resemblesNumber } from "./numerals";

/** A row that is not empty. Its cells are trimmed, and end with the last one that holds something. */
export interface Row {
  readonly cells: readonly string[];
  readonly line: number;
  /** The row as it is in the file. */
  readonly source: string;
}

/** A CSV file. Only its first rows are kept, so that a large one costs no more than what is made of it. */
export interface Sheet {
  readonly delimiter: string;
  /** Enough rows to tell titles, header and layout. */
  readonly head: readonly Row[];
  /** There are no more rows than this. */
  readonly capacity: number;
  forEachRow(firstLine: number, visit: (row: Row) => void): void;
}

const HEAD_ROWS = 40;
const SAMPLE_LENGTH = 2 ** 18;
/** A comma comes last, since the files that use another delimiter have commas in their cells. */
const DELIMITERS = ["\t", ";", "|", ","];
/** Papa Parse leaves these to us: braces, curly quotes, and a quote that follows a space. */
const CLOSERS = new Map([
  ["{", "}"],
  ["“", "”"],
  ["„", "“"],
  ['"', '"'],
]);

export function openSheet(content: string): Sheet {
  const lines = withPlainLines(content);
  const declared = /^"?sep=(.)"?[;,\t ]*(?=\n)/i.exec(lines);
  const text = lines.slice(declared?.[0].length);
  const capacity = countFilledLines(text);
  const delimiter = declared?.[1] ?? guessDelimiter(text.trimStart().slice(0, SAMPLE_LENGTH));
  const first = firstRows(text, delimiter);
  if (first.length === 0) throw new FormatError("The file is empty.");
  const dropMargin = marginDropper(first);
  return {
    delimiter,
    head: withRowNamesHeaded(first, delimiter).map(dropMargin),
    capacity,
    forEachRow: (firstLine, visit) =>
      scan(text, delimiter, (row) => {
        if (row.line >= firstLine) visit(dropMargin(row));
        return true;
      }),
  };
}

/** Most programs that separate cells by commas or spaces write decimal points. The others may write either. */
export const presumedMark = ({ delimiter }: Sheet): Presumption =>
  ", ".includes(delimiter) ? "likely point" : "neither";

export const filledCells = (row: Row): string[] => row.cells.filter((cell) => cell !== "");

export function placeOf({ cells, line, source }: Row, column: number): Place {
  let offset = 0;
  for (const [index, cell] of cells.slice(0, column + 1).entries()) {
    const found = source.indexOf(cell, offset);
    if (found >= 0) offset = index < column ? found + cell.length : found;
  }
  const before = source.slice(0, offset);
  return { line: line + countLineEnds(before), column: offset - before.lastIndexOf("\n") };
}

/** A name without what pasting adds to it: odd or doubled spaces, unseen marks and decomposed accents. */
export function cleanName(cell: string): string {
  if (/^[!-~]*$/.test(cell)) return cell;
  const visible = cell.replace(/[\u00ad\u200b\u200e\u200f\u2060\ufeff]/g, "");
  return visible.replace(/\s+/g, " ").trim().normalize("NFC");
}

/** Equal for names that differ only in case, as a header may. */
export const foldName = (cell: string): string => cleanName(cell).toLowerCase();

function countFilledLines(text: string): number {
  let count = 0;
  for (let start = 0, line = 1; start < text.length; line++) {
    const found = text.indexOf("\n", start);
    const end = found < 0 ? text.length : found;
    if (end - start > LIMITS.csvLine) {
      const limit = LIMITS.csvLine.toLocaleString("en-US");
      const message = `This line is over the limit of ${limit} characters. Put each row on a line of its own.`;
      throw new FormatError(message, { line, column: 1 });
    }
    if (end > start) count++;
    start = end + 1;
  }
  return count;
}

function guessDelimiter(sample: string): string {
  if (/^"[^"\n]*" "/.test(sample)) return " ";
  const holdsData = (row: Row) => row.cells.length > 1 && row.cells.some(resemblesNumber);
  const scores = DELIMITERS.map((delimiter) => {
    let [score, seen] = [0, 0];
    scan(
      sample,
      delimiter,
      (row) => {
        if (holdsData(row)) score++;
        return ++seen < HEAD_ROWS;
      },
      () => {},
    );
    return score;
  });
  const best = Math.max(...scores);
  // A title or two may count for the wrong delimiter.
  const chosen = DELIMITERS.find((_, at) => scores[at] > best / 2 && scores[at] >= best - 2);
  return (
    chosen ?? DELIMITERS.find((delimiter) => sample.trimEnd().split("\n").at(-1)?.includes(delimiter)) ?? " "
  );
}

function firstRows(text: string, delimiter: string): Row[] {
  const rows: Row[] = [];
  scan(text, delimiter, (row) => rows.push(row) < HEAD_ROWS);
  return rows;
}

/** R's `write.table` quotes a name for each row, and leaves their column out of the header. */
function withRowNamesHeaded(head: readonly Row[], delimiter: string): readonly Row[] {
  const [header, ...rows] = head;
  // With other delimiters, the extra cell may be half of a number.
  const isShort =
    " \t".includes(delimiter) &&
    head.every(({ source }) => source.startsWith('"')) &&
    rows.every(({ cells }) => cells.length === header.cells.length + 1);
  return isShort ? [{ ...header, cells: ["", ...header.cells] }, ...rows] : head;
}

/** A table need not start in the first column of its spreadsheet. */
function marginDropper(head: readonly Row[]): (row: Row) => Row {
  const indent = (row: Row) => row.cells.findIndex((cell) => cell !== "");
  const margin = Math.min(...head.filter((row) => filledCells(row).length > 1).map(indent));
  return (row) => (margin > 0 && indent(row) >= margin ? { ...row, cells: row.cells.slice(margin) } : row);
}

function refuseQuote(line: number): never {
  throw new FormatError(
    'A quote on this row is not closed where its cell ends. Inside quotes, write a quote as "".',
    { line, column: 1 },
  );
}

/** Visits rows until `visit` returns false. */
function scan(
  text: string,
  delimiter: string,
  visit: (row: Row) => boolean,
  onBadQuote: (line: number) => void = refuseQuote,
): void {
  let [start, line] = [0, 1];
  Papa.parse<string[]>(text, {
    delimiter,
    newline: "\n",
    // The fast mode splits the whole text at once.
    fastMode: false,
    step({ data, errors, meta }, parser) {
      if (errors.length > 0) onBadQuote(line);
      const source = text.slice(start, meta.cursor);
      const cells = tidy(data, delimiter);
      const isComment = cells.length === 1 && /^#(\s|$)/.test(cells[0]);
      if (cells.length > 0 && !isComment && !visit({ cells, line, source })) parser.abort();
      start = meta.cursor;
      line += countLineEnds(source);
    },
  });
}

function tidy(pieces: readonly string[], delimiter: string): string[] {
  const cells: string[] = [];
  for (let at = 0; at < pieces.length; at++) {
    let cell = pieces[at].trim();
    const closer = CLOSERS.get(cell[0]);
    if (closer) {
      const last = closingPiece(pieces, at, closer);
      cell = unquote(
        pieces
          .slice(at, last + 1)
          .join(delimiter)
          .trim(),
      );
      at = last;
    }
    if (cell !== "" || delimiter !== " ") cells.push(cell);
  }
  while (cells.at(-1) === "") cells.pop();
  return cells;
}

/** The piece that closes what the piece `first` opens, or `first` itself if none does. */
function closingPiece(pieces: readonly string[], first: number, closer: string): number {
  const opening = pieces[first].trim();
  if (opening.includes(closer, 1)) return first;
  for (let at = first + 1; at < pieces.length; at++) {
    if (pieces[at].trimEnd().endsWith(closer)) return at;
    if (pieces[at].includes(opening[0])) break;
  }
  return first;
}

function unquote(cell: string): string {
  const inner = /^(?:"([^"]*)"|“([^”]*)”|„([^“]*)“)$/.exec(cell);
  return inner ? (inner[1] ?? inner[2] ?? inner[3]).trim() : cell;
}

export function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}
