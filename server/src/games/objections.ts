import { type Coalition, coalitionKey } from "./coalition";
import type { Objection } from "./game";

/** Keeps the `limit` items of greatest excess above a threshold. Of equal ones, the first offered stay. */
export class Worst<Item> {
  /** Only an excess above this can still get in. */
  floor: number;
  private entries: { item: Item; excess: number }[] = [];

  constructor(
    threshold: number,
    private readonly limit: number,
  ) {
    this.floor = threshold;
  }

  offer(item: Item, excess: number): void {
    if (!(excess > this.floor)) return;
    this.entries.push({ item, excess });
    if (this.entries.length >= 2 * this.limit) this.trim();
  }

  /** Worst first. */
  list(): readonly { item: Item; excess: number }[] {
    this.trim();
    return this.entries;
  }

  private trim(): void {
    this.entries.sort((a, b) => b.excess - a.excess);
    if (this.entries.length < this.limit) return;
    this.entries.length = this.limit;
    this.floor = this.entries[this.limit - 1].excess;
  }
}

/** The worst objections of a search that may meet a coalition more than once. */
export class Objections {
  private readonly worst: Worst<Coalition>;
  private readonly seen = new Set<string>();

  constructor(threshold: number, limit: number) {
    this.worst = new Worst(threshold, limit);
  }

  get floor(): number {
    return this.worst.floor;
  }

  get isEmpty(): boolean {
    return this.seen.size === 0;
  }

  offer(coalition: Coalition, excess: number): void {
    if (!(excess > this.floor)) return;
    const key = coalitionKey(coalition);
    if (this.seen.has(key)) return;
    this.seen.add(key);
    this.worst.offer(coalition, excess);
  }

  /** Worst first. */
  list(): Objection[] {
    return this.worst.list().map(({ item, excess }) => ({ coalition: item, excess }));
  }
}
