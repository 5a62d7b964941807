import { absoluteSum } from "../../numbers/vectors";
import { type Coalition, sumOver } from "../coalition";
import type { SearchQuery } from "../game";
import { Hunt } from "../hunt";
import type { Seeker } from "./branch-and-cut";
import { evaluate } from "./circuit";
import { type Network, treeLength } from "./network";
import type { Window } from "./windows";

/** A hunt in a network, which prices the coalitions that the methods suggest. */
export class Chase implements Seeker {
  readonly hunt: Hunt;
  private readonly noise: number;
  /** By excess, flags for the players in all coalitions traced with it. The others need no tracing again. */
  private readonly traced = new Map<number, Uint8Array>();

  constructor(
    private readonly network: Network,
    readonly query: SearchQuery,
  ) {
    this.hunt = new Hunt(query);
    this.noise = 1e-12 * absoluteSum(query.shares);
  }

  bar(): number {
    const { threshold, effort } = this.query;
    const { cutoff } = this.hunt;
    return effort === "worst" && cutoff > threshold ? cutoff + this.noise : threshold;
  }

  offer(coalition: Coalition): boolean {
    const { shares, threshold, maxSize, effort } = this.query;
    if (coalition.length === 0 || coalition.length > Math.min(maxSize, this.network.size - 1)) return false;
    const excess = sumOver(shares, coalition) - treeLength(this.network, coalition);
    this.hunt.offer(coalition, excess);
    return effort !== "worst" && excess > threshold;
  }

  /** Offers the best coalition without each of the players, and returns the greatest excess in the circuit's graph. */
  offerBestOf({ circuit, players }: Window): number {
    const { excessWithout, coalitionWithout } = evaluate(circuit, this.query.shares);
    let greatest = -Infinity;
    for (const player of players) {
      const excess = excessWithout(player);
      greatest = Math.max(greatest, excess);
      if (!(excess > this.hunt.floor)) continue;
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
