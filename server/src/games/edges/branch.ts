import { absoluteSum } from "../../numbers/vectors";
import { coalitionOf, everyone } from "../coalition";
import { type Context, checkpoint } from "../control";
import type { Hunt } from "../hunt";
import type { Bonds } from "./climb";

/**
 * Branch and bound for bonds of any sign. With a spin s = ±1 for each player, the excess is a constant
 * plus Σ fieldᵢ·sᵢ + Σ couplingᵢⱼ·sᵢ·sⱼ. Once the first players are decided, each of the rest gains at most
 * the size of its field, and their couplings at most what they could on their own. That last maximum
 * does not depend on the shares, so it is found once, by the same search, from the last player back.
 */
export function branchingSearch(bonds: Bonds, context: Pick<Context, "shouldStop">): (hunt: Hunt) => void {
  const size = bonds.length;
  const order = branchingOrder(bonds);
  const couplings = order.map((u) => Float64Array.from(order, (v) => bonds[u][v] / 4));
  const pulls = couplings.map((row) => row.reduce((total, coupling) => total + coupling, 0));
  const tails = new Float64Array(size + 1);
  const tree: Tree = { couplings, tails, context };
  let knownFrom = size;

  return (hunt) => {
    for (; knownFrom > 1; knownFrom--) tails[knownFrom - 1] = bestCouplings(tree, knownFrom - 1);
    const { shares, maxSize } = hunt.query;
    const constant = order.reduce((total, player, place) => total + (shares[player] + pulls[place]) / 2, 0);
    const fields = pulls.map((pull, place) => pull + shares[order[place]] / 2);
    descend(tree, 0, Float64Array.from(fields), {
      room: maxSize,
      bar: hunt.cutoff - constant,
      reach(spins, value) {
        hunt.offer(coalitionOf(order.filter((_, place) => spins[place] > 0)), value + constant);
        return hunt.cutoff - constant;
      },
    });
  };
}

/** The strongest bonds among those left go first, which keeps the tails' maxima small. */
function branchingOrder(bonds: Bonds): number[] {
  const left = new Set(everyone(bonds.length));
  const strength = bonds.map(absoluteSum);
  return bonds.map(() => {
    const next = [...left].reduce((best, player) => (strength[player] > strength[best] ? player : best));
    left.delete(next);
    for (const player of left) strength[player] -= Math.abs(bonds[next][player]);
    return next;
  });
}

interface Tree {
  readonly couplings: readonly Float64Array[];
  /** The most that the couplings among the players from each place on can give. */
  readonly tails: Float64Array;
  readonly context: Pick<Context, "shouldStop">;
}

interface Goal {
  /** How many spins may be +1. */
  readonly room: number;
  /** The value to beat. */
  readonly bar: number;
  /** Meets spins that beat the bar, and returns the new one. */
  reach(spins: Int8Array, value: number): number;
}

/** Turning every spin changes nothing, so the first is +1 and acts as a field on the others. */
function bestCouplings(tree: Tree, first: number): number {
  let best = tree.tails[first + 1];
  const reach = (_: Int8Array, value: number) => (best = value);
  descend(tree, first + 1, tree.couplings[first], { room: Infinity, bar: best, reach });
  return best;
}

function descend(
  { couplings, tails, context }: Tree,
  start: number,
  startFields: Float64Array,
  goal: Goal,
): void {
  const size = couplings.length;
  const fields = Array.from({ length: size + 1 }, () => startFields.slice());
  const spins = new Int8Array(size);
  let [bar, visits] = [goal.bar, 0];
  const branch = (place: number, value: number, room: number): void => {
    if (place === size) {
      if (value > bar) bar = goal.reach(spins, value);
      return;
    }
    if ((++visits & 0xffff) === 0) checkpoint(context);
    const here = fields[place];
    const next = fields[place + 1];
    const row = couplings[place];
    for (let side = 0, spin = here[place] > 0 ? 1 : -1; side < 2; side++, spin = -spin) {
      if (spin > 0 && room < 1) continue;
      const decided = value + spin * here[place];
      let bound = decided + tails[place + 1];
      for (let later = place + 1; later < size; later++) {
        const field = here[later] + spin * row[later];
        next[later] = field;
        bound += Math.abs(field);
      }
      spins[place] = spin;
      if (bound > bar) branch(place + 1, decided, spin > 0 ? room - 1 : room);
    }
  };
  branch(start, 0, goal.room);
}
