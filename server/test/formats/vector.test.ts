import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { importVector } from "../../src/formats/imports";
import { successor } from "../../src/formats/order";
import { fromMask } from "../../src/games/coalition";
import { parseDecimal } from "../../src/numbers/real";
import { bytesOf, show, vector } from "./support";

const LINES = "1200.5\n7\n-3\n4\n5\n6\n0.25\n";
const named = (name) =>
  LINES.split("\n", 7)
    .map((line, row) => `${name(row)}${line}\n`)
    .join("");

test.each([
  ["one a line", LINES],
  ["CR", LINES.replaceAll("\n", "\r")],
  ["a header and empty rows", `Costs of 3 players\n\ncost\n${LINES.replaceAll("\n", "\n\n")}`],
  ["a title that starts with a number", `3 players\n${LINES}`],
  ["titles with brackets", `Costs(2024)\nv(S) in 1000\n${LINES}`],
  ["padded cells", "1200.5;\t7;\t-3; 4; 5; 6; 0.25;;"],
  ["comments", `# 3 players\n${LINES}% done\n`],
  ["the empty coalition", `0\n${LINES}`],
  ["UTF-16", iconv.encode(LINES, "utf-16le", { addBOM: true })],
  ["a byte-order mark", `\ufeff${LINES}`],
  ["a Unicode minus", LINES.replace("-", "−")],
  ["decimal commas", LINES.replaceAll(".", ",")],
  ["empty columns", LINES.replaceAll("\n", ";;\n")],
  ["trailing commas", LINES.replaceAll("\n", ",\n")],
  [
    "currency and thousands",
    iconv.encode("1\u00a0200,50 €\n7 €\n-3 €\n4 €\n5 €\n6 €\n0,25 €", "windows-1252"),
  ],
  ["quoted cells", '"x"\n"1,200.50"\n"7"\n-3\n4\n5\n6\n0.25'],
  ["a row of cells", "1200,5\t7\t-3\t4\t5\t6\t0,25"],
  ["a row with commas", "1200.5,7,-3,4,5,6,0.25"],
  ["a row with no-break spaces", "1200.5\u00a07\u00a0-3 4 5 6 1/4"],
  ["R code", "# costs\nv <- c(1200.5,7L,-3, 4, # more\n+ 5,6,.25)\n"],
  ["R's output", "> v\n[1] 1200.50    7.00   -3.00\n[4] 4.00 5.00 6.00\n[7] 2.5e-01\n> "],
  ["a part of an R list", "$v\n [1] 1200.5 7 -3 4 5 6 0.25"],
  ["MATLAB code", "v = [1200.5, 7 -3 ...\n 4; 5 6 0.25]'; % costs\n"],
  [
    "MATLAB's output",
    ">> v\n\nv =\n\n  Columns 1 through 6\n\n 1200.5 7 -3 4 5 6\n\n  Column 7\n\n 0.2500\n\n>> ",
  ],
  [
    "MATLAB's scale",
    "v =\n\n   1.0e+03 *\n\n  Columns 1 through 7\n\n 1.2005 0.0070 -0.0030 0.004 0.005 0.006 0.00025",
  ],
  ["a small scale", "1.0e-02 *\n120050 700 -300 400 500 600 25"],
  ["MATLAB's save -ascii", "   1.2005000e+03   7.0000000e+00  -3.0000000e+00   4e0   5e0   6e0   2.5e-01\n"],
  ["R's commands before its output", "> v <- rev(c(1, 2,\n+ 3))\n> head(w, 7)\n[1] 1200.5 7 -3 4 5 6 0.25\n"],
  ["MATLAB's command before its output", ">> v = 2 * [1 2]\n\nv =\n\n 1200.5 7 -3 4 5 6 0.25\n"],
  ["R's write.csv", `"","x"\r\n${named((row) => `"${row + 1}, B",`).replaceAll("\n", "\r\n")}`],
  ["R's write.csv2", `"";"x"\n${named((row) => `"${row + 1}";`).replaceAll(".", ",")}`],
  ["R's write.table", `"x"\n${named((row) => `"A ${row}" `)}`],
  ["pandas' to_csv", `,0\n${named((row) => `${row},`)}`],
  ["an empty first column", LINES.replace(/^(?=.)/gm, ",")],
  ["NumPy", "array([ 1.2005e+03, 7., -3., 4., 5., 6.000000000000000000e+00, 0.25])"],
])("a vector with %s", (_, content) => {
  expect(vector(content, 3)).toBe("1200.5 7 -3 4 5 6 0.25");
});

