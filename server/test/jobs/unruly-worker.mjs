// Stands in for dist/worker.js, and misbehaves in the way that the game's name asks for.
import { parentPort, threadId } from "node:worker_threads";

const finish = (value, reusable = true) =>
  parentPort.postMessage({ type: "ended", ending: { status: "done", value }, reusable });
const report = (progress) => parentPort.postMessage({ type: "progress", progress });
const solved = { status: "solved", message: `thread ${threadId}` };

parentPort.on("message", ({ job, stopFlag }) => {
  parentPort.postMessage({ type: "started" });
  switch (job.definition.name) {
    case "deaf":
      report({ phase: "Searching", lower: 3, upper: 5 });
      report({ phase: "Proving" });
      for (;;);
    case "patient":
      while (Atomics.load(stopFlag, 0) === 0) Atomics.wait(stopFlag, 0, 0, 5);
      return finish({ status: "stopped", message: "Bounds are known.", allocation: [1, 2] });
    case "abort":
      throw new WebAssembly.RuntimeError(`Aborted(). Build with -sASSERTIONS. ${"x".repeat(168_000)}`);
    case "quit":
      return process.exit(1);
    case "hungry":
      for (const hoard = []; ; ) hoard.push(new Array(10_000).fill({}));
    default:
      return finish(solved, job.definition.name !== "bloated");
  }
});
