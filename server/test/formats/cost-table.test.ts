import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { table } from "./support";

const CLEAN = "coalition,cost\nMalmö,1200.5\nB,7\nMalmö + B,1205\n";
const READ = "Malmö=1200.5 B=7 Malmö+B=1205";

describe("a file as people save it", () => {
  test.each(["utf-8", "utf-16le", "utf-16be", "utf-32le"])("in %s with a byte-order mark", (encoding) => {
    expect(table(iconv.encode(CLEAN, encoding, { addBOM: true }))).toBe(READ);
  });

  test.each(["utf-8", "utf-16le", "utf-16be", "windows-1252"])("in %s without one", (encoding) => {
    expect(table(iconv.encode(CLEAN, encoding))).toBe(READ);
  });

  test("with one stray byte in UTF-8", () => {
    const mixed = [Buffer.from(CLEAN.slice(0, -15)), Buffer.from(CLEAN.slice(-15), "latin1")];
    expect(table(Buffer.concat(mixed))).toBe(READ);
  });

  test.each([
    ["windows-1251", "Москва"],
    ["gbk", "北京市"],
    ["shift_jis", "ウジォセ"],
  ])("in %s is refused", (encoding, name) => {
    expect(table(iconv.encode(`${name},5`, encoding))).toMatch(/Save it as UTF-8/);
  });

  test("with a euro sign in Windows-1252", () => {
    expect(table(iconv.encode("A;5,50 €\n", "windows-1252"))).toBe("A=5.5");
  });

  test.each([
    ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
    ["CR", CLEAN.replaceAll("\n", "\r")],
    ["mixed line ends", CLEAN.replace("\n", "\r\n")],
    ["decomposed accents", CLEAN.replace("ö", "o\u0308")],
    ["tabs", CLEAN.replaceAll(",", "\t")],
    ["semicolons and decimal commas", CLEAN.replaceAll(",", ";").replace(".", ",")],
    ["a sep line", `sep=:\n${CLEAN.replaceAll(",", ":")}`],
    ["a title and empty rows", `Costs of 2024,\n,\n\n${CLEAN.replaceAll("\n", "\n\n")},\n`],
    ["a title with a comma", `Costs, 2024\n${CLEAN}`],
    ["no header", CLEAN.replace("coalition,cost\n", "")],
    ["a title and no header", CLEAN.replace("coalition,cost", "Our costs")],
    ["headers in another language", CLEAN.replace("coalition,cost", "Koalition,Kostnad")],
    ["headers in capitals, with a unit", CLEAN.replace("coalition,cost", "COALITION,Total Cost (EUR)")],
    ["stray spaces", CLEAN.replaceAll(",", " ,\u00a0")],
    ["columns of notes that are empty", CLEAN.replace("coalition,cost", "S,cost,note,source")],
    ["an empty first column", CLEAN.replace(/^(?=.)/gm, ",")],
    ["empty last columns", CLEAN.replaceAll("\n", ",,\n")],
    ["swapped columns and notes", "cost,note,coalition\n1200.5,a,Malmö\n7,,B\n1205,b,Malmö+B"],
    ["R's row numbers", '"","S","cost"\n"1","Malmö",1200.5\n"2","B",7\n"3","B, Malmö",1205'],
    ["R's write.table", '"S" "cost"\n"1" "Malmö" 1200.5\n"2" "B" 7\n"3" "B, Malmö" 1205'],
    ["write.table and 0/1 columns", '"Malmö"\t"B"\t"c"\n"1"\t1\t0\t1200.5\n"2"\t0\t1\t7\n"3"\t1\t1\t1205'],
    ["a year for a header", CLEAN.replace("cost", "2024")],
    ["German truth values", "Malmö;B;Kosten\nWAHR;FALSCH;1200,5\nFALSCH;WAHR;7\nWAHR;WAHR;1205"],
    ["0/1 columns and no notes yet", "Malmö,B,cost,note\n1,0,1200.5,\n0,1,7,\n1,1,1205,"],
    ["quoted commas", CLEAN.replace("Malmö + B", '"Malmö, B"')],
    ["a space before the quote", CLEAN.replace("Malmö + B", ' "Malmö, B"')],
    ["curly quotes", CLEAN.replace("Malmö + B", "“Malmö, B”")],
    ["braces without quotes", "{Malmö},1200.5\n{B},7\n{Malmö, B},1205"],
    ["semicolons between members", CLEAN.replace(" + ", ";")],
    ["all, and the empty coalition", "coalition,cost\n{},0\nMalmö,1200.5\nB,7\nall,1205"],
    ["dollars and thousands", 'coalition,cost\nMalmö,"$1,200.50"\nB,$7.00\nMalmö+B,"$1,205"'],
    ["German thousands", "Malmö;1.200,50 €\nB;7 €\nMalmö+B;1.205 €"],
    ["French thousands", "Malmö;1\u202f200,5\nB;7\nMalmö+B;1\u00a0205"],
    ["Swiss thousands", "Malmö;CHF 1’200.50\nB;CHF 7\nMalmö+B;CHF 1'205"],
    ["0/1 columns", "Malmö,B,cost\n1,0,1200.5\n0,1,7\n1,1,1205"],
    ["0/1 columns and notes", "Malmö,B,cost,note\n1,0,1200.5,ok\n0,1,7,ok\n1,1,1205"],
    ["0/1 columns after the cost", "Title\nKosten;Malmö;B\n1200,5;x;\n7;;x\n1205;x;x"],
    [
      "TRUE and FALSE from R",
      '"","Malmö","B","cost"\n"1",TRUE,FALSE,1200.5\n"2",FALSE,TRUE,7\n"3",TRUE,TRUE,1205',
    ],
  ])("with %s", (_, content) => {
    expect(table(content)).toBe(READ);
  });
});

