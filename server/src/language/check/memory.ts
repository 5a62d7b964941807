import type { Host } from "../analysis";

/** A slot outlives this many analyses that do not use it, so that a typo does not cost an import. */
const GRACE = 200;

/** Costly results that are kept from one analysis of a text to the next. Each slot holds one. */
export class Memory {
  private readonly slots = new Map<string, { inputs: readonly unknown[]; result: unknown; used: number }>();
  private round = 0;

  /** Computes only if the inputs are not the very same as last time. */
  recall<Result>(slot: string, inputs: readonly unknown[], compute: () => Result): Result {
    let kept = this.slots.get(slot);
    if (!kept?.inputs.every((input, index) => input === inputs[index])) {
      this.slots.delete(slot);
      kept = { inputs, result: compute(), used: 0 };
      this.slots.set(slot, kept);
    }
    kept.used = this.round;
    return kept.result as Result;
  }

  beginRound(): void {
    this.round++;
    for (const [slot, { used }] of this.slots) if (this.round - used > GRACE) this.slots.delete(slot);
  }
}

const memories = new WeakMap<Host, Memory>();

export function memoryOf(host: Host): Memory {
  const memory = memories.get(host) ?? new Memory();
  memories.set(host, memory);
  return memory;
}
