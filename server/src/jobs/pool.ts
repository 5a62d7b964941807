import { availableParallelism } from "node:os";
import { join } from "node:path";
import type { ResourceLimits } from "node:worker_threads";
import type { GameDefinition } from "../games/definition";
import type { Real } from "../numbers/real";
import type { Question } from "../problems/question";
import type { Answer, Result, Stability } from "../problems/result";
import type { ReportInput } from "../report/input";
import { Lane } from "./lane";
import type { Job, Outputs } from "./messages";
import { type Run, type RunOptions, Thread } from "./thread";

/** How a job ended. A check that was stopped in good time is `done`, with the verdict `unproven`. */
export type Outcome<T> =
  | { readonly status: "done"; readonly value: T }
  | { readonly status: "stopped" | "failed"; readonly message: string };

interface PoolOptions {
  /** By default `worker.js` beside the running bundle. */
  readonly workerPath?: string;
  readonly resourceLimits?: ResourceLimits;
}

const MOST_IDLE_THREADS = 2;

/** Runs jobs on worker threads, which start when they are first needed. No method ever rejects. */
export class Pool {
  /** Checks and reports have lanes of their own, so that they never wait for a solve. */
  private readonly solves = new Lane(Math.max(2, Math.min(4, availableParallelism() - 1)));
  private readonly checks = new Lane(2);
  private readonly reports = new Lane(1);
  private readonly busy = new Set<Thread>();
  private idle: Thread[] = [];
  private disposed = false;

  constructor(private readonly options: PoolOptions = {}) {}

  async solve(definition: GameDefinition, question: Question, options: RunOptions = {}): Promise<Result> {
    const run = await this.run(this.solves, { kind: "solve", definition, question }, options);
    return { game: definition.name, question, seconds: run.seconds, ...answerOf(run, options) };
  }

  async nearestStable(
    definition: GameDefinition,
    shares: readonly Real[],
    options: RunOptions = {},
  ): Promise<Answer> {
    return answerOf(
      await this.run(this.solves, { kind: "nearestStable", definition, shares }, options),
      options,
    );
  }

  async check(
    definition: GameDefinition,
    shares: readonly Real[],
    options: RunOptions = {},
  ): Promise<Outcome<Stability>> {
    const run = await this.run(this.checks, { kind: "check", definition, shares }, options);
    return outcomeOf<"check">(run, options);
  }

  /** The value names a coalition for which the game's formula gives no number, if there is one. */
  async audit(definition: GameDefinition, options: RunOptions = {}): Promise<Outcome<string | undefined>> {
    return outcomeOf<"audit">(await this.run(this.checks, { kind: "audit", definition }, options), options);
  }

  async renderReport(input: ReportInput, options: RunOptions = {}): Promise<Outcome<string>> {
    return outcomeOf<"report">(await this.run(this.reports, { kind: "report", ...input }, options), options);
  }

  /** Ends every job at once, as `stopped`. An idle pool does not keep the process alive in any case. */
  dispose(): void {
    this.disposed = true;
    for (const thread of [...this.busy, ...this.idle]) thread.end();
  }

  private async run(lane: Lane, job: Job, options: RunOptions): Promise<Run> {
    const run = await lane.run(async () => {
      if (this.disposed) return undefined;
      const { workerPath = join(__dirname, "worker.js"), resourceLimits } = this.options;
      this.idle = this.idle.filter(({ alive }) => alive);
      const thread = this.idle.pop() ?? new Thread(workerPath, resourceLimits);
      this.busy.add(thread);
      const finished = await thread.run(job, options);
      this.busy.delete(thread);
      if (this.idle.length < MOST_IDLE_THREADS) this.idle.push(thread);
      else thread.end();
      return finished;
    }, options.signal);
    return run ?? { ending: { status: "stopped" }, seconds: 0 };
  }
}

function whyStopped({ signal, timeLimit }: RunOptions): string {
  return signal?.aborted || timeLimit === undefined
    ? "Cancelled."
    : `The time limit of ${timeLimit} s ran out.`;
}

function outcomeOf<Kind extends Job["kind"]>({ ending }: Run, options: RunOptions): Outcome<Outputs[Kind]> {
  if (ending.status === "stopped") return { status: "stopped", message: whyStopped(options) };
  return ending.status === "done" ? { status: "done", value: ending.value as Outputs[Kind] } : ending;
}

function answerOf(run: Run, options: RunOptions): Answer {
  const outcome = outcomeOf<"solve" | "nearestStable">(run, options);
  if (outcome.status === "failed") return { status: "failed", message: outcome.message };
  if (outcome.status !== "done") {
    const { lower = -Infinity, upper = Infinity } = run.progress ?? {};
    return { status: "stopped", message: outcome.message, bounds: { lower, upper } };
  }
  const answer = outcome.value;
  if (answer.status !== "stopped") return answer;
  return { ...answer, message: `${whyStopped(options)} ${answer.message}` };
}