describe("numbers", () => {
  test.each([
    ["−5", "-5"],
    ["(1,234.50)", "-1234.5"],
    ["-$3", "-3"],
    ["1,23,45,678", "12345678"],
    ["1,5E+03", "1500"],
    ["7/3", "7/3"],
    ["2.25-", "-2.25"],
    ["1.200,- €", "1200"],
    ["CHF 1'200.–", "1200"],
    [" -   € ", "0"],
    [" $-   ", "0"],
    ["１２．５", "12.5"],
    ["0,123", "0.123"],
    ["1234,567", "1234.567"],
    ["$1,234", "1234"],
    ["Inf", "Infinity"],
    ["0.30000000000000004", "0.30000000000000004"],
    ["12345678901234567890.5", "12345678901234567890.5"],
    ["0e999999999", "0"],
  ])("%s is %s", (written, read) => {
    expect(table(`coalition;cost\nA;${written}`)).toBe(`A=${read}`);
  });

  test("one number settles the decimal mark for those before and after it", () => {
    expect(table("A;1,234\nB;2.5\nC;3,000")).toBe("A=1234 B=2.5 C=3000");
    expect(table("A;1,234\nB;2,5\nC;3.000")).toBe("A=1.234 B=2.5 C=3000");
    expect(table("A;1.234\nB;1.000.000")).toBe("A=1234 B=1000000");
    expect(table("A,1.234\nB,5")).toBe("A=1.234 B=5");
  });

  test("in any locale, they are read as written or refused as ambiguous", () => {
    const locale = fc.constantFrom("en-US", "de-DE", "fr-FR", "de-CH", "sv-SE", "en-IN", "pt-BR", "es-ES");
    const thousandths = fc.oneof(
      fc.integer({ min: -2e9, max: 2e9 }),
      fc.integer({ min: 0, max: 999_999 }),
      fc.integer({ min: 0, max: 999_999 }).map((whole) => 1000 * whole),
    );
    fc.assert(
      fc.property(locale, fc.array(thousandths, { minLength: 1, maxLength: 4 }), (name, amounts) => {
        const read = table(
          amounts.map((amount, row) => `P${row};${(amount / 1000).toLocaleString(name)}`).join("\n"),
        );
        if (read.includes("is ambiguous")) return;
        expect(read).toBe(amounts.map((amount, row) => `P${row}=${amount / 1000}`).join(" "));
      }),
      { numRuns: 1000 },
    );
  });
});

