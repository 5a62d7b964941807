import loadHighs, { type HighsCallbackMap, type Model as HighsModel } from "highs";
import type { Line, Model, ModelOptions, RunStatus, Solver } from "./solver";

/** A bundle passes the path of its own copy of the WebAssembly file. */
export async function loadSolver(wasmPath?: string): Promise<Solver> {
  const highs = await loadHighs(wasmPath ? { locateFile: () => wasmPath } : {});
  const { modelStatus, objectiveSense } = highs.constants;
  const statuses = new Map<number, RunStatus>([
    [modelStatus.optimal, "optimal"],
    [modelStatus.infeasible, "infeasible"],
    [modelStatus.unbounded, "unbounded"],
    [modelStatus.interrupted, "stopped"],
  ]);
  return {
    createModel(options = {}) {
      const model = highs.createModel();
      model.options.set(SETTINGS);
      model.changeObjectiveSense(objectiveSense.maximize);
      return wrap(model, statuses, options);
    },
  };
}

const SETTINGS = {
  output_flag: false,
  // Presolve throws the basis away, and cannot tell infeasible from unbounded.
  presolve: "off",
  primal_feasibility_tolerance: 1e-9,
  dual_feasibility_tolerance: 1e-9,
};

const BASIC = 1;
/** A model with fewer entries is solved in milliseconds, and asking after each pivot would only slow it. */
const WORTH_INTERRUPTING = 5000;

function wrap(model: HighsModel, statuses: Map<number, RunStatus>, { shouldStop }: ModelOptions): Model {
  const interrupt = (event: { interrupt(): void }): undefined => {
    if (shouldStop?.()) event.interrupt();
  };
  const callbacks: HighsCallbackMap | undefined = shouldStop && { 1: interrupt };
  const range = (from: number, length: number) => ({ kind: "range", from, to: from + length - 1 }) as const;
  const set = (indices: readonly number[]) => ({ kind: "set", indices }) as const;
  const attempt = () => {
    model.run(model.getDimensions().numNonzeros > WORTH_INTERRUPTING ? callbacks : undefined);
    return statuses.get(model.getModelStatus());
  };
  return {
    addColumns(columns) {
      if (columns.length === 0) return;
      const { lower, upper, ...entries } = pack(columns);
      const { numRows } = model.getDimensions();
      const cost = Float64Array.from(columns, (column) => column.objective);
      model.addCols({
        cost,
        lower,
        upper,
        matrix: { format: "csc", numRows, numCols: columns.length, ...entries },
      });
    },
    addRows(rows) {
      if (rows.length === 0) return;
      const { lower, upper, ...entries } = pack(rows);
      const { numCols } = model.getDimensions();
      model.addRows({ lower, upper, matrix: { format: "csr", numRows: rows.length, numCols, ...entries } });
    },
    deleteRows(indices) {
      if (indices.length > 0) model.deleteRows(set(indices));
    },
    setObjective(first, objective) {
      model.changeColsCost(range(first, objective.length), Float64Array.from(objective));
    },
    setColumnBounds(first, lower, upper) {
      model.changeColsBounds(range(first, lower.length), Float64Array.from(lower), Float64Array.from(upper));
    },
    setRowBounds(row, lower, upper) {
      model.changeRowBounds(row, lower, upper);
    },
    run() {
      const warm = attempt();
      if (warm) return warm;
      // An ill-conditioned basis can leave the simplex method undecided; a cold start avoids it.
      model.clearSolver();
      const cold = attempt();
      if (cold) return cold;
      throw new Error(`The LP solver gave no verdict (HiGHS status ${model.getModelStatus()}).`);
    },
    solution() {
      const { colValue, rowDual } = model.getSolution();
      const objective = model.getObjectiveValue();
      return { objective, columns: colValue, duals: rowDual };
    },
    basis() {
      const { colStatus, rowStatus } = model.getBasis();
      const flags = (status: Int32Array) => Uint8Array.from(status, (entry) => Number(entry === BASIC));
      return { columns: flags(colStatus), rows: flags(rowStatus) };
    },
    dispose: () => model.dispose(),
  };
}

function pack(lines: readonly Line[]) {
  const starts = new Int32Array(lines.length + 1);
  for (const [place, line] of lines.entries()) starts[place + 1] = starts[place] + line.indices.length;
  const indices = new Int32Array(starts[lines.length]);
  const values = new Float64Array(indices.length).fill(1);
  for (const [place, line] of lines.entries()) {
    indices.set(line.indices, starts[place]);
    if (line.values) values.set(line.values, starts[place]);
  }
  const lower = Float64Array.from(lines, (line) => line.lower);
  const upper = Float64Array.from(lines, (line) => line.upper);
  return { lower, upper, starts, indices, values };
}
