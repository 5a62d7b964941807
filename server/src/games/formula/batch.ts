import { type Coalition, coalitionOf, fromMask } from "../coalition";

export type FoldOperator = "sum" | "min" | "max";

/** The sum, least or greatest of one number for each player, which depends on whether S holds them. */
interface Fold {
  readonly op: FoldOperator;
  readonly whenIn: Float64Array;
  readonly whenOut: Float64Array;
}

/** Coalitions that are evaluated together. They are so alike that a fold costs one step for each. */
export interface Batch {
  readonly length: number;
  /** How many coalitions it will go through in all, or 0 if that is not known. */
  readonly coalitions: number;
  /** Prepares a fold. The result writes it out for the coalitions that the batch holds by then. */
  prepare(fold: Fold): (into: Float64Array) => void;
}

export interface CoalitionBatch extends Batch {
  coalitionAt(index: number): Coalition;
}

export const NEUTRAL: Readonly<Record<FoldOperator, number>> = { sum: 0, min: Infinity, max: -Infinity };

/** A run of consecutive bit masks, starting at `first`, which is a multiple of `length`. */
export interface Block extends CoalitionBatch {
  first: number;
}

export function blockOf(size: number): Block {
  // 2¹¹ doubles for each part of the formula stay in the processor's cache.
  const lowBits = Math.min(Math.ceil(size / 2), 11);
  const block: Block = {
    first: 0,
    length: 1 << lowBits,
    coalitions: 2 ** size,
    coalitionAt: (index) => fromMask(block.first + index),
    prepare(fold) {
      const [low, high] = [foldSubsets(fold, 0, lowBits), foldSubsets(fold, lowBits, size)];
      const spread = SPREAD[fold.op];
      return (into) => spread(into, low, high[block.first >> lowBits]);
    },
  };
  return block;
}

const SPREAD: Record<FoldOperator, (into: Float64Array, low: Float64Array, high: number) => void> = {
  sum(into, low, high) {
    for (let i = 0; i < into.length; i++) into[i] = low[i] + high;
  },
  min(into, low, high) {
    for (let i = 0; i < into.length; i++) into[i] = Math.min(low[i], high);
  },
  max(into, low, high) {
    for (let i = 0; i < into.length; i++) into[i] = Math.max(low[i], high);
  },
};

function foldSubsets({ op, whenIn, whenOut }: Fold, from: number, to: number): Float64Array {
  const running = new Running(op);
  return new Float64Array(1 << (to - from)).map((_, mask) => {
    running.reset();
    for (let player = from; player < to; player++) {
      running.take((mask >> (player - from)) & 1 ? whenIn[player] : whenOut[player]);
    }
    return running.result();
  });
}

/** The n + 1 coalitions that form as the players join in some order, from ∅ to N. */
export interface Chain extends CoalitionBatch {
  order: readonly number[];
}

export function chainOf(size: number): Chain {
  const chain: Chain = {
    order: [],
    length: size + 1,
    coalitions: 0,
    coalitionAt: (index) => coalitionOf(chain.order.slice(0, index)),
    prepare: (fold) => (into) => foldChain(fold, chain.order, into),
  };
  return chain;
}

function foldChain({ op, whenIn, whenOut }: Fold, order: readonly number[], into: Float64Array): void {
  const running = new Running(op);
  for (let joined = order.length; joined >= 0; joined--) {
    into[joined] = running.result();
    if (joined > 0) running.take(whenOut[order[joined - 1]]);
  }
  running.reset();
  for (let joined = 1; joined <= order.length; joined++) {
    running.take(whenIn[order[joined - 1]]);
    into[joined] = combine(op, into[joined], running.result());
  }
}

const combine = (op: FoldOperator, a: number, b: number): number =>
  op === "sum" ? a + b : op === "min" ? Math.min(a, b) : Math.max(a, b);

/** A fold in progress. A sum carries what its additions lose, so that it is rounded only once. */
class Running {
  private total = 0;
  private lost = 0;

  constructor(private readonly op: FoldOperator) {
    this.reset();
  }

  reset(): void {
    this.total = NEUTRAL[this.op];
    this.lost = 0;
  }

  take(term: number): void {
    const total = combine(this.op, this.total, term);
    if (this.op === "sum" && Number.isFinite(total)) {
      const taken = total - this.total;
      this.lost += this.total - (total - taken) + (term - taken);
    }
    this.total = total;
  }

  result(): number {
    return this.total + this.lost;
  }
}
