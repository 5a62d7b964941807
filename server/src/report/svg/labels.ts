import { FONT_SIZE, textWidth } from "./draw";
import { type Box, boxAround, contains, cornersOf, heading, overlap, type Point } from "./geometry";

export const labelBox = (centre: Point, text: string): Box =>
  boxAround(centre, textWidth(text) + 4, FONT_SIZE + 3);

/** Places for a label at `gap` from a point, nearest first to the direction `angle`. */
export function placesAround(point: Point, text: string, gap: number, angle: number): Box[] {
  const { right: halfWidth, bottom: halfHeight } = labelBox({ x: 0, y: 0 }, text);
  const side = (part: number) => (Math.abs(part) < 0.3 ? 0 : Math.sign(part));
  return [0, 1, -1, 2, -2, 3, -3, 4].map((eighths) => {
    const { x, y } = heading(angle + (eighths * Math.PI) / 4);
    const centre = {
      x: point.x + gap * x + side(x) * halfWidth,
      y: point.y + gap * y + side(y) * halfHeight,
    };
    return boxAround(centre, 2 * halfWidth, 2 * halfHeight);
  });
}

/** Hands out the room in a frame to labels, first come, first served. */
export class Room {
  private readonly taken: Box[];

  constructor(
    private readonly frame: Box,
    obstacles: readonly Box[],
  ) {
    this.taken = [...obstacles];
  }

  /** Takes the first of these places that is free, if any is. */
  claim(places: readonly Box[]): Box | undefined {
    return places.find((box) => this.claimAll([box]));
  }

  /** Takes all these boxes or, unless all are free, none. */
  claimAll(boxes: readonly Box[]): boolean {
    const isFree = (box: Box) =>
      cornersOf(box).every((corner) => contains(this.frame, corner)) &&
      !this.taken.some((other) => overlap(box, other));
    if (!boxes.every(isFree)) return false;
    this.taken.push(...boxes);
    return true;
  }
}
