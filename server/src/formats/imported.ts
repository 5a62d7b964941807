import type { Coalition } from "../games/coalition";
import type { Graph } from "../games/graph";
import type { RealArray } from "../numbers/real-array";

/** A place in an imported file, counted from 1. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

export interface Fault extends Place {
  /** Plain text that names the cause and the way out, but neither the file nor this place. */
  readonly message: string;
}

/** What a file holds, or the first fault in it. */
export type Imported<T> =
  { readonly value: T; readonly fault?: undefined } | { readonly value?: undefined; readonly fault: Fault };

/** The rows of a CSV table. Each is a different coalition, and none is empty. Some may be missing. */
export interface ImportedTable {
  /** The declared players if there are any, and otherwise the file's, in order of appearance. */
  readonly players: readonly string[];
  /** One for each row; these may be infinite. */
  readonly worths: RealArray;
  /** The line of each row. */
  readonly lines: readonly number[];
  coalitionAt(row: number): Coalition;
}

/** A graph whose nodes are in the file's order. `renumberGraph` puts them in a game's order. */
export interface ImportedGraph {
  /** In Unicode NFC. TSPLIB's nodes are named by their numbers. */
  readonly names: readonly string[];
  /** The line on which each node is first named. */
  readonly lines: readonly number[];
  readonly graph: Graph;
  /** The first negative weight, which some rules must refuse. */
  readonly negative?: Place & { readonly from: number; readonly to: number };
}

/** Ends the reading of a file. It never leaves this folder. */
export class FormatError extends Error {
  constructor(
    message: string,
    readonly place: Place = { line: 1, column: 1 },
  ) {
    super(message);
  }
}

/** A piece of the file, short enough for a message. */
export const quoted = (text: string): string => `"${text.length > 40 ? `${text.slice(0, 39)}…` : text}"`;
