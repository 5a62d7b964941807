import type { Progress } from "../games/control";
import type { GameDefinition } from "../games/definition";
import type { Real } from "../numbers/real";
import type { Question } from "../problems/question";
import type { Answer, Result, Stability } from "../problems/result";
import type { ReportInput } from "../report/input";

/** What a worker can be asked about a game. */
export type Job = { readonly definition: GameDefinition } & (
  | { readonly kind: "solve"; readonly question: Question }
  | { readonly kind: "check" | "nearestStable"; readonly shares: readonly Real[] }
  | { readonly kind: "audit" }
  | ({ readonly kind: "report" } & ReportInput)
);

export interface Outputs {
  readonly solve: Result;
  readonly check: Stability;
  readonly nearestStable: Answer;
  /** Names a coalition for which the formula gives no number, if there is one. */
  readonly audit: string | undefined;
  readonly report: string;
}

export interface ToWorker {
  readonly job: Job;
  /** Shared memory, since a busy worker receives no messages. Any value but 0 asks it to stop. */
  readonly stopFlag: Int32Array;
  readonly timeLimit: number;
}

export type FromWorker =
  | { readonly type: "started" }
  | { readonly type: "progress"; readonly progress: Progress }
  | { readonly type: "ended"; readonly ending: Ending; readonly reusable: boolean };

export type Ending =
  | { readonly status: "done"; readonly value: Outputs[Job["kind"]] }
  | { readonly status: "stopped" }
  | { readonly status: "failed"; readonly message: string };
