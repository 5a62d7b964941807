import type { Range } from "vscode-languageserver";
import { gameAt, rangeOf } from "../editor/document";
import type { Findings, SolvedDocument } from "../editor/findings";
import { withWeightsOf } from "../editor/target";
import { ReportExtras } from "../jobs/report-extras";
import type { AnalysedGame } from "../language/analysis";
import { describeQuestion, type Question } from "../problems/question";
import type { ReportInput } from "../report/input";
import { mainQuestions } from "../report/needs";
import { spanOfLink } from "../report/source-link";
import { allocationsOf, haveSameAllocations, isSameInput, isSettled, runsOf } from "./report-input";
import type { ReportTarget, ReportUpdate } from "./report-protocol";
import { isSound, type SoundGame } from "./runs";
import type { Session } from "./session";
import type { Workspace } from "./workspace";

/** After an edit, solving waits for a pause in typing. */
const PAUSE_MS = 300;
/** Until then the old report stays, marked as stale, so that a quick game never shows half a report. */
const PATIENCE_MS = 1200;

/** The work on one meaning of the game. */
interface Round {
  readonly meaning: string;
  readonly controller: AbortController;
  readonly extras: ReportExtras;
  /** Each question is asked once, so that one which the user cancels stays cancelled. */
  readonly asked: Set<string>;
  phase: "pausing" | "patient" | "showing";
  input?: ReportInput;
  drawn?: ReportInput;
}

const meaningOf = ({ name, fingerprint }: AnalysedGame): string => `${name} ${fingerprint}`;

function askOnce(
  session: Session,
  game: SoundGame,
  questions: readonly Question[],
  asked: Set<string>,
): void {
  const { runs } = session.document().findings(game);
  const settled = runs.flatMap(({ state, question }) =>
    state === "stale" ? [] : describeQuestion(question),
  );
  const open = questions.filter((question) => {
    const key = describeQuestion(question);
    return !asked.has(key) && !settled.includes(key);
  });
  for (const question of questions) asked.add(describeQuestion(question));
  // The editor shows the shares of the question that was asked last, and the report those of its first.
  for (const question of [...open, ...open.slice(0, 1)]) void session.solve(game, question);
}

