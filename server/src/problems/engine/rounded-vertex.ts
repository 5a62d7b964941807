import { withoutNoise } from "../../numbers/real";
import { absoluteSum, dot, largestMagnitude, toDoubles } from "../../numbers/vectors";
import type { Master } from "./master";
import type { Program, Vertex } from "./program";

/** A point with the master's last duals, in doubles, where no exact optimum can be had. Noise becomes 0. */
export function roundedVertex(program: Program, master: Master, point: Float64Array): Vertex {
  const { duals } = master.solution();
  const [scale, dualNoise] = [absoluteSum(point), 1e-10 * largestMagnitude(duals)];
  const cleaned = Array.from(point, (value) => withoutNoise(value, scale));
  const weights = Array.from(duals, (dual) => (Math.abs(dual) > dualNoise ? dual : 0));
  const objective = toDoubles(program.objective);
  return {
    status: "optimal",
    value: withoutNoise(
      dot(objective, toDoubles(cleaned)),
      dot(objective.map(Math.abs), point.map(Math.abs)),
    ),
    point: cleaned,
    constraintDuals: weights.slice(0, program.constraints?.length ?? 0),
    binding: weights.flatMap((weight, place) =>
      weight > 0 && !master.rows[place].constraint
        ? { coalition: master.coordinates.coalitionOf(master.rows[place]), weight }
        : [],
    ),
  };
}
