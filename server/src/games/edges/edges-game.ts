import { add, multiply, type Real, ratio, toNumber, ZERO } from "../../numbers/real";
import { absoluteSum } from "../../numbers/vectors";
import { allBut, type Coalition, everyone } from "../coalition";
import type { Context } from "../control";
import { type Costs, signOfKind } from "../costs";
import { type GameKind, orient } from "../definition";
import type { Game, SearchOutcome, SearchQuery } from "../game";
import { forEachEdge, type Graph, weightsOf } from "../graph";
import { Hunt } from "../hunt";
import { commonMultiple, unitsOf, weightRange } from "../inner-edges";
import { seededRandom } from "../random";
import { branchingSearch } from "./branch";
import { type Bonds, offerLocalOptima } from "./climb";
import { cutSearch } from "./cut";
import { almostCoreStart, leastCoreStart } from "./head-start";
import { innerWeight, mostEdges } from "./worth";

type Stoppable = Pick<Context, "shouldStop">;

/** The shape of the costs: a value game with no negative weight is convex, and so has submodular costs. */
export function edgeShape(graph: Graph, kind: GameKind): "submodular" | "supermodular" | "mixed" {
  const { least, greatest } = weightRange(graph);
  const [saving, charge] = kind === "cost" ? [-least, greatest] : [greatest, -least];
  return charge === 0 ? "submodular" : saving === 0 ? "supermodular" : "mixed";
}

export function edgeCosts(graph: Graph, kind: GameKind): Costs {
  const { exact, denominator } = weightsOf(graph);
  const exactCost = (coalition: Coalition) => orient(kind, innerWeight(graph, coalition));
  return {
    size: graph.nodeCount,
    exact,
    denominator,
    multiple: denominator && commonMultiple(graph, denominator),
    exactCost,
    cost: (members) => toNumber(exactCost(members)),
  };
}

/** For submodular costs. Its search ignores `maxSize`. */
export function convexEdgesGame(graph: Graph, kind: GameKind, context: Stoppable): Game {
  const bonds = bondsOf(graph, kind);
  const prove = cutSearch(bonds, context);
  return {
    ...edgeCosts(graph, kind),
    noise: noiseOf(bonds),
    search: (query) => search(bonds, query, prove, context),
    headStart(problem) {
      // Room for all edges, scaled by the number of players, in halves.
      const units = unitsOf(graph, 8 * graph.nodeCount * mostEdges(graph));
      if (weightsOf(graph).exact && !units.denominator) return undefined;
      const counts = bonds.map((row) => row.map(units.count));
      return (problem === "almost-core" ? almostCoreStart : leastCoreStart)(counts, units, context);
    },
    seeds: () => everyone(graph.nodeCount).map((player) => allBut(graph.nodeCount, player)),
    stableShares: () => halfDegrees(graph).map((share) => orient(kind, share)),
  };
}

/** For any weights, in time that is exponential at worst. */
export function mixedEdgesGame(graph: Graph, kind: GameKind, context: Stoppable): Game {
  const bonds = bondsOf(graph, kind);
  const prove = branchingSearch(bonds, context);
  return {
    ...edgeCosts(graph, kind),
    noise: noiseOf(bonds),
    search: (query) => search(bonds, query, prove, context),
  };
}

const noiseOf = (bonds: Bonds): number => 1e-14 * absoluteSum(bonds.map(absoluteSum));

function search(
  bonds: Bonds,
  query: SearchQuery,
  prove: (hunt: Hunt) => void,
  context: Stoppable,
): SearchOutcome {
  const hunt = new Hunt(query);
  offerLocalOptima(bonds, hunt, seededRandom(query.effort === "quick" ? 3 : 4), context);
  if (query.effort === "quick" || hunt.isSatisfied) return hunt.bounded(Infinity);
  if (crudeBound(bonds, query.shares) > hunt.cutoff) prove(hunt);
  return hunt.proven();
}

/** No member adds more than its share and half of its positive bonds. It settles supermodular costs. */
function crudeBound(bonds: Bonds, shares: Float64Array): number {
  const most = shares.map((share, player) =>
    bonds[player].reduce((total, bond) => total + Math.max(0, bond) / 2, share),
  );
  const gains = most.filter((gain) => gain > 0);
  return gains.length > 0 ? absoluteSum(gains) : most.reduce((a, b) => Math.max(a, b));
}

function bondsOf(graph: Graph, kind: GameKind): Bonds {
  const bonds = everyone(graph.nodeCount).map(() => new Float64Array(graph.nodeCount));
  forEachEdge(graph, (u, v, weight) => {
    bonds[u][v] = bonds[v][u] = -signOfKind(kind) * weight;
  });
  return bonds;
}

/** Splitting each edge evenly is the Shapley value, which is in the core of a convex game. */
function halfDegrees(graph: Graph): Real[] {
  const { exactly } = weightsOf(graph);
  const degrees = everyone(graph.nodeCount).map((): Real => ZERO);
  forEachEdge(graph, (u, v) => {
    const weight = exactly(u, v);
    for (const end of [u, v]) degrees[end] = add(degrees[end], weight);
  });
  return degrees.map((degree) => multiply(degree, ratio(1, 2)));
}
