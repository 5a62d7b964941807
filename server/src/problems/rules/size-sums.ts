import { fromMask, popCount } from "../../games/coalition";
import { type Context, checkpoint } from "../../games/control";
import type { TableGame } from "../../games/table";
import { add, divide, multiply, type Real, ratio, ZERO } from "../../numbers/real";
import { largestMagnitude } from "../../numbers/vectors";

/** By player, then by size s: the sum of c(S) over the coalitions of s players that hold the player. */
type SizeSums = Real[][];

const LOW_BITS = 12;
/** Thousands of whole numbers below this add up exactly in a double. */
const LIMB = 2 ** 26;
/** Up to here, a table without a common denominator is added up in fractions. */
const SMALL_TABLE = 12;

/** All that the Shapley and Banzhaf values need of a table, whose costs must be finite. */
export function sizeSums(game: TableGame, context: Context): SizeSums {
  const { denominator, table, size } = game;
  const largest = largestMagnitude(table.worths);
  const sign = ratio(table.sign);
  if (!denominator || largest * denominator >= 2 ** 49) {
    if (game.exact && size <= SMALL_TABLE) return inFractions(game);
    return onePass(game, (worth) => worth, context).map((row) => row.map((total) => total * table.sign));
  }
  const units = (worth: number) => Math.round(worth * denominator);
  const exactly = (total: Real) => multiply(sign, divide(total, ratio(denominator)));
  if (largest * denominator * 2 ** size < 2 ** 53) {
    return onePass(game, units, context).map((row) => row.map((total) => exactly(ratio(total))));
  }
  const high = onePass(game, (worth) => Math.floor(units(worth) / LIMB), context);
  const low = onePass(game, (worth) => units(worth) - Math.floor(units(worth) / LIMB) * LIMB, context);
  return high.map((row, player) =>
    row.map((total, count) => exactly(ratio(BigInt(total) * BigInt(LIMB) + BigInt(low[player][count])))),
  );
}

function inFractions(game: TableGame): SizeSums {
  const sums: SizeSums = Array.from({ length: game.size }, () => new Array(game.size + 1).fill(ZERO));
  for (let mask = 1; mask < game.table.worths.length; mask++) {
    const members = fromMask(mask);
    const cost = game.exactCost(members);
    for (const player of members) sums[player][members.length] = add(sums[player][members.length], cost);
  }
  return sums;
}

/** Two additions an entry: one for the players in the mask's low half, and one for those in its high half. */
function onePass(
  { size, table: { worths } }: TableGame,
  read: (worth: number) => number,
  context: Context,
): number[][] {
  const lowBits = Math.min(size, LOW_BITS);
  const blockLength = 1 << lowBits;
  const lowSizes = Uint8Array.from({ length: blockLength }, (_, low) => popCount(low));
  const byHighSize = Array.from({ length: size - lowBits + 1 }, () => new Float64Array(blockLength));
  const byLowSize = new Float64Array(lowBits + 1);
  const sums = Array.from({ length: size }, () => new Array<number>(size + 1).fill(0));
  for (let block = 0; block * blockLength < worths.length; block++) {
    if (block % 256 === 255) checkpoint(context);
    const highSize = popCount(block);
    const byLow = byHighSize[highSize];
    const base = block * blockLength;
    byLowSize.fill(0);
    for (let low = 0; low < blockLength; low++) {
      const worth = read(worths[base + low]);
      byLow[low] += worth;
      byLowSize[lowSizes[low]] += worth;
    }
    for (const player of fromMask(base)) {
      for (let lowSize = 0; lowSize <= lowBits; lowSize++)
        sums[player][highSize + lowSize] += byLowSize[lowSize];
    }
  }
  for (let low = 1; low < blockLength; low++) {
    for (const player of fromMask(low)) {
      for (const [highSize, byLow] of byHighSize.entries())
        sums[player][highSize + lowSizes[low]] += byLow[low];
    }
  }
  return sums;
}
