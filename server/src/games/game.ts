import type { Ratio, Real } from "../numbers/real";
import type { Coalition } from "./coalition";

/**
 * A game as the solvers see it: always a cost game, so a value game has c = −v. A coalition with no
 * outside option costs Infinity.
 */
export interface Game {
  readonly size: number;
  /** Whether `exactCost` is exact for every coalition of finite cost. */
  readonly exact: boolean;
  /** A whole number that makes every finite cost whole, if the game is exact and a small one is known. */
  readonly denominator?: number;
  /** With a `denominator`: the numerators over it are all multiples of this, as when costs are round millions. */
  readonly multiple?: number;
  /** What a search can lose to rounding even at shares of 0, if it adds up amounts that cancel. */
  readonly noise?: number;
  /** Every cost by bit mask, for a game that is enumerated. */
  readonly table?: CostTable;

  cost(coalition: Coalition): number;
  exactCost(coalition: Coalition): Real;
  search(query: SearchQuery): SearchOutcome;

  /**
   * Some coalitions whose excess is above the threshold in exact arithmetic, or none if there is none.
   * Without this method, exactness rests on `denominator`: excesses then come in steps that `search` sees.
   */
  searchExactly?(shares: readonly Ratio[], threshold: Ratio, maxSize: number): readonly Coalition[];

  /** Rows worth starting from. The singletons are added anyway, and those that cannot leave are ignored. */
  seeds?(): Iterable<Coalition>;
  /** Shares that no proper coalition objects to, if some are known without a search. */
  stableShares?(): readonly Real[];
  /** A feasible point of the plain program (shares, then ε) that is likely optimal, and the rows that would show it. */
  headStart?(problem: "almost-core" | "least-core"): HeadStart | undefined;
  /**
   * Each player's parent in a forest, or −1, if the coalitions that matter cut few of its edges. The
   * linear program is then written in subtree totals, which keeps its rows short.
   */
  readonly forest?: Int32Array;
  /** Where `cost` is only the cheapest way known, as for Steiner trees, this makes it the true cost and gives it. */
  settleCost?(coalition: Coalition): Real;
  /** This game with every finite cost at 0. Needed only if a player alone can cost Infinity. */
  cone?(): Game;
  /** Frees the linear programs that the search keeps warm. */
  dispose?(): void;
}

export interface HeadStart {
  readonly point: readonly Real[];
  readonly coalitions: readonly Coalition[];
}

/** The cost of a mask is `sign * worths[mask]`, which spares a value game a negated copy. */
export interface CostTable {
  readonly worths: Float64Array;
  readonly sign: 1 | -1;
}

/** Asks for coalitions other than ∅ and N whose excess x(S) − c(S) is above a threshold. */
export interface SearchQuery {
  readonly shares: Float64Array;
  /** May be negative. */
  readonly threshold: number;
  /** A coalition that is less than this below the threshold might belong above it, and so spoils the `count`. */
  readonly doubt?: number;
  /** How many coalitions are welcome. */
  readonly limit: number;
  /** Only coalitions of at most this many players count. */
  readonly maxSize: number;
  /**
   * `quick` may give up without a proof. `any` finds a coalition unless there is none.
   * `worst` also finds one of the greatest excess.
   */
  readonly effort: "quick" | "any" | "worst";
}

export interface Objection {
  readonly coalition: Coalition;
  readonly excess: number;
}

export interface SearchOutcome {
  /** Distinct coalitions above the threshold, worst first. */
  readonly found: readonly Objection[];
  /**
   * Proven, up to the rounding of sums of doubles: no coalition's excess is greater. Infinity if the
   * search proved nothing. An `any` search that finds nothing gives the threshold or less.
   */
  readonly bound: number;
  /** How many coalitions are above the threshold, if the search met them all. */
  readonly count?: number;
}
