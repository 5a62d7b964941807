import { type Coalition, everyone } from "./coalition";
import type { SearchOutcome, SearchQuery } from "./game";
import { Objections } from "./objections";

/** A search in progress: what it has found, and what it has still to rule out. */
export class Hunt {
  private readonly objections: Objections;
  private greatest = -Infinity;

  constructor(readonly query: SearchQuery) {
    this.objections = new Objections(query.threshold, query.limit);
  }

  /** Only an excess above this is worth offering. */
  get floor(): number {
    return this.objections.floor;
  }

  /** Coalitions whose excess is proven to be at most this need no further look. */
  get cutoff(): number {
    return Math.max(this.query.threshold, this.greatest);
  }

  /** Whether the query is answered without a proof. */
  get isSatisfied(): boolean {
    return this.query.effort !== "worst" && !this.objections.isEmpty;
  }

  /** Ignores ∅, N and coalitions that are too large. */
  offer(coalition: Coalition, excess: number): void {
    const { shares, maxSize } = this.query;
    if (coalition.length === 0 || coalition.length > Math.min(maxSize, shares.length - 1)) return;
    this.greatest = Math.max(this.greatest, excess);
    this.objections.offer(coalition, excess);
  }

  /** The outcome of a search that has ruled out every excess above the cutoff. */
  proven(): SearchOutcome {
    return this.bounded(this.cutoff);
  }

  bounded(bound: number): SearchOutcome {
    return { found: this.objections.list(), bound };
  }
}

/** The coalitions that hold all of `inside` and any of `free`. */
export interface Piece {
  readonly inside: Coalition;
  readonly free: Coalition;
}

export const wholeOf = (size: number): Piece => ({ inside: [], free: everyone(size) });

/**
 * Pieces that hold each coalition other than N once, for searches that cannot leave N out by
 * themselves: one for each player who is the first in `order` to be absent. ∅ is left out too,
 * unless its excess of 0 no longer matters.
 */
export function* properPieces(order: readonly number[], hunt: Hunt): Generator<Piece> {
  for (let absent = order.length - 1; absent > 0; absent--) {
    yield { inside: order.slice(0, absent), free: order.slice(absent + 1) };
  }
  for (let first = 1; first < order.length; first++) {
    if (hunt.cutoff >= 0) return yield { inside: [], free: order.slice(first) };
    yield { inside: [order[first]], free: order.slice(first + 1) };
  }
}
