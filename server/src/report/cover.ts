import { complement } from "../games/coalition";
import { add, compareWithin, multiply, ONE, type Real, subtract, sum, toNumber, ZERO } from "../numbers/real";
import type { CertificateRow, Result } from "../problems/result";

/** A certificate added up afresh, so that the report claims only what its own table shows. */
export interface Tally {
  /** Weight times worth, for each row. */
  readonly products: readonly Real[];
  /** The weights of the rows that hold each player, added up. */
  readonly covers: readonly Real[];
  /** What each share counts for in the objective. */
  readonly targets: readonly Real[];
  /** How the covers stand to the targets; failing that, `cancels` if they are all 0. */
  readonly fit: "exactly" | "at least" | "at most" | "cancels" | "unevenly";
  /** Under `savings`: a player who is covered more than once has its stand-alone cost counted too often. */
  readonly correction?: Real;
  readonly total: Real;
}

/** Rounded duals are only as good as the solver's tolerance, which is far above rounding. */
const SOLVER_SLACK = 1e4;

export function tally(rows: readonly CertificateRow[], { question }: Result, alone: readonly Real[]): Tally {
  const { weights, savings } = question.options;
  const products = rows.map(({ weight, worth }) => multiply(weight, worth));
  const targets = weights?.values ?? alone.map(() => ONE);
  const covers = coversOf(rows, alone.length);
  const size = targets.reduce<number>((most, target) => Math.max(most, Math.abs(toNumber(target))), 0);
  const orders = covers.map((cover, player) => compareWithin(cover, targets[player], SOLVER_SLACK * size));
  const [over, under] = [orders.includes(1), orders.includes(-1)];
  const isNil = covers.every((cover) => compareWithin(cover, ZERO, SOLVER_SLACK) === 0);
  const isTotalled = ["almost-core", "approximation", "core"].includes(question.problem);
  const fitted = over && under ? "unevenly" : over ? "at least" : under ? "at most" : "exactly";
  const fit = isNil && !isTotalled ? "cancels" : fitted;
  const excesses = covers.flatMap((cover, player) =>
    orders[player] === 0 ? [] : multiply(subtract(targets[player], cover), alone[player]),
  );
  const correction = savings && isTotalled && excesses.length > 0 ? sum(excesses) : undefined;
  return { products, covers, targets, fit, correction, total: add(sum(products), correction ?? ZERO) };
}

/** A large row is added through the few players that it lacks, since fractions are slow. */
function coversOf(rows: readonly CertificateRow[], size: number): Real[] {
  const covers = new Array<Real>(size).fill(ZERO);
  let common: Real = ZERO;
  for (const { coalition, weight } of rows) {
    const isLarge = 2 * coalition.length > size;
    if (isLarge) common = add(common, weight);
    for (const player of isLarge ? complement(size, coalition) : coalition) {
      covers[player] = (isLarge ? subtract : add)(covers[player], weight);
    }
  }
  return covers.map((cover) => add(cover, common));
}
