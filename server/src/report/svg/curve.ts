import { toNumber } from "../../numbers/real";
import type { Answer } from "../../problems/result";
import { horizontalAxis, scaleFor, verticalAxis } from "./axes";
import { briefly, disc, draw, type Picture, polyline, textWidth, WIDTH, write, writeOver } from "./draw";
import { between, boxAround } from "./geometry";
import { placesAround, Room } from "./labels";
import { PALETTE } from "./palette";

/** ω(ε) through its breakpoints. */
export function curvePicture(breakpoints: NonNullable<Answer["breakpoints"]>): Picture {
  const texts = breakpoints.map(({ penalty, subsidy }) => `(${briefly(penalty)}, ${briefly(subsidy)})`);
  // The curve ends in a corner, where its label has room only beside the plot.
  const plot = { left: 70, top: 44, right: WIDTH - 18 - textWidth(texts[texts.length - 1]), bottom: 270 };
  const penalties = breakpoints.map(({ penalty }) => toNumber(penalty));
  const subsidies = breakpoints.map(({ subsidy }) => toNumber(subsidy));
  const across = scaleFor(penalties, [plot.left, plot.right]);
  const up = scaleFor(subsidies, [plot.bottom, plot.top]);
  const points = penalties.map((penalty, index) => ({ x: across(penalty), y: up(subsidies[index]) }));
  const line = points
    .slice(1)
    .flatMap((to, index) => Array.from({ length: 40 }, (_, step) => between(points[index], to, step / 40)));
  const room = new Room(
    { left: plot.left, top: 20, right: WIDTH, bottom: plot.bottom },
    [...points, ...line].map((point) => boxAround(point, 5)),
  );
  // The ends say the most, so they choose first.
  const labels = [...new Set([0, points.length - 1, ...points.keys()])].map((index) => {
    const text = texts[index];
    const places = [9, 18, 30].flatMap((gap) => placesAround(points[index], text, gap, -Math.PI / 4));
    const box = room.claim(places);
    return box && writeOver(box, text);
  });
  return {
    title: "The subsidy ω that is needed at each penalty ε",
    height: plot.bottom + 42,
    content: [
      horizontalAxis(across, plot),
      verticalAxis(up, plot),
      write({ x: 0, y: 10 }, "Subsidy ω", { colour: PALETTE.muted }),
      write({ x: plot.right, y: plot.bottom + 32 }, "Penalty ε", { anchor: "end", colour: PALETTE.muted }),
      labels,
      draw({ stroke: PALETTE.accent, width: 2.5 }, polyline(points)),
      draw(
        { fill: PALETTE.paper, stroke: PALETTE.accent, width: 2 },
        points.map((point) => disc(point, points.length > 30 ? 2 : 4)),
      ),
    ],
  };
}