describe("faults name their cause and place", () => {
  test.each([
    ['coalition,cost\nA,5\nB,"1,234"', /^3:4 "1,234" is ambiguous.*Write 1234 or 1,2340/],
    ["A;163.520\nB;950", /^1:3 "163.520" is ambiguous/],
    ["A;1.5\nB;2,5", /^2:3 "2,5" implies a decimal comma, but "1.5" on line 1/],
    ["A,$5\nB,€6", /^2:3 .*one currency/],
    ["coalition,cost\nA,1,5", /^2:5 This row has 3 cells where 2.*quotes/],
    ["A,1,5\nB,2,5", /^1:5 This row has 3 cells/],
    ["coalition,cost\nA,\nB,5", /^2:\d A number is missing/],
    ["A,1O\nB,5", /^1:3 "1O" is not a number/],
    ["A,5\nB,#DIV/0!", /^2:3 .*errors mended/],
    ["A,5\nB,1-Feb", /^2:3 .*date/],
    ["A,5\nB,5%", /^2:3 .*percentage/],
    ["A,5\nB,10²", /^2:3 .*not a number/],
    ["A,5\nB,1 23", /^2:3 .*not a number/],
    ["A,5\nB,1/0", /^2:3 .*divides by zero/],
    ["A,5\nB,1e999999999", /^2:3 .*beyond the limit/],
    ["A,5\nB,1e-999999999", /^2:3 .*300 digits/],
    ["A+B,5\n\nB + A,6", /^3:1 .*already on line 1/],
    ["coalition,cost\nA,(€)", /^2:3 .*not a number/],
    ["A,5\nB,-", /^2:3 .*not a number/],
    ["Koalition,Kosten\nA,1.200\nB,950", /^2:3 "1.200" is ambiguous/],
    ['"coalition","cost"\n"A",1,5', /^2:7 This row has 3 cells/],
    ["A,5\nB,6\nTotal,11", /^3:1 .*sum of the others/],
    ["A,unknown\nB,5\nA + B,6", /^1:3 .*not a number/],
    ["A+A,5", /^1:1 "A" is in this coalition twice/],
    ["A+,5", /^1:1 A name is missing/],
    ["A,5\n{},1", /^2:4 .*empty coalition/],
    ['A,5\n"B,6\nC,7', /^2:1 A quote/],
    ["A,B,cost\n1,0,5\n0,2,6", /^3:3 The column of "B" takes 0 or 1/],
    ["coalition,cost 2023,cost 2024\nA,1,2", /^1:21 Both "cost 2023" and "cost 2024"/],
    ["coalition,cost\n", /no rows/],
    ["\n \n", /empty/],
    ["PK\x03\x04", /workbook/],
  ])("%j", (content, fault) => {
    expect(table(content)).toMatch(fault);
  });

  test("a cell that spans lines does not shift the rows after it", () => {
    expect(table('coalition,cost,note\nA,5,"two\nlines"\nB,x')).toMatch(/^4:3 /);
  });

  test("a line past the limit", () => {
    expect(table(`A,1\n${",".repeat(1_000_001)}`)).toMatch(/^2:1 .*limit of 1,000,000/);
  });

  test("too many players", () => {
    expect(table(Array.from({ length: 20_002 }, (_, row) => `P${row},1`).join("\n"))).toMatch(
      /^20002:1 .*limit/,
    );
  });
});

describe("declared players", () => {
  test("keep their order, and may hold separators", () => {
    expect(table('"R+D",1\nB,2\n"{B, ""R+D""}",3', ["B", "R+D"])).toBe("R+D=1 B=2 B+R+D=3");
  });

  test("a misspelt one gets a suggestion", () => {
    expect(table("Malmo,1", ["Lund", "Malmö"])).toMatch(/^1:1 "Malmo" is not a player.*"Malmö"/);
  });

  test("may be called like a header, or like a property of objects", () => {
    expect(table("Value,__proto__,Total\n1,0,5\n1,1,6", ["Value", "__proto__"])).toBe(
      "Value=5 Value+__proto__=6",
    );
  });

  test("may head their columns in another case", () => {
    expect(table("MALMÖ,LUND,COST\n1,0,5\n0,1,6", ["Lund", "Malmö"])).toBe("Malmö=5 Lund=6");
  });

  test("may be numbers above 0/1 columns", () => {
    expect(table("1,2,cost\n1,0,1\n0,1,1\n1,1,0")).toBe("1=1 2=1 1+2=0");
  });
});

test("a game takes the column of its own kind", () => {
  expect(table("coalition,cost,value\nA,1,2", undefined, "value")).toBe("A=2");
});
