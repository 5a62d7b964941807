import type { Solver } from "../lp/solver";

/** What long work needs from its host. */
export interface Context {
  readonly solver: Solver;
  /** True once the work is cancelled or out of time. Cheap enough to ask every millisecond. */
  shouldStop(): boolean;
  report(progress: Progress): void;
}

export interface Progress {
  /** What is going on, such as "Building the table". */
  readonly phase: string;
  /** Proven bounds on the answer, with the user's signs. */
  readonly lower?: number;
  readonly upper?: number;
  /** The part that is done, from 0 to 1, where that is known. */
  readonly done?: number;
}

/** Unwinds work that was told to stop. It is caught where a partial answer can be given. */
export class Stopped extends Error {}

export function checkpoint(context: Pick<Context, "shouldStop">): void {
  if (context.shouldStop()) throw new Stopped();
}

/** A fault in the game that shows only once it is evaluated, such as a formula that gives no number. */
export class GameError extends Error {}

/** The question has no answer for this game. The message says why, and what would work. */
export class Inapplicable extends Error {}
