import type { Coalition } from "../../games/coalition";
import { type Context, checkpoint } from "../../games/control";
import { exactSolver, type IntegerRow, transpose } from "../../numbers/linear-system";
import {
  abs,
  add,
  commonDenominator,
  compare,
  divide,
  isExact,
  multiply,
  negate,
  numerator,
  ONE,
  type Ratio,
  type Real,
  ratio,
  signOf,
  subtract,
  sum,
  ZERO,
} from "../../numbers/real";
import type { Master, MasterRow } from "./master";
import { type Constraint, type Program, type Vertex, valueAt } from "./program";

/** One of the equations that fix a vertex. With no source, it holds an idle variable at 0 or is a far wall. */
interface Equation extends Constraint {
  readonly source?: MasterRow;
}

/** Coalitions that object to an exact point: none if it is proven stable, undefined if that cannot be told. */
type ExactSearch = (point: readonly Ratio[]) => readonly Coalition[] | undefined;

const MOST_PIVOTS = 2000;
/** How far off a wall stands: well beyond any amount that a game can hold. */
const FAR = ratio(10n ** 250n);

/**
 * Recomputes the master's last vertex in fractions and proves it optimal: its duals have the right signs,
 * and it satisfies every row. Where rounding hid a violated row or a wrong sign, the dual simplex method
 * goes on in exact arithmetic. `unbounded` speaks only of the rows met so far.
 * Undefined if the input is not exact or no proof is within reach.
 */
export function exactOptimum(
  program: Program,
  master: Master,
  search: ExactSearch,
  context: Context,
): Vertex | "infeasible" | "unbounded" | undefined {
  let equations = equationsAt(program, master);
  const rowsOf = (rows: readonly MasterRow[]) => rows.map((row) => equationOf(program, master, row));
  let met = rowsOf(master.rows.filter((row) => row.constraint));
  for (let pivots = 0; pivots < MOST_PIVOTS; pivots++) {
    const system = solveSystem(equations, master.objective, context);
    if (!system) return undefined;
    const { totals, duals, combination } = system;
    if (!provesBound(equations, duals)) {
      equations = equations.map((equation, place) =>
        signFits(equation, duals[place]) ? equation : wallFor(equation, duals[place]),
      );
      met = rowsOf(master.rows);
      continue;
    }
    const point = master.coordinates.pointOf(totals).filter(isExact);
    let entering = mostViolated(met, totals);
    if (!entering) {
      if (equations.some((equation, place) => isWall(equation) && signOf(duals[place]) > 0))
        return "unbounded";
      if (equations.some(isWall)) return undefined;
      const objections = search(point);
      if (!objections) return undefined;
      if (objections.length === 0) return vertexOf(master, equations, duals, point);
      for (const coalition of objections) met.push(equationOf(program, master, master.rowOf(coalition)));
      entering = mostViolated(met, totals);
    }
    if (!entering || !isExactRow(entering)) return undefined;
    const direction = ratio(signOf(overshoot(entering, totals)));
    const shares = combination(entering.terms).map((share) => multiply(share, direction));
    const leaving = ratioTest(equations, duals, shares);
    if (leaving < 0) return "infeasible";
    equations[leaving] = entering;
  }
  return undefined;
}

/** The master's bound with exact duals, paired with a point that is known to be feasible and to attain it. */
export function exactOptimumAt(
  program: Program,
  master: Master,
  point: readonly Real[],
  context: Context,
): Vertex | undefined {
  const equations = equationsAt(program, master);
  const system = point.every(isExact) && solveSystem(equations, master.objective, context);
  if (!system || !provesBound(equations, system.duals)) return undefined;
  const vertex = vertexOf(master, equations, system.duals, point);
  return compare(valueAt(program.objective, point), vertex.value) === 0 ? vertex : undefined;
}

const isIdle = ({ source, relation }: Equation): boolean => !source && relation === "=";
const isWall = ({ source, relation }: Equation): boolean => !source && relation === "<=";

const signFits = (equation: Equation, dual: Real): boolean =>
  isIdle(equation) ? signOf(dual) === 0 : equation.relation === "=" || signOf(dual) >= 0;

const provesBound = (equations: readonly Equation[], duals: readonly Real[]): boolean =>
  equations.every((equation, place) => signFits(equation, duals[place]));

/** Stands in for an equation that the objective pulls away from, until a true row takes its place. */
const wallFor = ({ terms }: Equation, dual: Real): Equation => ({
  terms: signOf(dual) > 0 ? terms : terms.map(([variable, coefficient]) => [variable, negate(coefficient)]),
  relation: "<=",
  bound: FAR,
});

