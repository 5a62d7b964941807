import { scaleFor } from "../../lp/scale";
import type { Line, Model, Solution } from "../../lp/solver";
import { largestMagnitude } from "../../numbers/vectors";
import { everyone } from "../coalition";
import { type Context, checkpoint, Stopped } from "../control";
import { type Cut, violatedCuts } from "./cuts";
import type { Link } from "./lengths";
import type { Network } from "./network";

interface Arc extends Link {
  /** −1 until the arc is priced in. */
  column: number;
  reducedCost: number;
}

interface CutRow extends Cut {
  readonly inside: Uint8Array;
  /** The same inequality can count the arcs that enter the set or those within it; the shorter is used. */
  readonly counts: "entering" | "within";
  lastNeeded: number;
}

/** Which players must join (1 in `lower`) and which may (1 in `upper`). */
export interface Fixings {
  readonly lower: Uint8Array;
  readonly upper: Uint8Array;
}

/** No tree's prizes less its length exceed `constant` + Σ `gains` over its players, whatever is fixed. */
export interface DualBound {
  readonly constant: number;
  readonly gains: Float64Array;
}

export function boundUnder({ constant, gains }: DualBound, { lower, upper }: Fixings): number {
  let bound = constant;
  for (let player = 0; player < gains.length; player++) {
    bound += gains[player] * (gains[player] > 0 ? upper[player] : lower[player]);
  }
  return bound;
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
  private cuts: CutRow[] = [];
  private prizes: Float64Array;
  private discounted: Float64Array;
  private maxSize = Infinity;
  private runs = 0;

  constructor(
    private readonly network: Network,
    private readonly context: Context,
  ) {
    const { size, tree } = network;
    this.size = size;
    this.prizes = this.discounted = new Float64Array(size);
    this.arcsInto = everyone(size).map(() => []);
    this.scale = scaleFor(
      largestMagnitude(tree.length) || largestMagnitude(network.neighboursOf(size).lengths),
    );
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
    const { size, tree, neighboursOf } = this.network;
    this.prizes = prizes;
    this.maxSize = maxSize;
    this.discount([], 0);
    this.model.setRowBounds(size + 1, -Infinity, maxSize);

    const direct = new Float64Array(size).fill(Infinity);
    for (const [place, node] of neighboursOf(size).nodes.entries())
      direct[node] = neighboursOf(size).lengths[place];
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
  }

  /** Lowers some players' prizes in the LP, to steer it to duals that speak for them. Bounds keep the true prizes. */
  discount(players: readonly number[], amount: number): void {
    this.discounted = this.prizes.slice();
    for (const player of players) this.discounted[player] -= amount;
    this.model.setObjective(
      0,
      this.discounted.map((prize) => prize * this.scale),
    );
  }

  /**
   * Adds arcs and cuts until the discounted bound is at most `enough` or none is missing. Then gives the bound and
   * each player's y, or undefined if no tree meets the fixings.
   */
  solve(fixings: Fixings, enough: number): { dual: DualBound; joined: Float64Array } | undefined {
    this.model.setColumnBounds(0, fixings.lower, fixings.upper);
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
      const gains = result.dual.gains.map(
        (gain, player) => gain - this.prizes[player] + this.discounted[player],
      );
      if (boundUnder({ ...result.dual, gains }, fixings) <= enough) return result;
      const flows = this.columns.flatMap(({ from, to, column }) =>
        solution.columns[column] > 1e-9 ? { from, to, amount: solution.columns[column] } : [],
      );
      const cuts = violatedCuts(result.joined, flows, () => checkpoint(this.context));
      this.dropStaleCuts();
      this.addCuts(cuts);
      if (!this.addColumns(this.promisingArcs(fixings)) && cuts.length === 0) return result;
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
      gains[player] += arcs.reduce((best, { reducedCost }) => Math.max(best, reducedCost), -Infinity);
    }
    return { constant: atSupplier + (perMember && perMember * this.maxSize), gains };
  }

  private promisingArcs({ upper }: Fixings): Arc[] {
    const noise = 1e-9 / this.scale;
    return this.arcsInto.flatMap((arcs, player) =>
      upper[player] === 0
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
    this.model.addRows(
      cuts.map(({ members, terminal }): Line => {
        const inside = new Uint8Array(this.size + 1);
        for (const member of members) inside[member] = 1;
        const arcs = members.flatMap((member) => this.arcsInto[member].filter(({ column }) => column >= 0));
        const within = arcs.filter(({ from }) => inside[from]).length;
        const counts = 2 * within + members.length < arcs.length + 2 ? "within" : "entering";
        const cut: CutRow = { members, terminal, inside, counts, lastNeeded: this.runs };
        this.cuts.push(cut);
        const entries = [
          ...members.map((member) => [member, playerEntry(cut, member)]),
          ...arcs.map(({ from, column }) => [column, arcEntry(cut, from)]),
        ].filter(([, value]) => value !== 0);
        return {
          lower: -Infinity,
          upper: 0,
          indices: entries.map(([index]) => index),
          values: entries.map(([, value]) => value),
        };
      }),
    );
  }

  private dropStaleCuts(): void {
    const isStale = ({ lastNeeded }: CutRow) => this.runs - lastNeeded > 50 + CUT_LIFE * this.size;
    if (this.cuts.filter(isStale).length < 20 + this.cuts.length / 4) return;
    const { rows } = this.model.basis();
    const stale = new Set(this.cuts.filter((cut, place) => isStale(cut) && rows[this.size + 2 + place]));
    this.model.deleteRows(this.cuts.flatMap((cut, place) => (stale.has(cut) ? this.size + 2 + place : [])));
    this.cuts = this.cuts.filter((cut) => !stale.has(cut));
  }
}

/** A member's coefficient in a cut's row, which is at most 0. */
function playerEntry({ counts, terminal }: CutRow, member: number): number {
  return counts === "entering" ? Number(member === terminal) : -Number(member !== terminal);
}

/** The coefficient of an arc into a member. */
function arcEntry({ counts, inside }: CutRow, from: number): number {
  return counts === "entering" ? inside[from] - 1 : inside[from];
}
