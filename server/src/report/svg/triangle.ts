import { describeCoalition } from "../../games/coalition";
import { orient } from "../../games/definition";
import { compareWithin, isFiniteReal, type Real, sum } from "../../numbers/real";
import { type Content, markup } from "../markup";
import { coalitionLink, linked } from "../source-link";
import type { Subject } from "../subject";
import {
  type Constraint,
  conflictOf,
  constraintsOf,
  cornersOfCore,
  DIRECTIONS,
  project,
  sizeOf,
  type Trio,
} from "./core-region";
import {
  areaKey,
  briefly,
  diamond,
  disc,
  draw,
  type Key,
  legend,
  lineKey,
  type Pen,
  type Picture,
  polygon,
  polyline,
  shortened,
  WIDTH,
  write,
  writeOver,
} from "./draw";
import {
  type Box,
  boxAround,
  centreOf,
  clip,
  contains,
  cornersOf,
  distance,
  fitting,
  moved,
  nearestIn,
  type Point,
} from "./geometry";
import { placesAround, Room } from "./labels";
import { alongside, countCrossings, hatched, type Limit, limitKey } from "./limit";
import { PALETTE } from "./palette";
import { imputationsOf, pointOn, viewOf } from "./triangle-view";

interface Marker {
  readonly title: string;
  /** With the user's signs. */
  readonly shares: readonly Real[];
}

const FRAME: Box = { left: 0, top: 0, right: WIDTH, bottom: 420 };
const STAGE: Box = { left: 100, top: 50, right: WIDTH - 100, bottom: 372 };

const IMPUTATIONS: Pen = { fill: PALETTE.wash, stroke: PALETTE.line };
const CORE: Pen = { fill: PALETTE.tint, stroke: PALETTE.accent, width: 2 };
const THIN_CORE: Pen = { stroke: PALETTE.accent, width: 6 };
const LIMIT: Pen = { stroke: PALETTE.line, width: 0.9 };
const CONFLICT: Pen = { stroke: PALETTE.alert, width: 2.4 };

/** More markers than this are told apart by letters, since their names would bury them. */
const MOST_NAMED = 4;

/** What the parts of the picture share. */
interface Scene {
  readonly subject: Subject;
  readonly trio: Trio;
  readonly room: Room;
  readonly limits: readonly (Limit & Constraint)[];
}

/** The allocations of c(N) among three players, with the core or the constraints that leave it empty. */
export function trianglePicture(subject: Subject, trio: Trio, markers: readonly Marker[]): Picture {
  const projected = markers.map(({ shares }) =>
    project(shares.map((x) => orient(subject.definition.kind, x))),
  );
  const toPage = fitting(viewOf(trio, projected), STAGE);
  const place = (shares: readonly Real[]) => toPage(project(shares));
  const [triangle, core] = [imputationsOf(trio).map(place), cornersOfCore(trio).map(place)];
  const corners = clip(core, FRAME);
  const points = projected.map(toPage);
  const limits = constraintsOf(trio)
    .filter(({ bound }) => isFiniteReal(bound))
    .flatMap((constraint) => limitThrough(place(pointOn(trio, constraint)), constraint) ?? []);
  const obstacles = [...points, ...corners].map((point) => boxAround(point, 13));
  const scene = { subject, trio, limits, room: new Room(FRAME, obstacles) };

  const conflict = conflictOf(trio);
  const penOf = ({ player, side }: Constraint) =>
    conflict.some((each) => each.player === player && each.side === side) ? CONFLICT : LIMIT;
  const isNamed = markers.length <= MOST_NAMED;
  const tags = markers.map(({ title }, index) => (isNamed ? shortened(title, 230) : letterOf(index)));
  const names = triangle.map((corner, player) => cornerLabel(scene, corner, player));
  const labels = markerLabels(scene, points, tags);
  const marks = markers.map((marker, index) => markOf(scene, marker, points[index]));
  const keys = legend(
    [
      core.length > 0 ? coreKey(core.length) : limitKey(CONFLICT, "Limits that cannot all be met"),
      ...(triangle.length > 0 ? [areaKey(IMPUTATIONS, "Nobody is better off alone")] : []),
      limitKey(LIMIT, "A limit, broken on the hatched side"),
    ],
    FRAME.bottom + 8,
  );
  const list = legend(
    isNamed
      ? marks.filter(({ text }, index) => text !== tags[index])
      : marks.map((mark, index) => ({ ...mark, text: `${tags[index]}: ${mark.text}` })),
    keys.bottom,
  );
  return {
    title: core.length > 0 ? "The core of the three players" : "The limits that leave the core empty",
    height: list.bottom,
    content: [
      triangle.length > 0 && draw({ fill: IMPUTATIONS.fill }, polygon(triangle)),
      corners.length > 2 && draw({ fill: CORE.fill }, polygon(corners)),
      limits.map((limit) => hatched(limit, penOf(limit))),
      corners.length > 0 && coreOutline(corners),
      limits.map((limit) => limitLabel(scene, limit, penOf(limit))),
      names,
      labels,
      marks.map(({ symbol }, index) => contains(FRAME, points[index]) && symbol(points[index])),
      keys.content,
      list.content,
    ],
  };
}

