import {
  allBut,
  type Coalition,
  coalitionKey,
  coalitionOf,
  complement,
  everyone,
} from "../../games/coalition";
import { type Context, checkpoint } from "../../games/control";
import { type GameDefinition, isGraphGame } from "../../games/definition";
import { type FormulaDefinition, isFormulaGame, isRestricted } from "../../games/formula/worth";
import { forEachEdge, type Graph } from "../../games/graph";
import { quote } from "../../games/quote";
import { seededRandom, shuffled } from "../../games/random";
import { probeMarginals } from "../../games/submodular/probe";
import { isFiniteReal, type Real } from "../../numbers/real";
import { checkCondition3 } from "./exhaustive";
import {
  breach,
  type Findings,
  holds,
  LAWS,
  type Law,
  type Pair,
  statementOf,
  unknown,
  type WorthOf,
} from "./laws";

/** Random pairs that are tried among few players, and among any number. */
const [SMALL_PAIRS, LARGE_PAIRS] = [200, 30];
/** Players up to which large coalitions are tried. Their worths take up to n² steps each. */
const LARGE_COALITION_PLAYERS = 1000;
/** Listed coalitions up to which all their pairs are tried. */
const PAIRED_LINES = 700;

/** Looks for witnesses against the open laws in a game that is too large to enumerate. */
export function checkByProbes(definition: GameDefinition, findings: Findings, context: Context): void {
  const worthOf = rememberedWorths(definition, context);
  const test = (law: Law, pair: Pair) => {
    const failure = findings.has(law) ? undefined : breach(definition, law, pair, worthOf);
    if (failure) findings.set(law, failure);
  };
  const testAll = ([first, second]: Pair) => {
    checkpoint(context);
    const inFirst = new Set(first);
    const rest = second.filter((player) => !inFirst.has(player));
    test("monotone", [first, coalitionOf([...first, ...second])]);
    for (const law of ["subadditive", "superadditive"] as const) test(law, [first, rest]);
    for (const law of ["submodular", "supermodular"] as const) {
      test(law, [first, second]);
      if (rest.length < second.length) test(law, [first, rest]);
    }
  };

  context.report({ phase: "Looking for counterexamples" });
  if (isGraphGame(definition))
    extremeEdges(definition.source.graph, definition.players.length).forEach(testAll);
  for (const pair of randomPairs(definition.players.length)) testAll(pair);
  if (isFormulaGame(definition) && isRestricted(definition)) {
    const laws =
      definition.kind === "cost"
        ? (["subadditive", "submodular"] as const)
        : (["superadditive", "supermodular"] as const);
    const isComplete = forEachListedPair(definition, testAll, () => laws.every((law) => findings.has(law)));
    // These laws hold of any pair with a coalition that is not listed, since its worth is infinite.
    for (const law of isComplete ? laws.filter((law) => !findings.has(law)) : []) {
      findings.set(law, holds(law, statementOf(law, definition.kind)));
    }
  } else if (isFormulaGame(definition)) {
    for (const law of ["submodular", "supermodular"] as const) {
      const witness = findings.has(law) ? undefined : probeMarginals(definition, law, context);
      if (witness) testAll([coalitionOf([...witness.smaller, witness.player]), witness.larger]);
    }
  }
  if (!findings.has("condition-3") && definition.players.length <= LARGE_COALITION_PLAYERS) {
    const verdict = checkCondition3(definition, worthOf);
    findings.set("condition-3", verdict);
    const [first, second] = verdict.witness ?? [];
    if (definition.kind === "cost" && first && second) test("monotone", [first.coalition, second.coalition]);
  }
  for (const law of LAWS.filter((law) => !findings.has(law))) {
    const promise = definition.assume === law ? " You assume that it holds." : "";
    findings.set(
      law,
      unknown(law, `The game is too large to enumerate, and no counterexample was found.${promise}`),
    );
  }
}

function rememberedWorths(definition: GameDefinition, context: Context): WorthOf {
  const known = new Map<string, Real | undefined>();
  return (coalition) => {
    const key = coalitionKey(coalition);
    if (known.has(key)) return known.get(key);
    checkpoint(context);
    // The pairs of a long list have many unions, few of which come up again.
    if (known.size === 10_000) known.clear();
    const { worth, bound } = quote(definition, coalition);
    return known.set(key, bound === undefined ? worth : undefined).get(key);
  };
}

/** The ends of the lightest and of the heaviest edge, which settle an `edges` game. */
function extremeEdges(graph: Graph, size: number): Pair[] {
  if (graph.shape === "points" && size > LARGE_COALITION_PLAYERS) return [];
  const extremes = [-1, 1].map((side) => ({ side, weight: -Infinity, pair: [[], []] as Pair }));
  forEachEdge(graph, (u, v, weight) => {
    for (const extreme of extremes) {
      if (Math.max(u, v) >= size || extreme.side * weight <= extreme.weight) continue;
      extreme.weight = extreme.side * weight;
      extreme.pair = [[u], [v]];
    }
  });
  return extremes.map(({ pair }) => pair);
}

/** Small pairs come first, since they make witnesses that a reader can check. */
function* randomPairs(size: number): Generator<Pair> {
  const random = seededRandom(5);
  const rounds = SMALL_PAIRS + (size <= LARGE_COALITION_PLAYERS ? LARGE_PAIRS : 0);
  for (let round = 0; round < rounds; round++) {
    if (round === SMALL_PAIRS) yield [allBut(size, 0), [0]];
    const order = shuffled(everyone(size), random);
    const length =
      round < SMALL_PAIRS ? 2 + Math.floor((5 * round) / SMALL_PAIRS) : 2 + Math.floor(random() * (size - 1));
    const first = coalitionOf(order.slice(0, length - 1));
    yield [first, coalitionOf(order.slice(1, length))];
    if (round >= SMALL_PAIRS) yield [first, complement(size, first)];
  }
}

/** Whether it met every pair. */
function forEachListedPair(
  { source }: FormulaDefinition,
  visit: (pair: Pair) => void,
  isDone: () => boolean,
): boolean {
  const listed = source.listed
    .filter(({ worth }) => isFiniteReal(worth))
    .map(({ coalition }): Coalition => coalition);
  for (const [place, second] of listed.slice(0, PAIRED_LINES).entries()) {
    if (isDone()) return false;
    for (const first of listed.slice(0, place)) visit([first, second]);
  }
  return listed.length <= PAIRED_LINES;
}
