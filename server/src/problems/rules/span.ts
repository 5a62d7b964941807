import type { Coalition } from "../../games/coalition";
import { type SplitSums, splitSums, sumAt } from "../../games/subset-sums";
import { commonMeasure, ratio } from "../../numbers/real";

/**
 * The linear span of some coalitions, kept as whole vectors that are orthogonal to it. Their entries are
 * minors of a 0/1 matrix, which for a table's players are small enough to add up exactly in doubles.
 */
export class Span {
  private normals: bigint[][];

  constructor(size: number) {
    this.normals = Array.from({ length: size }, (_, axis) =>
      Array.from({ length: size }, (__, player) => BigInt(player === axis)),
    );
  }

  get isEverything(): boolean {
    return this.normals.length === 0;
  }

  /** Returns whether the span grew. */
  add(coalition: Coalition): boolean {
    const products = this.normals.map((normal) =>
      coalition.reduce((total, player) => total + normal[player], 0n),
    );
    const pivot = products.findIndex((product) => product !== 0n);
    if (pivot < 0) return false;
    const lost = this.normals[pivot];
    this.normals = this.normals
      .map((normal, place) =>
        normal.map((entry, player) => entry * products[pivot] - lost[player] * products[place]),
      )
      .filter((_, place) => place !== pivot)
      .map(inLowestTerms);
    return true;
  }

  /** A test of whether a mask lies outside the span as it is now. */
  outsiders(): (mask: number) => boolean {
    const sums: SplitSums[] = this.normals.map((normal) => splitSums(Float64Array.from(normal, Number)));
    return (mask) => sums.some((normal) => sumAt(normal, mask) !== 0);
  }
}

function inLowestTerms(vector: bigint[]): bigint[] {
  const divisor = commonMeasure(vector.map((entry) => ratio(entry))).n;
  return vector.map((entry) => entry / divisor);
}
