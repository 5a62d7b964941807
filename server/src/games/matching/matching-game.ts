import { negate, type Real, ROUNDING, toNumber } from "../../numbers/real";
import { absoluteSum, largestMagnitude } from "../../numbers/vectors";
import { type Coalition, coalitionKey, coalitionOf, everyone, sumOver } from "../coalition";
import type { Context } from "../control";
import type { Game, SearchOutcome, SearchQuery } from "../game";
import type { Graph } from "../graph";
import { Hunt } from "../hunt";
import { commonMultiple } from "../inner-edges";
import { Worst } from "../objections";
import { type EdgeList, heaviestMatching } from "./blossom";
import { exactMatching, matchingUnits, usefulEdges } from "./worth";

type Stoppable = Pick<Context, "shouldStop">;

const SEEDS_PER_PLAYER = 3;
const MOST_RIVALS = 200;

/** The value game of the heaviest matching, as a cost game. */
export function matchingGame(graph: Graph, context: Stoppable): Game {
  const size = graph.nodeCount;
  const units = matchingUnits(graph);
  const edges = usefulEdges(graph, everyone(size), (weight) => weight);
  // A search has already matched what it finds, and the cost of each find is asked for next.
  const found = new Map<string, Real>();
  const exactCost = (coalition: Coalition) =>
    found.get(coalitionKey(coalition)) ?? negate(exactMatching(graph, coalition, context).worth);
  return {
    size,
    exact: units.denominator !== undefined,
    denominator: units.denominator,
    multiple: units.denominator && commonMultiple(graph, units.denominator),
    cost: (coalition) => toNumber(exactCost(coalition)),
    exactCost,
    search(query) {
      const outcome = search(edges, query, context);
      const scale = absoluteSum(query.shares) + size * largestMagnitude(edges.weights);
      const canRound = units.denominator !== undefined && scale * units.denominator * ROUNDING < 1;
      for (const { coalition, excess } of canRound ? outcome.found : []) {
        found.set(
          coalitionKey(coalition),
          units.real(units.count(sumOver(query.shares, coalition) - excess)),
        );
      }
      return outcome;
    },
    seeds: () => heavyPairs(edges, size),
  };
}

/** A few of the heaviest edges at each player. Ties go to the next players round, which spreads them out. */
function heavyPairs({ from, to, weights }: EdgeList, size: number): Coalition[] {
  const heaviest = everyone(size).map((): { other: number; weight: number; turn: number }[] => []);
  const consider = (player: number, other: number, weight: number) => {
    const kept = heaviest[player];
    if (kept.length === SEEDS_PER_PLAYER && weight < kept[kept.length - 1].weight) return;
    kept.push({ other, weight, turn: (other - player + size) % size });
    kept.sort((a, b) => b.weight - a.weight || a.turn - b.turn).splice(SEEDS_PER_PLAYER);
  };
  for (let edge = 0; edge < weights.length; edge++) {
    consider(from[edge], to[edge], weights[edge]);
    consider(to[edge], from[edge], weights[edge]);
  }
  return heaviest.flatMap((kept, player) => kept.map(({ other }) => coalitionOf([player, other])));
}

/** A matched pair or a player alone. A coalition's excess is the sum over its parts. */
interface Part {
  readonly members: Coalition;
  readonly excess: number;
}

function search(edges: EdgeList, query: SearchQuery, context: Stoppable): SearchOutcome {
  const hunt = new Hunt(query);
  const room = Math.min(query.maxSize, query.shares.length - 1);
  offerParts(edges, room, hunt);
  if (hunt.isSatisfied) return hunt.bounded(Infinity);
  if (room <= 1) return hunt.proven();
  let parts = bestParts(edges, query.shares, 0, context);
  if (totalOf(parts) <= hunt.cutoff) return hunt.proven();
  if (query.effort !== "worst") offerRivals(edges, parts, hunt, context);
  if (parts.reduce((count, { members }) => count + members.length, 0) > room) {
    offerUnions(parts, hunt);
    if (hunt.isSatisfied) return hunt.bounded(totalOf(parts));
    parts = bestParts(edges, query.shares, query.shares.length - room, context);
  }
  // If no part has a positive excess, a union is no worse than its parts, which have all been offered.
  offerUnions(parts, hunt);
  return hunt.proven();
}

