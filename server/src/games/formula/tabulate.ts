import { toNumber } from "../../numbers/real";
import { everyone, toMask } from "../coalition";
import { type Context, checkpoint } from "../control";
import { blockOf, type CoalitionBatch, chainOf } from "./batch";
import { compile } from "./compile";
import { ofEither, ofNumbers, type Traits, traitsOf } from "./traits";
import { type FormulaDefinition, formulaWorth, noOption } from "./worth";

/** The traits of the game's worths, listed ones included. */
export function worthTraits({ source, players }: FormulaDefinition): Traits {
  return ofEither(
    traitsOf(source.formula, players.length),
    ofNumbers(source.listed.map((line) => line.worth)),
  );
}

/** Hands over all 2ⁿ worths in blocks, by bit mask. Throws a `GameError` if one is no number. */
export function forEachBlock(
  game: FormulaDefinition,
  context: Pick<Context, "shouldStop" | "report">,
  phase: string,
  visit: (worths: Float64Array, first: number) => void,
): void {
  const block = blockOf(game.players.length);
  const evaluator = batchEvaluator(game, block, context);
  const listed = game.source.listed
    .map(({ coalition, worth }) => ({ mask: toMask(coalition), worth: toNumber(worth) }))
    .sort((a, b) => b.mask - a.mask);
  const count = 2 ** game.players.length;
  for (; block.first < count; block.first += block.length) {
    if (block.first % 2 ** 15 === 0) checkpoint(context);
    if (block.first % 2 ** 21 === 2 ** 20) context.report({ phase, done: block.first / count });
    evaluator.run();
    for (let line = listed.at(-1); line && line.mask < block.first + block.length; line = listed.at(-1)) {
      evaluator.set(line.mask - block.first, line.worth);
      listed.pop();
    }
    if (block.first === 0) evaluator.set(0, 0);
    visit(evaluator.settle(), block.first);
  }
}

export function tabulateFormula(
  game: FormulaDefinition,
  context: Pick<Context, "shouldStop" | "report">,
): Float64Array {
  const table = new Float64Array(2 ** game.players.length);
  forEachBlock(game, context, "Building the table", (worths, first) => table.set(worths, first));
  return table;
}

/** The n + 1 worths as players join in the given order, in O(n). The next call overwrites them. */
type ChainWorths = (order: readonly number[]) => Float64Array;

export function chainWorths(game: FormulaDefinition, context: Pick<Context, "shouldStop">): ChainWorths {
  const chain = chainOf(game.players.length);
  const evaluator = batchEvaluator(game, chain, context);
  const place = new Int32Array(game.players.length);
  return (order) => {
    chain.order = order;
    evaluator.run();
    for (let index = 0; index < order.length; index++) place[order[index]] = index;
    for (const { coalition, worth } of game.source.listed) {
      const isPrefix = coalition.every((player) => place[player] < coalition.length);
      if (isPrefix) evaluator.set(coalition.length, toNumber(worth));
    }
    evaluator.set(0, 0);
    return evaluator.settle();
  };
}

function batchEvaluator(
  game: FormulaDefinition,
  batch: CoalitionBatch,
  context: Pick<Context, "shouldStop">,
) {
  const size = game.players.length;
  const { values, errors, run } = compile(game.source.formula, size, batch);
  // Error bounds are pessimistic: a bound of 16 ulps stands for an error of one or two.
  const tolerance = (traitsOf(game.source.formula, size).exact ? 16 : 1024) * Number.EPSILON;
  // A copy, since a constant formula writes its values only once.
  const worths = new Float64Array(batch.length);
  const impossible = -noOption(game);
  let largest = Math.abs(toNumber(formulaWorth(game, everyone(size))));
  return {
    run(): void {
      run();
      worths.set(values);
      if (errors) largest = forgetImprecise(worths, errors, largest, tolerance);
    },
    set(index: number, worth: number): void {
      worths[index] = worth;
    },
    /** Asks exact arithmetic wherever doubles gave no answer. */
    settle(): Float64Array {
      for (
        let index = nextGap(worths, 0, impossible);
        index >= 0;
        index = nextGap(worths, index + 1, impossible)
      ) {
        checkpoint(context);
        worths[index] = toNumber(formulaWorth(game, batch.coalitionAt(index)));
        if (Number.isFinite(worths[index])) largest = Math.max(largest, Math.abs(worths[index]));
      }
      return worths;
    },
  };
}

function nextGap(worths: Float64Array, from: number, impossible: number): number {
  for (let i = from; i < worths.length; i++)
    if (Number.isNaN(worths[i]) || worths[i] === impossible) return i;
  return -1;
}

/** Replaces by NaN what is too rough beside the largest worth so far, and returns the new largest. */
function forgetImprecise(
  worths: Float64Array,
  errors: Float64Array,
  largestSoFar: number,
  tolerance: number,
) {
  let largest = largestSoFar;
  for (let i = 0; i < worths.length; i++) {
    const size = Math.abs(worths[i]) - errors[i];
    if (size > largest && size < Infinity) largest = size;
    if (errors[i] > tolerance * largest) worths[i] = NaN;
  }
  return largest;
}
