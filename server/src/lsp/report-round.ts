import type { Settings } from "../editor/settings";
import { ReportExtras } from "../jobs/report-extras";
import type { AnalysedGame } from "../language/analysis";
import { describeQuestion } from "../problems/question";
import type { ReportInput, ReportRun } from "../report/input";
import { mainQuestions } from "../report/needs";
import { allocationsOf, isSettled, runsOf } from "./report-input";
import { isQuick, type SoundGame } from "./runs";
import type { Services } from "./services";
import type { Session } from "./session";

/** After an edit, solving waits for a pause in typing. */
const PAUSE_MS = 300;
/** Until then the old report stays, marked as stale, so that a quick game never shows half a report. */
const PATIENCE_MS = 1200;

/** A panel's work on one meaning of its game. */
export class Round {
  /** The latest that `advance` gave. */
  input?: ReportInput;
  private phase: "pausing" | "patient" | "showing";
  private readonly controller = new AbortController();
  private readonly extras: ReportExtras;
  /** Questions that were too slow to repeat after the edit. They wait for the user. */
  private readonly held: ReadonlySet<string>;
  /** Each question is asked once, so that one which the user cancels stays cancelled. */
  private readonly asked: Set<string>;
  private readonly fingerprint: string;

  constructor(
    { pool, settings }: Services,
    { definition, fingerprint }: SoundGame,
    onChange: () => void,
    earlier?: Round,
  ) {
    this.fingerprint = fingerprint;
    this.held = earlier?.heldAfterEdit(settings) ?? new Set();
    this.asked = new Set(this.held);
    const { signal, held } = this;
    const timeLimit = settings.timeLimit || undefined;
    this.extras = new ReportExtras(pool, definition, { signal, timeLimit, held, onChange });
    this.phase = earlier ? "pausing" : "patient";
    const enter = (phase: Round["phase"]) => {
      if (signal.aborted || this.phase === "showing") return;
      this.phase = phase;
      onChange();
    };
    const pause = earlier ? PAUSE_MS : 0;
    setTimeout(() => enter("patient"), pause);
    setTimeout(() => enter("showing"), pause + PATIENCE_MS);
  }

  get signal(): AbortSignal {
    return this.controller.signal;
  }

  isAbout(game?: AnalysedGame): boolean {
    return game?.fingerprint === this.fingerprint && !this.signal.aborted;
  }

  end(): void {
    this.controller.abort();
  }

  /** Starts what the report lacks. Gives what there is to draw, unless more is worth waiting for. */
  advance(session: Session, game: SoundGame): ReportInput | undefined {
    if (this.phase === "pausing") return undefined;
    const { definition } = game;
    const main = mainQuestions(definition, game.solves);
    const { findings } = session.document();
    for (const { state, question } of findings(game).runs) {
      if (state !== "stale") this.asked.add(describeQuestion(question));
    }
    const open = main.filter((question) => !this.asked.has(describeQuestion(question)));
    // The editor shows the shares of the question that was asked last, and the report those of its first.
    for (const question of [...open, ...open.slice(0, 1)]) {
      this.asked.add(describeQuestion(question));
      void session.solve(game, question);
    }
    const runs = this.extras.complete(runsOf(main, findings(game), this.held));
    this.input = { definition, runs, allocations: allocationsOf(findings(game)) };
    if (this.phase === "patient" && (this.extras.isBusy || !isSettled(this.input))) return undefined;
    this.phase = "showing";
    return this.input;
  }

  private heldAfterEdit({ solveAfterEdit }: Settings): ReadonlySet<string> {
    if (!this.input) return this.held;
    const isRepeated = (run: ReportRun) =>
      run.state === "done" ? isQuick(run.result) : run.state === "running" && this.phase === "patient";
    const held = this.input.runs.filter((run) => !(solveAfterEdit && isRepeated(run)));
    return new Set(held.map(({ question }) => describeQuestion(question)));
  }
}
