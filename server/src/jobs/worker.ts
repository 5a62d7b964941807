import { join } from "node:path";
import { getHeapStatistics } from "node:v8";
import { parentPort } from "node:worker_threads";
import { type Context, GameError, Inapplicable, type Progress, Stopped } from "../games/control";
import { auditFormula } from "../games/formula/audit";
import { loadSolver } from "../lp/highs";
import { nearestStable } from "../problems/nearest-stable";
import { solve } from "../problems/solve";
import { checkAllocation } from "../problems/stability";
import { renderReport } from "../report/report";
import { describeFailure } from "./failure";
import type { Ending, FromWorker, Job, Outputs, ToWorker } from "./messages";

/** WebAssembly memory never shrinks, and an idle thread collects no garbage: only ending it frees either. */
const MOST_IDLE_BYTES = 200e6;
const PROGRESS_INTERVAL_MS = 100;

const solver = loadSolver(join(__dirname, "highs.wasm"));
const post = (message: FromWorker) => parentPort?.postMessage(message);

parentPort?.on("message", async ({ job, stopFlag, timeLimit }: ToWorker) => {
  const loaded = await solver;
  const deadline = performance.now() + 1000 * timeLimit;
  const shouldStop = () => Atomics.load(stopFlag, 0) !== 0 || performance.now() >= deadline;
  post({ type: "started" });
  try {
    const ending = attempt(job, { solver: loaded, shouldStop, report: progressReporter() });
    post({ type: "ended", ending, reusable: bytesHeld(job) < MOST_IDLE_BYTES });
  } catch (error) {
    post({ type: "ended", ending: { status: "failed", message: describeFailure(error) }, reusable: false });
  }
});

/** Throws only what may have left the solver in a broken state. */
function attempt(job: Job, context: Context): Ending {
  try {
    return { status: "done", value: perform(job, context) };
  } catch (error) {
    if (error instanceof Stopped) return { status: "stopped" };
    if (!(error instanceof GameError || error instanceof Inapplicable)) throw error;
    return { status: "failed", message: error.message };
  }
}

function perform(job: Job, context: Context): Outputs[Job["kind"]] {
  switch (job.kind) {
    case "solve":
      return solve(job.definition, job.question, context);
    case "check":
      return checkAllocation(job.definition, job.shares, context);
    case "nearestStable":
      return nearestStable(job.definition, job.shares, context);
    case "audit":
      return auditFormula(job.definition, context);
    case "report":
      return renderReport(job);
  }
}

/** New bounds always go out at once, since they are the answer if this thread is ended. */
function progressReporter(): (progress: Progress) => void {
  let last: Progress | undefined;
  let quietUntil = 0;
  return (progress) => {
    const isNews =
      progress.phase !== last?.phase || progress.lower !== last.lower || progress.upper !== last.upper;
    if (!isNews && performance.now() < quietUntil) return;
    last = progress;
    quietUntil = performance.now() + PROGRESS_INTERVAL_MS;
    post({ type: "progress", progress });
  };
}

function bytesHeld({ definition: { source } }: Job): number {
  const { total_heap_size, external_memory } = getHeapStatistics();
  const shared = source.form === "table" ? source.worths.values.byteLength : 0;
  return total_heap_size + external_memory + shared;
}
