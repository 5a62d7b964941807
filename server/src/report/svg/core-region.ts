import { allBut, type Coalition } from "../../games/coalition";
import { compareWithin, isFiniteReal, type Real, subtract, sum, toNumber } from "../../numbers/real";
import { heading, moved, type Point } from "./geometry";

/** A cost game of three players. */
export interface Trio {
  readonly grand: Real;
  readonly alone: readonly Real[];
  /** The cost of the other two, for each player. */
  readonly without: readonly Real[];
}

/** With the total fixed, each coalition bounds one share: a player its own, and a pair that of the third. */
export interface Constraint {
  readonly coalition: Coalition;
  readonly player: number;
  readonly side: "most" | "least";
  readonly bound: Real;
}

const PLAYERS = [0, 1, 2];

/** The three players' own constraints, then the pairs'. One that cannot leave has an infinite bound. */
export const constraintsOf = ({ grand, alone, without }: Trio): Constraint[] => [
  ...PLAYERS.map((player) => ({ coalition: [player], player, side: "most" as const, bound: alone[player] })),
  ...PLAYERS.map((player) => ({
    coalition: allBut(3, player),
    player,
    side: "least" as const,
    bound: subtract(grand, without[player]),
  })),
];

/** The size of the game's numbers, by which rounding is judged. */
export const sizeOf = ({ grand, alone, without }: Trio): number =>
  Math.max(...[grand, ...alone, ...without].filter(isFiniteReal).map((cost) => Math.abs(toNumber(cost))));

/** A fewest constraints that cannot hold together, or none if there is a core. */
export function conflictOf(trio: Trio): readonly Constraint[] {
  const constraints = constraintsOf(trio);
  const [most, least] = [constraints.slice(0, 3), constraints.slice(3)];
  const above = (a: Real, b: Real) => compareWithin(a, b, sizeOf(trio)) > 0;
  const total = (some: Constraint[]) => sum(some.map(({ bound }) => bound));
  const squeezed = PLAYERS.find((player) => above(least[player].bound, most[player].bound));
  if (squeezed !== undefined) return [most[squeezed], least[squeezed]];
  if (above(trio.grand, total(most))) return most;
  return above(total(least), trio.grand) ? least : [];
}

/** Far outside any picture, in units of the game's size. */
const HORIZON = 1e4;

/** The corners of the core in order around it: none, one, two or up to six. An endless core is cut far out. */
export function cornersOfCore(trio: Trio): Real[][] {
  const size = sizeOf(trio);
  const bounds = constraintsOf(trio).map(({ bound }) =>
    isFiniteReal(bound) ? bound : Math.sign(toNumber(bound)) * HORIZON * (size || 1),
  );
  const order = (a: Real, b: Real) => compareWithin(a, b, size);
  const corners: Real[][] = [];
  for (const free of PLAYERS) {
    const [i, j] = allBut(3, free);
    for (const first of [bounds[i], bounds[i + 3]]) {
      for (const second of [bounds[j], bounds[j + 3]]) {
        const rest = subtract(subtract(trio.grand, first), second);
        const shares = [first, second].toSpliced(free, 0, rest);
        const inside = shares.every((x, k) => order(x, bounds[k]) <= 0 && order(x, bounds[k + 3]) >= 0);
        const known = corners.some((corner) => corner.every((x, k) => order(x, shares[k]) === 0));
        if (inside && !known) corners.push(shares);
      }
    }
  }
  const points = corners.map(project);
  const mean = points.reduce((total, point) => moved(total, point, 1 / points.length), { x: 0, y: 0 });
  const angle = ({ x, y }: Point) => Math.atan2(y - mean.y, x - mean.x);
  return corners.toSorted((a, b) => angle(project(a)) - angle(project(b)));
}

/** On the page, the way in which each player's cost share falls: up, down to the left, down to the right. */
export const DIRECTIONS: readonly Point[] = [-90, 150, 30].map((degrees) =>
  heading((degrees * Math.PI) / 180),
);

/** Looks straight down on the plane of equal totals, so adding the same to every share moves nothing. */
export const project = (shares: readonly Real[]): Point =>
  shares.reduce<Point>((point, share, player) => moved(point, DIRECTIONS[player], -toNumber(share)), {
    x: 0,
    y: 0,
  });
