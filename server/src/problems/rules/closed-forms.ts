import { everyone } from "../../games/coalition";
import { type GameDefinition, isGraphGame } from "../../games/definition";
import type { Formula, ListFormula } from "../../games/formula/formula";
import { isFormulaGame } from "../../games/formula/worth";
import { forEachEdge, weightsOf } from "../../games/graph";
import {
  add,
  compare,
  divide,
  isFiniteReal,
  multiply,
  negate,
  ONE,
  type Real,
  ratio,
  subtract,
  ZERO,
} from "../../numbers/real";

/** What a linear rule gives each of m players when any one of them alone incurs a cost of 1. */
type ShareOfUnit = (players: number) => Real;

/**
 * The Shapley or Banzhaf value, with the user's signs, of a game whose structure gives it away: an `edges`
 * game, or a formula that adds up constants, sizes, sums and airport terms. Otherwise undefined.
 */
export function closedForm(definition: GameDefinition, shareOfUnit: ShareOfUnit): Real[] | undefined {
  const size = definition.players.length;
  if (isFormulaGame(definition) && hasClosedForm(definition)) {
    return ofFormula(definition.source.formula, size, shareOfUnit);
  }
  if (!isGraphGame(definition) || definition.source.rule !== "edges") return undefined;
  const { graph } = definition.source;
  const { exactly } = weightsOf(graph);
  const degrees = new Array<Real>(size).fill(ZERO);
  forEachEdge(graph, (u, v) => {
    const weight = exactly(u, v);
    degrees[u] = add(degrees[u], weight);
    degrees[v] = add(degrees[v], weight);
  });
  return degrees.map((degree) => divide(degree, ratio(2)));
}

export function hasClosedForm(definition: GameDefinition): boolean {
  if (isGraphGame(definition)) return definition.source.rule === "edges";
  if (!isFormulaGame(definition) || definition.source.listed.length > 0) return false;
  const shares = ofFormula(definition.source.formula, definition.players.length, () => ONE);
  return shares?.every(isFiniteReal) ?? false;
}

function ofFormula(
  formula: Formula | ListFormula,
  size: number,
  shareOfUnit: ShareOfUnit,
): Real[] | undefined {
  const of = (part: Formula | ListFormula) => ofFormula(part, size, shareOfUnit);
  const each = (share: Real) => new Array<Real>(size).fill(share);
  const plus = (a?: Real[], b?: Real[]) => a && b && a.map((share, player) => add(share, b[player]));
  const scaled = (part: Formula, factor: Real) => of(part)?.map((share) => multiply(share, factor));
  switch (formula.op) {
    case "constant":
      return each(multiply(formula.value, shareOfUnit(size)));
    case "size":
      return formula.of.op === "S" ? each(ONE) : undefined;
    case "list":
      return formula.of.op === "S" ? [...formula.data] : undefined;
    case "sum":
      return formula.operands.map(of).reduce(plus, each(ZERO));
    case "negate":
      return of(formula.operand)?.map(negate);
    case "+":
      return plus(of(formula.left), of(formula.right));
    case "-":
      return plus(of(formula.left), of(formula.right)?.map(negate));
    case "*":
      if (formula.left.op === "constant") return scaled(formula.right, formula.left.value);
      return formula.right.op === "constant" ? scaled(formula.left, formula.right.value) : undefined;
    case "/":
      return formula.right.op === "constant"
        ? scaled(formula.left, divide(ONE, formula.right.value))
        : undefined;
    case "max":
    case "min": {
      const [list, ...rest] = formula.operands;
      if (rest.length > 0 || list.op !== "list" || list.of.op !== "S") return undefined;
      return formula.op === "max"
        ? ofAirport(list.data, shareOfUnit)
        : ofAirport(list.data.map(negate), shareOfUnit).map(negate);
    }
    default:
      return undefined;
  }
}

/** Littlechild and Owen: each stretch of runway is shared by those who need it. */
function ofAirport(needs: readonly Real[], shareOfUnit: ShareOfUnit): Real[] {
  const shares = new Array<Real>(needs.length);
  let [built, paid]: Real[] = [ZERO, ZERO];
  for (const [place, player] of everyone(needs.length)
    .toSorted((a, b) => compare(needs[a], needs[b]))
    .entries()) {
    paid = add(paid, multiply(subtract(needs[player], built), shareOfUnit(needs.length - place)));
    built = needs[player];
    shares[player] = paid;
  }
  return shares;
}
