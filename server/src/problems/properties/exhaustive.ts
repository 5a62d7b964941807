import { allBut, everyone, fromMask } from "../../games/coalition";
import { type Context, checkpoint } from "../../games/control";
import { type GameDefinition, orient } from "../../games/definition";
import type { TableGame } from "../../games/table";
import { ROUNDING } from "../../numbers/real";
import { largestMagnitude } from "../../numbers/vectors";
import type { Property } from "../result";
import { breach, type Findings, holds, type Law, statementOf, unknown, type WorthOf } from "./laws";
import { type Scan, scanGrowth, scanJoining, scanPairs, scanSplits, scanSquares } from "./scans";

/** Players up to which all 3ⁿ pairs of disjoint coalitions are tried. */
const SPLIT_PLAYERS = 20;
/** Coalitions of finite worth up to which all their pairs are tried. */
const PAIRED_COALITIONS = 2 ** 15;
/** Near ties that are settled in exact arithmetic before a law is given up. */
const EXACT_CHECKS = 200_000;

/** Settles the open laws by going through the table. */
export function checkTable(
  definition: GameDefinition,
  game: TableGame,
  findings: Findings,
  context: Context,
): void {
  const { worths } = game.table;
  const worthOf: WorthOf = (coalition) => orient(definition.kind, game.exactCost(coalition));
  const bar = suspicionBar(game);

  /** The verdict of some passes, taken to cover the law. */
  const decide = (law: Law, passes: (scan: Scan) => boolean): Property => {
    let verdict = holds(law, statementOf(law, definition.kind));
    let checks = 0;
    passes({
      worths,
      bar,
      direction: law.startsWith("super") ? -1 : 1,
      suspect(first, second) {
        checkpoint(context);
        const failure = breach(definition, law, [fromMask(first), fromMask(second)], worthOf);
        if (failure) verdict = failure;
        else if (++checks > EXACT_CHECKS) verdict = unknown(law, TOO_CLOSE);
        return verdict.verdict !== "holds";
      },
      pause(done) {
        checkpoint(context);
        if (game.size > 16) context.report({ phase: `Checking whether it is ${law}`, done });
      },
    });
    return verdict;
  };
  const record = (law: Law, find: () => Property): Property => {
    const verdict = findings.get(law) ?? find();
    findings.set(law, verdict);
    return verdict;
  };
  const partly = (verdict: Property): Property =>
    verdict.verdict === "holds" ? unknown(verdict.name, TOO_MANY) : verdict;

  record("condition-3", () => checkCondition3(definition, worthOf));
  record("monotone", () => decide("monotone", scanGrowth));
  const isFiniteThroughout = !worths.includes(Infinity) && !worths.includes(-Infinity);
  const finite = isFiniteThroughout ? undefined : fewFiniteMasks(worths);
  for (const [additive, modular] of [
    ["subadditive", "submodular"],
    ["superadditive", "supermodular"],
  ] as const) {
    const modularity = record(modular, () => {
      if (isFiniteThroughout) return decide(modular, scanSquares);
      // An infinite worth on the lesser side shows when a player joins; on the greater side it breaks nothing.
      const verdict = decide(
        modular,
        (scan) => scanJoining(scan) || (finite ? scanPairs(scan, finite, 0) : scanSquares(scan)),
      );
      return finite ? verdict : partly(verdict);
    });
    const additivity = record(additive, () => {
      if (modularity.verdict === "holds") return holds(additive, statementOf(additive, definition.kind));
      const verdict = decide(
        additive,
        (scan) =>
          scanJoining(scan) || (finite ? scanPairs(scan, finite, -1) : scanSplits(scan, SPLIT_PLAYERS)),
      );
      return finite || game.size <= SPLIT_PLAYERS ? verdict : partly(verdict);
    });
    if (additivity.verdict === "fails" && modularity.verdict === "unknown") {
      findings.set(modular, { ...additivity, name: modular });
    }
  }
}

const TOO_MANY = "No counterexample was found, but there are too many pairs of coalitions to try them all.";
const TOO_CLOSE = "Too many pairs of coalitions are tied to within rounding to compare them all exactly.";

/** Undecided if some worth is not known. */
export function checkCondition3(definition: GameDefinition, worthOf: WorthOf): Property {
  const size = definition.players.length;
  const grand = everyone(size);
  let isComplete = worthOf(grand) !== undefined;
  for (const player of isComplete ? grand : []) {
    const others = allBut(size, player);
    const failure = breach(definition, "condition-3", [others, grand], worthOf);
    if (failure) return failure;
    isComplete &&= worthOf(others) !== undefined;
  }
  return isComplete
    ? holds("condition-3", statementOf("condition-3", definition.kind))
    : unknown("condition-3", "The worths of the largest coalitions take too long to find.");
}

/** Exact worths break a law by a whole step or not at all. If doubles blur the steps, near ties are suspect. */
function suspicionBar({ table, exact, denominator = Infinity }: TableGame): number {
  const largest = largestMagnitude(table.worths);
  if (!exact) return roundingBar(table.worths, largest);
  const noise = 128 * Number.EPSILON * largest;
  return 0.5 / denominator > noise ? 0.5 / denominator : -noise;
}

/** A huge worth that stands for "never" must not hide a breach among the ordinary ones. */
function roundingBar(worths: Float64Array, largest: number): number {
  const noise = Number.EPSILON * largest;
  let smallest = largest;
  for (let mask = 0; mask < worths.length; mask++) {
    const magnitude = Math.abs(worths[mask]);
    if (magnitude < smallest && magnitude > 4 * noise) smallest = magnitude;
  }
  return Math.min(ROUNDING * largest, 1e-6 * smallest);
}

function fewFiniteMasks(worths: Float64Array): Int32Array | undefined {
  const masks: number[] = [];
  for (let mask = 1; mask < worths.length; mask++) {
    if (Number.isFinite(worths[mask]) && masks.push(mask) > PAIRED_COALITIONS) return undefined;
  }
  return Int32Array.from(masks);
}
