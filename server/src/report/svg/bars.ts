import { everyone } from "../../games/coalition";
import { orient } from "../../games/definition";
import { printCount } from "../../numbers/print";
import { isFiniteReal, negate, type Real, toNumber } from "../../numbers/real";
import type { Bounds } from "../../problems/result";
import { briefPrinterFor, gapBetween, typeset } from "../amounts";
import { type Content, markup } from "../markup";
import { linked } from "../source-link";
import type { Subject } from "../subject";
import { horizontalAxis, scaleFor, verticalAxis } from "./axes";
import {
  areaKey,
  briefly,
  draw,
  type Key,
  legend,
  lineKey,
  type Pen,
  type Picture,
  rectangle,
  round,
  shortened,
  textWidth,
  WIDTH,
  write,
} from "./draw";
import type { Point } from "./geometry";
import { PALETTE } from "./palette";

export interface Shares {
  readonly title: string;
  readonly shares: readonly Real[];
  readonly intervals?: readonly Bounds[];
  /** Why the shares are no proven answer. It is in the picture, so that a saved one says it too. */
  readonly caveat?: string;
}

const MOST_ROWS = 32;
const MOST_COLUMNS = 260;

const ALONE: Pen = { fill: PALETTE.wash, stroke: PALETTE.line };
const SHARE: Pen = { fill: PALETTE.accent };
const INTERVAL: Pen = { stroke: PALETTE.ink, width: 1.5 };

/** A named bar for each player while they can be read, and beyond that a skyline of columns. */
export function barsPicture(subject: Subject, shares: Shares): Picture {
  const { content, height } = (shares.shares.length <= MOST_ROWS ? rows : columns)(subject, shares);
  return { title: `${shares.title}: shares against stand-alone ${subject.words.worth}s`, height, content };
}

/** What a player gains over going alone. */
function gainOf({ definition, alone }: Subject, shares: readonly Real[], player: number): Real {
  return orient(definition.kind, negate(gapBetween(shares[player], alone[player])));
}

const cross = ({ x, y }: Point): Content =>
  draw({ stroke: PALETTE.alert, width: 2 }, `M${round(x - 3.5)} ${round(y - 3.5)}l7 7m0 -7l-7 7`);

function keysFor(subject: Subject, { shares, intervals, caveat }: Shares): Key[] {
  const losers = shares.some((_, player) => toNumber(gainOf(subject, shares, player)) < 0);
  return [
    areaKey(SHARE, caveat ? `Share (${caveat.toLowerCase()})` : "Share"),
    areaKey(ALONE, `Stand-alone ${subject.words.worth}`),
    ...(intervals ? [lineKey(INTERVAL, "95% interval")] : []),
    ...(losers ? [{ symbol: cross, text: "Better off alone" }] : []),
  ];
}

const extentOf = ({ alone }: Subject, { shares, intervals = [] }: Shares): number[] =>
  [...shares, ...alone, ...intervals.flatMap(({ lower, upper }) => [lower, upper])].map(toNumber);

function rows(subject: Subject, drawn: Shares): Omit<Picture, "title"> {
  const { definition, alone, words } = subject;
  const { shares, intervals } = drawn;
  const widest = (texts: readonly string[]) => Math.max(...texts.map(textWidth));
  const names = definition.players.map((name) => shortened(name, 130));
  const gains = shares.map((_, player) => gainOf(subject, shares, player));
  const print = briefPrinterFor([...shares, ...alone, ...gains]);
  const column = (head: string, amounts: readonly Real[]) => [head, ...amounts.map(print).map(typeset)];
  const figures = [column("Share", shares), column("Alone", alone), column(words.gain, gains)];
  const widths = figures.map((texts) => widest(texts) + 16);
  const ends = [WIDTH - widths[2] - widths[1], WIDTH - widths[2], WIDTH - 1];
  const pitch = shares.length <= 10 ? 30 : 22;
  const plot = {
    left: widest(names) + 16,
    top: 22,
    right: ends[0] - widths[0] - 12,
    bottom: 22 + pitch * shares.length,
  };
  const scale = scaleFor(extentOf(subject, drawn), [plot.left, plot.right]);
  const bar = (amount: Real, y: number, half: number) =>
    rectangle({ left: scale(0), right: scale(toNumber(amount)), top: y - half, bottom: y + half });

  const lines = shares.map((share, player) => {
    const y = plot.top + pitch * (player + 0.5);
    const name = [names[player], markup`<title>${definition.players[player]}</title>`];
    const [low, high] = [intervals?.[player].lower, intervals?.[player].upper].map((end) =>
      round(scale(toNumber(end ?? share))),
    );
    return [
      linked(`player:${player}`, write({ x: 0, y }, name)),
      isFiniteReal(alone[player]) && draw(ALONE, bar(alone[player], y, 0.34 * pitch)),
      draw(SHARE, bar(share, y, 0.19 * pitch)),
      intervals && draw(INTERVAL, `M${low} ${y - 4}v8m0 -4H${high}m0 -4v8`),
      toNumber(gains[player]) < 0 && cross({ x: plot.right + 13, y }),
      figures.map((texts, index) =>
        write({ x: ends[index], y }, texts[player + 1], {
          anchor: "end",
          ...(index === 0 ? { weight: "bold" } : { colour: PALETTE.muted }),
        }),
      ),
    ];
  });
  const heads = figures.map(([head], index) =>
    write({ x: ends[index], y: 10 }, head, { anchor: "end", colour: PALETTE.muted }),
  );
  const keys = legend(keysFor(subject, drawn), plot.bottom + 26);
  return { height: keys.bottom, content: [horizontalAxis(scale, plot), heads, lines, keys.content] };
}

