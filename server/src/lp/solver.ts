/** Linear programming as the rest of the code sees it. `highs.ts` provides it. */
export interface Solver {
  /** An empty model that maximizes. The caller disposes of it. */
  createModel(options?: ModelOptions): Model;
}

export interface ModelOptions {
  /** Asked during a run; a true answer ends it with the status `stopped`. */
  readonly shouldStop?: () => boolean;
}

/** Bounds may be infinite. `values` defaults to all ones. */
export interface Line {
  readonly lower: number;
  readonly upper: number;
  readonly indices: readonly number[];
  readonly values?: readonly number[];
}

export interface Column extends Line {
  readonly objective: number;
}

export type RunStatus = "optimal" | "infeasible" | "unbounded" | "stopped";

export interface Solution {
  readonly objective: number;
  readonly columns: Float64Array;
  /** What one more unit of a row's bound adds to the objective. */
  readonly duals: Float64Array;
}

/** For each column and row, 1 if it is basic and 0 if it rests on a bound. */
interface Basis {
  readonly columns: Uint8Array;
  readonly rows: Uint8Array;
}

/** A model keeps its basis through every change, so each run starts where the last one ended. */
export interface Model {
  addColumns(columns: readonly Column[]): void;
  addRows(rows: readonly Line[]): void;
  /** Indices ascend. Later rows move up. */
  deleteRows(indices: readonly number[]): void;
  /** Sets the objective of the columns from `first` on. */
  setObjective(first: number, objective: ArrayLike<number>): void;
  /** Sets the bounds of the columns from `first` on. */
  setColumnBounds(first: number, lower: ArrayLike<number>, upper: ArrayLike<number>): void;
  setRowBounds(row: number, lower: number, upper: number): void;
  run(): RunStatus;
  solution(): Solution;
  basis(): Basis;
  dispose(): void;
}