test("a decimal comma is not taken for a separator, though the count would fit", () => {
  expect(vector("0\n1,5\n2", 2)).toBe("0 1.5 2");
  expect(vector("1,5\n2,5\n3,5\n4", 3)).toMatch(/has 4 numbers.*needs 7/);
  expect(vector("unit = EUR\n0,5\n1\n2", 2)).toBe("0.5 1 2");
  expect(vector("0, 1,2, 3", 2)).toBe("1 2 3");
  expect(vector(",0\n0,5\n1,6\n2,9\n", 2)).toBe("5 6 9");
  expect(vector("100,200,300", 2)).toBe("100 200 300");
});

test.each([
  ["1\n2\n3", 3, /^1:1 The file has 3 numbers, but a game of 3 players needs 7. It would fit 2 players/],
  ["1 2 3 4", 2, /^1:1 .*empty coalition's 0/],
  ["1\r\n2\r\n  NA", 2, /^3:3 "NA" is not a number/],
  ["NA\n1\n2\n3", 2, /^1:1 "NA" is not a number/],
  ["1\n#N/A\n2\n3", 2, /not a number|empty coalition/],
  ["c(1, 2:3)", 2, /^1:6 "2:3" is not a number/],
  ["c(1, 2, 3", 2, /closing bracket/],
  ["c(1, 2, 3) * 2", 2, /closing bracket/],
  ["1,234\n5\n6", 2, /^1:1 "1,234" is ambiguous/],
  ["950\n1.200\n2.150", 2, /^2:1 "1.200" is ambiguous/],
  ["id,cost\n1,10\n2,20\n3,30", 2, /^1:1 .*two columns/],
  ["1\n2\n1e999999999", 2, /^3:1 .*limit/],
  ["v <- cumsum(c(1, 2, 3))", 2, /^1:6 "cumsum\(c\(" is not worked out/],
  ["1,60\n2,45\n3,90\n4,70\n5,120\n6,100\n7,150", 3, /^1:1 .*two columns/],
  ["0;5;;9", 2, /^1:6 The cell before this one is empty/],
  ["c(0, 5, , 9)", 2, /^1:11 The cell before/],
  [",0\n0,0\n1,5\n2,\n3,9", 2, /^4:3 A number is missing/],
  ["", 2, /No numbers/],
])("%j is refused", (content, size, fault) => {
  expect(vector(content, size)).toMatch(fault);
});

test("lexicographic order is by size, then by members", () => {
  expect(vector("1 2 3 12 13 23 123", 3, "lexicographic")).toBe("1 2 12 3 13 23 123");
  for (let size = 1; size <= 9; size++) {
    const masks = Array.from({ length: 2 ** size - 1 }, (_, index) => index + 1);
    const key = (mask) => `${fromMask(mask).length} ${fromMask(mask).join("")}`;
    const sorted = masks.toSorted((a, b) => (key(a) < key(b) ? -1 : 1));
    expect([0, ...sorted.slice(0, -1)].map(successor("lexicographic", size))).toEqual(sorted);
  }
});

test("every decimal is read exactly, and the denominator clears them all", () => {
  const digits = (most) => fc.stringMatching(new RegExp(`^[0-9]{1,${most}}$`));
  const decimal = fc.tuple(
    fc.constantFrom("", "-"),
    digits(18),
    digits(18),
    fc.constantFrom("", "", "e-7", "e12"),
  );
  fc.assert(
    fc.property(fc.array(decimal, { minLength: 3, maxLength: 3 }), (parts) => {
      const written = parts.map(([sign, whole, fraction, power]) => `${sign}${whole}.${fraction}${power}`);
      const exact = written.map(parseDecimal);
      expect(vector(`c(${written})`, 2)).toBe(exact.map(show).join(" "));
      const { denominator } = importVector(bytesOf(`c(${written})`), "binary", 2).value;
      for (const { d } of denominator ? exact : []) expect(BigInt(denominator) % d).toBe(0n);
    }),
    { numRuns: 1000 },
  );
});

test("a long dump of doubles is held as rounded", () => {
  const lines = Array.from({ length: 2 ** 17 - 1 }, (_, index) => Math.sqrt(index + 0.5).toExponential(18));
  const { values, exact } = importVector(bytesOf(lines.join("\n")), "binary", 17).value;
  expect([exact, values[3]]).toEqual([false, Math.sqrt(2.5)]);
});
