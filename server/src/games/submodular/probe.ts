import { add, compareWithin, isFiniteReal, toNumber } from "../../numbers/real";
import { largestMagnitude } from "../../numbers/vectors";
import { allBut, type Coalition, coalitionOf } from "../coalition";
import { type Context, checkpoint } from "../control";
import { chainWorths } from "../formula/tabulate";
import { type FormulaDefinition, formulaWorth } from "../formula/worth";
import { seededRandom, shuffled } from "../random";

export type Modularity = "submodular" | "supermodular";

/** `player` adds more to `larger` than to its subset `smaller`, or less, against what was claimed. */
export interface MarginalWitness {
  readonly player: number;
  readonly smaller: Coalition;
  readonly larger: Coalition;
}

/** Coalitions that a probe evaluates. */
const EFFORT = 2 ** 19;

/**
 * Looks for marginals that refute the claim about the worths as they are written. It follows one
 * player's marginal along seeded orders, and along orders that pass through the listed coalitions.
 */
export function probeMarginals(
  game: FormulaDefinition,
  claim: Modularity,
  context: Pick<Context, "shouldStop">,
): MarginalWitness | undefined {
  const size = game.players.length;
  const worthsAlong = chainWorths(game, context);
  const random = seededRandom(2);
  const { listed } = game.source;
  const direction = claim === "submodular" ? 1 : -1;
  const rounds = EFFORT / (2 * size + listed.length);
  for (let round = 0; round < rounds; round++) {
    checkpoint(context);
    const player = round % size;
    const first = new Set(random() < 0.5 ? listed[Math.floor(random() * listed.length)]?.coalition : []);
    const others = shuffled(allBut(size, player), random).sort((a, b) => +first.has(b) - +first.has(a));
    const without = worthsAlong([...others, player]).slice();
    const within = worthsAlong([player, ...others]);
    const scale = largestMagnitude(within) + largestMagnitude(without);
    const marginal = (length: number) => direction * (within[length + 1] - without[length]);
    for (let [least, length] = [0, 1]; length < size; length++) {
      if (marginal(length) <= marginal(least)) least = length;
      if (!(marginal(length) > marginal(least) + 1e-14 * scale)) continue;
      const [smaller, larger] = [least, length].map((end) => coalitionOf(others.slice(0, end)));
      const witness = { player, smaller, larger };
      if (direction * curvature(game, witness) > 0) return witness;
      break;
    }
  }
  return undefined;
}

/** The sign of the marginal to `larger` less that to `smaller`, in exact arithmetic where possible. */
function curvature(game: FormulaDefinition, { player, smaller, larger }: MarginalWitness): number {
  const worths = [[...larger, player], smaller, larger, [...smaller, player]].map((members) =>
    formulaWorth(game, coalitionOf(members)),
  );
  const scale = largestMagnitude(worths.filter(isFiniteReal).map(toNumber));
  return compareWithin(add(worths[0], worths[1]), add(worths[2], worths[3]), scale);
}
