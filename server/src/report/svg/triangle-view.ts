import { compareWithin, isFiniteReal, type Real, subtract, sum, toNumber } from "../../numbers/real";
import { type Constraint, conflictOf, constraintsOf, project, sizeOf, type Trio } from "./core-region";
import { type Box, boundsOf, boxAround, centreOf, distance, type Point } from "./geometry";

/** The corners of the splits that leave nobody better off alone, or none if those form no triangle. */
export function imputationsOf(trio: Trio): Real[][] {
  const { grand, alone } = trio;
  if (!alone.every(isFiniteReal) || compareWithin(sum(alone), grand, sizeOf(trio)) <= 0) return [];
  return alone.map((_, player) => alone.with(player, subtract(grand, sum(alone.toSpliced(player, 1)))));
}

/** Shares that meet a constraint with equality, where the other two split the rest of the saving evenly. */
export function pointOn({ grand, alone }: Trio, { player, bound }: Constraint): Real[] {
  const start = alone.map((cost) => (isFiniteReal(cost) ? cost : 0)).with(player, bound);
  const half = toNumber(subtract(sum(start), grand)) / 2;
  return start.map((share, other) => (other === player ? share : subtract(share, half)));
}

/** A marker farther out than this many widths would shrink the rest to a speck, and is left outside. */
const FARTHEST = 2.5;

/** What must be in sight: the triangle or else the limits' crossings, the conflict, and markers nearby. */
export function viewOf(trio: Trio, markers: readonly Point[]): Box {
  const limits = constraintsOf(trio).filter(({ bound }) => isFiniteReal(bound));
  const [triangle, conflict] = [imputationsOf(trio), conflictOf(trio)];
  const feet = (some: readonly Constraint[]) => some.map((each) => pointOn(trio, each));
  const needed =
    triangle.length > 0
      ? [...triangle, ...(conflict.length === 3 ? crossingsOf(trio, conflict) : feet(conflict))]
      : [...crossingsOf(trio, limits), ...feet(limits)];
  const tight = boundsOf((needed.length > 0 ? needed : [[0, 0, 0]]).map(project));
  const extent = Math.max(tight.right - tight.left, tight.bottom - tight.top);
  const isSpeck = extent <= 1e-11 * sizeOf(trio);
  const width = isSpeck ? sizeOf(trio) || 1 : extent;
  const { left, top, right, bottom } = isSpeck ? boxAround(centreOf(tight), width) : tight;
  const near = markers.filter((marker) => distance(marker, centreOf(tight)) <= FARTHEST * width);
  return boundsOf([{ x: left, y: top }, { x: right, y: bottom }, ...near]);
}

const crossingsOf = ({ grand }: Trio, limits: readonly Constraint[]): Real[][] =>
  limits.flatMap((a) =>
    limits
      .filter((b) => a.player < b.player)
      .map((b) => {
        const rest = subtract(subtract(grand, a.bound), b.bound);
        return [rest, rest, rest].with(a.player, a.bound).with(b.player, b.bound);
      }),
  );
