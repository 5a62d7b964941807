import { type Coalition, everyone } from "../../games/coalition";
import { type Context, checkpoint, Stopped } from "../../games/control";
import type { SearchQuery } from "../../games/game";
import {
  compareWithin,
  isExact,
  max,
  min,
  type Ratio,
  type Real,
  ROUNDING,
  toNumber,
  ZERO,
} from "../../numbers/real";
import { absoluteSum, dot, largestMagnitude, toDoubles } from "../../numbers/vectors";
import type { Bounds } from "../result";
import { type Evidence, exactObjections } from "./exact-search";
import { exactOptimum, exactOptimumAt } from "./exact-vertex";
import { Master } from "./master";
import { type Outcome, type Program, satisfies, type Vertex, valueAt } from "./program";
import { rayProgram } from "./ray";
import { roundedVertex } from "./rounded-vertex";

/** Solves a program by row generation: solve with a few rows, add the violated ones, and solve again. */
export function optimize(program: Program, context: Context): Outcome {
  const generation = new Generation(program, context);
  try {
    return generation.run();
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
    return { status: "stopped", bounds: generation.bounds(), point: generation.best };
  } finally {
    generation.master.dispose();
  }
}

/** Past this share of Σ|xᵢ|, a row that the solver leaves violated is a failure rather than rounding. */
export const LOOSEST_TOLERANCE = 1e-8;

/** This many rows are priced in no time, and make the bounds of an early stop far closer. */
const FEW_ROWS = 500;
/** A run that is longer than this may be wandering among optima, and first tries points nearer a stable one. */
const PLAIN_ROUNDS = 10;
/** Of this many proofs, one is spent on raising the lower bound. */
const PROOFS_PER_ADVANCE = 4;

class Generation {
  readonly master: Master;
  /** The best point that is proven feasible. */
  best: readonly Real[] | undefined;
  private upper = Infinity;
  private tolerance = ROUNDING;
  private evidence: Evidence | undefined;
  private rounds = 0;
  private proofs = 0;
  private readonly maxSize: number;

  constructor(
    private readonly program: Program,
    private readonly context: Context,
  ) {
    const { game, start, constraints = [], maxSize = Infinity } = program;
    this.master = new Master(program, context);
    this.maxSize = Math.min(maxSize, game.size - 1);
    this.best = start && constraints.every((constraint) => satisfies(start, constraint)) ? start : undefined;
  }

  bounds(): Bounds {
    const { answerAt } = this.program;
    if (!answerAt) return { lower: -Infinity, upper: Infinity };
    const lower = this.best ? valueAt(this.program.objective, this.best) : -Infinity;
    const ends = [answerAt(lower), answerAt(max(lower, this.upper))];
    return { lower: min(ends[0], ends[1]), upper: max(ends[0], ends[1]) };
  }

  run(): Outcome {
    this.seed();
    for (;;) {
      const verdict = this.round();
      if (verdict === "cut") continue;
      if (verdict === "infeasible") return { status: verdict };
      if (verdict !== "unbounded") return { ...verdict, coalitions: this.master.coalitions() };
      const ray = this.findRay();
      if (ray) return { status: verdict, ray };
    }
  }

  private round(): Vertex | "cut" | "infeasible" | "unbounded" {
    const { master, program, context } = this;
    const exactly = () =>
      program.game.exact ? exactOptimum(program, master, this.searchExactly, context) : undefined;
    const status = master.run();
    if (status === "unbounded") return status;
    // The solver takes a tiny coefficient for 0, so its word is not the last.
    if (status === "infeasible") return exactly() ?? status;
    const { value, point } = master.solution();
    this.upper = Math.min(this.upper, value);
    this.report();
    const attained = this.vertexAtStart(value, point);
    if (attained) return attained;
    checkpoint(context);
    if (this.cutOff(point)) return "cut";
    this.best = [...point];
    return exactly() ?? roundedVertex(program, master, point);
  }

  /** A stop cuts this short only if the singletons alone give the first run a finite bound. */
  private seed(): void {
    const { master, program, context } = this;
    const { size } = program.game;
    const isBounded = this.addAll(everyone(size).map((player) => [player])) === size;
    for (const seeds of [program.game.seeds?.(), program.seeds]) {
      for (const coalition of seeds ?? []) {
        if (isBounded && master.rows.length > FEW_ROWS && context.shouldStop()) return;
        master.add(coalition);
      }
    }
  }

  private addAll(coalitions: Iterable<Coalition>): number {
    let added = 0;
    for (const coalition of coalitions) if (this.master.add(coalition)) added++;
    return added;
  }

