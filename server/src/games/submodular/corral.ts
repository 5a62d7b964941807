import { dot } from "../../numbers/vectors";

/**
 * Wolfe's corral: affinely independent points, and the point of their convex hull nearest to the
 * origin. Each point gets a leading coordinate `lift`, which turns the nearest point of the affine
 * hull into a least-squares problem. Its QR factors are updated, since the normal equations would
 * lose the digits that a proof needs.
 */
export class Corral {
  private readonly points: Float64Array[] = [];
  private readonly weights: number[] = [];
  private readonly q: Float64Array[] = [];
  /** The columns of R. */
  private readonly r: Float64Array[] = [];

  constructor(private readonly lift: number) {}

  /** A convex combination of the points, whatever rounding did to the factors. */
  nearest(): Float64Array {
    const result = new Float64Array(this.points[0].length);
    for (let index = 0; index < this.points.length; index++) {
      addMultiple(result, this.weights[index], this.points[index]);
    }
    return result;
  }

  /** Takes in a point and moves nearer. False if the point adds nothing. */
  admit(point: Float64Array): boolean {
    if (!this.append(point)) return false;
    for (;;) {
      const target = this.affineWeights();
      const { weights } = this;
      let step = 1;
      let blocking = -1;
      for (let index = 0; index < weights.length; index++) {
        const reach = target[index] < 0 ? weights[index] / (weights[index] - target[index]) : Infinity;
        if (reach > step) continue;
        step = reach;
        blocking = index;
      }
      for (let index = 0; index < weights.length; index++) {
        weights[index] = Math.max(0, weights[index] + step * (target[index] - weights[index]));
      }
      if (blocking < 0) return this.points.at(-1) === point;
      this.remove(blocking);
    }
  }

  private append(point: Float64Array): boolean {
    const rest = new Float64Array(point.length + 1);
    rest[0] = this.lift;
    rest.set(point, 1);
    const length = Math.sqrt(dot(rest, rest));
    const column = new Float64Array(this.q.length + 1);
    // A second pass restores the orthogonality that cancellation takes from the first.
    for (let pass = 0; pass < 2; pass++) {
      for (let index = 0; index < this.q.length; index++) {
        const along = dot(this.q[index], rest);
        column[index] += along;
        addMultiple(rest, -along, this.q[index]);
      }
    }
    const height = Math.sqrt(dot(rest, rest));
    if (!(height > 1e-15 * length)) return false;
    for (let index = 0; index < rest.length; index++) rest[index] /= height;
    column[this.q.length] = height;
    this.q.push(rest);
    this.r.push(column);
    this.weights.push(this.points.length === 0 ? 1 : 0);
    this.points.push(point);
    return true;
  }

  private affineWeights(): Float64Array {
    const solution = new Float64Array(this.q.length);
    for (let index = 0; index < solution.length; index++) solution[index] = this.q[index][0];
    let total = 0;
    for (let index = solution.length - 1; index >= 0; index--) {
      const column = this.r[index];
      const weight = solution[index] / column[index];
      solution[index] = weight;
      total += weight;
      for (let row = 0; row < index; row++) solution[row] -= weight * column[row];
    }
    for (let index = 0; index < solution.length; index++) solution[index] /= total;
    return solution;
  }

  /** Givens rotations make R triangular again. */
  private remove(gone: number): void {
    const { q, r } = this;
    for (const list of [this.points, this.weights, r]) list.splice(gone, 1);
    for (let row = gone; row < r.length; row++) {
      const length = Math.hypot(r[row][row], r[row][row + 1]);
      const cos = r[row][row] / length;
      const sin = r[row][row + 1] / length;
      for (let index = row; index < r.length; index++) {
        const column = r[index];
        const upper = column[row];
        column[row] = cos * upper + sin * column[row + 1];
        column[row + 1] = cos * column[row + 1] - sin * upper;
      }
      rotate(q[row], q[row + 1], cos, sin);
    }
    q.pop();
  }
}

function addMultiple(target: Float64Array, factor: number, source: Float64Array): void {
  for (let index = 0; index < target.length; index++) target[index] += factor * source[index];
}

function rotate(a: Float64Array, b: Float64Array, cos: number, sin: number): void {
  for (let index = 0; index < a.length; index++) {
    const first = a[index];
    a[index] = cos * first + sin * b[index];
    b[index] = cos * b[index] - sin * first;
  }
}
