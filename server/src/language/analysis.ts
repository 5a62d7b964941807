import type { Coalition } from "../games/coalition";
import type { GameDefinition, GameKind } from "../games/definition";
import type { Real } from "../numbers/real";
import type { Question } from "../problems/question";
import type { Diagnostic } from "./diagnostic";
import type { Span } from "./span";
import type { SyntaxFile } from "./syntax/tree";

/** All that is known about one text. Broken input is normal: it gives an analysis with errors. */
export interface Analysis {
  readonly games: readonly AnalysedGame[];
  /** In order of position. Allocations are not checked for stability here. */
  readonly diagnostics: readonly Diagnostic[];
  readonly imports: readonly ImportUse[];
  readonly syntax: SyntaxFile;
}

export interface AnalysedGame {
  /** Empty if it is missing. A second game of the same name is an error, and has no definition. */
  readonly name: string;
  readonly nameSpan: Span;
  /** From `game` to the closing brace. */
  readonly span: Span;
  /** Absent if the game has an error, other than one in a `solve` or in the content of an allocation. */
  readonly definition?: GameDefinition;
  /**
   * Present with the definition. It follows the definition and the data, imports included, and not
   * comments, layout, allocations, `solve` statements or other games.
   */
  readonly fingerprint?: string;
  readonly kind?: GameKind;
  /** In order. Players from one range or one import share its span. */
  readonly players: readonly Declared[];
  readonly supplier?: Declared;
  /** The formula, rule, vector or import that gives the worths, or else the game's name. */
  readonly worthSpan: Span;
  readonly data: ReadonlyMap<string, readonly Real[]>;
  /** Every coalition that is written out, named or computed without S, by start, outer before inner. */
  readonly coalitions: readonly CoalitionUse[];
  readonly allocations: readonly AnalysedAllocation[];
  readonly solves: readonly AnalysedSolve[];
  /** Cost vectors, data and allocations that are written in brackets. */
  readonly vectors: readonly AnalysedVector[];
  readonly symbols: ReadonlyMap<string, GameSymbol>;
  /** The statement or vector entry that gives this coalition's worth, if it has one in this text. */
  listing(coalition: Coalition): Span | undefined;
}

export interface Declared {
  readonly name: string;
  readonly span: Span;
}

export interface CoalitionUse {
  readonly span: Span;
  readonly members: Coalition;
}

export interface AnalysedAllocation {
  readonly name: string;
  readonly nameSpan: Span;
  /** The whole statement. */
  readonly span: Span;
  /** The braces or brackets, with the `=` before brackets: what a new set of shares would replace. */
  readonly bodySpan: Span;
  /** In player order. Absent if the allocation has an error. */
  readonly shares?: readonly Real[];
  /** Each player's number, in player order. Empty if the allocation has an error. */
  readonly entries: readonly Span[];
}

export interface AnalysedSolve {
  /** The whole statement. */
  readonly span: Span;
  /** The problem's name as it is written. */
  readonly problem: string;
  /** Absent if the statement has an error. */
  readonly question?: Question;
  /** Why the question does not fit the game. It is among the diagnostics too, as a warning. */
  readonly obstacle?: string;
}

export interface AnalysedVector {
  /** The whole statement. */
  readonly span: Span;
  readonly keyword: GameKind | "data" | "allocation";
  /** Of the data or the allocation. */
  readonly nameSpan?: Span;
  /** Without the empty coalition's entry, and without any past the last that is needed. */
  readonly entries: readonly Span[];
  /** The coalition of an entry; one player, in data and allocations. */
  coalitionAt(index: number): Coalition;
}

export type SymbolKind = "player" | "supplier" | "constant" | "data" | "coalition" | "allocation";

export interface GameSymbol {
  readonly kind: SymbolKind;
  readonly name: string;
  /** Its name where it is declared, or the range or import that declares it. */
  readonly declaration: Span;
  /** Every place where its name is written, the declaration included. */
  readonly occurrences: readonly Span[];
  /** Set if a range or an imported file names it too, which a rename could not follow. */
  readonly pinnedBy?: "range" | "import";
}

export interface ImportUse {
  /** The path with its quotes. */
  readonly span: Span;
  readonly path: string;
  /** The host's `id` for the file, also if it could not be read: a change to it calls for a new analysis. */
  readonly file?: string;
}

/**
 * How a text reaches the files that it imports. Keep one host for as long as its text is edited: what
 * was read through it is not read again while the file's version stays the same.
 */
export interface Host {
  /** Looks up a path as it is written after `from`. Called at every analysis, so it should only `stat`. */
  find(path: string): HostFile | HostRefusal;
}

export interface HostFile {
  /** What diagnostics call the file: a URI in an editor, a path on the command line. */
  readonly id: string;
  /** Differs whenever the content may, such as the size with the time of the last change. */
  readonly version: string;
  /** In bytes. A file past its limit is refused without being read. */
  readonly size: number;
  /** May throw an Error, whose message is shown. */
  read(): Uint8Array;
}

export interface HostRefusal {
  /** A whole sentence, such as `There is no file "net.csv".` */
  readonly refusal: string;
  readonly id?: string;
}
