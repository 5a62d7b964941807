import { expect, test } from "vitest";
import { describeCoalition } from "../../src/games/coalition";

test("a coalition that would be cut short is named by who is missing", () => {
  const names = [..."ABCDEF"];
  expect(describeCoalition(names, [0, 1, 2, 3, 4])).toBe("{A, B, C, D, E}");
  expect(describeCoalition(names, [0, 1, 2, 3, 4], 4)).toBe("all - {F}");
});
