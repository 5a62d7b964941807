import type { Real } from "../numbers/real";
import type { Edge } from "./graph";

/** One coalition's worth, with the user's signs, found without a solver. */
export interface Quote {
  readonly worth: Real;
  /** Present if `worth` is only the best found: the truth is between the two. */
  readonly bound?: Real;
  /** The tree, the tour, the matching or the edges inside the coalition. */
  readonly edges?: readonly Edge[];
}