function equationsAt(program: Program, master: Master): Equation[] {
  const { rows, idle } = master.vertex();
  return [
    ...idle.map((variable): Equation => ({ terms: [[variable, ONE]], relation: "=", bound: ZERO })),
    ...rows.map((row) => equationOf(program, master, row)),
  ];
}

function equationOf({ game, allowance = ZERO }: Program, master: Master, row: MasterRow): Equation {
  if (row.constraint) return { ...row.constraint, source: row };
  const cost = game.exactCost(master.coordinates.coalitionOf(row));
  return {
    terms: row.indices.map((variable, entry) => [variable, ratio(row.values[entry])]),
    relation: "<=",
    bound: allowance === "variable" ? cost : add(cost, allowance),
    source: row,
  };
}

const isExactRow = ({ terms, bound }: Constraint): boolean =>
  isExact(bound) && terms.every(([, coefficient]) => isExact(coefficient));

/** The vertex and its duals, or undefined if the equations are rounded or do not fix one. */
function solveSystem(equations: readonly Equation[], objective: readonly Real[], context: Context) {
  if (equations.length !== objective.length || !equations.every(isExactRow) || !objective.every(isExact)) {
    return undefined;
  }
  const units: Ratio[] = [];
  const matrix = equations.map(({ terms }): IntegerRow => {
    const coefficients = terms.map(([, coefficient]) => coefficient).filter(isExact);
    const unit = commonDenominator(coefficients);
    units.push(ratio(unit));
    return {
      indices: terms.map(([variable]) => variable),
      values: coefficients.map((coefficient) => numerator(coefficient) * (unit / coefficient.d)),
    };
  });
  const pause = () => checkpoint(context);
  const [primal, dual] = [exactSolver(matrix, pause), exactSolver(transpose(matrix), pause)];
  if (!primal || !dual) return undefined;
  /** The multiples of the equations that add up to the terms. */
  const combination = (terms: Constraint["terms"]): Real[] => {
    const dense: Real[] = objective.map(() => ZERO);
    for (const [variable, coefficient] of terms) dense[variable] = coefficient;
    return dual(dense.filter(isExact)).map((multiple, place) => multiply(multiple, units[place]));
  };
  const duals = combination([...objective.entries()]);
  const totals = primal(equations.map(({ bound }, place) => multiply(bound, units[place])).filter(isExact));
  return { totals, duals, combination };
}

function overshoot({ terms, bound }: Constraint, totals: readonly Real[]): Real {
  return subtract(
    sum(terms.map(([variable, coefficient]) => multiply(coefficient, totals[variable]))),
    bound,
  );
}

function mostViolated(equations: readonly Equation[], totals: readonly Real[]): Equation | undefined {
  let worst: Equation | undefined;
  let most: Real = ZERO;
  for (const equation of equations) {
    const over = overshoot(equation, totals);
    const violation = equation.relation === "=" ? abs(over) : over;
    if (compare(violation, most) > 0) [worst, most] = [equation, violation];
  }
  return worst;
}

/** The equation whose dual reaches 0 first as the entering row's grows, or −1. */
function ratioTest(equations: readonly Equation[], duals: readonly Real[], shares: readonly Real[]): number {
  let leaving = -1;
  let least: Real = Infinity;
  for (const [place, equation] of equations.entries()) {
    if (isIdle(equation) && signOf(shares[place]) !== 0) return place;
    if (equation.relation === "=" || signOf(shares[place]) <= 0) continue;
    const step = divide(duals[place], shares[place]);
    if (compare(step, least) < 0) [leaving, least] = [place, step];
  }
  return leaving;
}

function vertexOf(
  master: Master,
  equations: readonly Equation[],
  duals: readonly Real[],
  point: readonly Real[],
): Vertex {
  const dualOf = new Map(equations.map(({ source }, place) => [source, duals[place]]));
  return {
    status: "optimal",
    value: sum(equations.map(({ bound }, place) => multiply(bound, duals[place]))),
    point,
    constraintDuals: master.rows.filter((row) => row.constraint).map((row) => dualOf.get(row) ?? ZERO),
    binding: equations.flatMap(({ source }, place) =>
      source && !source.constraint && signOf(duals[place]) > 0
        ? { coalition: master.coordinates.coalitionOf(source), weight: duals[place] }
        : [],
    ),
  };
}
