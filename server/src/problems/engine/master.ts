import type { Coalition } from "../../games/coalition";
import { type Context, Stopped } from "../../games/control";
import { scaleFor } from "../../lp/scale";
import type { Model, RunStatus, Solution } from "../../lp/solver";
import { type Real, toNumber, ZERO } from "../../numbers/real";
import { absoluteSum, dot, largestMagnitude, toDoubles } from "../../numbers/vectors";
import { Coordinates, type SparseRow } from "./coordinates";
import type { Constraint, Program } from "./program";

export interface MasterRow extends SparseRow {
  readonly bound: number;
  /** In the LP's coordinates. A row without one is a coalition's. */
  readonly constraint?: Constraint;
}

/** How strongly ties between optima are broken, against an objective that is scaled to a thousand. */
const TILT = 1e-3;
/** The LP is rescaled once its solution is this many times too large or too small for the tolerances. */
const DRIFT = 16;

/** The program with only the rows met so far, in one warm model. Its constraints are the first rows. */
export class Master {
  readonly coordinates: Coordinates;
  readonly rows: MasterRow[] = [];
  /** In the LP's coordinates. */
  readonly objective: readonly Real[];
  private readonly model: Model;
  private readonly boundsByRow = new Map<string, number>();
  private readonly weights: Float64Array;
  private readonly weightScale: number;
  private scale = 0;
  private loaded = 0;
  private runs = 0;

  constructor(
    private readonly program: Program,
    context: Context,
  ) {
    const { game, objective, constraints = [] } = program;
    this.coordinates = new Coordinates(game.size, game.forest);
    const terms = new Map(this.coordinates.termsOf([...objective.entries()]));
    this.objective = objective.map((_, variable) => terms.get(variable) ?? ZERO);
    const weights = toDoubles(this.objective);
    this.weightScale = scaleFor(largestMagnitude(weights));
    this.weights = weights.map((weight) => weight * this.weightScale);
    // The first run is short, and finishing it gives even the earliest stop a finite bound.
    this.model = context.solver.createModel({ shouldStop: () => this.runs > 0 && context.shouldStop() });
    this.model.addColumns(
      Array.from(this.weights, (objective) => ({
        objective,
        lower: -Infinity,
        upper: Infinity,
        indices: [],
      })),
    );
    for (const constraint of constraints) {
      const terms = this.coordinates.termsOf(constraint.terms);
      this.rows.push({
        indices: terms.map(([variable]) => variable),
        values: terms.map(([, coefficient]) => toNumber(coefficient)),
        bound: toNumber(constraint.bound),
        constraint: { ...constraint, terms },
      });
    }
  }

  rowOf(coalition: Coalition): MasterRow {
    const { game, allowance = 0 } = this.program;
    const { indices, values } = this.coordinates.rowOf(coalition);
    const cost = game.cost(coalition);
    if (allowance !== "variable") return { indices, values, bound: cost + toNumber(allowance) };
    return { indices: [...indices, game.size], values: [...values, -1], bound: cost };
  }

  /** Returns whether the row is new. A coalition that cannot leave has none. */
  add(coalition: Coalition): boolean {
    const { game, maxSize = Infinity } = this.program;
    if (coalition.length === 0 || coalition.length > Math.min(maxSize, game.size - 1)) return false;
    const row = this.rowOf(coalition);
    const key = row.indices.map((variable, entry) => (variable + 1) * row.values[entry]).join();
    if (row.bound >= (this.boundsByRow.get(key) ?? Infinity)) return false;
    this.boundsByRow.set(key, row.bound);
    this.rows.push(row);
    return true;
  }

  run(): Exclude<RunStatus, "stopped"> {
    this.scale ||= scaleFor(largestMagnitude(this.rows.map((row) => row.bound)));
    this.model.addRows(this.rows.slice(this.loaded).map((row) => ({ ...row, ...this.limitsOf(row) })));
    this.loaded = this.rows.length;
    let status = this.runTilted();
    // Twice is enough to see through a huge cost that merely stands for "never".
    for (let tries = 0; tries < 2 && status === "optimal" && this.rescale(); tries++)
      status = this.runTilted();
    this.runs++;
    if (status === "stopped") throw new Stopped();
    return status;
  }

  /** The last run's solution, in the program's variables and units. */
  solution(): { value: number; point: Float64Array; duals: Float64Array } {
    const solution = this.model.solution();
    const totals = this.totalsOf(solution);
    return {
      value: dot(this.weights, totals) / this.weightScale,
      point: toDoubles(this.coordinates.pointOf([...totals])),
      duals: solution.duals.map((dual) => dual / this.weightScale),
    };
  }

  /** What fixes the last vertex: tight rows, and variables that were left at 0. */
  vertex(): { rows: MasterRow[]; idle: number[] } {
    const basis = this.model.basis();
    return {
      rows: this.rows.filter((_, place) => basis.rows[place] === 0),
      idle: [...basis.columns.keys()].filter((variable) => basis.columns[variable] === 0),
    };
  }

  dispose(): void {
    this.model.dispose();
  }

  /**
   * Among the many optima of a network game, the one that moves the least money down the tree is the
   * nearest to Bird's rule, and the likeliest to satisfy the rows not met yet. The second run, on the
   * true objective, seldom has to move.
   */
  private runTilted(): RunStatus {
    const { size, forest } = this.program.game;
    if (forest) {
      this.model.setObjective(
        0,
        this.weights.map((weight, variable) => (variable < size ? weight - TILT : weight)),
      );
      this.model.run();
      this.model.setObjective(0, this.weights);
    }
    return this.model.run();
  }

  private totalsOf({ columns }: Solution): Float64Array {
    return columns.map((total) => total / this.scale);
  }

  private limitsOf({ bound, constraint }: MasterRow) {
    const upper = bound * this.scale;
    return { lower: constraint?.relation === "=" ? upper : -Infinity, upper };
  }

  /** Tolerances should follow the shares, not the largest cost. Returns whether the scale changed. */
  private rescale(): boolean {
    const overdrawn = this.rows.reduce((most, { bound }) => Math.max(most, -bound), 0);
    const size = Math.max(absoluteSum(this.solution().point), overdrawn);
    const scale = scaleFor(size);
    if (size === 0 || (scale < this.scale * DRIFT && scale > this.scale / DRIFT)) return false;
    this.scale = scale;
    for (const [place, row] of this.rows.entries()) {
      const { lower, upper } = this.limitsOf(row);
      this.model.setRowBounds(place, lower, upper);
    }
    return true;
  }
}
