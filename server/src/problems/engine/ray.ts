import type { Coalition } from "../../games/coalition";
import type { Game } from "../../games/game";
import { ONE, ratio, ZERO } from "../../numbers/real";
import type { Constraint, Program } from "./program";

/** The program with every constant at 0, in a box: its optimum is positive if the program has a ray. */
export function rayProgram(program: Program, seeds: Iterable<Coalition>): Program {
  const { game, objective, constraints = [], allowance, maxSize } = program;
  const box = objective.flatMap((_, variable) =>
    [ONE, ratio(-1)].map((side): Constraint => ({ terms: [[variable, side]], relation: "<=", bound: ONE })),
  );
  return {
    game: game.cone?.() ?? singletonCone(game),
    objective,
    constraints: [...constraints.map((constraint) => ({ ...constraint, bound: ZERO })), ...box],
    allowance: allowance === "variable" ? allowance : ZERO,
    maxSize,
    seeds,
  };
}

/** If each player can go alone, a ray raises no share, and so it satisfies every other coalition too. */
function singletonCone({ size }: Game): Game {
  return {
    size,
    exact: true,
    denominator: 1,
    cost: () => 0,
    exactCost: () => ZERO,
    search: ({ threshold }) => ({ found: [], bound: threshold }),
  };
}
