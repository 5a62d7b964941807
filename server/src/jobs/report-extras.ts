import { type GameDefinition, isSpanningTreeGame } from "../games/definition";
import { describeQuestion, type Question } from "../problems/question";
import type { Result, Stability } from "../problems/result";
import type { Check, ReportRun } from "../report/input";
import { extraQuestions } from "../report/needs";
import { inCostTerms } from "../report/savings";
import { standAloneWorths } from "../report/stand-alone";
import type { Outcome, Pool } from "./pool";

/** What nobody asked for must not keep a report waiting. */
const EXTRA_SECONDS = 10;

export const checkOf = (outcome: Outcome<Stability>): Check =>
  outcome.status === "done" ? outcome.value : { verdict: "unchecked", message: outcome.message };

interface ExtrasOptions {
  readonly signal: AbortSignal;
  /** The user's own limit in seconds, which holds too. */
  readonly timeLimit?: number;
  /** The descriptions of questions that are left stale instead of being solved. */
  readonly held?: ReadonlySet<string>;
  readonly onChange?: () => void;
}

/**
 * The work that completes one game's report, beyond the questions asked of it: the relaxations, the curve,
 * and each result's tightest coalitions. It runs one job at a time, which leaves room for the user's own.
 */
export class ReportExtras {
  private readonly runs = new Map<string, ReportRun | undefined>();
  private readonly checks = new Map<Result, Check | undefined>();
  private readonly timeLimit: number;
  private queue = Promise.resolve();
  private pending = 0;

  constructor(
    private readonly pool: Pick<Pool, "solve" | "check">,
    private readonly definition: GameDefinition,
    private readonly options: ExtrasOptions,
  ) {
    this.timeLimit = Math.min(EXTRA_SECONDS, options.timeLimit ?? Infinity);
  }

  get isBusy(): boolean {
    return this.pending > 0;
  }

  /** These runs and the extra ones, with the checks that are done. What is still missing is started. */
  complete(asked: readonly ReportRun[]): ReportRun[] {
    const checked = asked.map((run) => this.withCheck(run));
    const extra = extraQuestions(this.definition, asked).flatMap(
      (question) => this.extra(question, asked) ?? [],
    );
    return [...checked, ...extra.map((run) => this.withCheck(run))];
  }

  /** Like `complete`, once nothing is missing. */
  async finish(asked: readonly ReportRun[]): Promise<ReportRun[]> {
    const runs = this.complete(asked);
    if (!this.isBusy) return runs;
    await this.queue;
    return this.finish(asked);
  }

  private withCheck(run: ReportRun): ReportRun {
    if (run.state !== "done") return run;
    const { result } = run;
    // A rule that is stable by a theorem has met no coalitions, so its tightest are still to be found.
    const { verdict = "stable", tightest = [] } = result.stability ?? {};
    if (verdict !== "stable" || tightest.length > 0) return run;
    if (this.checks.has(result)) return { ...run, check: this.checks.get(result) };
    const shares = inCostTerms(result, () => standAloneWorths(this.definition)).allocation;
    if (!shares) return run;
    this.checks.set(result, undefined);
    this.enqueue(async () => {
      const { signal } = this.options;
      const outcome = await this.pool.check(this.definition, shares, { signal, timeLimit: this.timeLimit });
      this.checks.set(result, checkOf(outcome));
    });
    return run;
  }

  /** Undefined if the question turns out not to fit, which is no news to one who did not ask it. */
  private extra(question: Question, asked: readonly ReportRun[]): ReportRun | undefined {
    const key = describeQuestion(question);
    if (this.runs.has(key)) return this.runs.get(key);
    if (this.options.held?.has(key)) return { question, state: "stale" };
    const waiting: ReportRun = { question, state: "running" };
    // An extra solves the almost core again, so that shows whether it has a chance. Only a spanning
    // tree game's relaxations need no search.
    const isQuick = question.problem === "relaxations" && isSpanningTreeGame(this.definition);
    const pilots = isQuick ? [] : asked.filter((run) => run.question.problem === "almost-core");
    if (pilots.some(({ state }) => state === "running")) return waiting;
    const isSlow = (result: Result) => result.status === "stopped" || result.seconds > this.timeLimit;
    if (pilots.some((run) => run.state === "done" && isSlow(run.result))) return this.omitted(question);

    this.runs.set(key, waiting);
    this.enqueue(async () => {
      const { signal } = this.options;
      const result = await this.pool.solve(this.definition, question, { signal, timeLimit: this.timeLimit });
      const run: ReportRun =
        result.status === "stopped" && !result.relaxations
          ? this.omitted(question)
          : { question, state: "done", result };
      this.runs.set(key, result.status === "inapplicable" ? undefined : run);
    });
    return waiting;
  }

  private omitted(question: Question): ReportRun {
    const reason =
      `A report adds this only if it is done within ${this.timeLimit} s. ` +
      `To give it the full time, add “solve ${describeQuestion(question)}” to the game.`;
    return { question, state: "omitted", reason };
  }

  private enqueue(job: () => Promise<void>): void {
    this.pending++;
    this.queue = this.queue.then(job).then(() => {
      this.pending--;
      this.options.onChange?.();
    });
  }
}
