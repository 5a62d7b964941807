import { scaleFor } from "../../lp/scale";
import type { Model, Solution } from "../../lp/solver";
import { largestMagnitude } from "../../numbers/vectors";
import { everyone } from "../coalition";
import { type Context, checkpoint, Stopped } from "../control";
import { arcEntry, type CutRow, cutRow, playerEntry } from "./cut-rows";
import { type Cut, firstCuts, violatedCuts } from "./cuts";
import type { DualBound } from "./dual-bound";
import type { Link } from "./lengths";
import type { Network } from "./network";

interface Arc extends Link {
  /** −1 until the arc is priced in. */
  column: number;
  reducedCost: number;
}

interface KeptCut extends CutRow {
  lastNeeded: number;
}

const FIRST_ARCS = 5;
/** A cut that no dual has needed for this many runs for each player is dropped. */
const CUT_LIFE = 0.5;

/**
 * The prize-collecting arborescence LP: yᵥ for each player, a variable for each arc, in-degree equal to yᵥ,
 * and directed cuts. Cuts and arcs are added as they are needed, and one warm model serves every search.
 * Bounds are computed here from the duals, so they hold whatever tolerances the solver applied.
 */
export class Relaxation {
  private readonly model: Model;
  private readonly size: number;
  private readonly scale: number;
  private readonly columns: Arc[] = [];
  /** By head: the arcs that are in the model or may be priced in. */
  private arcsInto: Arc[][];
  private cuts: KeptCut[] = [];
  private prizes: Float64Array;
  /** The only arc that a player may take, for those that are fixed in together with their path. */
  private readonly supplied = new Map<number, Arc>();
  private maxSize = Infinity;
  private runs = 0;

  constructor(
    private readonly network: Network,
    private readonly context: Context,
  ) {
    const { size, tree } = network;
    this.size = size;
    this.prizes = new Float64Array(size);
    this.arcsInto = everyone(size).map(() => []);
    this.scale = scaleFor(largestMagnitude(tree.length) || largestMagnitude(network.direct));
    this.model = context.solver.createModel({ shouldStop: context.shouldStop });
    // After each player's in-degree: the supplier has an edge, which rules out ∅; and the size limit.
    this.model.addRows([
      ...everyone(size).map(() => ({ lower: 0, upper: 0, indices: [] })),
      { lower: 1, upper: Infinity, indices: [] },
      { lower: -Infinity, upper: Infinity, indices: [] },
    ]);
    this.model.addColumns(
      everyone(size).map((player) => ({
        objective: 0,
        lower: 0,
        upper: 1,
        indices: [player, size + 1],
        values: [-1, 1],
      })),
    );
  }

  /** Starts a search over the whole tree's edges and these. */
  prepare(prizes: Float64Array, edges: readonly Link[], maxSize: number): void {
    const { size, tree, direct } = this.network;
    this.prizes = prizes;
    this.maxSize = maxSize;
    this.model.setObjective(
      0,
      prizes.map((prize) => prize * this.scale),
    );
    this.supplied.clear();
    const free = new Float64Array(this.columns.length);
    if (free.length > 0)
      this.model.setColumnBounds(
        size,
        free,
        free.map(() => 1),
      );
    this.model.setRowBounds(size + 1, -Infinity, maxSize);

    this.arcsInto = everyone(size).map(() => []);
    for (const arc of this.columns) this.arcsInto[arc.to].push(arc);
    const known = new Set(this.columns.map(({ from, to }) => from * size + to));
    const offer = (from: number, to: number, length: number, into: Arc[]) => {
      if (to === size || known.has(from * size + to)) return;
      const arc = { from, to, length, column: -1, reducedCost: 0 };
      this.arcsInto[to].push(arc);
      into.push(arc);
    };
    const first: Arc[] = [];
    for (const player of tree.order) {
      offer(tree.parent[player], player, tree.length[player], first);
      offer(player, tree.parent[player], tree.length[player], first);
    }
    for (const edge of edges.toSorted((a, b) => a.length - b.length)) {
      for (const [from, to] of [
        [edge.from, edge.to],
        [edge.to, edge.from],
      ]) {
        // Rather than take a longer arc, a player would connect to the supplier itself.
        if (to === size || edge.length > direct[to]) continue;
        offer(from, to, edge.length, from === size || this.arcsInto[to].length < FIRST_ARCS ? first : []);
      }
    }
    this.addColumns(first);
    if (this.runs === 0) this.addCuts(firstCuts(this.network));
  }

  /** From now on in this search, the player is in, and so is the whole tree's path to it. */
  supply(player: number): void {
    const arc = this.arcsInto[player].find(({ from }) => from === this.network.tree.parent[player]);
    if (!arc) return;
    this.supplied.set(player, arc);
    this.model.setColumnBounds(arc.column, [1], [1]);
  }

