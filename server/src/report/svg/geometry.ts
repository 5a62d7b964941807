export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export const moved = (from: Point, direction: Point, times: number): Point => ({
  x: from.x + times * direction.x,
  y: from.y + times * direction.y,
});

export const between = (from: Point, to: Point, part: number): Point =>
  moved(from, { x: to.x - from.x, y: to.y - from.y }, part);

export const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

export function distanceToSegment(point: Point, from: Point, to: Point): number {
  const along = (point.x - from.x) * (to.x - from.x) + (point.y - from.y) * (to.y - from.y);
  const part = along / distance(from, to) ** 2 || 0;
  return distance(point, between(from, to, Math.min(1, Math.max(0, part))));
}

export const heading = (angle: number): Point => ({ x: Math.cos(angle), y: Math.sin(angle) });

export const boxAround = ({ x, y }: Point, width: number, height = width): Box => ({
  left: x - width / 2,
  top: y - height / 2,
  right: x + width / 2,
  bottom: y + height / 2,
});

export const centreOf = (box: Box): Point => ({
  x: (box.left + box.right) / 2,
  y: (box.top + box.bottom) / 2,
});

export const cornersOf = ({ left, top, right, bottom }: Box): Point[] =>
  [left, right].flatMap((x) => [top, bottom].map((y) => ({ x, y })));

export const nearestIn = (box: Box, { x, y }: Point): Point => ({
  x: Math.min(Math.max(x, box.left), box.right),
  y: Math.min(Math.max(y, box.top), box.bottom),
});

export const contains = (box: Box, { x, y }: Point): boolean =>
  x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;

export const overlap = (a: Box, b: Box): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

export function boundsOf(points: readonly Point[]): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { x, y } of points) {
    [left, right] = [Math.min(left, x), Math.max(right, x)];
    [top, bottom] = [Math.min(top, y), Math.max(bottom, y)];
  }
  return { left, top, right, bottom };
}

/** The map that centres `content` in `frame`, as large as it fits, and keeps all angles. */
export function fitting(content: Box, frame: Box): (point: Point) => Point {
  const room = Math.min(
    (frame.right - frame.left) / (content.right - content.left),
    (frame.bottom - frame.top) / (content.bottom - content.top),
  );
  const scale = Number.isFinite(room) ? room : 1;
  const [from, to] = [centreOf(content), centreOf(frame)];
  return ({ x, y }) => moved(to, { x: x - from.x, y: y - from.y }, scale);
}

/** The part of a convex polygon, segment or point that lies in a box (Sutherland and Hodgman). */
export function clip(polygon: readonly Point[], box: Box): readonly Point[] {
  const depths = [
    ({ x }: Point) => x - box.left,
    ({ x }: Point) => box.right - x,
    ({ y }: Point) => y - box.top,
    ({ y }: Point) => box.bottom - y,
  ];
  const cut = (corners: readonly Point[], depth: (point: Point) => number) =>
    corners.flatMap((corner, index) => {
      const next = corners[(index + 1) % corners.length];
      const [here, there] = [depth(corner), depth(next)];
      const crossing = here * there < 0 ? [between(corner, next, here / (here - there))] : [];
      return here >= 0 ? [corner, ...crossing] : crossing;
    });
  // A segment is walked there and back, and so crosses each side twice.
  return depths
    .reduce(cut, polygon)
    .filter((corner, index, all) => all.findIndex((other) => distance(corner, other) < 1e-4) === index);
}