  /** A start that attains the master's bound is optimal, and needs no search. */
  private vertexAtStart(value: number, point: Float64Array): Vertex | undefined {
    const { best, program } = this;
    if (!best || best !== program.start) return undefined;
    const weights = toDoubles(program.objective);
    const scale = largestMagnitude(weights) * absoluteSum(point);
    if (compareWithin(value, dot(weights, toDoubles(best)), scale) > 0) return undefined;
    if (program.game.exact) return exactOptimumAt(program, this.master, best, this.context);
    return roundedVertex(program, this.master, toDoubles(best));
  }

  /** Adds rows that the point violates, or returns false with the proof that there are none. */
  private cutOff(point: Float64Array): boolean {
    if (this.rounds++ >= PLAIN_ROUNDS && this.advance(point, "quick")) return true;
    const quick = this.probe(point, "quick");
    if (quick !== "unknown") return quick === "cut";
    if (this.proofs++ % PROOFS_PER_ADVANCE === 1 && this.advance(point, "any")) return true;
    return this.probe(point, "any") === "cut";
  }

  /**
   * Tries the point halfway to the best stable one, so that the lower bound rises during a long run.
   * Returns whether that gave rows instead, which the point itself then violates too.
   */
  private advance(point: Float64Array, effort: SearchQuery["effort"]): boolean {
    if (!this.best) return false;
    const inner = toDoubles(this.best);
    const halfway = point.map((value, variable) => (value + inner[variable]) / 2);
    const verdict = this.probe(halfway, effort);
    if (verdict !== "stable") return verdict === "cut";
    this.best = [...halfway];
    this.report();
    return false;
  }

  private report(): void {
    const { lower, upper } = this.bounds();
    const bounds = this.program.answerAt && { lower: toNumber(lower), upper: toNumber(upper) };
    this.context.report({ phase: "Searching coalitions", ...bounds });
  }

  private probe(point: Float64Array, effort: SearchQuery["effort"]): "cut" | "stable" | "unknown" {
    const { game } = this.program;
    if (this.maxSize === 0) return "stable";
    const shares = point.slice(0, game.size);
    for (; this.tolerance <= LOOSEST_TOLERANCE; this.tolerance *= 10) {
      const allowance = toNumber(this.allowanceAt([...point]));
      const slack = this.tolerance * (absoluteSum(point) + Math.abs(allowance));
      const threshold = allowance + Math.max(slack, game.noise ?? 0);
      const limit = Math.max(2 * game.size, 16);
      const { found, bound } = game.search({ shares, threshold, limit, maxSize: this.maxSize, effort });
      this.evidence = { shares, bound };
      if (found.length === 0 && bound <= threshold) return "stable";
      if (found.length === 0 && effort === "quick") return "unknown";
      if (this.addAll(found.map(({ coalition }) => coalition)) > 0) {
        this.retreat(point, bound - allowance);
        return "cut";
      }
    }
    throw new Error("The linear program is too ill-conditioned to solve reliably.");
  }

  /** Lowering every share by the greatest excess leaves a stable point, which may be the best so far. */
  private retreat(point: Float64Array, excess: number): void {
    const { game, objective, allowance, constraints = [] } = this.program;
    if (!Number.isFinite(excess)) return;
    const safe = Array.from(point, (value, variable) => {
      if (allowance === "variable") return variable === game.size ? value + excess : value;
      return variable < game.size ? value - excess : value;
    });
    const gain = (candidate: readonly Real[]) => dot(toDoubles(objective), toDoubles(candidate));
    if (this.best && gain(safe) <= gain(this.best)) return;
    if (constraints.every((constraint) => satisfies(safe, constraint))) this.best = safe;
  }

  private allowanceAt(point: readonly Real[]): Real {
    const { game, allowance = ZERO } = this.program;
    return allowance === "variable" ? point[game.size] : allowance;
  }

  private readonly searchExactly = (point: readonly Ratio[]) => {
    const { game } = this.program;
    const allowance = this.allowanceAt(point);
    if (!isExact(allowance)) return undefined;
    if (this.maxSize === 0) return [];
    return exactObjections(game, point.slice(0, game.size), allowance, this.maxSize, this.evidence);
  };

  /** A direction that no coalition objects to. If there is none, adds the rows that show it. */
  private findRay(): readonly Real[] | undefined {
    const outcome = optimize(rayProgram(this.program, this.master.coalitions()), this.context);
    if (outcome.status !== "optimal") throw new Stopped();
    const scale = absoluteSum(toDoubles(this.program.objective));
    if (compareWithin(outcome.value, ZERO, scale) > 0) return outcome.point;
    if (this.addAll(outcome.coalitions) > 0) return undefined;
    throw new Error("The LP solver reports an unbounded program, but there is no ray.");
  }
}
