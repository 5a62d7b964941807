import { type Real, toNumber } from "./real";

export const toDoubles = (values: readonly Real[]): Float64Array => Float64Array.from(values, toNumber);

/** Σ|vᵢ|: no sum over a coalition is larger, so rounding is measured against it. */
export function absoluteSum(values: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += Math.abs(values[index]);
  return total;
}

/** The largest finite |vᵢ|, or 0. */
export function largestMagnitude(values: ArrayLike<number>): number {
  let largest = 0;
  for (let index = 0; index < values.length; index++) {
    const magnitude = Math.abs(values[index]);
    if (magnitude > largest && magnitude < Infinity) largest = magnitude;
  }
  return largest;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < a.length; index++) total += a[index] * b[index];
  return total;
}
