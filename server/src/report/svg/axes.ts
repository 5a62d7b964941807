import { type ScaleLinear, scaleLinear } from "d3-scale";
import { printRounded } from "../../numbers/print";
import { typeset } from "../amounts";
import type { Content } from "../markup";
import { draw, round, write } from "./draw";
import type { Box } from "./geometry";
import { PALETTE } from "./palette";

type Scale = ScaleLinear<number, number>;

const TICKS = 5;

/** A scale with round ends that holds 0 and every finite one of `values`. */
export function scaleFor(values: readonly number[], range: readonly [number, number]): Scale {
  const finite = values.filter(Number.isFinite);
  const least = finite.reduce((a, b) => Math.min(a, b), 0);
  const most = finite.reduce((a, b) => Math.max(a, b), 0);
  return scaleLinear([least, least === most ? 1 : most], range).nice(TICKS);
}

function tickText(tick: number): string {
  const [plain, short] = [printRounded(tick), Number(tick.toPrecision(6)).toExponential().replace("+", "")];
  return typeset(plain.length > 7 && short.length < plain.length ? short : plain);
}

const gridPen = (tick: number) => ({ stroke: tick === 0 ? PALETTE.line : PALETTE.grid });

export const horizontalAxis = (scale: Scale, plot: Box): Content =>
  scale.ticks(plot.right - plot.left > 360 ? TICKS : 3).map((tick) => [
    draw(gridPen(tick), `M${round(scale(tick))} ${plot.top}V${plot.bottom}`),
    write({ x: scale(tick), y: plot.bottom + 12 }, tickText(tick), {
      anchor: "middle",
      colour: PALETTE.muted,
    }),
  ]);

export const verticalAxis = (scale: Scale, plot: Box): Content =>
  scale
    .ticks(TICKS)
    .map((tick) => [
      draw(gridPen(tick), `M${plot.left} ${round(scale(tick))}H${plot.right}`),
      write({ x: plot.left - 8, y: scale(tick) }, tickText(tick), { anchor: "end", colour: PALETTE.muted }),
    ]);
