import type { Progress } from "../games/control";
import type { GameDefinition } from "../games/definition";
import type { Real } from "../numbers/real";
import type { Question } from "../problems/question";
import type { Result, Stability } from "../problems/result";

/** All that a report is made from. It is plain data, since a worker draws it. */
export interface ReportInput {
  readonly definition: GameDefinition;
  readonly runs: readonly ReportRun[];
  readonly allocations: readonly ReportAllocation[];
}

/** A stale run has no result here: its numbers belong to another game, perhaps of other players. */
export type ReportRun = { readonly question: Question } & (
  | { readonly state: "running"; readonly progress?: Progress }
  | { readonly state: "stale" }
  | { readonly state: "omitted"; readonly reason: string }
  | { readonly state: "done"; readonly result: Result; readonly check?: Check }
);

export interface ReportAllocation {
  readonly name: string;
  readonly shares: readonly Real[];
  /** Absent while it runs. */
  readonly check?: Check;
}

/** How an allocation fared against the coalitions, or why it could not be held against them. */
export type Check = Stability | { readonly verdict: "unchecked"; readonly message: string };
