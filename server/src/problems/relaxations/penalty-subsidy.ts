import type { Coalition } from "../../games/coalition";
import { printCount, printWithDecimal } from "../../numbers/print";
import {
  abs,
  add,
  compareWithin,
  divide,
  multiply,
  negate,
  ONE,
  type Real,
  signOf,
  subtract,
  sum,
  toNumber,
  ZERO,
} from "../../numbers/real";
import { absoluteSum, toDoubles } from "../../numbers/vectors";
import { optimize } from "../engine/row-generation";
import type { Problem, Task } from "../problem";
import { allPlayers, finished } from "../stable-total";
import { leastCore, leastCoreOutcome, leastEpsilon, NO_LEAST_EPSILON } from "./least-core";

/** A point of ω and a tangent through it. */
interface Tangent {
  readonly penalty: Real;
  readonly subsidy: Real;
  readonly slope: Real;
}

export const penaltySubsidy: Problem = {
  name: "penalty-subsidy",
  title: "Penalty and subsidy",
  summary:
    "The subsidy ω(ε) that keeps everyone together when leaving costs a penalty ε, as its breakpoints.",
  options: [],
  obstacle: leastCore.obstacle,
  run(task) {
    const least = finished(leastCoreOutcome(task));
    if (least.status !== "optimal") return { ...NO_LEAST_EPSILON, value: undefined };
    const epsilon = leastEpsilon(least);
    const scale = absoluteSum(toDoubles(least.point));
    // The least core's duals, scaled to cover each player once, are a tangent at its ε.
    const atLeastCore = {
      penalty: epsilon,
      subsidy: ZERO,
      slope: negate(divide(ONE, abs(least.constraintDuals[0]))),
    };
    if (signOf(epsilon) === 0) {
      return {
        status: "solved",
        message: "The core is not empty, but has no room: it takes neither a penalty nor a subsidy.",
        breakpoints: [{ penalty: epsilon, subsidy: epsilon }],
      };
    }
    const tangentAt = tangents(task, least.coalitions);
    const atZero = tangentAt(ZERO);
    const [first, last] = signOf(epsilon) > 0 ? [atZero, atLeastCore] : [atLeastCore, atZero];
    const points = corners([first, ...between(first, last, tangentAt, scale), last], scale);
    const pieces = printCount(points.length - 1, "straight piece");
    return {
      status: "solved",
      message:
        signOf(epsilon) > 0
          ? `The core is empty. A subsidy of ${printWithDecimal(atZero.subsidy)} or a penalty of ` +
            `${printWithDecimal(epsilon)} keeps everyone together, and the trade between them has ${pieces}.`
          : `The core has room. It bears a surcharge of ${printWithDecimal(negate(atZero.subsidy))} or a reward of ` +
            `${printWithDecimal(least.value)} for leaving, and the trade between them has ${pieces}.`,
      breakpoints: points.map(({ penalty, subsidy }) => ({ penalty, subsidy })),
    };
  },
};

function tangents(task: Task, firstSeeds: Iterable<Coalition>): (penalty: Real) => Tangent {
  let seeds = firstSeeds;
  const objective = allPlayers(task).map(() => ONE);
  return (penalty) => {
    const outcome = finished(
      optimize({ game: task.game, objective, allowance: penalty, seeds }, task.context),
    );
    if (outcome.status !== "optimal")
      throw new Error(`ω(ε) cannot be ${outcome.status} beside a least core.`);
    seeds = outcome.coalitions;
    const slope = negate(sum(outcome.binding.map(({ weight }) => weight)));
    return { penalty, subsidy: subtract(task.grandCost, outcome.value), slope };
  };
}

const heightOf = ({ penalty, subsidy, slope }: Tangent, at: Real) =>
  add(subsidy, multiply(slope, subtract(at, penalty)));

/** ω is convex, so where two tangents cross it either has a breakpoint or lies above, with a new tangent. */
function between(
  left: Tangent,
  right: Tangent,
  tangentAt: (penalty: Real) => Tangent,
  scale: number,
): Tangent[] {
  const touches = (line: Tangent, point: Tangent) =>
    compareWithin(heightOf(line, point.penalty), point.subsidy, scale * Math.abs(toNumber(line.slope))) >= 0;
  if (touches(left, right) || touches(right, left)) return [];
  const rise = subtract(left.subsidy, heightOf(right, left.penalty));
  const middle = tangentAt(add(left.penalty, divide(rise, subtract(right.slope, left.slope))));
  if (compareWithin(middle.subsidy, heightOf(left, middle.penalty), scale) <= 0) return [middle];
  return [...between(left, middle, tangentAt, scale), middle, ...between(middle, right, tangentAt, scale)];
}

/** Drops the points that lie inside a straight piece. */
function corners(points: readonly Tangent[], scale: number): Tangent[] {
  const kept = [points[0]];
  for (let place = 1; place < points.length - 1; place++) {
    const [before, point, after] = [kept[kept.length - 1], points[place], points[place + 1]];
    const slope = divide(subtract(after.subsidy, before.subsidy), subtract(after.penalty, before.penalty));
    if (compareWithin(point.subsidy, heightOf({ ...before, slope }, point.penalty), scale) < 0)
      kept.push(point);
  }
  return [...kept, points[points.length - 1]];
}
