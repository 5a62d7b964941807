import { expect, test } from "vitest";
import { Memory } from "../../src/jobs/memory";

const question = { problem: "almost-core", options: {} };
const result = { status: "solved", question };

test("a result belongs to one fingerprint and one question", () => {
  const memory = new Memory();
  memory.remember("a", result);
  expect(memory.recall("a", question)).toBe(result);
  expect(memory.recall("b", question)).toBeUndefined();
  expect(memory.recall("a", { ...question, options: { nonnegative: true } })).toBeUndefined();
});

test.each(["stopped", "failed"])("a %s solve is not remembered", (status) => {
  const memory = new Memory();
  memory.remember("a", { ...result, status });
  expect(memory.recall("a", question)).toBeUndefined();
});

test.each([
  ["many small", 1000, result],
  ["a few large", 5, { ...result, allocation: { length: 900_000 } }],
])("%s results push out the one that was used longest ago", (_, count, other) => {
  const memory = new Memory();
  memory.remember("used", result);
  for (let index = 0; index < count; index++) {
    memory.remember(`${index}`, other);
    expect(memory.recall("used", question)).toBe(result);
  }
  expect(memory.recall("0", question)).toBeUndefined();
  expect(memory.recall(`${count - 1}`, question)).toBe(other);
});
