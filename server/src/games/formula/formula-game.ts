import { printReal } from "../../numbers/print";
import { add, isFiniteReal, multiply, type Real, ratio, subtract } from "../../numbers/real";
import { allBut, type Coalition, coalitionOf, complement, describeCoalition, everyone } from "../coalition";
import { type Context, checkpoint, Inapplicable } from "../control";
import { type Costs, signOfKind } from "../costs";
import { orient } from "../definition";
import type { Game } from "../game";
import { type MarginalWitness, type Modularity, probeMarginals } from "../submodular/probe";
import { submodularSearch } from "../submodular/search";
import type { ChainCosts } from "../submodular/wolfe";
import { chainWorths, worthTraits } from "./tabulate";
import { type FormulaDefinition, formulaWorth } from "./worth";

type Stoppable = Pick<Context, "shouldStop">;

/** A formula's costs without the doubles, which a table or a chain supplies. */
export function exactCosts(definition: FormulaDefinition): Omit<Costs, "cost"> {
  const { exact, denominator } = worthTraits(definition);
  return {
    size: definition.players.length,
    exact,
    denominator: exact && denominator < Infinity ? denominator : undefined,
    exactCost: (coalition) => orient(definition.kind, formulaWorth(definition, coalition)),
  };
}

export function formulaCosts(definition: FormulaDefinition, context: Stoppable): Costs {
  const worthsAlong = chainWorths(definition, context);
  const costs = exactCosts(definition);
  const cost = (coalition: Coalition) => {
    checkpoint(context);
    const worths = worthsAlong([...coalition, ...complement(costs.size, coalition)]);
    return signOfKind(definition.kind) * worths[coalition.length] + 0;
  };
  return { ...costs, cost };
}

/** Throws `Inapplicable`, with a witness, if probing shows that the promise is false. */
export function requireAssumption(
  definition: FormulaDefinition,
  claim: Modularity,
  context: Stoppable,
): void {
  const witness = probeMarginals(definition, claim, context);
  if (witness) throw new Inapplicable(refutation(definition, claim, witness));
  const size = definition.players.length;
  const worthsAlong = chainWorths(definition, context);
  for (const player of everyone(size)) {
    checkpoint(context);
    const order = [player, ...allBut(size, player)];
    requireFinite(definition, order, worthsAlong(order));
  }
}

function refutation(definition: FormulaDefinition, claim: Modularity, witness: MarginalWitness): string {
  const { player, smaller, larger } = witness;
  const adds = (members: Coalition) => {
    const joined = formulaWorth(definition, coalitionOf([...members, player]));
    const marginal = printReal(subtract(joined, formulaWorth(definition, members)));
    return `${marginal} to ${describeCoalition(definition.players, members)}`;
  };
  return (
    `The ${definition.kind} is not ${claim}: ${definition.players[player]} adds ${adds(smaller)}, ` +
    `but ${adds(larger)}, which contains it. Remove or correct "assume ${claim}".`
  );
}

function requireFinite(definition: FormulaDefinition, order: readonly number[], worths: Float64Array): void {
  const length = worths.findIndex((worth) => !isFiniteReal(worth));
  if (length < 0) return;
  const name = describeCoalition(definition.players, coalitionOf(order.slice(0, length)));
  throw new Inapplicable(
    `"assume ${definition.assume}" needs every ${definition.kind} to be finite, but that of ${name} is not.`,
  );
}

export function submodularGame(definition: FormulaDefinition, context: Stoppable): Game {
  const costs = formulaCosts(definition, context);
  const worthsAlong = chainWorths(definition, context);
  const sign = signOfKind(definition.kind);
  const costsAlong: ChainCosts = (order) => {
    const worths = worthsAlong(order);
    requireFinite(definition, order, worths);
    for (let length = 0; length < worths.length; length++) worths[length] *= sign;
    return worths;
  };
  const alone = everyone(costs.size).map((player) => costs.cost([player]));
  const rising = [...everyone(costs.size)].sort((a, b) => alone[a] - alone[b]);
  // The best balanced collection consists of the complements of a partition's blocks.
  const seeds = rising
    .flatMap((player, rank) => [allBut(costs.size, player), coalitionOf(rising.slice(0, rank))])
    .filter((coalition) => coalition.length > 0);
  const grand = costs.cost(everyone(costs.size));
  const spreads = Float64Array.from(alone, (cost, player) =>
    Math.abs(cost - grand + costs.cost(allBut(costs.size, player))),
  );
  const listings = seeds.map((coalition) => ({ coalition, cost: costs.cost(coalition) }));
  return {
    ...costs,
    search: submodularSearch({ costsAlong, spreads, context }, listings),
    seeds: () => seeds,
    stableShares() {
      const [up, down] = [rising, rising.toReversed()].map((order) => marginals(costs, order, context));
      return up.map((share, player) => multiply(add(share, down[player]), ratio(1, 2)));
    },
  };
}

/** With submodular costs, what each player adds in any order is an allocation in the core. */
function marginals({ exactCost }: Costs, order: readonly number[], context: Stoppable): Real[] {
  const shares: Real[] = [];
  let before = exactCost([]);
  for (const [rank, player] of order.entries()) {
    checkpoint(context);
    const after = exactCost(coalitionOf(order.slice(0, rank + 1)));
    shares[player] = subtract(after, before);
    before = after;
  }
  return shares;
}
