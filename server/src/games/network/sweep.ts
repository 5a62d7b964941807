import { branchAndCut, roundedCoalition, type Seeker } from "./branch-and-cut";
import { boundUnder, type DualBound } from "./dual-bound";
import type { Network } from "./network";
import type { Relaxation } from "./relaxation";
import { childrenOf } from "./spanning-tree";

/** How much of a player is withheld, to learn what its absence costs. */
const NUDGE = 0.01;
/** Once this much of a group is cleared, the rest try again with the next one, rather than wait for more cuts. */
const ENOUGH = 0.6;

/**
 * Searches every coalition but N, and returns a bound on their excess. The row Σy ≤ n − 1 would leave the
 * LP useless, so the players are cleared from the supplier outwards: once no coalition without a player
 * can reach the bar, that player is fixed in.
 *
 * Players on different branches are tried together. With a little of each withheld from the LP, its dual
 * prices the absence of every one of them. Only those whose price is too low get a search of their own.
 */
export function sweep({ size, tree }: Network, relaxation: Relaxation, seeker: Seeker): number {
  const children = childrenOf(tree);
  const fixings = { lower: new Uint8Array(size), upper: new Uint8Array(size).fill(1) };
  const frontier = new Set(children[size]);
  const failures = new Uint8Array(size);
  let bound = -Infinity;

  const fix = (player: number, excessWithout: number) => {
    bound = Math.max(bound, excessWithout);
    fixings.lower[player] = 1;
  };
  const boundsWithout = (dual: DualBound) => {
    const ceiling = boundUnder(dual, fixings);
    return (player: number) => ceiling - Math.max(0, dual.gains[player]);
  };
  /** Clears every player that this dual speaks for, wherever in the tree it is. */
  const harvest = (dual: DualBound) => {
    const without = boundsWithout(dual);
    for (const player of tree.order) {
      if (!fixings.lower[player] && without(player) <= seeker.bar()) fix(player, without(player));
    }
  };
  const clearAlone = (player: number) => {
    const searched = branchAndCut(relaxation, { ...fixings, upper: fixings.upper.with(player, 0) }, seeker);
    if (searched.dual) harvest(searched.dual);
    if (!fixings.lower[player]) fix(player, searched.bound);
  };
  const clearTogether = (group: readonly number[]) => {
    const upper = Float64Array.from(fixings.upper);
    for (const player of group) upper[player] -= NUDGE;
    const solved = relaxation.solve(
      fixings.lower,
      upper,
      (dual) =>
        group.map(boundsWithout(dual)).filter((excess) => excess <= seeker.bar()).length >=
        ENOUGH * group.length,
    );
    if (solved) harvest(solved.dual);
    const absent = solved && tree.order.find((player) => solved.joined[player] < 0.5);
    // While the LP's own best is violated, it would be found again without each player in turn.
    if (solved && absent !== undefined && seeker.offer(roundedCoalition(solved.joined)))
      return fix(absent, Infinity);
    for (const player of group) if (!fixings.lower[player] && ++failures[player] > 1) clearAlone(player);
  };

  while (frontier.size > 0) {
    const group = [...frontier];
    if (group.length === 1) clearAlone(group[0]);
    else clearTogether(group);
    for (const player of frontier) {
      if (!fixings.lower[player]) continue;
      frontier.delete(player);
      relaxation.supply(player);
      for (const child of children[player]) frontier.add(child);
    }
  }
  return bound;
}
