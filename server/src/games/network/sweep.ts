import { absoluteSum } from "../../numbers/vectors";
import { branchAndCut, FRACTIONAL, roundedCoalition, type Seeker } from "./branch-and-cut";
import { grandExcess, type Network } from "./network";
import { boundUnder, type DualBound, type Relaxation } from "./relaxation";
import { childrenOf } from "./spanning-tree";

/**
 * Searches every coalition but N, and returns a bound on their excess. The row Σy ≤ n − 1 would leave the
 * LP useless, so the players are cleared from the supplier outwards: once no coalition without a player
 * can reach the bar, that player is fixed in.
 *
 * Players on different branches are cleared together. If N is still the LP's best after each of them is
 * made to forfeit all that N exceeds the bar by, then no tree without one of them reaches the bar.
 */
export function sweep(
  network: Network,
  relaxation: Relaxation,
  prizes: Float64Array,
  seeker: Seeker,
): number {
  const { size, tree } = network;
  const children = childrenOf(tree);
  const fixings = { lower: new Uint8Array(size), upper: new Uint8Array(size).fill(1) };
  const frontier = new Set(children[size]);
  const grand = grandExcess(network, prizes);
  const noise = 1e-14 * absoluteSum(prizes);
  let bound = -Infinity;
  let cleared = 0;

  const fix = (player: number, excessWithout: number) => {
    bound = Math.max(bound, excessWithout);
    fixings.lower[player] = 1;
    cleared++;
  };
  /** Clears every player that this dual speaks for, wherever in the tree it is. */
  const harvest = (dual: DualBound) => {
    const ceiling = boundUnder(dual, fixings);
    for (const player of tree.order) {
      const without = ceiling - Math.max(0, dual.gains[player]);
      if (!fixings.lower[player] && without <= seeker.bar()) fix(player, without);
    }
  };
  const clearAlone = (player: number) => {
    if (fixings.lower[player]) return;
    relaxation.discount([], 0);
    const searched = branchAndCut(relaxation, { ...fixings, upper: fixings.upper.with(player, 0) }, seeker);
    fix(player, searched.bound);
    if (searched.dual) harvest(searched.dual);
  };
  /** Clears at least one player. */
  const clearTogether = (group: readonly number[]) => {
    const forfeit = Math.max(0, grand - seeker.bar() + noise);
    relaxation.discount(group, forfeit);
    const solved = relaxation.solve(fixings, seeker.bar() - (group.length - 1) * forfeit);
    if (!solved) throw new Error("The LP solver found no tree, although the grand coalition has one.");
    const before = cleared;
    harvest(solved.dual);
    const left = group.filter((player) => !fixings.lower[player]);
    if (left.length === 0) return;
    const absent = tree.order.filter((player) => solved.joined[player] < 1 - FRACTIONAL);
    if (absent.length > 0 && seeker.offer(roundedCoalition(solved.joined))) return fix(absent[0], Infinity);
    if (cleared > before) return;
    const suspects = left.filter((player) => absent.includes(player));
    for (const player of suspects.length > 0 ? suspects : left) clearAlone(player);
  };

  while (cleared < size) {
    for (const player of frontier) {
      if (!fixings.lower[player]) continue;
      frontier.delete(player);
      for (const child of children[player]) frontier.add(child);
    }
    const group = [...frontier];
    if (group.length > 1 || cleared === 0) clearTogether(group);
    else clearAlone(group[0]);
  }
  return bound;
}
