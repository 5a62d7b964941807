// What the report panel and the server say to each other. A file has at most one panel.
import type { Position, Range } from "vscode-languageserver";

export interface ReportTarget {
  readonly uri: string;
  readonly game?: string;
  /** Chooses the game if none is named. */
  readonly position?: Position;
}

export interface ReportUpdate {
  readonly uri: string;
  /** The names of the file's games, and the one that is shown. */
  readonly games: readonly string[];
  readonly game?: string;
  /** If it is absent, what the panel shows stays. */
  readonly html?: string;
  /** Present while what the panel shows does not hold for the file as it is, and says why. */
  readonly notice?: string;
}

/** Starts the updates of a file's report, or turns it to another game. The first update is always sent. */
export const WATCH_REPORT = "tugame/report/watch";
export const UNWATCH_REPORT = "tugame/report/unwatch";
export const UPDATE_REPORT = "tugame/report/update";

export const SOLVE_IN_REPORT = "tugame/report/solve";

export interface SolveParams {
  readonly uri: string;
  /** The description of a question that the report shows. */
  readonly question: string;
}

/** A request for where a link of the report leads, in the text as it is now. */
export const LOCATE_IN_REPORT = "tugame/report/locate";

export interface LocateParams {
  readonly uri: string;
  readonly link: string;
}

export type Located = Range | null;
