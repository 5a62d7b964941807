import { assumptionUsed, searchObstacle } from "../games/capability";
import { type Coalition, charge } from "../games/coalition";
import { type Context, GameError, Inapplicable, Stopped } from "../games/control";
import { isQuickToSearch } from "../games/create";
import { type GameDefinition, orient } from "../games/definition";
import type { Objection, SearchQuery } from "../games/game";
import { printCount, printWithDecimal } from "../numbers/print";
import {
  abs,
  compare,
  compareWithin,
  isExact,
  type Real,
  ROUNDING,
  subtract,
  sum,
  ZERO,
} from "../numbers/real";
import { absoluteSum, toDoubles } from "../numbers/vectors";
import { exactObjections, excessStep } from "./engine/exact-search";
import { LOOSEST_TOLERANCE } from "./engine/row-generation";
import type { Task } from "./problem";
import type { CoalitionCheck, Stability } from "./result";
import { orientAll, withTask } from "./task";
import { jointWorth, nameOf } from "./words";

const MOST_LISTED = 10;

/** Checks shares, with the user's signs, against every coalition. A stop gives what is known so far. */
export function checkAllocation(
  definition: GameDefinition,
  shares: readonly Real[],
  context: Context,
): Stability {
  return withTask(definition, {}, context, (task) => stabilityOf(task, shares));
}

const WITHOUT_SOLVER: Context = {
  solver: {
    createModel() {
      throw new Error("A game that is quick to search asked for the LP solver.");
    },
  },
  shouldStop: () => false,
  report() {},
};

/** The same check where it takes a few milliseconds, and undefined elsewhere. */
export function checkAtOnce(definition: GameDefinition, shares: readonly Real[]): Stability | undefined {
  if (!isQuickToSearch(definition)) return undefined;
  try {
    return checkAllocation(definition, shares, WITHOUT_SOLVER);
  } catch (error) {
    if (error instanceof GameError) return undefined;
    throw error;
  }
}

type Findings = Pick<Stability, "violated" | "violatedCount" | "worstIsProven" | "tightest"> & {
  /** Why the search did not finish. */
  readonly gap?: string;
  /** Set if the search could only rule out excesses that doubles can see. */
  readonly isRounded?: boolean;
};

export function stabilityOf(task: Task, shares: readonly Real[], maxSize = Infinity): Stability {
  const obstacle = searchObstacle(task.definition);
  let findings: Findings = { violated: [], tightest: [], worstIsProven: false, gap: obstacle };
  try {
    if (!obstacle) for (findings of examine(task, orientAll(task.definition, shares), maxSize));
  } catch (error) {
    if (error instanceof Inapplicable) findings = { ...findings, gap: error.message };
    else if (error instanceof Stopped) findings = { ...findings, gap: "The search was stopped." };
    else throw error;
  }
  return conclude(task, shares, findings);
}

/** For shares that a theorem puts in the core of a game that is too large to search in passing. */
export const stableByTheorem = (task: Task, shares: readonly Real[]): Stability =>
  conclude(task, shares, { violated: [], tightest: [], worstIsProven: false, violatedCount: 0 });

