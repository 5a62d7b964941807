import { isUnderWay, type Run } from "../editor/findings";
import { withWeightsOf } from "../editor/target";
import type { GameDefinition } from "../games/definition";
import { isFinal } from "../jobs/memory";
import type { AnalysedGame } from "../language/analysis";
import { describeQuestion, type Question } from "../problems/question";
import type { Result } from "../problems/result";
import { titleOf } from "../report/entries";
import type { Owner, Task } from "./services";

const QUICK_SECONDS = 1;

/** A game without errors. */
export type SoundGame = AnalysedGame & { readonly definition: GameDefinition; readonly fingerprint: string };

export const isSound = (game: AnalysedGame): game is SoundGame => game.definition !== undefined;

/** The latest attempt at one question. It counts only while the game has this fingerprint. */
interface Attempt {
  readonly fingerprint: string;
  readonly controller: AbortController;
  run: Run;
  result?: Promise<Result>;
  /** Whether an edit may repeat it unasked. */
  quick: boolean;
}

/** The questions that were asked of one game, followed through its edits. */
export class Runs {
  /** By the question's description, in the order of asking. */
  private readonly attempts = new Map<string, Attempt>();

  constructor(private readonly owner: Owner) {}

  /** A solve goes on through an error, which is most often a statement half typed; its result waits. */
  list(game: AnalysedGame): Run[] {
    return [...this.attempts.values()].map(({ fingerprint, run }) =>
      fingerprint === game.fingerprint || (!isSound(game) && isUnderWay(run))
        ? run
        : { question: run.question, state: "stale" },
    );
  }

  /** Gives undefined if the game was edited or closed before the answer came. */
  async ask(game: SoundGame, question: Question): Promise<Result | undefined> {
    const key = describeQuestion(question);
    const earlier = this.attempts.get(key);
    const stands = earlier?.fingerprint === game.fingerprint && isWorthKeeping(earlier.run);
    const attempt = stands ? earlier : (this.recall(game, question) ?? this.start(game, question, "user"));
    this.attempts.delete(key);
    this.attempts.set(key, attempt);
    this.owner.changed();
    const result = await attempt.result;
    return this.attempts.get(key) === attempt && attempt.run.state === "done" ? result : undefined;
  }

  /** Brings every question up to date with a new analysis of the game. */
  follow(game: SoundGame): void {
    for (const [key, attempt] of this.attempts) {
      if (attempt.fingerprint === game.fingerprint && attempt.run.state !== "stale") continue;
      abandon(attempt);
      const question = withWeightsOf(game, attempt.run.question);
      if (!question) continue;
      const again = attempt.quick && this.owner.services.settings.solveAfterEdit;
      const next = this.recall(game, question) ?? (again ? this.start(game, question, "edit") : attempt);
      this.attempts.set(key, next);
    }
  }

  /** What the solve has reached becomes its result. */
  cancel(question: Question): void {
    this.attempts.get(describeQuestion(question))?.controller.abort();
  }

  /** Ends the solves and drops what they reach. Finished results stay, in case of an undo. */
  suspend(): void {
    for (const attempt of this.attempts.values()) abandon(attempt);
  }

  clear(): void {
    this.suspend();
    this.attempts.clear();
  }

  private recall({ fingerprint }: SoundGame, question: Question): Attempt | undefined {
    const result = this.owner.services.memory.recall(fingerprint, question);
    if (!result) return undefined;
    const run = { question, state: "done", result } as const;
    const controller = new AbortController();
    return { fingerprint, controller, run, result: Promise.resolve(result), quick: isQuick(result) };
  }

  private start({ definition, fingerprint }: SoundGame, question: Question, origin: Task["origin"]): Attempt {
    const { services, target, changed, progressed } = this.owner;
    const controller = new AbortController();
    const run = { question, state: "queued" } as const;
    const attempt: Attempt = { fingerprint, controller, run, quick: origin === "edit" };
    const task: Task = {
      title: `${titleOf(question)} of ${definition.name}`,
      target,
      origin,
      controller,
      onProgress(progress) {
        if (controller.signal.aborted) return;
        const wasQueued = attempt.run.state === "queued";
        attempt.run = { question, state: "running", progress };
        (wasQueued ? changed : progressed)();
      },
    };
    controller.signal.addEventListener("abort", () => {
      if (!isUnderWay(attempt.run)) return;
      attempt.run = { question, state: "stopping" };
      changed();
    });
    attempt.result = services
      .track(task, (options) => services.pool.solve(definition, question, options))
      .then((result) => {
        services.memory.remember(fingerprint, result);
        if (attempt.run.state === "stale") return result;
        attempt.run = { question, state: "done", result };
        attempt.quick = isQuick(result);
        changed();
        return result;
      });
    return attempt;
  }
}

/** A failure counts, since the next edit may well mend its cause. */
export const isQuick = ({ status, seconds }: Result) => status !== "stopped" && seconds < QUICK_SECONDS;

const isWorthKeeping = (run: Run) => (run.state === "done" ? isFinal(run.result) : isUnderWay(run));

function abandon(attempt: Attempt): void {
  if (!isUnderWay(attempt.run)) return;
  attempt.run = { question: attempt.run.question, state: "stale" };
  attempt.controller.abort();
}
