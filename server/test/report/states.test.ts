import { describe, expect, test, vi } from "vitest";
import { ReportExtras } from "../../src/jobs/report-extras";
import { ratio } from "../../src/numbers/real";
import { describeQuestion } from "../../src/problems/question";
import { renderReport } from "../../src/report/report";
import { gameOf, inputOf, partOf, pool, rowsOf, textOf, VAN } from "./fixture";

const { definition, runs, allocations } = await inputOf(VAN);
const [solved] = runs;
const { question } = solved;
const even = allocations[0];
const shown = (run) => renderReport({ definition, runs: [{ question, ...run }], allocations: [] });
const ended = (answer) => ({
  question,
  state: "done",
  result: { game: "Van", question, seconds: 1, ...answer },
});

describe("only a proof gets a tick", () => {
  test("a solved result has one", () => {
    expect(textOf(shown(solved))).toContain("✓ Solved ✓ Stable");
  });

  test.each([
    [{ state: "running" }, "… Solving There is no answer yet."],
    [{ state: "running", progress: { phase: "Searching", lower: 90, upper: 110 } }, "between 90 and 110"],
    [{ state: "stale" }, "? Stale The game has changed"],
    [{ state: "omitted", reason: "Too slow." }, "Not solved Too slow."],
    [ended({ status: "failed", message: "Out of memory." }), "✕ Failed Out of memory."],
    [ended({ status: "inapplicable", message: "Too large." }), "Inapplicable Too large."],
    [
      ended({ status: "stopped", message: "Cancelled.", bounds: { lower: ratio(90), upper: Infinity } }),
      "90 to inf",
    ],
  ])("a run without an answer says so: %#", (run, words) => {
    const text = textOf(shown(run));
    expect(text).toContain(words);
    expect(text).not.toContain("✓");
  });

  test("the shares of a stopped solve are marked wherever they appear", () => {
    const html = shown(
      ended({ status: "stopped", message: "Cancelled.", allocation: [30, 30, 30].map((x) => ratio(x)) }),
    );
    expect(textOf(html)).not.toContain("✓ Solved");
    expect(textOf(partOf(html, "solve:almost-core"))).toMatch(/Stopped, not proven.*may not be optimal/);
    expect(partOf(html, "solve:almost-core")).toMatch(/<svg.*<text[^>]*>[^<]*stopped/i);
    expect(textOf(partOf(html, "triangle"))).toContain("Almost core, stopped");
    expect(rowsOf(html, "Totals")[1][2]).toContain("Stopped, not proven");
    expect(rowsOf(html, "Every player")[0]).toContain("Almost core (stopped)");
  });

  test.each([
    [undefined, "Checking stability"],
    [{ verdict: "unchecked", message: "Cancelled." }, "Stability not checked"],
    [
      { ...even.check, verdict: "unproven", violated: [], violatedCount: undefined, worstIsProven: false },
      "Stability not proven",
    ],
  ])("an allocation without a verdict says so: %#", (check, words) => {
    const html = renderReport({ definition, runs: [], allocations: [{ ...even, check }] });
    expect(rowsOf(html, "Totals")[1][2]).toBe(words);
    expect(textOf(html)).not.toContain("✓");
  });

  test("a worst coalition that is not proven worst is marked", () => {
    const check = { ...even.check, worstIsProven: false };
    const html = renderReport({ definition, runs: [], allocations: [{ ...even, check }] });
    expect(rowsOf(html, "Totals")[1][3]).toMatch(/worst found/);
    expect(textOf(html)).toContain("one with less slack may exist");
  });

  test("an assumption is named", () => {
    const result = { ...solved.result, assumption: "assume submodular" };
    expect(textOf(shown({ ...solved, result }))).toContain("? Rests on assume submodular");
  });
});

describe("extras", () => {
  const signal = new AbortController().signal;
  const states = (all) => all.map((run) => `${describeQuestion(run.question)} ${run.state}`);

  test("they are running at first, and done in the end", async () => {
    const extras = new ReportExtras(pool, definition, { signal });
    const asked = [{ ...solved, check: undefined }];
    expect(states(extras.complete(asked))).toEqual([
      "almost-core done",
      "relaxations running",
      "penalty-subsidy running",
    ]);
    const all = await extras.finish(asked);
    expect(states(all)).toEqual(["almost-core done", "relaxations done", "penalty-subsidy done"]);
    expect(all[0].check.verdict).toBe("stable");
  });

  test("one that runs out of its ten seconds is left out, with the way to get it", async () => {
    const solve = vi.fn(async () => ended({ status: "stopped", message: "Out of time." }).result);
    const all = await new ReportExtras({ ...pool, solve }, definition, { signal, timeLimit: 600 }).finish([
      solved,
    ]);
    expect(solve.mock.calls.map(([, , options]) => options.timeLimit)).toEqual([10, 10]);
    expect(all[1]).toMatchObject({ state: "omitted", reason: expect.stringContaining("solve relaxations") });
  });

  test("none is tried where the almost core itself took longer", async () => {
    const solve = vi.fn();
    const slow = { ...solved, result: { ...solved.result, seconds: 11 } };
    const all = await new ReportExtras({ ...pool, solve }, definition, { signal }).finish([slow]);
    expect(states(all).slice(1)).toEqual(["relaxations omitted", "penalty-subsidy omitted"]);
    expect(solve).not.toHaveBeenCalled();
  });

  test("an unbounded almost core is followed by the one without subsidies", async () => {
    const text = "game G { players A, B supplier R graph { R -- A = 3, A -- B = 1 } cost(S) = mst(S) }";
    const input = await inputOf(text);
    expect(input.runs.slice(0, 2).map(({ result }) => result.status)).toEqual(["unbounded", "unbounded"]);
    expect(describeQuestion(input.runs[1].question)).toBe("almost-core (nonnegative)");
    expect(gameOf(text).solves).toEqual([]);
  });
});
