/** Σ vᵢ for each bit mask over `values`. */
function subsetSums(values: ArrayLike<number>): Float64Array {
  const sums = new Float64Array(2 ** values.length);
  for (let player = 0; player < values.length; player++) {
    const bit = 1 << player;
    for (let mask = 0; mask < bit; mask++) sums[bit + mask] = sums[mask] + values[player];
  }
  return sums;
}

/** The sum over any mask is one addition: `low[mask & (low.length - 1)] + high[mask >>> lowBits]`. */
export interface SplitSums {
  readonly lowBits: number;
  readonly low: Float64Array;
  readonly high: Float64Array;
}

export function splitSums(values: Float64Array): SplitSums {
  // The low half is read again for each high mask, so it should stay in the first-level cache.
  const lowBits = Math.min(11, Math.ceil(values.length / 2));
  return {
    lowBits,
    low: subsetSums(values.subarray(0, lowBits)),
    high: subsetSums(values.subarray(lowBits)),
  };
}

export const sumAt = ({ lowBits, low, high }: SplitSums, mask: number): number =>
  low[mask & (low.length - 1)] + high[mask >>> lowBits];
