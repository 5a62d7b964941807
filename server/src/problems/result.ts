import type { Coalition } from "../games/coalition";
import type { Real } from "../numbers/real";
import type { ProblemName, Question } from "./question";

export type Status =
  "solved" | "approximate" | "infeasible" | "unbounded" | "inapplicable" | "stopped" | "failed";

/**
 * What a problem says about a game: plain data with the user's signs. A number is a `Ratio` only if
 * it was verified in exact arithmetic. Under the option `savings`, amounts are savings.
 */
export interface Answer {
  readonly status: Status;
  /** What the answer means, or why there is none. Plain text that may hold players' names. */
  readonly message: string;
  readonly value?: Real;
  /** Proven bounds on the value; for `approximation`, on the non-negative optimum. */
  readonly bounds?: Bounds;
  /** In player order. In a stopped answer it is the best one that is proven stable. */
  readonly allocation?: readonly Real[];
  /** The 95% confidence interval of each sampled share. */
  readonly intervals?: readonly Bounds[];
  /** The dual solution: why no better value is possible, or why the core is empty. */
  readonly certificate?: readonly CertificateRow[];
  /** A sharing rule's allocation, checked like one of the user's own. */
  readonly stability?: Stability;
  /** `extended-core`: each player's discount. */
  readonly discounts?: readonly Real[];
  /** `relaxations`: each of them, in the order of Theorem 1. */
  readonly relaxations?: readonly Relaxation[];
  /** `penalty-subsidy`: the breakpoints of ω(ε), by rising penalty. */
  readonly breakpoints?: readonly { readonly penalty: Real; readonly subsidy: Real }[];
  readonly properties?: readonly Property[];
  /** The `assume` statement that the answer rests on, if it does. */
  readonly assumption?: string;
}

export interface Result extends Answer {
  readonly game: string;
  readonly question: Question;
  /** c(N) or v(N); absent only if the game could not be evaluated. */
  readonly grand?: Real;
  readonly seconds: number;
}

export interface Bounds {
  readonly lower: Real;
  readonly upper: Real;
}

export interface CertificateRow {
  readonly coalition: Coalition;
  readonly weight: Real;
  readonly worth: Real;
}

export interface Relaxation extends Answer {
  readonly problem: ProblemName;
  /** This relaxation's side of Theorem 1, such as `n·ε`, and what it comes to. */
  readonly identity?: { readonly expression: string; readonly value: Real };
}

export interface Property {
  /** `monotone`, `subadditive`, `superadditive`, `submodular`, `supermodular`, `condition-3` or `balanced`. */
  readonly name: string;
  readonly verdict: "holds" | "fails" | "unknown";
  /** Why, as plain text: for a failure, the inequality that the witness breaks. */
  readonly reason: string;
  readonly witness?: readonly { readonly coalition: Coalition; readonly worth: Real }[];
}

/** How an allocation fares against the coalitions other than ∅ and N. */
export interface Stability {
  /** `unproven`: no violated coalition was found, but the search did not finish. */
  readonly verdict: "stable" | "unstable" | "unproven";
  /** One or two sentences: the verdict, and how the total stands to c(N). */
  readonly message: string;
  readonly total: Real;
  readonly grand: Real;
  /** Worst first, and capped. */
  readonly violated: readonly CoalitionCheck[];
  /** How many coalitions are violated; absent where the search cannot count them. */
  readonly violatedCount?: number;
  /** Whether the search proved that no coalition is worse than the first of `violated` or `tightest`. */
  readonly worstIsProven: boolean;
  /** Coalitions that are not violated, least slack first, and capped. */
  readonly tightest: readonly CoalitionCheck[];
}

export interface CoalitionCheck {
  readonly coalition: Coalition;
  readonly charge: Real;
  readonly worth: Real;
  /** x(S) − c(S), or v(S) − x(S): positive if the coalition would leave. */
  readonly excess: Real;
}
