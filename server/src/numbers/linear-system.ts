import { commonDenominator, numerator, type Ratio, ratio } from "./real";

export interface IntegerRow {
  readonly indices: readonly number[];
  readonly values: readonly bigint[];
}

/** Below 2²⁰, so that thousands of products add up exactly in a double before they are reduced. */
const PRIMES = [1_048_573, 1_048_571];

/**
 * Prepares to solve a square system exactly by Dixon's p-adic lifting: one elimination modulo a prime,
 * in doubles, then one substitution for each digit of the answer. Undefined if the matrix is singular.
 */
export function exactSolver(
  rows: readonly IntegerRow[],
  pause: () => void,
): ((rightSide: readonly Ratio[]) => Ratio[]) | undefined {
  for (const prime of PRIMES) {
    const solveModulo = eliminate(rows, prime, pause);
    if (!solveModulo) continue;
    return (rightSide) => {
      const unit = commonDenominator(rightSide);
      const whole = rightSide.map((entry) => numerator(entry) * (unit / entry.d));
      const { numerators, denominator } = lift(rows, whole, BigInt(prime), solveModulo, pause);
      return numerators.map((entry) => ratio(entry, denominator * unit));
    };
  }
  return undefined;
}

export function transpose(rows: readonly IntegerRow[]): IntegerRow[] {
  const columns = rows.map(() => ({ indices: [] as number[], values: [] as bigint[] }));
  for (const [place, { indices, values }] of rows.entries()) {
    for (const [entry, column] of indices.entries()) {
      columns[column].indices.push(place);
      columns[column].values.push(values[entry]);
    }
  }
  return columns;
}

function times({ indices, values }: IntegerRow, vector: readonly bigint[]): bigint {
  let total = 0n;
  for (let entry = 0; entry < indices.length; entry++) total += values[entry] * vector[indices[entry]];
  return total;
}

type ModularSolve = (rightSide: readonly number[]) => number[];

function lift(
  rows: readonly IntegerRow[],
  rightSide: readonly bigint[],
  prime: bigint,
  solveModulo: ModularSolve,
  pause: () => void,
) {
  let residual = rightSide;
  let expansion = rows.map(() => 0n);
  let modulus = 1n;
  for (let digits = 1, nextTry = 4; ; digits++) {
    pause();
    const digit = solveModulo(residual.map((entry) => Number(entry % prime))).map(BigInt);
    expansion = expansion.map((entry, place) => entry + digit[place] * modulus);
    residual = residual.map((entry, place) => (entry - times(rows[place], digit)) / prime);
    modulus *= prime;
    if (digits < nextTry) continue;
    nextTry *= 2;
    const guess = reconstruct(expansion, modulus);
    if (
      guess &&
      rows.every((row, at) => times(row, guess.numerators) === rightSide[at] * guess.denominator)
    ) {
      return guess;
    }
  }
}

/** The simplest fractions, over one denominator, that are congruent to the expansion. */
function reconstruct(expansion: readonly bigint[], modulus: bigint) {
  const small = 1n << BigInt((modulus.toString(2).length >> 1) - 1);
  const positive = (entry: bigint) => ((entry % modulus) + modulus) % modulus;
  let denominator = 1n;
  for (const entry of expansion) {
    let [previous, remainder, previousFactor, factor] = [modulus, positive(entry * denominator), 0n, 1n];
    while (remainder > small) {
      const quotient = previous / remainder;
      [previous, remainder] = [remainder, previous - quotient * remainder];
      [previousFactor, factor] = [factor, previousFactor - quotient * factor];
    }
    denominator *= factor < 0n ? -factor : factor;
    if (denominator > small) return undefined;
  }
  const half = modulus / 2n;
  return { denominator, numerators: expansion.map((entry) => positive(entry * denominator + half) - half) };
}

/** LU factorization modulo a prime. Taking the sparsest rows first keeps most multipliers at zero. */
function eliminate(rows: readonly IntegerRow[], prime: number, pause: () => void): ModularSolve | undefined {
  const size = rows.length;
  const order = rows.map((_, place) => place).sort((a, b) => rows[a].indices.length - rows[b].indices.length);
  const pivots: { column: number; inverse: number; upper: Sparse; lower: Sparse }[] = [];
  const work = new Float64Array(size);
  for (const place of order) {
    pause();
    const { indices, values } = rows[place];
    work.fill(0);
    for (const [entry, column] of indices.entries()) work[column] = Number(values[entry] % BigInt(prime));
    const lower: Sparse = { indices: [], values: [] };
    for (let step = 0; step < pivots.length; step++) {
      const { column, inverse, upper } = pivots[step];
      if (work[column] === 0) continue;
      const multiplier = ((work[column] % prime) * inverse) % prime;
      work[column] = 0;
      if (multiplier === 0) continue;
      lower.indices.push(step);
      lower.values.push(multiplier);
      for (let at = 0; at < upper.indices.length; at++)
        work[upper.indices[at]] -= multiplier * upper.values[at];
    }
    const upper: Sparse = { indices: [], values: [] };
    for (let column = 0; column < size; column++) {
      if (work[column] === 0 || work[column] % prime === 0) continue;
      upper.indices.push(column);
      upper.values.push(work[column] % prime);
    }
    const [column, value] = [upper.indices.pop(), upper.values.pop()];
    if (column === undefined || value === undefined) return undefined;
    pivots.push({ column, inverse: invert(value, prime), upper, lower });
  }
  return (rightSide) => {
    const forward = new Array<number>(size).fill(0);
    for (const [step, { lower }] of pivots.entries()) {
      forward[step] = (rightSide[order[step]] - sparseDot(lower, forward)) % prime;
    }
    const solution = new Array<number>(size).fill(0);
    for (let step = size - 1; step >= 0; step--) {
      const { column, inverse, upper } = pivots[step];
      solution[column] = (((forward[step] - sparseDot(upper, solution)) % prime) * inverse) % prime;
    }
    return solution;
  };
}

interface Sparse {
  readonly indices: number[];
  readonly values: number[];
}

function sparseDot({ indices, values }: Sparse, vector: readonly number[]): number {
  let total = 0;
  for (let entry = 0; entry < indices.length; entry++) total += values[entry] * vector[indices[entry]];
  return total;
}

/** By Fermat's little theorem. */
function invert(value: number, prime: number): number {
  let [result, square] = [1, value];
  for (let exponent = prime - 2; exponent > 0; exponent >>= 1) {
    if (exponent & 1) result = (result * square) % prime;
    square = (square * square) % prime;
  }
  return result;
}
