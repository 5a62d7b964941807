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
  const from = (start: number, end: number): VectorText => {
    const sample = head.slice(start, end);
    return { bytes, start, end, sample, isPasted, scale };
  };

  const named = ROW_NAMES.exec(head);
  if (named)
    return { ...from(named[0].length, bytes.length), afterRowName: (named[1] ?? named[2]).charCodeAt(0) };

  const outputStart = head.search(OUTPUT);
  for (const { 0: line, index } of head.matchAll(/[^\r\n]+/g)) {
    if (index < outputStart && /^[>+]/.test(line)) continue;
    const lead = ASSIGNMENT.exec(line)?.[0] ?? "";
    const rest = line.slice(lead.length);
    const isConsole = CONSOLE_LINE.test(rest);
    const opening = isConsole ? undefined : OPENING.exec(rest)?.[0];
    const power = SCALE_LINE.exec(rest)?.[1];
    if (opening && !/^[^\d#%]*[)\]][^\d]*$/.test(rest)) {
      if (!PLAIN_OPENING.test(opening)) {
        const message = `${quoted(opening)} is not worked out here. Paste the numbers that it gives.`;
        throw new FormatError(message, placeAt(bytes, index + lead.length));
      }
      isPasted = true;
      return from(index + lead.length + opening.length, closingOf(bytes));
    }
    const isAssigned = lead.includes("=") && (rest.trim() === "" || startsWithNumber(rest));
    isPasted ||= isConsole || power !== undefined || isAssigned;
    if (power !== undefined) scale = Number(power);
    else if (isConsole || startsWithNumber(rest)) {
      if (!isPasted && title && /^[^\s,]*,[^\s,]+$/.test(title.text)) {
        const message = "This header has two columns, but a vector has one. Keep only the column of numbers.";
        throw new FormatError(message, placeAt(bytes, title.index));
      }
      return from(index + lead.length, trimmedEnd(bytes, bytes.length, ">\x1a"));
    } else if (rest.trim() !== "") title = { text: rest.trim(), index };
  }
  throw new FormatError("No numbers were found. Write one on each line, or paste a vector from R or MATLAB.");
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
