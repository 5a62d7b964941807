import { type Content, markup } from "../markup";
import { draw, FONT_SIZE, type Key, type Pen, polyline, round, textWidth, writeOver } from "./draw";
import { between, boxAround, distance, moved, type Point } from "./geometry";
import { labelBox, type Room } from "./labels";
import type { Colour } from "./palette";

/** The edge of a half-plane, from one side of the picture to another. */
export interface Limit {
  readonly from: Point;
  readonly to: Point;
  /** A unit vector towards the side on which the limit is broken. */
  readonly outwards: Point;
  /** Where its label would best go, from 0 at either end to 0.5 in the middle. */
  readonly labelAt?: number;
}

/** Positive on the broken side. */
const depthIn = ({ from, outwards }: Limit, { x, y }: Point): number =>
  (x - from.x) * outwards.x + (y - from.y) * outwards.y;

/** How many limits pass between some of these points. */
export const countCrossings = (limits: readonly Limit[], points: readonly Point[]): number =>
  limits.filter((limit) => new Set(points.map((point) => depthIn(limit, point) > 0)).size > 1).length;

export function hatched({ from, to, outwards }: Limit, pen: Pen): Content {
  const count = Math.floor(distance(from, to) / 7);
  const slant = moved(outwards, { x: -outwards.y, y: outwards.x }, 0.7);
  const hatches = Array.from({ length: count }, (_, step) => between(from, to, (step + 0.5) / count));
  return [
    draw(pen, polyline([from, to])),
    draw(
      { ...pen, width: (pen.width ?? 1) / 2 },
      hatches.map((foot) => polyline([foot, moved(foot, slant, 4.5)])),
    ),
  ];
}

export const limitKey = (pen: Pen, text: string): Key => ({
  symbol: ({ x, y }) =>
    hatched({ from: { x: x - 11, y: y - 2 }, to: { x: x + 11, y: y - 2 }, outwards: { x: 0, y: 1 } }, pen),
  text,
});

/** Text along a limit, beyond its hatching: where it crosses the fewest others. */
export function alongside(
  limit: Limit,
  text: string,
  colour: Colour,
  others: readonly Limit[],
  room: Room,
): Content {
  const [start, end] = [limit.from, limit.to].sort((a, b) => a.x - b.x);
  const length = distance(start, end);
  const along = { x: (end.x - start.x) / length, y: (end.y - start.y) / length };
  const half = textWidth(text) / 2;
  const links = Math.ceil(half / 5);
  const places = Array.from({ length: 61 }, (_, step) => {
    const centre = moved(between(start, end, step / 60), limit.outwards, 14);
    const chain = Array.from({ length: links + 1 }, (_, link) =>
      moved(centre, along, half * ((2 * link) / links - 1)),
    );
    const span = [-1, 1].map((side) => moved(centre, along, side * (half + 12)));
    const badness =
      100 * countCrossings(others, span) + Math.abs(Math.min(step, 60 - step) - 60 * (limit.labelAt ?? 0));
    return { centre, badness, boxes: chain.map((point) => boxAround(point, FONT_SIZE)) };
  });
  const place = places.sort((a, b) => a.badness - b.badness).find(({ boxes }) => room.claimAll(boxes));
  if (!place) return undefined;
  const { x, y } = place.centre;
  const degrees = Math.round((Math.atan2(along.y, along.x) * 180) / Math.PI);
  const label = writeOver(labelBox(place.centre, text), text, { colour });
  return markup`<g transform="rotate(${degrees} ${round(x)} ${round(y)})">${label}</g>`;
}
