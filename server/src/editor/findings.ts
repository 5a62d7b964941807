import type { Progress } from "../games/control";
import type { GameDefinition } from "../games/definition";
import type { AnalysedAllocation, AnalysedGame } from "../language/analysis";
import type { Question } from "../problems/question";
import type { Result, Stability } from "../problems/result";
import type { AnalysedDocument } from "./document";

/** A document with all that has been worked out about its games so far. */
export interface SolvedDocument extends AnalysedDocument {
  findings(game: AnalysedGame): Findings;
}

export interface Findings {
  /** The questions that were asked, the latest last. */
  readonly runs: readonly Run[];
  /** One for each allocation without an error, if the game has none either. */
  readonly checks: ReadonlyMap<AnalysedAllocation, Check>;
  /** Names a coalition for which the formula gives no number. */
  readonly formulaFault?: string;
  /** The definition or, while the game has an error, the last one that it had. */
  readonly lastDefinition?: GameDefinition;
}

/** A result is only ever given for the game as it now stands: a `stale` run has none. */
export type Run = { readonly question: Question } & (
  | { readonly state: "queued" | "stopping" | "stale" }
  | { readonly state: "running"; readonly progress?: Progress }
  | { readonly state: "done"; readonly result: Result }
);

export type Check =
  | { readonly state: "pending" }
  | { readonly state: "done"; readonly stability: Stability }
  | { readonly state: "stopped" | "failed"; readonly message: string };

export const resultsOf = ({ runs }: Findings): Result[] =>
  runs.flatMap((run) => (run.state === "done" ? run.result : []));

export const isUnderWay = ({ state }: Run): boolean => state !== "done" && state !== "stale";
