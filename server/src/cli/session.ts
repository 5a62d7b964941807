import { describeProgress } from "../editor/wording";
import { harmless } from "../formats/harmless";
import type { GameDefinition } from "../games/definition";
import { Pool } from "../jobs/pool";
import type { RunOptions } from "../jobs/thread";
import { describeQuestion, type Question } from "../problems/question";
import type { Result } from "../problems/result";
import { EXIT } from "./exit";

/** Runs one command's jobs in turn, with progress on a terminal. */
export interface Session {
  /** Aborted by Ctrl-C. Every job from then on ends at once, as stopped. */
  readonly signal: AbortSignal;
  solve(definition: GameDefinition, question: Question): Promise<Result>;
  run<T>(title: string, job: (pool: Pool, options: RunOptions) => Promise<T>): Promise<T>;
}

/** Quick jobs show no progress, so that nothing flickers. */
const REDRAW_MS = 250;
const CLEAR_LINE = "\r\x1b[K";

/** The first Ctrl-C lets the running job hand in its bounds. A second one ends the process as usual. */
export async function withSession<T>(
  timeLimit: number | undefined,
  work: (session: Session) => Promise<T>,
): Promise<T> {
  const pool = new Pool();
  const controller = new AbortController();
  const { signal } = controller;
  const interrupt = () => controller.abort();

  async function run<R>(title: string, job: (pool: Pool, options: RunOptions) => Promise<R>): Promise<R> {
    let state = describeProgress();
    const hide = showProgress(() => `${signal.aborted ? "stopping…" : state} · ${title}`);
    try {
      return await job(pool, {
        signal,
        timeLimit,
        onProgress: (progress) => (state = describeProgress(progress)),
      });
    } finally {
      hide();
    }
  }
  const solve: Session["solve"] = (definition, question) =>
    run(`${definition.name}: ${describeQuestion(question)}`, (_, options) =>
      pool.solve(definition, question, options),
    );

  process.once("SIGINT", interrupt);
  try {
    return await work({ signal, run, solve });
  } finally {
    process.off("SIGINT", interrupt);
    pool.dispose();
  }
}

/** Keeps one line up to date until the function that it returns is called. */
function showProgress(describe: () => string): () => void {
  const { stderr } = process;
  if (!stderr.isTTY || process.env.TERM === "dumb") return () => {};
  const start = performance.now();
  let isShown = false;
  const timer = setInterval(() => {
    const seconds = Math.floor((performance.now() - start) / 1000);
    // With wrapping off, a long line is cut short instead of leaving its first rows behind.
    stderr.write(`${CLEAR_LINE}\x1b[?7l${seconds} s · ${harmless(describe())}\x1b[?7h`);
    isShown = true;
  }, REDRAW_MS);
  return () => {
    clearInterval(timer);
    if (isShown) stderr.write(CLEAR_LINE);
  };
}

export const isUnanswered = ({ status }: Result): boolean =>
  status === "stopped" || status === "failed" || status === "inapplicable";

export const exitStatusOf = (results: readonly Result[]): number =>
  results.some(isUnanswered) ? EXIT.unanswered : EXIT.answered;