  /**
   * Adds arcs and cuts until the dual is good enough or none is missing. Then gives the dual and each
   * player's y, or undefined if no tree meets the bounds on y.
   */
  solve(
    lower: ArrayLike<number>,
    upper: ArrayLike<number>,
    isEnough: (dual: DualBound) => boolean,
  ): { dual: DualBound; joined: Float64Array } | undefined {
    this.model.setColumnBounds(0, lower, upper);
    for (;;) {
      checkpoint(this.context);
      const status = this.model.run();
      if (status === "stopped") throw new Stopped();
      if (status !== "optimal") {
        if (this.addColumns(this.arcsInto.flat().filter(({ column }) => column < 0))) continue;
        return undefined;
      }
      this.runs++;
      const solution = this.model.solution();
      const result = { dual: this.price(solution), joined: solution.columns.slice(0, this.size) };
      if (isEnough(result.dual)) return result;
      const flows = this.columns.map(({ from, to, column }) => ({
        from,
        to,
        amount: solution.columns[column],
      }));
      const cuts = violatedCuts(result.joined, flows, () => checkpoint(this.context));
      this.dropStaleCuts();
      this.addCuts(cuts);
      if (!this.addColumns(this.promisingArcs(upper)) && cuts.length === 0) return result;
    }
  }

  dispose(): void {
    this.model.dispose();
  }

  /** Sets each arc's reduced cost, and returns the Lagrangian bound of the duals. */
  private price(solution: Solution): DualBound {
    const { size, arcsInto } = this;
    const duals = solution.duals.map((dual) => dual / this.scale);
    const atSupplier = Math.min(0, duals[size]);
    const perMember = this.maxSize < size ? Math.max(0, duals[size + 1]) : 0;
    const gains = this.prizes.map((prize, player) => prize + duals[player] - perMember);
    for (const arcs of arcsInto) {
      for (const arc of arcs)
        arc.reducedCost = -arc.length - duals[arc.to] - (arc.from === size ? atSupplier : 0);
    }
    for (const [place, cut] of this.cuts.entries()) {
      const dual = duals[size + 2 + place];
      if (!(dual > 0)) continue;
      cut.lastNeeded = this.runs;
      for (const member of cut.members) {
        gains[member] -= dual * playerEntry(cut, member);
        for (const arc of arcsInto[member]) arc.reducedCost -= dual * arcEntry(cut, arc.from);
      }
    }
    // A player that joins takes exactly one arc, so its best arc can stand for them all.
    for (const [player, arcs] of arcsInto.entries()) {
      gains[player] +=
        this.supplied.get(player)?.reducedCost ??
        arcs.reduce((best, { reducedCost }) => Math.max(best, reducedCost), -Infinity);
    }
    return { constant: atSupplier + (perMember && perMember * this.maxSize), gains };
  }

  private promisingArcs(upper: ArrayLike<number>): Arc[] {
    const noise = 1e-9 / this.scale;
    return this.arcsInto.flatMap((arcs, player) =>
      upper[player] === 0 || this.supplied.has(player)
        ? []
        : arcs
            .filter(({ column, reducedCost }) => column < 0 && reducedCost > noise)
            .sort((a, b) => b.reducedCost - a.reducedCost)
            .slice(0, 2),
    );
  }

  private addColumns(arcs: readonly Arc[]): boolean {
    const { size } = this;
    this.model.addColumns(
      arcs.map((arc) => {
        arc.column = size + this.columns.push(arc) - 1;
        const indices = arc.from === size ? [arc.to, size] : [arc.to];
        const values = indices.map(() => 1);
        for (const [place, cut] of this.cuts.entries()) {
          if (!cut.inside[arc.to] || arcEntry(cut, arc.from) === 0) continue;
          indices.push(size + 2 + place);
          values.push(arcEntry(cut, arc.from));
        }
        return { objective: -arc.length * this.scale, lower: 0, upper: 1, indices, values };
      }),
    );
    return arcs.length > 0;
  }

  private addCuts(cuts: readonly Cut[]): void {
    const lines = cuts.map((cut) => {
      const arcs = cut.members.flatMap((member) => this.arcsInto[member].filter(({ column }) => column >= 0));
      const { row, line } = cutRow(cut, arcs, this.size);
      this.cuts.push({ ...row, lastNeeded: this.runs });
      return line;
    });
    this.model.addRows(lines);
  }

  private dropStaleCuts(): void {
    const isStale = ({ lastNeeded }: KeptCut) => this.runs - lastNeeded > 50 + CUT_LIFE * this.size;
    if (this.cuts.filter(isStale).length < 20 + this.cuts.length / 4) return;
    const { rows } = this.model.basis();
    const stale = new Set(this.cuts.filter((cut, place) => isStale(cut) && rows[this.size + 2 + place]));
    this.model.deleteRows(this.cuts.flatMap((cut, place) => (stale.has(cut) ? this.size + 2 + place : [])));
    this.cuts = this.cuts.filter((cut) => !stale.has(cut));
  }
}
