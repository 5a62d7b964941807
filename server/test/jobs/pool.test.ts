import { resolve } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { Pool } from "../../src/jobs/pool";
import { analyse } from "../../src/language/analyse";
import { printReal } from "../../src/numbers/print";
import { ratio } from "../../src/numbers/real";

const ALMOST_CORE = { problem: "almost-core", options: {} };
let pool;
afterEach(() => pool.dispose());

describe("with a worker that misbehaves", () => {
  const workerPath = resolve("server/test/jobs/unruly-worker.mjs");
  const start = () => {
    pool = new Pool({ workerPath, resourceLimits: { maxOldGenerationSizeMb: 32 } });
  };
  const solve = (name, options) => pool.solve({ name }, ALMOST_CORE, options);

  test.each([
    ["abort", "The solver failed: Aborted()."],
    ["quit", "The solver failed: it quit."],
    ["hungry", "The solver ran out of memory. Try a smaller game."],
  ])("%s fails one job, and the next works", async (name, message) => {
    start();
    expect(await solve(name)).toMatchObject({ status: "failed", message, game: name });
    expect((await solve("fine")).status).toBe("solved");
  });

  test("a worker is used again, unless it has grown large", async () => {
    start();
    const threads = [];
    for (const name of ["fine", "bloated", "fine"]) threads.push((await solve(name)).message);
    expect(threads[1]).toBe(threads[0]);
    expect(threads[2]).not.toBe(threads[0]);
  });

  test("a cancelled solver hands in what it has", async () => {
    start();
    const controller = new AbortController();
    const result = await solve("patient", { signal: controller.signal, onStart: () => controller.abort() });
    expect(result).toMatchObject({
      status: "stopped",
      message: "Cancelled. Bounds are known.",
      allocation: [1, 2],
    });
  });

  test("a solver that does not listen is ended, and its last bounds are given", async () => {
    start();
    const controller = new AbortController();
    const results = await Promise.all([
      solve("deaf", { signal: controller.signal, onProgress: () => controller.abort() }),
      solve("deaf", { timeLimit: 0.01 }),
    ]);
    expect(results).toMatchObject([
      { status: "stopped", message: "Cancelled.", bounds: { lower: 3, upper: 5 } },
      { status: "stopped", message: "The time limit of 0.01 s ran out.", bounds: { lower: 3, upper: 5 } },
    ]);
    expect((await solve("fine")).status).toBe("solved");
  });

  test("checks pass any number of long solves, and a queued solve can be cancelled", async () => {
    start();
    const long = Array.from({ length: 5 }, () => solve("patient"));
    const controller = new AbortController();
    const onStart = vi.fn();
    const queued = solve("fine", { signal: controller.signal, onStart });
    expect((await pool.check({ name: "fine" }, [])).status).toBe("done");
    controller.abort();
    expect((await queued).status).toBe("stopped");
    expect(onStart).not.toHaveBeenCalled();
    pool.dispose();
    expect((await Promise.all(long)).map(({ status }) => status)).toEqual(Array(5).fill("stopped"));
  });
});

describe("with the real worker", () => {
  const definitionOf = (body) => analyse(`game G { ${body} }`, {}).games[0].definition;
  const start = () => {
    pool = new Pool({ workerPath: resolve("dist/worker.js") });
  };

  test("solves, checks and mends in exact numbers", async () => {
    start();
    const game = definitionOf("players A, B, C  cost(S) = if size(S) == 2 then 1/3 else 1");
    expect(printReal((await pool.solve(game, ALMOST_CORE)).value)).toBe("0.5");
    const shares = [ratio(1), ratio(0), ratio(0)];
    expect((await pool.check(game, shares)).value).toMatchObject({ verdict: "unstable", violatedCount: 2 });
    const { allocation } = await pool.nearestStable(game, shares);
    expect((await pool.check(game, allocation)).value.verdict).toBe("stable");
  });

  test("a missing worker fails the job instead of the process", async () => {
    pool = new Pool({ workerPath: resolve("dist/absent.js") });
    expect((await pool.solve({ name: "G" }, ALMOST_CORE)).status).toBe("failed");
  });
});
