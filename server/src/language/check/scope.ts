import type { Coalition } from "../../games/coalition";
import { LIMITS } from "../../limits";
import { printCount } from "../../numbers/print";
import type { Real } from "../../numbers/real";
import type { AnalysedVector, CoalitionUse, Declared, Host, ImportUse, SymbolKind } from "../analysis";
import { type Diagnostic, type DiagnosticCode, firstAt } from "../diagnostic";
import type { StatementWord } from "../names";
import { type Span, spanOf } from "../span";
import type { GameSyntax, Statement, StatementOf } from "../syntax/tree";
import type { Memory } from "./memory";

/** What the games of one text share while they are checked. */
export interface FileScope {
  readonly text: string;
  readonly host: Host;
  readonly memory: Memory;
  readonly diagnostics: Diagnostic[];
  readonly imports: ImportUse[];
  /** What is left of `LIMITS.coalitionMembers`. */
  budget: number;
}

/** A `GameSymbol` with what it stands for, which is absent where its declaration has an error. */
export interface Binding {
  readonly kind: SymbolKind;
  readonly name: string;
  readonly declaration: Span;
  readonly occurrences: Span[];
  pinnedBy?: "range" | "import";
  /** Declared twice, so that a use of the wrong kind may mean the other one. */
  clashes?: boolean;
  player?: number;
  number?: Real;
  members?: Coalition;
  data?: readonly Real[];
}

type Details = Pick<Diagnostic, "related" | "fixes">;

const MOST_MESSAGES = 100;

/**
 * One game while it is checked. A check that fails reports once and gives undefined, and whatever
 * meets undefined gives up in silence: that is what keeps one mistake to one message.
 */
export class Scope {
  readonly symbols = new Map<string, Binding>();
  readonly players: Declared[] = [];
  readonly coalitions: CoalitionUse[] = [];
  readonly vectors: AnalysedVector[] = [];
  /** Names that a statement with a syntax error may have been meant to declare. */
  readonly doubtful = new Set<string>();
  supplier?: Declared;
  /** False while the players are unknown, or if a mistake may have hidden some. */
  knowsPlayers = false;
  /** Whether S stands for the coalition. */
  inFormula = false;
  errors = 0;
  private messages = 0;
  /** Most searches can pass over the thousands of lines of a table. */
  private readonly unlisted: readonly Statement[];

  constructor(
    readonly file: FileScope,
    readonly syntax: GameSyntax,
    private readonly index: number,
  ) {
    this.unlisted = syntax.statements.filter(({ kind }) => kind !== "listed");
  }

  get size(): number {
    return this.players.length;
  }

  get names(): string[] {
    return this.players.map(({ name }) => name);
  }

  /** Where a message about the whole game goes. */
  get nameSpan(): Span {
    return spanOf(this.syntax.name ?? { start: this.syntax.start, end: this.syntax.start + 1 });
  }

  get isFlooded(): boolean {
    return this.messages >= MOST_MESSAGES;
  }

  all<Kind extends Statement["kind"]>(...kinds: Kind[]): StatementOf<Kind>[] {
    const wanted: string[] = kinds;
    const searched = wanted.includes("listed") ? this.syntax.statements : this.unlisted;
    return searched.filter((node): node is StatementOf<Kind> => wanted.includes(node.kind));
  }

  /** The first statement of some kinds, of which a game may have only one. */
  only<Kind extends Statement["kind"]>(advice: string, ...kinds: Kind[]): StatementOf<Kind> | undefined {
    const [first, ...others] = this.all(...kinds);
    for (const other of others) {
      this.error(this.keywordOf(other), "conflict", advice, firstAt(this.keywordOf(first)));
    }
    return first;
  }

  /** Whether a statement with one of these keywords may have been lost to a syntax error. */
  mayHaveLost(...words: StatementWord[]): boolean {
    if (this.syntax.intact) return false;
    return !this.syntax.closed || this.all("broken").some(({ word }) => !word || words.includes(word));
  }

  keywordOf({ start }: Statement): Span {
    return { start, end: start + this.file.text.slice(start, start + 12).search(/[^a-z]|$/) };
  }

  source({ start, end }: Span): string {
    return this.file.text.slice(start, end);
  }

  recall<Result>(purpose: string, inputs: readonly unknown[], compute: () => Result): Result {
    return this.file.memory.recall(`${this.index} ${purpose}`, inputs, compute);
  }

  error(span: Span, code: DiagnosticCode, message: string, details?: Details): undefined {
    return this.report({ span: spanOf(span), severity: "error", code, message, ...details });
  }

  warn(span: Span, code: DiagnosticCode, message: string, details?: Details): undefined {
    return this.report({ span: spanOf(span), severity: "warning", code, message, ...details });
  }

  report(diagnostic: Diagnostic): undefined {
    const isFirstError = diagnostic.severity === "error" && this.errors++ === 0;
    if (this.messages < MOST_MESSAGES || isFirstError) this.file.diagnostics.push(diagnostic);
    else if (this.messages === MOST_MESSAGES) {
      const message = `This game has more than ${MOST_MESSAGES} messages. Those from here on are left out.`;
      this.file.diagnostics.push({
        span: diagnostic.span,
        severity: diagnostic.severity,
        code: "limit",
        message,
      });
    }
    this.messages++;
  }

  /** Counts players against the file's limit before they are written out. False once it is reached. */
  afford(count: number, span: Span): boolean {
    const wasOver = this.file.budget < 0;
    this.file.budget -= count;
    if (this.file.budget >= 0) return true;
    if (wasOver && this.errors > 0) return false;
    const limit = printCount(LIMITS.coalitionMembers, "member");
    const message = `The coalitions and ranges in this file are over the limit of ${limit} in all. Use a formula, or several files.`;
    this.error(span, "limit", message);
    return false;
  }
}
