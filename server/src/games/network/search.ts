import { allBut, type Coalition } from "../coalition";
import { type Context, checkpoint } from "../control";
import type { SearchOutcome, SearchQuery } from "../game";
import { branchAndCut, type Seeker } from "./branch-and-cut";
import { Chase } from "./chase";
import type { Circuit } from "./circuit";
import { eliminationOrder } from "./elimination";
import { grownCoalitions } from "./greedy-growth";
import type { Link } from "./lengths";
import { edgesOutsideTree, grandExcess, type Network, treeLength } from "./network";
import { shortcuts } from "./reduction";
import { Relaxation } from "./relaxation";
import { sweep } from "./sweep";
import { treeCircuit } from "./tree-circuit";
import { type Window, windowsOf } from "./windows";

/** Which shortcuts a search may take. Tests switch them off, to hold each method to brute force alone. */
export interface Methods {
  readonly listing: boolean;
  readonly heuristics: boolean;
  readonly dynamicProgram: boolean;
}

export const ALL_METHODS: Methods = { listing: true, heuristics: true, dynamicProgram: true };

/** Beyond this width or this many gates, branch and cut is the quicker proof. */
const [WIDEST, MOST_GATES] = [8, 300_000];

/** The search for violated coalitions of an `mst` game: a prize-collecting tree problem without ∅ and N. */
export class NetworkSearch {
  private windows: Window[] | undefined;
  private relaxation: Relaxation | undefined;
  /** The least margin at which the reduced graph was too wide for the dynamic program. */
  private wideAt = Infinity;
  private readonly pause = () => checkpoint(this.context);

  constructor(
    private readonly network: Network,
    private readonly context: Context,
    private readonly methods: Methods,
  ) {}

  search(query: SearchQuery): SearchOutcome {
    const chase = new Chase(this.network, query);
    const bound = query.maxSize < this.network.size - 1 ? this.searchSmall(chase) : this.searchAll(chase);
    return chase.hunt.bounded(Math.max(bound, chase.hunt.cutoff));
  }

  /** The players on a cheapest tree that reaches the members, starting from a known one. */
  steinerNodes(members: Coalition, known: Coalition): Coalition {
    const { network } = this;
    const lower = new Uint8Array(network.size);
    for (const member of members) lower[member] = 1;
    const edges = shortcuts(
      network,
      Float64Array.from(lower, (fixed) => (fixed ? Infinity : 0)),
      0,
      this.pause,
    );
    let [best, least] = [known, treeLength(network, known)];
    const seeker: Seeker = {
      bar: () => -least * (1 - 1e-12),
      offer(nodes) {
        const length = treeLength(network, nodes);
        if (length < least) [best, least] = [nodes, length];
        return false;
      },
    };
    branchAndCut(
      this.prepared(new Float64Array(network.size), edges, Infinity),
      { lower, upper: lower.map(() => 1) },
      seeker,
    );
    return best;
  }

  dispose(): void {
    this.relaxation?.dispose();
  }

  private searchAll(chase: Chase): number {
    const { network, methods } = this;
    const { shares, threshold, effort } = chase.query;
    const margin = () => Math.max(0, grandExcess(network, shares) - chase.bar());
    let reduced: { margin: number; edges: Link[] } | undefined;
    const edges = () => {
      if (reduced?.margin !== margin())
        reduced = { margin: margin(), edges: shortcuts(network, shares, margin(), this.pause) };
      return reduced.edges;
    };
    // A smaller margin leaves fewer edges, so the dynamic program gets a new chance when it has shrunk.
    const tryExactly = () => {
      if (!methods.dynamicProgram || !(margin() < 0.7 * this.wideAt)) return undefined;
      const circuit = this.exactCircuit(edges());
      if (!circuit) this.wideAt = margin();
      return circuit && chase.offerBestOf({ circuit, players: network.tree.order });
    };

    const early = threshold > -Infinity ? tryExactly() : undefined;
    if (early !== undefined) return early;
    if (methods.heuristics && effort !== "any") {
      this.windows ??= windowsOf(network, this.pause);
      for (const window of this.windows) {
        this.pause();
        chase.offerBestOf(window);
      }
    }
    if (effort === "quick") return Infinity;
    // Without any coalition to beat, no edge could be ruled out. The last to join is a leaf, so this one can leave.
    if (effort === "worst") chase.offer(allBut(network.size, network.tree.order[network.size - 1]));
    const late = tryExactly();
    if (late !== undefined) return late;
    return sweep(network, this.prepared(shares, edges(), Infinity), chase);
  }

  /** Under a size limit no edge can be ruled out, since a detour makes a coalition larger. */
  private searchSmall(chase: Chase): number {
    const { network } = this;
    const { shares, maxSize, effort } = chase.query;
    if (this.methods.heuristics && effort !== "any") {
      for (const coalition of grownCoalitions(network, shares, maxSize)) {
        this.pause();
        chase.offer(coalition);
      }
    }
    if (effort === "quick") return Infinity;
    const fixings = { lower: new Uint8Array(network.size), upper: new Uint8Array(network.size).fill(1) };
    return branchAndCut(this.prepared(shares, edgesOutsideTree(network), maxSize), fixings, chase).bound;
  }

  private exactCircuit(edges: readonly Link[]): Circuit | undefined {
    const { size, treeEdges } = this.network;
    const order = edges.length < WIDEST * size && eliminationOrder(size, [...treeEdges, ...edges], WIDEST);
    return order ? treeCircuit(treeEdges, edges, order, MOST_GATES, this.pause) : undefined;
  }

  private prepared(prizes: Float64Array, edges: readonly Link[], maxSize: number): Relaxation {
    this.relaxation ??= new Relaxation(this.network, this.context);
    this.relaxation.prepare(prizes, edges, maxSize);
    return this.relaxation;
  }
}
