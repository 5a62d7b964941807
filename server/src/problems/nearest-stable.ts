import { searchObstacle } from "../games/capability";
import { type Context, Inapplicable } from "../games/control";
import type { GameDefinition } from "../games/definition";
import { printWithDecimal } from "../numbers/print";
import { negate, ONE, type Real, ratio, sum, ZERO } from "../numbers/real";
import { answering } from "./answering";
import { type Constraint, totalOf } from "./engine/program";
import { optimize } from "./engine/row-generation";
import type { Answer } from "./result";
import { allPlayers, finished, solvedAt } from "./stable-total";
import { orientAll, withTask } from "./task";

/** The stable allocation that differs least in Σ|xᵢ − yᵢ|. It keeps the total if any stable one has it. */
export function nearestStable(definition: GameDefinition, shares: readonly Real[], context: Context): Answer {
  return answering(() =>
    withTask(definition, {}, context, (task) => {
      const obstacle = searchObstacle(definition);
      if (obstacle) throw new Inapplicable(obstacle);
      const wanted = orientAll(definition, shares);
      const players = allPlayers(task);
      const minusOne = ratio(-1);
      const distances = players.flatMap((player) =>
        [ONE, minusOne].map(
          (side): Constraint => ({
            terms: [
              [player, side],
              [players.length + player, minusOne],
            ],
            relation: "<=",
            bound: side === ONE ? wanted[player] : negate(wanted[player]),
          }),
        ),
      );
      const objective = [...players.map(() => ZERO), ...players.map(() => minusOne)];
      const nearest = (constraints: Constraint[]) =>
        finished(optimize({ game: task.game, objective, constraints }, context));
      const keeping = nearest([totalOf(players, "=", sum(wanted)), ...distances]);
      const outcome = keeping.status === "optimal" ? keeping : nearest(distances);
      if (outcome.status !== "optimal")
        throw new Error(`The nearest stable allocation cannot be ${outcome.status}.`);
      const allocation = orientAll(definition, outcome.point.slice(0, players.length));
      const total =
        outcome === keeping
          ? "The total stays the same."
          : `No stable allocation has the same total, so it becomes ${printWithDecimal(sum(allocation))}.`;
      return {
        ...solvedAt(negate(outcome.value)),
        message: `The shares change by ${printWithDecimal(negate(outcome.value))} in all. ${total}`,
        allocation,
      };
    }),
  );
}
