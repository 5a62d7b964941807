import { type ResourceLimits, Worker } from "node:worker_threads";
import type { Progress } from "../games/control";
import { describeFailure } from "./failure";
import type { Ending, FromWorker, Job, ToWorker } from "./messages";

/** How long a solver has to hand in its bounds and allocation before its thread is ended. */
const GRACE_MS = 750;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export interface RunOptions {
  /** Aborting it ends the job within a second. */
  readonly signal?: AbortSignal;
  /** In seconds, counted from when a worker takes the job up. */
  readonly timeLimit?: number;
  readonly onStart?: () => void;
  /** Bounds, once reported, are repeated until there are new ones. */
  readonly onProgress?: (progress: Progress) => void;
}

export interface Run {
  readonly ending: Ending;
  readonly progress?: Progress;
  readonly seconds: number;
}

/** One worker, which runs one job at a time. It keeps the process alive only while it does. */
export class Thread {
  alive = true;
  private readonly worker: Worker;
  private listener?: (message: FromWorker) => void;

  constructor(path: string, resourceLimits?: ResourceLimits) {
    // Its output is held back and never read: standard output may be the LSP connection.
    this.worker = new Worker(path, { stdout: true, stderr: true, resourceLimits });
    this.worker.on("message", (message: FromWorker) => this.listener?.(message));
    this.worker.on("error", (error) => this.end({ status: "failed", message: describeFailure(error) }));
    this.worker.on("exit", () => this.end({ status: "failed", message: describeFailure("it quit") }));
    this.worker.unref();
  }

  run(job: Job, { signal, timeLimit = Infinity, onStart, onProgress }: RunOptions): Promise<Run> {
    const stopFlag = new Int32Array(new SharedArrayBuffer(4));
    const timers: NodeJS.Timeout[] = [];
    const endAfter = (ms: number) =>
      timers.push(setTimeout(() => this.end(), Math.min(ms + GRACE_MS, LONGEST_TIMER_MS)));
    const stop = () => {
      Atomics.store(stopFlag, 0, 1);
      endAfter(0);
    };
    let start = performance.now();
    let progress: Progress | undefined;

    return new Promise((resolve) => {
      this.listener = (message) => {
        if (message.type === "started") {
          start = performance.now();
          endAfter(1000 * timeLimit);
          onStart?.();
        } else if (message.type === "progress") {
          const { lower = progress?.lower, upper = progress?.upper } = message.progress;
          progress = { ...message.progress, lower, upper };
          onProgress?.(progress);
        } else {
          this.listener = undefined;
          timers.forEach(clearTimeout);
          signal?.removeEventListener("abort", stop);
          this.worker.unref();
          if (!message.reusable) this.end();
          resolve({ ending: message.ending, progress, seconds: (performance.now() - start) / 1000 });
        }
      };
      signal?.addEventListener("abort", stop);
      this.worker.ref();
      try {
        this.worker.postMessage({ job, stopFlag, timeLimit } satisfies ToWorker);
      } catch (error) {
        this.end({ status: "failed", message: describeFailure(error) });
      }
    });
  }

  /** Ends the worker at once, and with it the job that it runs. */
  end(ending: Ending = { status: "stopped" }): void {
    if (!this.alive) return;
    this.alive = false;
    void this.worker.terminate();
    this.listener?.({ type: "ended", ending, reusable: false });
  }
}
