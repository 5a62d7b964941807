import { TextDocument } from "vscode-languageserver-textdocument";
import type { Findings, SolvedDocument } from "../editor/findings";
import type { GameDefinition } from "../games/definition";
import { analyse } from "../language/analyse";
import type { AnalysedGame } from "../language/analysis";
import type { Question } from "../problems/question";
import type { Result } from "../problems/result";
import { Checks } from "./checks";
import type { Imports } from "./imports";
import { isSound, Runs } from "./runs";
import type { Owner, Services } from "./services";

/** Games that left the text are kept for an undo, but not one for every keystroke in a name. */
const MOST_ABSENT_GAMES = 8;
const LONGEST_PAUSE_MS = 400;

interface GameWork {
  readonly runs: Runs;
  readonly checks: Checks;
  lastDefinition?: GameDefinition;
}

interface SessionEvents extends Pick<Owner, "changed" | "progressed"> {
  failed(error: unknown): void;
}

/** One open document: its analysis, kept up with the edits, and the work on its games. */
export class Session {
  private readonly games = new Map<string, GameWork>();
  private analysed?: SolvedDocument;
  private pause?: { readonly timer: NodeJS.Timeout; readonly waiting: (() => void)[] };
  private analysisMs = 0;

  /** `live` is updated in place as the user types. */
  constructor(
    private readonly live: TextDocument,
    readonly imports: Imports,
    private readonly services: Services,
    private readonly events: SessionEvents,
  ) {}

  /** Whether an analysis is due. It is announced as a change when it is done. */
  get isOutdated(): boolean {
    return this.pause !== undefined;
  }

  /** Schedules an analysis. The longer the last one took, the longer a pause in typing it waits for. */
  invalidate(): void {
    clearTimeout(this.pause?.timer);
    const timer = setTimeout(
      () => {
        try {
          this.document();
        } catch (error) {
          this.events.failed(error);
        }
      },
      Math.min(this.analysisMs, LONGEST_PAUSE_MS),
    );
    this.pause = { timer, waiting: this.pause?.waiting ?? [] };
    this.analysed = undefined;
  }

  /** The text as it is now, analysed on the spot if need be. */
  document(): SolvedDocument {
    this.endPause();
    this.analysed ??= this.analyse();
    return this.analysed;
  }

  /** Resolves when the scheduled analysis is due, for requests that should not hold up typing. */
  settled(): Promise<void> {
    return new Promise((resolve) => (this.pause ? this.pause.waiting.push(resolve) : resolve()));
  }

  /** Gives undefined if the game has an error, or is edited or closed before the answer comes. */
  async solve(game: AnalysedGame, question: Question): Promise<Result | undefined> {
    return isSound(game) ? this.games.get(game.name)?.runs.ask(game, question) : undefined;
  }

  cancel(game: string, question: Question): void {
    this.games.get(game)?.runs.cancel(question);
  }

  /** Those of one game, or of all. */
  clearResults(game?: string): void {
    for (const [name, { runs }] of this.games) if (name === (game ?? name)) runs.clear();
    this.events.changed();
  }

  /** Checks every allocation again, since one that ran out of time may now have enough. */
  recheck(): void {
    for (const { checks } of this.games.values()) checks.clear();
    this.invalidate();
  }

  close(): void {
    this.endPause();
    for (const work of this.games.values()) suspend(work);
    this.games.clear();
  }

  private endPause(): void {
    clearTimeout(this.pause?.timer);
    for (const resume of this.pause?.waiting ?? []) resume();
    this.pause = undefined;
  }

  private analyse(): SolvedDocument {
    const start = performance.now();
    const { uri, languageId, version } = this.live;
    const text = TextDocument.create(uri, languageId, version, this.live.getText());
    this.imports.forget();
    const analysis = analyse(text.getText(), this.imports);
    const work = this.follow(analysis.games);
    this.analysisMs = performance.now() - start;
    this.events.changed();
    return { text, analysis, findings: (game) => findingsOf(game, work.get(game)) };
  }

  private follow(games: readonly AnalysedGame[]): Map<AnalysedGame, GameWork> {
    const absent = new Map(this.games);
    const present = new Map<AnalysedGame, GameWork>();
    this.games.clear();
    for (const game of games) {
      if (this.games.has(game.name)) continue;
      const work = absent.get(game.name) ?? this.newWork(game.name);
      absent.delete(game.name);
      this.games.set(game.name, work);
      present.set(game, work);
    }
    for (const [age, [name, work]] of [...absent].entries()) {
      suspend(work);
      if (age < MOST_ABSENT_GAMES) this.games.set(name, work);
    }
    for (const [game, work] of present) {
      if (!isSound(game)) continue;
      work.lastDefinition = game.definition;
      work.checks.follow(game);
      work.runs.follow(game);
    }
    return present;
  }

  private newWork(game: string): GameWork {
    const { changed, progressed } = this.events;
    const owner = { services: this.services, target: { uri: this.live.uri, game }, changed, progressed };
    return { runs: new Runs(owner), checks: new Checks(owner) };
  }
}

function suspend(work: GameWork): void {
  work.runs.suspend();
  work.checks.clear();
  work.lastDefinition = undefined;
}

function findingsOf(game: AnalysedGame, work?: GameWork): Findings {
  if (!work) return { runs: [], checks: new Map() };
  return {
    runs: work.runs.list(game),
    checks: work.checks.list(game),
    formulaFault: work.checks.formulaFault(game),
    lastDefinition: work.lastDefinition,
  };
}
