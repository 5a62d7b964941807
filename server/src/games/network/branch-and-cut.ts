import { type Coalition, fromFlags } from "../coalition";
import { boundUnder, type DualBound, type Fixings } from "./dual-bound";
import type { Relaxation } from "./relaxation";

/** The searcher's side of a branch and cut. */
export interface Seeker {
  /** Only an excess above this is of interest now. */
  bar(): number;
  /** Shows a coalition that the LP suggests. Returns true if that will do, and its branch needs no proof. */
  offer(coalition: Coalition): boolean;
}

const FRACTIONAL = 1e-6;

export const roundedCoalition = (joined: Float64Array): Coalition =>
  fromFlags(joined.map((y) => Number(y >= 0.5 - FRACTIONAL)));

/** Searches the trees that meet the fixings. Returns a bound on their excess, and the dual at the root. */
export function branchAndCut(
  relaxation: Relaxation,
  fixings: Fixings,
  seeker: Seeker,
): { bound: number; dual?: DualBound } {
  let bound = -Infinity;
  let rootDual: DualBound | undefined;
  const open = [{ ...fixings, inherited: Infinity }];
  for (let node = open.pop(); node; node = open.pop()) {
    if (node.inherited <= seeker.bar()) {
      bound = Math.max(bound, node.inherited);
      continue;
    }
    const solved = relaxation.solve(node.lower, node.upper, (dual) => boundUnder(dual, node) <= seeker.bar());
    if (!solved) continue;
    const { dual, joined } = solved;
    rootDual ??= dual;
    const ceiling = boundUnder(dual, node);
    if (ceiling > seeker.bar() && seeker.offer(roundedCoalition(joined)))
      return { bound: Infinity, dual: rootDual };
    const player = mostFractional(joined);
    if (ceiling <= seeker.bar() || player < 0) {
      bound = Math.max(bound, ceiling);
      continue;
    }
    const [lower, upper] = [node.lower.slice(), node.upper.slice()];
    // A player whose reduced cost alone closes the gap is fixed in both branches.
    for (const [other, gain] of dual.gains.entries()) {
      if (other === player || lower[other] === upper[other] || ceiling - Math.abs(gain) > seeker.bar())
        continue;
      bound = Math.max(bound, ceiling - Math.abs(gain));
      lower[other] = upper[other] = Number(gain > 0);
    }
    for (const branch of [
      { lower, upper: upper.with(player, 0) },
      { lower: lower.with(player, 1), upper },
    ]) {
      open.push({ ...branch, inherited: boundUnder(dual, branch) });
    }
  }
  return { bound, dual: rootDual };
}

function mostFractional(joined: Float64Array): number {
  let chosen = -1;
  let most = FRACTIONAL;
  for (const [player, y] of joined.entries()) {
    if (Math.min(y, 1 - y) > most) [chosen, most] = [player, Math.min(y, 1 - y)];
  }
  return chosen;
}