/** Yields ever better findings, so that a stop loses nothing. */
function* examine(task: Task, shares: readonly Real[], sizeLimit: number): Generator<Findings> {
  const { game, definition } = task;
  const maxSize = Math.min(sizeLimit, game.size - 1);
  if (maxSize === 0) return yield { violated: [], tightest: [], worstIsProven: true, violatedCount: 0 };
  const doubles = toDoubles(shares);
  const scale = absoluteSum(doubles);
  const exactShares = game.exact && shares.every(isExact) ? shares : undefined;
  const threshold = Math.max(scale * (exactShares ? ROUNDING / 100 : ROUNDING), game.noise ?? 0);
  const search = (query: Pick<SearchQuery, "effort" | "threshold" | "doubt" | "limit">) =>
    game.search({ shares: doubles, maxSize, ...query });
  const check = (coalition: Coalition): CoalitionCheck => {
    const [paid, cost] = [charge(shares, coalition), task.costOf(coalition)];
    const excess = subtract(paid, cost);
    return {
      coalition,
      charge: orient(definition.kind, paid),
      worth: orient(definition.kind, cost),
      excess: isExact(excess) || compareWithin(paid, cost, scale) !== 0 ? excess : 0,
    };
  };
  const ranked = (coalitions: readonly Coalition[]) =>
    coalitions.map(check).sort((a, b) => compare(b.excess, a.excess));
  const members = (found: readonly Objection[]) => found.map(({ coalition }) => coalition);
  const isViolated = ({ excess }: CoalitionCheck) => compare(excess, ZERO) > 0;

  const anyThreshold = !searchObstacle(definition, { anyThreshold: true });
  const glance = search({
    effort: "quick",
    threshold: anyThreshold ? -Infinity : threshold,
    limit: 5 * MOST_LISTED,
  });
  const firstBearable = glance.found.findIndex(({ excess }) => excess <= threshold);
  const bearable = firstBearable < 0 ? [] : glance.found.slice(firstBearable, firstBearable + MOST_LISTED);
  const tightest = ranked(members(bearable)).filter((row) => !isViolated(row));
  const glimpsed = glance.found.slice(0, MOST_LISTED).filter(({ excess }) => excess > threshold);
  const early = ranked(members(glimpsed)).filter(isViolated);
  yield { violated: early, tightest, worstIsProven: false, gap: "The search has not finished." };

  // Where an excess can be positive and yet below the threshold, doubles cannot count the violations.
  const doubt = exactShares && excessStep(game, exactShares) <= 2 * threshold ? 2 * threshold : 0;
  const { found, bound, count } = search({ effort: "worst", threshold, doubt, limit: MOST_LISTED });
  const violated = ranked(members(found)).filter(isViolated);
  if (violated.length > 0) {
    const violatedCount = violated.length === found.length ? count : undefined;
    return yield {
      violated,
      tightest,
      violatedCount,
      worstIsProven: bound <= found[0].excess + scale * ROUNDING,
    };
  }
  if (bound > threshold + scale * LOOSEST_TOLERANCE) {
    return yield {
      violated: [],
      tightest,
      worstIsProven: false,
      gap: "Rounding kept the search from a proof.",
    };
  }
  const faint = exactShares && exactObjections(game, exactShares, ZERO, maxSize, { shares: doubles, bound });
  const confirmed = ranked(faint?.slice(0, MOST_LISTED) ?? []).filter(isViolated);
  if (confirmed.length > 0) return yield { violated: confirmed, tightest, worstIsProven: false };
  const closest = glance.found[0]?.excess ?? -Infinity;
  const worstIsProven = Math.min(bound, glance.bound) <= closest + 2 * scale * ROUNDING;
  yield {
    violated: [],
    tightest,
    violatedCount: 0,
    worstIsProven,
    isRounded: faint?.length !== 0,
  };
}

function conclude(task: Task, shares: readonly Real[], { gap, isRounded, ...findings }: Findings): Stability {
  const { definition } = task;
  const [total, grand] = [sum(shares), orient(definition.kind, task.grandCost)];
  const verdict = findings.violated.length > 0 ? "unstable" : gap ? "unproven" : "stable";
  const assumption = assumptionUsed(definition);
  const sentence = {
    stable: `Stable${isRounded ? " up to rounding" : ""}${assumption ? `, given "${assumption}"` : ""}: no coalition would rather go alone.`,
    unproven: `Not proven stable. ${gap}`,
    unstable: verdict === "unstable" ? describeLeavers(definition, findings) : "",
  }[verdict];
  const order = compareWithin(total, grand, absoluteSum(toDoubles([...shares, grand])));
  const joint = `the ${jointWorth(definition)} of ${printWithDecimal(grand)}`;
  const balance =
    order === 0
      ? `The shares add up to ${joint}${verdict === "stable" ? ", so this is in the core" : ""}.`
      : `The shares add up to ${printWithDecimal(total)}, which is ${printWithDecimal(abs(subtract(total, grand)))} ` +
        `${order > 0 ? "more" : "less"} than ${joint}.`;
  return { ...findings, verdict, total, grand, message: `${sentence} ${balance}` };
}

function describeLeavers(definition: GameDefinition, { violated, violatedCount }: Findings): string {
  const [{ coalition, excess }] = violated;
  const worst = `${nameOf(definition, coalition)} would gain ${printWithDecimal(excess)} by going alone`;
  const others = (violatedCount ?? violated.length) - 1;
  if (others === 0) return `Unstable: ${worst}.`;
  const count = `${violatedCount === undefined ? "at least " : ""}${printCount(others, "other coalition")}`;
  return `Unstable: ${worst}, and ${count} would leave too.`;
}
