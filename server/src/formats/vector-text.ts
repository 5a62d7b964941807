import { LIMITS } from "../limits";
import { decodeText, evidentEncoding } from "./decode";
import { FormatError, type Place, quoted } from "./imported";
import { resemblesNumber } from "./numerals";

/** The part of a file that holds a vector's numbers, without titles, `v = [` or `];`. */
export interface VectorText {
  /** The whole file, in an encoding that agrees with ASCII. */
  readonly bytes: Uint8Array;
  readonly start: number;
  readonly end: number;
  /** The beginning of the numbers, to judge their style by. */
  readonly sample: string;
  /** Whether it is code, or a console's output: commas then separate, and points are decimal. */
  readonly isPasted: boolean;
  /** The byte after the name that starts each row, where R or pandas wrote such names. */
  readonly afterRowName?: number;
  /** The power of ten in MATLAB's `1.0e+03 *`. */
  readonly scale: number;
}

const SAMPLE_BYTES = 2 ** 14;
/** Fewer rows may count upwards by chance. */
const NUMBERED_ROWS = 7;
const [LF, CR] = [10, 13];

const ASSIGNMENT = /^[\t >]*(?:[\w.$]+ *(?:<-|=|:=))?[\t ]*/;
const OPENING = /^(?:(?:[\w.]+\()+\[?|\[)/;
/** Any other function, such as `log` or `rev`, would change the numbers. */
const PLAIN_OPENING = /^(?:(?:c|as\.(?:numeric|double|vector)|(?:np\.|numpy\.)?(?:as)?array)\()*\[?$/;
/** What R or MATLAB printed, after which the commands that led to it do not count. */
const OUTPUT = /^(?: *\[1\] +\S|\w+ =\s*$)/m;
/** The header of `write.csv` or `to_csv`, or else of `write.table`, with a named row after it. */
const ROW_NAMES =
  /^(?:(?:"")?([,;\t])[^,;\t\r\n]+[\r\n]+(?=[^,;\t\r\n][^\r\n]*\1)|"[^"]*"[\r\n]+(?="[^"\r\n]*"([ \t])\S))/;
const CONSOLE_LINE = /^(?:\[1\] +\S|Columns? +\d)/;
const SCALE_LINE = /^1(?:\.0+)?e([+-]?\d{1,3}) +\*\s*$/i;

export function findVector(file: Uint8Array): VectorText {
  const bytes = plainBytes(file);
  // One character for each byte, so that offsets agree.
  const head = String.fromCharCode(...bytes.subarray(0, SAMPLE_BYTES));
  let [scale, isPasted] = [0, false];
  let title: { text: string; index: number } | undefined;
  const from = (start: number, stop: number): VectorText => {
    const sample = head.slice(start, stop);
    return { bytes, start, end: stop, sample, isPasted, scale };
  };

  const end = trimmedEnd(bytes, bytes.length, ">\x1a");
  const named = ROW_NAMES.exec(head);
  if (named) return { ...from(named[0].length, end), afterRowName: (named[1] ?? named[2]).charCodeAt(0) };

  const outputStart = head.search(OUTPUT);
  for (const { 0: line, index } of head.matchAll(/[^\r\n]+/g)) {
    if (index < outputStart && /^[>+]/.test(line)) continue;
    const lead = ASSIGNMENT.exec(line)?.[0] ?? "";
    const rest = line.slice(lead.length);
    const isConsole = CONSOLE_LINE.test(rest);
    const opening = isConsole ? undefined : openingOf(rest, () => placeAt(bytes, index + lead.length));
    const power = SCALE_LINE.exec(rest)?.[1];
    if (opening) {
      isPasted = true;
      return from(index + lead.length + opening.length, closingOf(bytes));
    }
    const isAssigned = lead.includes("=") && (rest.trim() === "" || startsWithNumber(rest));
    isPasted ||= isConsole || power !== undefined || isAssigned;
    if (power !== undefined) scale = Number(power);
    else if (isConsole || startsWithNumber(rest)) {
      if (!isPasted && (/^[^\s,]*,[^\s,]+$/.test(title?.text ?? "") || isNumbered(head.slice(index)))) {
        const message =
          "This file seems to have two columns, but a vector has one. Keep only the column of numbers, with points for decimals.";
        throw new FormatError(message, placeAt(bytes, title?.index ?? index));
      }
      return from(index + lead.length, end);
    } else if (rest.trim() !== "") title = { text: rest.trim(), index };
  }
  throw new FormatError("No numbers were found. Write one on each line, or paste a vector from R or MATLAB.");
}

/** The brackets that start a line of code. Titles such as `v(S) in 1000` and `[EUR]` have some too. */
function openingOf(line: string, locate: () => Place): string | undefined {
  const opening = OPENING.exec(line)?.[0];
  if (!opening) return undefined;
  if (PLAIN_OPENING.test(opening)) return /^[^\d#%]*[)\]][^\d]*$/.test(line) ? undefined : opening;
  if (!/^ *[-\d.]+[, ]+[-\d.]/.test(line.slice(opening.length))) return undefined;
  throw new FormatError(
    `${quoted(opening)} is not worked out here. Paste the numbers that it gives.`,
    locate(),
  );
}

/** `1,60`, `2,45`, `3,90` and so on are numbered rows far more often than they are decimals. */
function isNumbered(text: string): boolean {
  const rows = text.split(/[\r\n]+/, NUMBERED_ROWS).map((line) => /^(\d),(\d+)$/.exec(line));
  const isCounting = rows.every((row, at) => row && Number(row[1]) === Number(rows[0]?.[1]) + at);
  return rows.length === NUMBERED_ROWS && isCounting && rows.some((row) => row?.[2] !== rows[0]?.[2]);
}

/** A title may start with a number too, as in `3 players`; a line of data has no words. */
function startsWithNumber(line: string): boolean {
  const text = decodeText(Uint8Array.from(line, (character) => character.charCodeAt(0)));
  const cell = /[^\t;,"]+/.exec(text)?.[0].trim() ?? "";
  if (/^[#%]/.test(cell) && !resemblesNumber(cell)) return false;
  return (
    resemblesNumber(cell) ||
    cell.split(/ +/, 2).every(resemblesNumber) ||
    /^[^\p{L}]*\d[^\p{L}]*$/u.test(cell)
  );
}

/** ASCII is read in place. Other text is rewritten in UTF-8, with plain spaces and minus signs. */
function plainBytes(file: Uint8Array): Uint8Array {
  const encoding = evidentEncoding(file);
  const isWide = encoding !== undefined && encoding.name !== "utf-8";
  const bytes = file.subarray(encoding?.markLength);
  if (file.length > LIMITS.importBytes) {
    if (!isWide) return bytes;
    throw new FormatError(
      `The limit for UTF-16 is ${LIMITS.importBytes / 2 ** 20} MiB. Save the file as UTF-8.`,
    );
  }
  if (!isWide && isAscii(bytes)) return bytes;
  return new TextEncoder().encode(
    decodeText(file)
      .replace(/[^\S\0-\x7f]/g, " ")
      .replaceAll("−", "-"),
  );
}

function isAscii(bytes: Uint8Array): boolean {
  for (let at = 0; at < bytes.length; at++) if (bytes[at] > 127) return false;
  return true;
}

function trimmedEnd(bytes: Uint8Array, end: number, extras: string): number {
  let at = end;
  while (at > 0 && (bytes[at - 1] <= 32 || extras.includes(String.fromCharCode(bytes[at - 1])))) at--;
  return at;
}

/** Where the closing brackets start. Without them, the last number may have been cut off. */
function closingOf(bytes: Uint8Array): number {
  const tailStart = Math.max(0, bytes.length - SAMPLE_BYTES);
  const tail = String.fromCharCode(...bytes.subarray(tailStart));
  const code = tail.replace(/[#%].*/g, (comment) => " ".repeat(comment.length));
  const end = trimmedEnd(
    Uint8Array.from(code, (character) => character.charCodeAt(0)),
    code.length,
    ";'>",
  );
  if (!")]".includes(code[end - 1] ?? " ")) {
    const message =
      "The vector must end with its closing bracket. Is the file cut short, or is there more after it?";
    throw new FormatError(message, placeAt(bytes, tailStart + Math.max(0, end - 1)));
  }
  let start = end;
  while (start > 0 && ")]".includes(code[start - 1])) start--;
  return tailStart + start;
}

export function placeAt(bytes: Uint8Array, offset: number): Place {
  let [line, column] = [1, 1];
  for (let at = 0; at < offset; at++) {
    const byte = bytes[at];
    if (byte === LF || (byte === CR && bytes[at + 1] !== LF)) [line, column] = [line + 1, 1];
    // Bytes that continue a UTF-8 character take no column.
    else if ((byte & 0xc0) !== 0x80) column++;
  }
  return { line, column };
}
