/*
 * Passes over a table of worths by bit mask. Each shows `suspect` the pairs of masks that may break a
 * law, small ones first, and returns true as soon as `suspect` does. Where both sides of a law are
 * infinite their difference is NaN, which breaks nothing.
 */

export interface Scan {
  readonly worths: Float64Array;
  /** 1 to test the sub- form of a law, and −1 for the super- form. */
  readonly direction: 1 | -1;
  /** A pair is suspect if it breaks the law by more than this. */
  readonly bar: number;
  suspect(first: number, second: number): boolean;
  /** Called often enough to stop in time, with the part of the pass that is done. */
  pause(done: number): void;
}

/** A coalition against itself and one more player. */
export function scanGrowth({ worths, bar, suspect, pause }: Scan): boolean {
  for (let bit = 1; bit < worths.length; bit *= 2) {
    pause(Math.log2(bit) / Math.log2(worths.length));
    for (let mask = 0; mask < worths.length; mask = ((mask | bit) + 1) & ~bit) {
      if (worths[mask] - worths[mask | bit] > bar && suspect(mask, mask | bit)) return true;
    }
  }
  return false;
}

/** A coalition beside one more player. */
export function scanJoining({ worths, direction, bar, suspect, pause }: Scan): boolean {
  for (let bit = 1; bit < worths.length; bit *= 2) {
    pause(Math.log2(bit) / Math.log2(worths.length));
    const alone = worths[bit];
    for (let mask = 1 + (bit & 1); mask < worths.length; mask = ((mask | bit) + 1) & ~bit) {
      if (direction * (worths[mask | bit] - worths[mask] - alone) > bar && suspect(bit, mask)) return true;
    }
  }
  return false;
}

/** Two coalitions that differ in one player each. Where all worths are finite, that decides modularity. */
export function scanSquares({ worths, direction, bar, suspect, pause }: Scan): boolean {
  for (let high = 2; high < worths.length; high *= 2) {
    for (let low = 1; low < high; low *= 2) {
      pause((Math.log2(high) / Math.log2(worths.length)) ** 2);
      const both = low | high;
      for (let mask = 0; mask < worths.length; mask = ((mask | both) + 1) & ~both) {
        const gap = worths[mask | both] + worths[mask] - worths[mask | low] - worths[mask | high];
        if (direction * gap > bar && suspect(mask | low, mask | high)) return true;
      }
    }
  }
  return false;
}

/** Every way to split each coalition of the first `players` players in two, and the grand coalition too. */
export function scanSplits(scan: Scan, players: number): boolean {
  const end = Math.min(2 ** players, scan.worths.length - 1);
  for (let union = 3; union < end; union++) {
    if (union % 256 === 0) scan.pause(union / end);
    if (scanSplitsOf(scan, union)) return true;
  }
  return scanSplitsOf(scan, scan.worths.length - 1);
}

function scanSplitsOf({ worths, direction, bar, suspect }: Scan, union: number): boolean {
  const rest = union & (union - 1);
  const whole = worths[union];
  for (let part = rest; part !== 0; part = (part - 1) & rest) {
    if (direction * (whole - worths[part] - worths[union ^ part]) > bar && suspect(union ^ part, part))
      return true;
  }
  return false;
}

/** Every pair of these masks that has no player of `shared` in common. */
export function scanPairs(
  { worths, direction, bar, suspect, pause }: Scan,
  masks: Int32Array,
  shared: number,
) {
  for (const [place, second] of masks.entries()) {
    pause((place / masks.length) ** 2);
    for (let earlier = 0; earlier < place; earlier++) {
      const first = masks[earlier];
      if (first & second & shared) continue;
      const gap = worths[first | second] + worths[first & second] - worths[first] - worths[second];
      if (direction * gap > bar && suspect(first, second)) return true;
    }
  }
  return false;
}
