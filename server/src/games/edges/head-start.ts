import { divide, ROUNDING, ratio } from "../../numbers/real";
import { absoluteSum } from "../../numbers/vectors";
import { type Coalition, coalitionOf, complement, everyone, sumOver } from "../coalition";
import type { Context } from "../control";
import type { HeadStart } from "../game";
import type { Units } from "../inner-edges";
import type { Bonds } from "./climb";
import { cutterOf } from "./cut";

/*
 * The optima of a convex `edges` game, found directly: row generation knows their value early, and then
 * wanders among allocations that attain it. Bonds are counted in `units`, so every cut is exact.
 */

type Stoppable = Pick<Context, "shouldStop">;

/** The bonds between a coalition and the other players. */
function cutOf(bonds: Bonds, coalition: Coalition): number {
  const others = complement(bonds.length, coalition);
  return coalition.reduce((total, player) => total + sumOver(bonds[player], others), 0);
}

/** Splitting each bond evenly leaves each coalition half of its cut to spare, and the lightest cut allows no more. */
export function leastCoreStart(bonds: Bonds, units: Units, context: Stoppable): HeadStart {
  const cut = cutterOf(bonds, context);
  const noPull = new Float64Array(bonds.length);
  const sides = everyone(bonds.length - 1).map((last) =>
    cut(noPull, { inside: [last], free: everyone(last) }),
  );
  const weights = sides.map((side) => cutOf(bonds, side));
  const least = weights.reduce((a, b) => Math.min(a, b));
  const side = sides[weights.indexOf(least)];
  return {
    point: [...bonds.map(absoluteSum), least].map((count) => divide(units.real(-count), ratio(2))),
    coalitions: [side, complement(bonds.length, side)],
  };
}

/**
 * The stable surcharge is the graph's strength: the least, over partitions, of the bonds between blocks
 * divided by one less than their number. Newton's method finds it, each step by a greedy pass.
 */
export function almostCoreStart(bonds: Bonds, units: Units, context: Stoppable): HeadStart {
  const between = (blocks: readonly Coalition[]) =>
    blocks.reduce((total, block) => total + cutOf(bonds, block), 0) / 2;
  for (let blocks: readonly Coalition[] = everyone(bonds.length).map((player) => [player]); ; ) {
    // Scaling by the divisor keeps the surcharge whole.
    const [surcharge, divisor] = [between(blocks), blocks.length - 1];
    const scaled = bonds.map((row) => row.map((bond) => bond * divisor));
    const { shares, tight } = leastShares(scaled, surcharge, context);
    const noise = units.denominator ? 0 : ROUNDING / 100;
    if (tight.length === 1 || between(tight) * divisor >= (1 - noise) * surcharge * (tight.length - 1)) {
      return {
        point: Array.from(shares, (share) => divide(units.real(share), ratio(divisor))),
        coalitions: blocks.map((block) => complement(bonds.length, block)),
      };
    }
    blocks = tight;
  }
}

/**
 * The others stay only if each block pays the surcharge less the bonds that touch it. In turn, each
 * player gets the least share that allows; the blocks that then pay exactly that form a partition.
 */
function leastShares(bonds: Bonds, surcharge: number, context: Stoppable) {
  const cut = cutterOf(bonds, context);
  const shares = new Float64Array(bonds.length);
  const pulls = Float64Array.from(bonds, (row) => -absoluteSum(row) / 2);
  let tight: Coalition[] = [];
  for (const player of everyone(bonds.length)) {
    const block = cut(pulls, { inside: [player], free: everyone(player) });
    shares[player] = surcharge + sumOver(pulls, block) - cutOf(bonds, block) / 2;
    pulls[player] -= shares[player];
    const inBlock = new Set(block);
    const meets = (other: Coalition) => other.some((member) => inBlock.has(member));
    tight = [...tight.filter((other) => !meets(other)), coalitionOf([block, ...tight.filter(meets)].flat())];
  }
  return { shares, tight };
}
