import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { DIAGNOSTIC_CODES } from "../../src/language/diagnostic";
import { PROBLEMS } from "../../src/problems/catalogue";
import { OPTIONS } from "../../src/problems/question";
import { findings } from "./support";

const reference = readFileSync("docs/language.md", "utf8");
const rowOf = (start) => reference.split("\n").find((line) => line.startsWith(`| \`${start}`));

it.each(DIAGNOSTIC_CODES)("the reference explains the code %s", (code) =>
  expect(rowOf(`${code}\``)).toBeDefined(),
);

it.each(OPTIONS)("the reference says which problems take $name", ({ key, name }) => {
  const cell = rowOf(name).split("|")[3];
  const named = PROBLEMS.filter(
    (problem) => cell.includes(`\`${problem.name}\``) !== cell.includes("All but"),
  );
  expect(named).toEqual(PROBLEMS.filter(({ options }) => options.includes(key)));
});

it("the reference's examples draw not even a warning", () => {
  const examples = [...reference.matchAll(/```tugame\n(.*?)```/gs)];
  expect(examples.length).toBeGreaterThan(0);
  expect(examples.flatMap(([, text]) => findings(text))).toEqual([]);
});
