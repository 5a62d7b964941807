import type { Coalition } from "../../games/coalition";
import { type Context, Stopped } from "../../games/control";
import { scaleFor } from "../../lp/scale";
import type { Line, Model, RunStatus } from "../../lp/solver";
import { compare, type Real, toNumber, ZERO } from "../../numbers/real";
import { absoluteSum, dot, largestMagnitude, toDoubles } from "../../numbers/vectors";
import { Coordinates, type SparseRow } from "./coordinates";
import type { Constraint, Program } from "./program";

export interface MasterRow extends SparseRow {
  readonly bound: number;
  /** In the LP's coordinates. A row without one is a coalition's. */
  readonly constraint?: Constraint;
}

interface MasterSolution {
  readonly value: number;
  readonly point: Float64Array;
  readonly duals: Float64Array;
}

/** How strongly ties between optima are broken, against an objective that is scaled to a thousand. */
const TILT = 1e-3;
/** The LP is rescaled once its solution is this many times too large or too small for the tolerances. */
const DRIFT = 16;

/** Rows that were slack for this many runs are dropped, once there are enough of them to matter. */
const [IDLE_RUNS, MOST_IDLE_ROWS] = [40, 200];
/** A change in the scaled objective that is well above the solver's noise. */
const MOVED = 1e-4;

/** The program with only the rows met so far, in one warm model. Its constraints are the first rows. */
export class Master {
  readonly coordinates: Coordinates;
  rows: MasterRow[] = [];
  /** In the LP's coordinates. */
  readonly objective: readonly Real[];
  private readonly model: Model;
  private readonly boundsByRow = new Map<string, number>();
  /** The last run in which a row was tight. */
  private readonly lastTight = new Map<MasterRow, number>();
  private valueAtDrop = Infinity;
  private readonly weights: Float64Array;
  private readonly weightScale: number;
  private readonly isTilted: boolean;
  private scale = 0;
  /** Σ|xᵢ| in the last solution, or 0. */
  private shareSize = 0;
  private loaded = 0;
  private runs = 0;
  private isSolved = false;
  private solved: MasterSolution | undefined;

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
    // Unequal weights or a size limit put the optimum far from Bird's rule, where a tilt only costs time.
    const isEven = objective.slice(0, game.size).every((weight) => compare(weight, objective[0]) === 0);
    this.isTilted = game.forest !== undefined && isEven && (program.maxSize ?? Infinity) >= game.size - 1;
    // With a forest the first run is short, and finishing it gives even the earliest stop a finite bound.
    this.model = context.solver.createModel({
      shouldStop: () => (this.runs > 0 || !game.forest) && context.shouldStop(),
    });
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
    const key = keyOf(row);
    if (row.bound >= (this.boundsByRow.get(key) ?? Infinity)) return false;
    this.boundsByRow.set(key, row.bound);
    this.rows.push(row);
    return true;
  }

  run(): Exclude<RunStatus, "stopped"> {
    if (this.isSolved) this.dropIdleRows();
    this.scaleForNewRows();
    this.model.addRows(this.rows.slice(this.loaded).map((row) => this.lineOf(row)));
    this.loaded = this.rows.length;
    let status = this.runTilted();
    // Twice is enough to see through a huge cost that merely stands for "never".
    for (let tries = 0; tries < 2 && status === "optimal" && this.scaleForSolution(); tries++)
      status = this.runTilted();
    this.runs++;
    this.isSolved = status === "optimal";
    if (status === "stopped") throw new Stopped();
    return status;
  }

  /** The last run's solution, in the program's variables and units. */
  solution(): MasterSolution {
    this.solved ??= this.readSolution();
    return this.solved;
  }

  private readSolution(): MasterSolution {
    const solution = this.model.solution();
    const totals = solution.columns.map((total) => total / this.scale);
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

  /** Those that have a row now, listed only when they are asked for. */
  coalitions(): Iterable<Coalition> {
    const { rows, coordinates } = this;
    return {
      *[Symbol.iterator]() {
        for (const row of rows) if (!row.constraint) yield coordinates.coalitionOf(row);
      },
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
    const { size } = this.program.game;
    this.solved = undefined;
    if (this.isTilted) {
      this.model.setObjective(
        0,
        this.weights.map((weight, variable) => (variable < size ? weight - TILT : weight)),
      );
      this.model.run();
      this.model.setObjective(0, this.weights);
    }
    return this.model.run();
  }

  /** Only after the objective has moved, so that no row can come and go for ever. */
  private dropIdleRows(): void {
    const enough = MOST_IDLE_ROWS + 2 * this.program.game.size;
    if (this.runs < IDLE_RUNS || this.loaded < enough) return;
    const { rows: isSlack } = this.model.basis();
    const idle = this.rows.slice(0, this.loaded).flatMap((row, place) => {
      if (!isSlack[place] || !this.lastTight.has(row)) this.lastTight.set(row, this.runs);
      return !row.constraint && this.runs - (this.lastTight.get(row) ?? 0) > IDLE_RUNS ? place : [];
    });
    if (idle.length < enough) return;
    const value = this.solution().value * this.weightScale;
    if (this.valueAtDrop - value < MOVED / this.scale) return;
    this.valueAtDrop = value;
    for (const place of idle) {
      this.boundsByRow.delete(keyOf(this.rows[place]));
      this.lastTight.delete(this.rows[place]);
    }
    const dropped = new Set(idle);
    this.rows = this.rows.filter((_, place) => !dropped.has(place));
    this.model.deleteRows(idle);
    this.loaded -= idle.length;
  }

  private lineOf({ indices, values, bound, constraint }: MasterRow): Line {
    const upper = bound * this.scale;
    return { lower: constraint?.relation === "=" ? upper : -Infinity, upper, indices, values };
  }

  /** Until a solution shows how large the shares are, the bounds have to. A negative one is a floor on that. */
  private scaleForNewRows(): void {
    if (this.shareSize === 0) this.rescale(largestMagnitude(this.rows.map((row) => row.bound)));
    else if (this.overdraft() > this.shareSize) this.rescale(this.overdraft());
  }

  /** Tolerances should follow the shares, not the largest cost. Returns whether the scale changed. */
  private scaleForSolution(): boolean {
    this.shareSize = Math.max(absoluteSum(this.solution().point), this.overdraft());
    return this.rescale(this.shareSize);
  }

  private overdraft(): number {
    return this.rows.reduce((most, { bound }) => Math.max(most, -bound), 0);
  }

  private rescale(size: number): boolean {
    const scale = scaleFor(size);
    const isClose = scale < this.scale * DRIFT && scale > this.scale / DRIFT;
    if (this.scale > 0 && (size === 0 || isClose)) return false;
    this.scale = scale;
    for (const [place, row] of this.rows.slice(0, this.loaded).entries()) {
      const { lower, upper } = this.lineOf(row);
      this.model.setRowBounds(place, lower, upper);
    }
    return true;
  }
}

const keyOf = ({ indices, values }: SparseRow): string =>
  indices.map((variable, entry) => (variable + 1) * values[entry]).join();
