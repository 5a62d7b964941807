import stringWidth from "string-width";
import type { Real } from "../../numbers/real";
import { printBriefly, typeset } from "../amounts";
import { type Content, type Markup, markup } from "../markup";
import { type Box, centreOf, type Point } from "./geometry";
import { type Colour, PALETTE } from "./palette";

export const WIDTH = 600;
export const FONT_SIZE = 12;
const LINE_HEIGHT = 20;

export interface Picture {
  /** What it shows, for a screen reader and for the saved file. */
  readonly title: string;
  readonly height: number;
  readonly content: Content;
}

export const svg = ({ title, height, content }: Picture): Markup =>
  markup`<svg xmlns="http://www.w3.org/2000/svg" role="group" aria-label="${title}" width="${WIDTH}"
    height="${round(height)}" viewBox="0 0 ${WIDTH} ${round(height)}" font-size="${FONT_SIZE}"
    font-family="Helvetica, Arial, sans-serif"><desc>${title}</desc>${content}</svg>`;

export const round = (coordinate: number): number => Math.round(coordinate * 10) / 10;

const at = ({ x, y }: Point): string => `${round(x)} ${round(y)}`;

export const polyline = (points: readonly Point[]): string => `M${points.map(at).join("L")}`;

export const polygon = (points: readonly Point[]): string => `${polyline(points)}Z`;

export const rectangle = ({ left, top, right, bottom }: Box): string =>
  `M${round(left)} ${round(top)}H${round(right)}V${round(bottom)}H${round(left)}Z`;

export const disc = ({ x, y }: Point, radius: number): string =>
  `M${at({ x: x - radius, y })}a${radius} ${radius} 0 1 0 ${2 * radius} 0` +
  `a${radius} ${radius} 0 1 0 ${-2 * radius} 0Z`;

export const diamond = ({ x, y }: Point, radius: number): string =>
  `M${at({ x, y: y - radius })}l${radius} ${radius} ${-radius} ${radius} ${-radius} ${-radius}Z`;

export interface Pen {
  readonly fill?: Colour;
  readonly stroke?: Colour;
  readonly width?: number;
  readonly dashes?: string;
}

/** Many outlines as one element, which keeps a picture of thousands of them small. */
export function draw(
  { fill, stroke, width = 1, dashes }: Pen,
  outlines: string | readonly string[],
): Content {
  const path = typeof outlines === "string" ? outlines : outlines.join("");
  const line = stroke && markup` stroke="${stroke}" stroke-width="${width}" stroke-linejoin="round"`;
  const pattern = dashes && markup` stroke-dasharray="${dashes}"`;
  return path !== "" && markup`<path d="${path}" fill="${fill ?? "none"}"${line}${pattern}/>`;
}

export interface Lettering {
  readonly anchor?: "start" | "middle" | "end";
  readonly colour?: Colour;
  readonly weight?: "bold";
}

/** Text whose middle is at the height of `point`. Not every program knows `dominant-baseline`. */
export function write(point: Point, text: Content, lettering: Lettering = {}): Markup {
  const { anchor = "start", colour = PALETTE.ink, weight } = lettering;
  return markup`<text x="${round(point.x)}" y="${round(point.y + 0.35 * FONT_SIZE)}" text-anchor="${anchor}"
    fill="${colour}"${weight && markup` font-weight="${weight}"`}>${text}</text>`;
}

/** Text on a patch of paper, which keeps lines from running through it. */
export const writeOver = (box: Box, text: Content, lettering: Lettering = {}): Content => [
  draw({ fill: PALETTE.paper }, rectangle(box)),
  write(centreOf(box), text, { ...lettering, anchor: "middle" }),
];

/** A generous guess, since the reader's font is not known. */
export function textWidth(text: string): number {
  const count = (letters: RegExp) => text.match(letters)?.length ?? 0;
  const narrow = count(/[ .,:;'()fijlrtI-]/g);
  return (
    FONT_SIZE * (0.6 * stringWidth(text) - 0.25 * narrow + 0.12 * count(/[A-Z]/g) + 0.25 * count(/[mwMW]/g))
  );
}

export function shortened(text: string, width: number): string {
  const letters = Array.from(text.slice(0, width));
  if (text.length <= width && textWidth(text) <= width) return text;
  while (letters.length > 1 && textWidth(`${letters.join("")}…`) > width) letters.pop();
  return `${letters.join("")}…`;
}

export const briefly = (amount: Real): string => typeset(printBriefly(amount));

export interface Key {
  symbol(centre: Point): Content;
  readonly text: string;
}

export const lineKey = (pen: Pen, text: string): Key => ({
  symbol: ({ x, y }) => draw(pen, `M${round(x - 11)} ${round(y)}h22`),
  text,
});

export const areaKey = (pen: Pen, text: string): Key => ({
  symbol: ({ x, y }) => draw(pen, rectangle({ left: x - 9, top: y - 5, right: x + 9, bottom: y + 5 })),
  text,
});

/** Keys in as few lines as they fit in, from `top` down. */
export function legend(keys: readonly Key[], top: number): { content: Content; bottom: number } {
  let [x, y] = [0, top + LINE_HEIGHT / 2];
  const content = keys.map(({ symbol, text }) => {
    const words = shortened(text, WIDTH - 30);
    const width = 30 + textWidth(words);
    if (x > 0 && x + width > WIDTH) [x, y] = [0, y + LINE_HEIGHT];
    const key = [symbol({ x: x + 12, y }), write({ x: x + 29, y }, words, { colour: PALETTE.muted })];
    x += width + 14;
    return key;
  });
  return { content, bottom: keys.length > 0 ? y + LINE_HEIGHT / 2 : top };
}
