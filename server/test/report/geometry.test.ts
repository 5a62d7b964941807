import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ratio, toNumber } from "../../src/numbers/real";
import { conflictOf, cornersOfCore, project } from "../../src/report/svg/core-region";
import { boundsOf, clip, contains, distance, fitting, overlap } from "../../src/report/svg/geometry";
import { placesAround, Room } from "../../src/report/svg/labels";

const cost = fc.integer({ min: -3, max: 8 });
const three = (entry) => fc.tuple(entry, entry, entry);
const games = (entry) => fc.record({ grand: cost, alone: three(entry), without: three(entry) });
const exactly = (value) => (Number.isFinite(value) ? ratio(value) : value);
const trioOf = ({ grand, alone, without }, convert = exactly) => ({
  grand: convert(grand),
  alone: alone.map(convert),
  without: without.map(convert),
});

/** The whole splits of c(N). With whole costs, every corner of a three-player core is among them. */
function* splits(grand) {
  for (let a = -25; a <= 25; a++) for (let b = -25; b <= 25; b++) yield [a, b, grand - a - b];
}

const costOf = (game, coalition) =>
  coalition.length === 1 ? game.alone[coalition[0]] : game.without[3 - coalition[0] - coalition[1]];
const accepts = (game, shares) => (coalition) =>
  coalition.reduce((total, player) => total + shares[player], 0) <= costOf(game, coalition);
const COALITIONS = [[0], [1], [2], [0, 1], [0, 2], [1, 2]];
const isStable = (game, shares) => COALITIONS.every(accepts(game, shares));

/** For a convex polygon in either order, a segment or a point. */
function isInside(polygon, point) {
  const turns = polygon.map((from, index) => {
    const to = polygon[(index + 1) % polygon.length];
    return (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x);
  });
  const { left, top, right, bottom } = boundsOf(polygon);
  const slack = 1e-4;
  return (
    contains({ left: left - slack, top: top - slack, right: right + slack, bottom: bottom + slack }, point) &&
    (turns.every((turn) => turn >= -slack) || turns.every((turn) => turn <= slack))
  );
}

describe("the core of three players", () => {
  const costOrInfinity = fc.oneof({ weight: 5, arbitrary: cost }, fc.constant(Infinity));

  test("the polygon holds the stable splits and no others, also if it is a point, a line or endless", () => {
    const shapes = new Set();
    fc.assert(
      fc.property(games(costOrInfinity), (game) => {
        const polygon = cornersOfCore(trioOf(game)).map(project);
        shapes.add(polygon.length);
        const wrong = [...splits(game.grand)].filter(
          (shares) => isInside(polygon, project(shares)) !== isStable(game, shares),
        );
        expect(wrong).toEqual([]);
      }),
      { numRuns: 300, examples: [[{ grand: 6, alone: [3, 3, 3], without: [5, 5, 5] }]] },
    );
    expect([...shapes].sort()).toEqual([0, 1, 2, 3, 4, 5, 6]);
  });

  test("a conflict is named exactly if the core is empty, and none of its limits is spare", () => {
    fc.assert(
      fc.property(games(costOrInfinity), (game) => {
        const canMeet = (coalitions) =>
          [...splits(game.grand)].some((x) => coalitions.every(accepts(game, x)));
        const conflict = conflictOf(trioOf(game)).map(({ coalition }) => coalition);
        expect(conflict.length === 0).toBe(canMeet(COALITIONS));
        if (conflict.length > 0) expect(canMeet(conflict)).toBe(false);
        for (const spare of conflict) expect(canMeet(conflict.filter((each) => each !== spare))).toBe(true);
      }),
      { numRuns: 300 },
    );
  });

  test.each([1e-9, 0.1, 1e12])("rounded costs in units of %d give the same corners", (unit) => {
    fc.assert(
      fc.property(games(cost), (game) => {
        const rounded = trioOf(game, (value) => value * unit);
        const listed = (trio, scale) =>
          cornersOfCore(trio)
            .map((corner) => corner.map((share) => Math.round(toNumber(share) / scale)).join())
            .sort();
        expect(listed(rounded, unit)).toEqual(listed(trioOf(game), 1));
        expect(conflictOf(rounded).length).toBe(conflictOf(trioOf(game)).length);
      }),
    );
  });

  test("shifting every share alike leaves a point in its place", () => {
    expect(distance(project([1, 5, -2]), project([8, 12, 5]))).toBeCloseTo(0);
  });
});

describe("plane geometry", () => {
  const coordinate = fc.integer({ min: -20, max: 20 });
  const point = fc.record({ x: coordinate, y: coordinate });
  const box = { left: -6, top: -4, right: 7, bottom: 9 };

  test("a clipped triangle, segment or point is the part that is in the box", () => {
    fc.assert(
      fc.property(fc.array(point, { minLength: 1, maxLength: 3 }), (shape) => {
        const clipped = clip(shape, box);
        const grid = Array.from({ length: 400 }, (_, at) => ({
          x: (at % 20) - 10,
          y: Math.floor(at / 20) - 10,
        }));
        expect(grid.filter((probe) => isInside(clipped, probe))).toEqual(
          grid.filter((probe) => isInside(shape, probe) && contains(box, probe)),
        );
      }),
    );
  });

  test("any points are fitted into the frame, also if they all coincide", () => {
    fc.assert(
      fc.property(fc.array(point, { minLength: 1 }), (points) => {
        const frame = { left: -6.001, top: -4.001, right: 7.001, bottom: 9.001 };
        expect(points.map(fitting(boundsOf(points), box)).every((each) => contains(frame, each))).toBe(true);
      }),
    );
  });

  test("labels that get a place never overlap", () => {
    fc.assert(
      fc.property(fc.array(point, { minLength: 2, maxLength: 30 }), (points) => {
        const room = new Room({ left: -200, top: -200, right: 200, bottom: 200 }, []);
        const boxes = points.flatMap((each) => room.claim(placesAround(each, "Name", 8, 0)) ?? []);
        expect(boxes.length).toBeGreaterThan(1);
        expect(boxes.filter((a) => boxes.some((b) => a !== b && overlap(a, b)))).toEqual([]);
      }),
    );
  });
});
