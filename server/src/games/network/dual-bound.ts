/** Which players must join (1 in `lower`) and which may (1 in `upper`). */
export interface Fixings {
  readonly lower: Uint8Array;
  readonly upper: Uint8Array;
}

/** No tree's prizes less its length exceed `constant` + Σ `gains` over its players, whatever is fixed. */
export interface DualBound {
  readonly constant: number;
  readonly gains: Float64Array;
}

export function boundUnder({ constant, gains }: DualBound, { lower, upper }: Fixings): number {
  let bound = constant;
  for (let player = 0; player < gains.length; player++) {
    bound += gains[player] * (gains[player] > 0 ? upper[player] : lower[player]);
  }
  return bound;
}