/** One file's report: it solves what the report needs, has a worker draw it, and sends it to the panel. */
export class ReportWatch {
  private games: readonly string[] = [];
  private game?: string;
  private round?: Round;
  private sent?: ReportUpdate;
  /** The round whose report the panel shows. */
  private shown?: Round;
  private isDrawing = false;
  private isDisposed = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly target: ReportTarget,
    private readonly notify: (update: ReportUpdate) => void,
  ) {
    this.game = target.game;
  }

  refresh(): void {
    const session = this.workspace.session(this.target.uri);
    if (this.isDisposed || session?.isOutdated) return;
    if (!session) {
      this.endRound();
      this.warn("The file is closed. Open it to bring this report up to date.");
      return;
    }
    const document = session.document();
    const game = this.gameIn(document);
    const findings = game && document.findings(game);
    if (!game || !findings) this.warn("This file has no game.");
    else if (!isSound(game)) this.warn(`${game.name} has errors. The report follows once they are mended.`);
    else if (findings.formulaFault) this.warn(findings.formulaFault);
    else this.follow(session, game, findings);
  }

  solve(description: string): void {
    const session = this.workspace.session(this.target.uri);
    const game = session && this.gameIn(session.document());
    const run = this.round?.input?.runs.find(({ question }) => describeQuestion(question) === description);
    const question = game && run && withWeightsOf(game, run.question);
    if (question) void session.solve(game, question);
  }

  locate(link: string): Range | undefined {
    const document = this.workspace.session(this.target.uri)?.document();
    const game = document && this.gameIn(document);
    return game && rangeOf(document, spanOfLink(game, link));
  }

  dispose(): void {
    this.isDisposed = true;
    this.endRound();
  }

  /** A game that is being renamed is still the one at its place in the file. */
  private gameIn(document: SolvedDocument): AnalysedGame | undefined {
    const { games } = document.analysis;
    const { position } = this.target;
    const game =
      games.find(({ name }) => name === this.game) ??
      (this.game === undefined
        ? position && gameAt(document, position)
        : games[this.games.indexOf(this.game)]) ??
      games.at(0);
    this.games = games.map(({ name }) => name);
    this.game = game?.name ?? this.game;
    return game;
  }

  private follow(session: Session, game: SoundGame, findings: Findings): void {
    const round = this.roundFor(game);
    const main = mainQuestions(game.definition, game.solves);
    if (round.phase === "pausing") {
      this.warn("The game has changed. Solving it again…");
      return;
    }
    askOnce(session, game, main, round.asked);
    const runs = round.extras.complete(runsOf(main, session.document().findings(game)));
    round.input = { definition: game.definition, runs, allocations: allocationsOf(findings) };
    if (round.phase === "patient" && (round.extras.isBusy || !isSettled(round.input))) {
      this.warn(this.shown ? "The game has changed. Solving it again…" : "Solving…");
    } else if (round.drawn && isSameInput(round.drawn, round.input)) {
      if (this.shown === round) this.send({});
    } else {
      round.phase = "showing";
      if (round.drawn && !haveSameAllocations(round.drawn, round.input))
        this.warn("An allocation has changed.");
      void this.draw(round, round.input);
    }
  }

  private roundFor(game: SoundGame): Round {
    const meaning = meaningOf(game);
    if (this.round?.meaning === meaning) return this.round;
    const pause = this.round ? PAUSE_MS : 0;
    this.endRound();
    const controller = new AbortController();
    const { signal } = controller;
    const extras = new ReportExtras(this.workspace.pool, game.definition, {
      signal,
      timeLimit: this.workspace.runOptions().timeLimit,
      onChange: () => this.refresh(),
    });
    const round: Round = {
      meaning,
      controller,
      extras,
      asked: new Set(),
      phase: pause ? "pausing" : "patient",
    };
    const enter = (phase: Round["phase"]) => {
      if (signal.aborted || round.phase === "showing") return;
      round.phase = phase;
      this.refresh();
    };
    setTimeout(() => enter("patient"), pause);
    setTimeout(() => enter("showing"), pause + PATIENCE_MS);
    this.round = round;
    return round;
  }

  private endRound(): void {
    this.round?.controller.abort();
    this.round = undefined;
  }

  private async draw(round: Round, input: ReportInput): Promise<void> {
    if (this.isDrawing) return;
    this.isDrawing = true;
    const { signal } = round.controller;
    const outcome = await this.workspace.pool.renderReport(input, { signal });
    this.isDrawing = false;
    if (!signal.aborted) {
      round.drawn = input;
      this.shown = outcome.status === "done" ? round : undefined;
      if (outcome.status !== "done") this.warn(`The report could not be drawn. ${outcome.message}`);
      else
        this.send({
          html: outcome.value,
          notice: this.isCurrent(round, input) ? undefined : "The game has changed.",
        });
    }
    this.refresh();
  }

  private isCurrent(round: Round, input: ReportInput): boolean {
    const session = this.workspace.session(this.target.uri);
    if (!session || session.isOutdated) return false;
    const game = this.gameIn(session.document());
    return (
      game !== undefined &&
      meaningOf(game) === round.meaning &&
      haveSameAllocations(input, round.input ?? input)
    );
  }

  private warn(notice: string): void {
    this.send({ notice });
  }

  private send({ html, notice }: Pick<ReportUpdate, "html" | "notice">): void {
    const update = { uri: this.target.uri, games: this.games, game: this.game, notice };
    if (html === undefined && JSON.stringify(update) === JSON.stringify(this.sent)) return;
    this.sent = update;
    this.notify({ ...update, html });
  }
}
