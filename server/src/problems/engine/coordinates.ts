import { type Coalition, fromFlags } from "../../games/coalition";
import { add, negate, type Real, signOf, subtract, ZERO } from "../../numbers/real";
import type { Constraint } from "./program";

export interface SparseRow {
  readonly indices: readonly number[];
  readonly values: readonly number[];
}

/**
 * The LP's own variables: for each player, the total of its subtree in the game's forest. A coalition's
 * row then has one entry for each forest edge that it cuts. With no forest they are the shares.
 */
export class Coordinates {
  private readonly parents: Int32Array;
  private readonly children: number[][];
  private readonly topDown: number[] = [];

  constructor(
    private readonly size: number,
    forest?: Int32Array,
  ) {
    this.parents = forest ?? new Int32Array(size).fill(-1);
    this.children = Array.from(this.parents, () => []);
    for (const [player, parent] of this.parents.entries()) {
      (parent < 0 ? this.topDown : this.children[parent]).push(player);
    }
    for (const player of this.topDown) for (const child of this.children[player]) this.topDown.push(child);
  }

  rowOf(coalition: Coalition): { indices: number[]; values: number[] } {
    const inside = new Int8Array(this.size);
    for (const player of coalition) inside[player] = 1;
    const row = { indices: [] as number[], values: [] as number[] };
    for (let player = 0; player < this.size; player++) {
      const parent = this.parents[player];
      const step = inside[player] - (parent < 0 ? 0 : inside[parent]);
      if (step === 0) continue;
      row.indices.push(player);
      row.values.push(step);
    }
    return row;
  }

  /** The inverse of `rowOf`, which spares the LP from keeping long member lists. */
  coalitionOf({ indices, values }: SparseRow): Coalition {
    const inside = new Int8Array(this.size);
    for (const [entry, variable] of indices.entries())
      if (variable < this.size) inside[variable] = values[entry];
    for (const player of this.topDown)
      if (this.parents[player] >= 0) inside[player] += inside[this.parents[player]];
    return fromFlags(inside);
  }

  termsOf(terms: Constraint["terms"]): Constraint["terms"] {
    const totals = new Map<number, Real>();
    const include = (variable: number, coefficient: Real) =>
      totals.set(variable, add(totals.get(variable) ?? ZERO, coefficient));
    for (const [variable, coefficient] of terms) {
      include(variable, coefficient);
      for (const child of this.children[variable] ?? []) include(child, negate(coefficient));
    }
    return [...totals].filter(([, coefficient]) => signOf(coefficient) !== 0);
  }

  /** From the LP's variables to the program's. */
  pointOf(totals: readonly Real[]): Real[] {
    const point = [...totals];
    for (const [player, parent] of this.parents.entries()) {
      if (parent >= 0) point[parent] = subtract(point[parent], totals[player]);
    }
    return point;
  }
}
