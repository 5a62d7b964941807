import type { Range } from "vscode-languageserver";
import { gameAt, rangeOf } from "../editor/document";
import type { SolvedDocument } from "../editor/findings";
import { withWeightsOf } from "../editor/target";
import type { AnalysedGame } from "../language/analysis";
import { describeQuestion } from "../problems/question";
import type { ReportInput } from "../report/input";
import { spanOfLink } from "../report/source-link";
import { haveSameAllocations, isSameInput } from "./report-input";
import type { ReportTarget, ReportUpdate } from "./report-protocol";
import { Round } from "./report-round";
import { isSound, type SoundGame } from "./runs";
import type { Session } from "./session";
import type { Workspace } from "./workspace";

const CHANGED = "The game has changed. Bringing the report up to date…";

/** One file's report: it solves what the report needs, has a worker draw it, and sends it to the panel. */
export class ReportWatch {
  private games: readonly string[] = [];
  private game?: string;
  private round?: Round;
  private sent?: ReportUpdate;
  /** What was drawn last, or could not be. */
  private drawn?: { readonly round: Round; readonly input: ReportInput; readonly failure?: string };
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
      this.round?.end();
      this.round = undefined;
      this.warn("The file is closed. Open it to bring this report up to date.");
      return;
    }
    const document = session.document();
    const game = this.gameIn(document);
    const findings = game && document.findings(game);
    if (!game || !findings) this.warn("This file has no game.");
    else if (!isSound(game)) this.warn(`${game.name} has errors. The report follows once they are mended.`);
    else if (findings.formulaFault) this.warn(findings.formulaFault);
    else this.follow(session, game);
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
    this.round?.end();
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

  private follow(session: Session, game: SoundGame): void {
    if (!this.round?.isAbout(game)) {
      this.round?.end();
      this.round = new Round(this.workspace, game, () => this.refresh(), this.round);
    }
    const { round } = this;
    const input = round.advance(session, game);
    const drawn = this.drawn?.round === round ? this.drawn : undefined;
    if (!input) {
      this.warn(this.drawn ? CHANGED : "Solving…");
    } else if (drawn && isSameInput(drawn.input, input)) {
      this.send({ notice: drawn.failure });
    } else {
      if (drawn && !haveSameAllocations(drawn.input, input)) this.warn("An allocation has changed.");
      void this.draw(round, input);
    }
  }

  private async draw(round: Round, input: ReportInput): Promise<void> {
    if (this.isDrawing) return;
    this.isDrawing = true;
    const { signal } = round;
    const outcome = await this.workspace.pool.renderReport(input, { signal });
    this.isDrawing = false;
    if (outcome.status !== "done") {
      this.drawn = { round, input, failure: `The report could not be drawn. ${outcome.message}` };
    } else if (!signal.aborted) {
      this.drawn = { round, input };
      this.send({ html: outcome.value, notice: this.isCurrent(round, input) ? undefined : CHANGED });
    }
    this.refresh();
  }

  private isCurrent(round: Round, input: ReportInput): boolean {
    const session = this.workspace.session(this.target.uri);
    if (!session || session.isOutdated) return false;
    return round.isAbout(this.gameIn(session.document())) && haveSameAllocations(input, round.input ?? input);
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
