import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { rowsOf, textOf, VAN, withLines } from "../report/fixture";
import { hardNetwork } from "../support/hard-network";

let folder;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "tugame-report-"));
});
afterEach(() => rmSync(folder, { recursive: true }));

function report(text, ...flags) {
  writeFileSync(join(folder, "g.tugame"), text);
  const command = [resolve("dist/cli.js"), "report", "g.tugame", ...flags];
  return spawnSync(process.execPath, command, { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 26 });
}

const read = (name) => readFileSync(join(folder, name), "utf8");
const gamesIn = (page) => [...page.matchAll(/<article aria-label="(\w+)"/g)].map(([, name]) => name);

test("one page holds every game, refers to nothing outside, and is the same every time", () => {
  const text = `${VAN}\ngame Two { players A, B value(S) = size(S)^2 }`;
  expect(report(text, "--output", "out.html")).toMatchObject({ status: 0, stdout: "", stderr: "" });
  const page = read("out.html");
  expect(gamesIn(page)).toEqual(["Van", "Two"]);
  expect(rowsOf(page, "Totals")[1].slice(0, 3)).toEqual(["Almost core", 105, "Stable"]);
  expect(textOf(page)).toMatch(/Theorem 1.*Breakpoint/);
  expect(page).not.toMatch(/<[^>]*\s(?:src|href)=|url\(|@import/);
  expect(report(text).stdout).toBe(page);
});

test("a game with errors gives status 1, and the others are still reported", () => {
  const { status, stdout, stderr } = report(`game Bad { players A, B cost {A} = 1 }\n${VAN}`);
  expect([status, gamesIn(stdout)]).toEqual([1, ["Van"]]);
  expect(stderr).toMatch(/^g\.tugame:1:\d+: error: /);
});

test("with nothing to report, an earlier report stays", () => {
  writeFileSync(join(folder, "out.html"), "Earlier");
  expect(report("game {", "--output", "out.html").status).toBe(1);
  expect(read("out.html")).toBe("Earlier");
});

test("an inapplicable or a stopped result gives status 3, and is in the report as such", () => {
  const unfit = report(withLines(VAN, "solve bird"));
  expect([unfit.status, rowsOf(unfit.stdout, "Totals")[2][2]]).toEqual([3, "Inapplicable"]);
  const stopped = report(hardNetwork(), "--time-limit", "0.2");
  expect(stopped.status).toBe(3);
  expect(stopped.stderr).toMatch(/warning: almost-core: The time limit/);
  expect(textOf(stopped.stdout)).toContain("Stopped, not proven");
});

test("it never replaces its own source, and says if it cannot write", () => {
  expect(report(VAN, "--output", "./g.tugame").status).toBe(2);
  expect(read("g.tugame")).toBe(VAN);
  expect(report(VAN, "--output", "nowhere/out.html")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("Cannot write"),
  });
  expect(readdirSync(folder)).toEqual(["g.tugame"]);
});
