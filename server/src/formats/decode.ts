import iconv from "iconv-lite";

export interface Encoding {
  readonly name: "utf-8" | "utf-16le" | "utf-16be" | "utf-32le" | "utf-32be" | "windows-1252";
  /** The length of the byte-order mark that the file starts with, or 0. */
  readonly markLength: number;
}

/** UTF-32's marks come first, since one of them starts like UTF-16's. */
const MARKS: readonly [Encoding["name"], number[]][] = [
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

const BINARIES: readonly [string, number[]][] = [
  ["a spreadsheet workbook or a zip archive. Save the sheet as CSV", [0x50, 0x4b, 3, 4]],
  ["an Excel workbook. Save the sheet as CSV", [0xd0, 0xcf, 0x11, 0xe0]],
  ["compressed with gzip. Unpack it first", [0x1f, 0x8b]],
];

const SAMPLE_BYTES = 2 ** 14;
const DECISIVE_LEAD = 1000;

const startsWith = (bytes: Uint8Array, prefix: number[]) => prefix.every((byte, at) => bytes[at] === byte);

/** The encoding that a mark declares, or that the zero bytes of UTF-16 give away. */
export function evidentEncoding(bytes: Uint8Array): Encoding | undefined {
  const marked = MARKS.find(([, mark]) => startsWith(bytes, mark));
  if (marked) return { name: marked[0], markLength: marked[1].length };
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  for (const [at, byte] of sample.entries()) if (byte === 0) zeros[at % 2]++;
  const [even, odd] = zeros;
  if (odd > sample.length / 8 && odd > 4 * even) return { name: "utf-16le", markLength: 0 };
  if (even > sample.length / 8 && even > 4 * odd) return { name: "utf-16be", markLength: 0 };
  return undefined;
}

/** Text that declares nothing is UTF-8 if it reads as such, and otherwise Windows-1252. */
export function decode(bytes: Uint8Array): { text: string; encoding: Encoding } {
  const encoding = evidentEncoding(bytes) ?? {
    name: isMostlyUtf8(bytes) ? "utf-8" : "windows-1252",
    markLength: 0,
  };
  // Some releases of Node 20 decode Windows-1252 as Latin-1, which loses € and the curly quotes.
  const text = iconv.decode(bytes.subarray(encoding.markLength), encoding.name);
  const isMixed = encoding.name === "utf-8" && text.includes("\ufffd");
  return { text: isMixed ? decodeMixed(bytes.subarray(encoding.markLength)) : text, encoding };
}

/** UTF-8 to which an older program has added: a byte that is no part of a sequence is Windows-1252. */
function decodeMixed(bytes: Uint8Array): string {
  const characters = new Map<string, string>();
  const sequence = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
  return iconv.decode(bytes, "latin1").replace(sequence, (raw) => {
    const character =
      characters.get(raw) ??
      iconv.decode(iconv.encode(raw, "latin1"), raw.length > 1 ? "utf-8" : "windows-1252");
    characters.set(raw, character);
    return character;
  });
}

/** One stray byte must not garble every accent in a file. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  let lead = 0;
  for (const [character] of new TextDecoder().decode(bytes).matchAll(/[^\0-\x7f]/g)) {
    lead += character === "\ufffd" ? -1 : 1;
    if (Math.abs(lead) > DECISIVE_LEAD) break;
  }
  return lead >= 0;
}

/** Western text has no long runs of different accented letters; Cyrillic or Chinese read as Western has. */
function isOtherCodePage(sample: Uint8Array): boolean {
  if (isMostlyUtf8(sample)) return false;
  const text = iconv.decode(sample, "windows-1252");
  // Japanese kana have one of these two as every other byte.
  if (/[‚ƒ].[‚ƒ]/.test(text)) return true;
  const runs = text.match(/[^\0-\x7f\s«»“”„‘’–—…€]{4,}/g) ?? [];
  return runs.some((run) => new Set(run).size > 2);
}

/** Text whose lines all end in LF. Old DOS programs end a file with Ctrl-Z, and some programs double the CR. */
export function withPlainLines(text: string): string {
  return (text.endsWith("\x1a") ? text.slice(0, -1) : text).replace(/\r\r?\n|\r/g, "\n");
}

/** The text of a file in any common encoding, without its byte-order mark and with its own line ends. */
export const decodeText = (bytes: Uint8Array): string => decode(bytes).text;

export function encodeText(text: string, { name, markLength }: Encoding): Uint8Array {
  return iconv.encode(text, name, { addBOM: markLength > 0 });
}

export function whyNotText(bytes: Uint8Array): string | undefined {
  const known = BINARIES.find(([, signature]) => startsWith(bytes, signature));
  if (known) return `It is ${known[0]}.`;
  if (evidentEncoding(bytes)) return undefined;
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (sample.includes(0)) return "It holds zero bytes, so it is not text. Save or export it as plain text.";
  return isOtherCodePage(sample)
    ? "Its encoding is neither Unicode nor Windows-1252. Save it as UTF-8."
    : undefined;
}