const letterOf = (index: number): string => String.fromCharCode(97 + (index % 26)) + (index < 26 ? "" : "′");

/** Undefined if the limit passes the picture by. */
function limitThrough(point: Point, constraint: Constraint): (Limit & Constraint) | undefined {
  const across = DIRECTIONS[constraint.player];
  const along = { x: -across.y, y: across.x };
  const reach = distance(point, centreOf(FRAME)) + WIDTH;
  const [from, to] = clip([moved(point, along, -reach), moved(point, along, reach)], FRAME);
  const outwards = moved({ x: 0, y: 0 }, across, constraint.side === "most" ? -1 : 1);
  // A player's own limit is a side of the triangle, and near its end the label would seem a corner's.
  return to && { ...constraint, from, to, outwards, labelAt: constraint.side === "most" ? 0.5 : 0 };
}

function limitLabel({ subject, trio, limits, room }: Scene, limit: Limit & Constraint, pen: Pen): Content {
  const { players, kind } = subject.definition;
  const worth = orient(kind, (limit.side === "most" ? trio.alone : trio.without)[limit.player]);
  const names = players.map((name) => shortened(name, 76));
  const text = `${describeCoalition(names, limit.coalition)} ${kind === "cost" ? "≤" : "≥"} ${briefly(worth)}`;
  const colour = pen === CONFLICT ? PALETTE.alert : PALETTE.muted;
  return linked(coalitionLink(limit.coalition), alongside(limit, text, colour, limits, room));
}

function cornerLabel({ subject, room }: Scene, corner: Point, player: number): Content {
  const text = shortened(subject.definition.players[player], 80);
  const angle = Math.atan2(DIRECTIONS[player].y, DIRECTIONS[player].x);
  // Bold letters take more room.
  const box = room.claim([11, 20, 34].flatMap((gap) => placesAround(corner, `${text}m`, gap, angle)));
  return box && linked(`player:${player}`, writeOver(box, text, { weight: "bold" }));
}

/** Markers that lie on one spot share a label. */
function markerLabels({ room, limits }: Scene, points: readonly Point[], tags: readonly string[]): Content {
  const spotOf = points.map((point) => points.findIndex((other) => distance(point, other) < 3));
  return [...new Set(spotOf)].map((spot) => {
    const point = points[spot];
    if (!contains(FRAME, point)) return undefined;
    const text = shortened(tags.filter((_, index) => spotOf[index] === spot).join(", "), 260);
    const badness = (box: Box) =>
      distance(point, nearestIn(box, point)) + 45 * countCrossings(limits, cornersOf(box));
    const places = [10, 20, 32, 46, 64].flatMap((gap) => placesAround(point, text, gap, -Math.PI / 4));
    const box = room.claim(places.sort((a, b) => badness(a) - badness(b)));
    if (!box) return undefined;
    const isCrossed = countCrossings(limits, cornersOf(box)) > 0;
    return [
      draw({ stroke: PALETTE.ink, width: 0.7 }, polyline([point, nearestIn(box, point)])),
      isCrossed ? writeOver(box, text) : write(centreOf(box), text, { anchor: "middle" }),
    ];
  });
}

export const isBalanced = ({ definition }: Subject, trio: Trio, { shares }: Marker): boolean =>
  compareWithin(orient(definition.kind, sum(shares)), trio.grand, sizeOf(trio)) === 0;

function markOf({ subject, trio }: Scene, marker: Marker, point: Point): Key {
  const { title, shares } = marker;
  const isOnPlane = isBalanced(subject, trio, marker);
  const remarks = [
    ...(isOnPlane ? [] : [`total ${briefly(sum(shares))}, shifted to ${subject.words.symbol}(N)`]),
    ...(contains(FRAME, point) ? [] : ["outside the picture"]),
  ];
  const shape = (centre: Point) =>
    isOnPlane
      ? draw({ fill: PALETTE.ink, stroke: PALETTE.paper }, disc(centre, 4))
      : draw({ stroke: PALETTE.ink, width: 1.5 }, diamond(centre, 7));
  return {
    symbol: (centre) =>
      markup`<g><title>${title}: ${shares.map(briefly).join(", ")}</title>${shape(centre)}</g>`,
    text: shortened(title, 260) + (remarks.length > 0 ? ` (${remarks.join("; ")})` : ""),
  };
}

function coreOutline(corners: readonly Point[]): Content {
  if (corners.length === 1) return draw(CORE, disc(corners[0], 8));
  return draw(corners.length === 2 ? THIN_CORE : { ...CORE, fill: undefined }, polygon(corners));
}

function coreKey(corners: number): Key {
  if (corners === 1) return { symbol: (centre) => coreOutline([centre]), text: "Core: one point" };
  return corners === 2 ? lineKey(THIN_CORE, "Core: a line") : areaKey(CORE, "Core");
}