const totalOf = (parts: readonly Part[]): number => parts.reduce((total, { excess }) => total + excess, 0);

/** Offers each player, and each pair with an edge. */
function offerParts({ from, to, weights }: EdgeList, room: number, hunt: Hunt): void {
  const { shares, threshold, limit, effort } = hunt.query;
  for (const [player, share] of shares.entries()) hunt.offer([player], share);
  if (room < 2) return;
  const excessOf = (edge: number) => weights[edge] + shares[from[edge]] + shares[to[edge]];
  const worst = new Worst<number>(threshold, effort === "worst" ? limit : 1);
  // The worst edge at each player makes better rows than the worst edges overall, which share few players.
  const worstAt = new Int32Array(shares.length).fill(-1);
  for (let edge = 0; edge < weights.length; edge++) {
    const excess = excessOf(edge);
    if (!(excess > threshold)) continue;
    worst.offer(edge, excess);
    for (const end of [from[edge], to[edge]]) {
      if (worstAt[end] < 0 || excess > excessOf(worstAt[end])) worstAt[end] = edge;
    }
  }
  for (const edge of [...worst.list().map(({ item }) => item), ...worstAt]) {
    if (edge >= 0) hunt.offer(coalitionOf([from[edge], to[edge]]), excessOf(edge));
  }
}

/** The best coalition without each member of the very best: rows that differ enough to save many rounds. */
function offerRivals(edges: EdgeList, best: readonly Part[], hunt: Hunt, context: Stoppable): void {
  const { shares } = hunt.query;
  for (const absent of best.flatMap(({ members }) => members).slice(0, MOST_RIVALS)) {
    const parts = bestParts(edges, shares.with(absent, -Infinity), 0, context);
    hunt.offer(coalitionOf(parts.flatMap(({ members }) => members)), totalOf(parts));
  }
}

/** Offers the union of the parts, and that of all but the least few. */
function offerUnions(parts: readonly Part[], hunt: Hunt): void {
  const ranked = parts.toSorted((a, b) => b.excess - a.excess);
  const { maxSize, shares } = hunt.query;
  for (let [count, offered] = [ranked.length, 0]; count > 0 && offered < 3; count--) {
    const kept = ranked.slice(0, count);
    const members = coalitionOf(kept.flatMap((part) => part.members));
    if (members.length > Math.min(maxSize, shares.length - 1)) continue;
    hunt.offer(members, totalOf(kept));
    offered++;
  }
}

/**
 * The parts of a coalition of greatest excess that leaves out at least `absent` players. Whoever has a
 * positive excess alone joins anyway, so an edge is worth what it adds to that. Each absence is an extra
 * node that is worth so much to match that it always takes a player away.
 */
function bestParts(edges: EdgeList, shares: Float64Array, absent: number, context: Stoppable): Part[] {
  const size = shares.length;
  const useful: EdgeList = { from: [], to: [], weights: [] };
  const add = (u: number, v: number, weight: number) => {
    useful.from.push(u);
    useful.to.push(v);
    useful.weights.push(weight);
  };
  for (let edge = 0; edge < edges.weights.length; edge++) {
    const [u, v] = [edges.from[edge], edges.to[edge]];
    const gain = edges.weights[edge] + Math.min(0, shares[u]) + Math.min(0, shares[v]);
    if (gain > 0) add(u, v, gain);
  }
  const pairCount = useful.weights.length;
  const alone = shares.map((share) => Math.max(0, share));
  const bonus = 2 * (largestMagnitude(useful.weights) + largestMagnitude(alone));
  for (let extra = size; extra < size + absent; extra++) {
    for (let player = 0; player < size; player++) add(player, extra, bonus - alone[player]);
  }
  const partner = heaviestMatching(size + absent, useful, context);
  const parts: Part[] = [];
  for (let edge = 0; edge < pairCount; edge++) {
    const [u, v] = [useful.from[edge], useful.to[edge]];
    if (partner[u] === v) parts.push({ members: [u, v], excess: useful.weights[edge] + alone[u] + alone[v] });
  }
  for (const [player, excess] of alone.entries()) {
    if (partner[player] < 0 && excess > 0) parts.push({ members: [player], excess });
  }
  return parts;
}
