import { expect, test } from "vitest";
import { ratio } from "../../src/numbers/real";
import { printBriefly, printKnownBounds } from "../../src/report/amounts";

test.each([
  ["7/3", ratio(7n, 3n)],
  ["≈61.29", ratio(429n, 7n)],
  ["83.82", ratio(8382n, 100n)],
  ["1.7e-9", ratio(17n, 10n ** 10n)],
  ["1000000000001", ratio(10n ** 12n + 1n, 1n)],
  ["≈100000000000000000000", ratio(10n ** 20n + 1n, 1n)],
  ["≈1.414", Math.SQRT2],
  ["≈2", 2],
  ["inf", Infinity],
])("%s is brief, and marked unless it is exact", (text, amount) => {
  expect(printBriefly(amount)).toBe(text);
});

test("an infinite bound is left out", () => {
  expect(printKnownBounds({ lower: -Infinity, upper: 5 })).toBe("at most 5");
  expect(printKnownBounds({ lower: 0, upper: 5 })).toBe("between 0 and 5");
});