function columns(subject: Subject, drawn: Shares): Omit<Picture, "title"> {
  const { players } = subject.definition;
  const [shares, alone] = [drawn.shares.map(toNumber), subject.alone.map(toNumber)];
  const order = everyone(players.length).toSorted((a, b) => shares[b] - shares[a] || alone[b] - alone[a]);
  const each = Math.ceil(order.length / MOST_COLUMNS);
  const count = Math.ceil(order.length / each);
  const plot = { left: 70, top: 10, right: WIDTH - 4, bottom: 250 };
  const scale = scaleFor(extentOf(subject, drawn), [plot.bottom, plot.top]);
  const pitch = (plot.right - plot.left) / count;
  const groups = Array.from({ length: count }, (_, index) => ({
    members: order.slice(index * each, (index + 1) * each),
    x: plot.left + pitch * (index + 0.5),
  }));
  const reach = (values: readonly number[], members: readonly number[]) => {
    const own = members.map((player) => values[player]).filter(Number.isFinite);
    return { top: scale(Math.max(0, ...own)), bottom: scale(Math.min(0, ...own)) };
  };
  const half = pitch > 5 ? 0.38 * pitch : pitch / 2;
  const skyline = (values: readonly number[]) =>
    groups.map(({ members, x }) => rectangle({ left: x - half, right: x + half, ...reach(values, members) }));
  const whiskers = groups.flatMap(({ members: [player], x }) => {
    const interval = drawn.intervals?.[player];
    if (!interval) return [];
    return `M${round(x)} ${round(scale(toNumber(interval.lower)))}V${round(scale(toNumber(interval.upper)))}`;
  });
  const losers = groups
    .filter(({ members }) => members.some((player) => toNumber(gainOf(subject, drawn.shares, player)) < 0))
    .map(({ members, x }) => cross({ x, y: reach(shares, members).top - 6 }));
  const tips = groups.map(
    ({ members: [player], x }) =>
      markup`<path d="${rectangle({ ...plot, left: x - pitch / 2, right: x + pitch / 2 })}" fill="none"
        pointer-events="all" data-source="player:${player}"><title>${players[player]}:
        ${briefly(drawn.shares[player])}, alone ${briefly(subject.alone[player])}</title></path>`,
  );
  const y = plot.bottom + 14;
  const end = (player: number) => `${shortened(players[player], 70)}: ${briefly(drawn.shares[player])}`;
  const caption =
    each === 1
      ? `${printCount(order.length, "player")}, by share`
      : `by share; a column is the most of ${each}`;
  const levels = groups.flatMap(({ members, x }) => {
    const level = Math.max(...members.map((player) => alone[player]));
    return Number.isFinite(level) ? `M${round(x - half)} ${round(scale(level))}H${round(x + half)}` : [];
  });
  const keys = legend(keysFor(subject, drawn), plot.bottom + 28);
  const content = [
    draw({ fill: ALONE.fill }, skyline(alone)),
    verticalAxis(scale, plot),
    draw(SHARE, skyline(shares)),
    // Over the shares, which in a value game are the taller.
    draw({ stroke: PALETTE.muted, width: 1.5 }, levels),
    draw({ ...INTERVAL, width: 1 }, whiskers),
    losers,
    each === 1 && tips,
    write({ x: plot.left, y }, end(order[0])),
    write({ x: (plot.left + plot.right) / 2, y }, caption, { anchor: "middle", colour: PALETTE.muted }),
    write({ x: plot.right, y }, end(order[order.length - 1]), { anchor: "end" }),
    keys.content,
  ];
  return { height: keys.bottom, content };
}
