import { absoluteSum } from "../../numbers/vectors";
import { type Coalition, sumOver } from "../coalition";
import type { SearchQuery } from "../game";
import { Objections } from "../objections";
import type { Hunt } from "./branch-and-cut";
import { type Circuit, evaluate } from "./circuit";
import { type Network, treeLength } from "./network";

/** One query's findings so far. */
export class Chase implements Hunt {
  readonly objections: Objections;
  private greatest = -Infinity;
  private readonly noise: number;
  /** By excess, flags for the players in all coalitions traced with it. The others need no tracing again. */
  private readonly traced = new Map<number, Uint8Array>();

  constructor(
    private readonly network: Network,
    readonly query: SearchQuery,
  ) {
    this.objections = new Objections(query.threshold, query.limit);
    this.noise = 1e-12 * absoluteSum(query.shares);
  }

  bar(): number {
    const { threshold, effort } = this.query;
    return effort === "worst" ? Math.max(threshold, this.greatest + this.noise) : threshold;
  }

  offer(coalition: Coalition): boolean {
    const { shares, threshold, maxSize, effort } = this.query;
    if (coalition.length === 0 || coalition.length > Math.min(maxSize, this.network.size - 1)) return false;
    const excess = sumOver(shares, coalition) - treeLength(this.network, coalition);
    this.objections.offer(coalition, excess);
    this.greatest = Math.max(this.greatest, excess);
    return effort !== "worst" && excess > threshold;
  }

  /** Offers the best coalition without each player, and returns the greatest excess in the circuit's graph. */
  offerBestOf(circuit: Circuit): number {
    const { excessWithout, coalitionWithout } = evaluate(circuit, this.query.shares);
    let greatest = -Infinity;
    for (let player = 0; player < circuit.size; player++) {
      const excess = excessWithout(player);
      greatest = Math.max(greatest, excess);
      if (!(excess > this.objections.floor)) continue;
      const level = this.noise && Math.round(excess / this.noise);
      const untraced = this.traced.get(level);
      if (untraced?.[player] === 0) continue;
      const coalition = coalitionWithout(player);
      const flags = new Uint8Array(circuit.size);
      for (const member of coalition) flags[member] = untraced?.[member] ?? 1;
      this.traced.set(level, flags);
      this.offer(coalition);
    }
    return greatest;
  }
}
