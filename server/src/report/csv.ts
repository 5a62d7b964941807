import { type CsvCell, writeCsv } from "../formats/csv-writer";
import type { GameDefinition } from "../games/definition";
import { isExact, type Real, toNumber } from "../numbers/real";
import { describeQuestion } from "../problems/question";
import type { Answer, Result } from "../problems/result";

const ALWAYS = ["game", "problem", "status", "value", "player", "share", "exact"] as const;
/** These follow only where some row fills them. */
const IF_USED = [
  "lower",
  "upper",
  "share_lower",
  "share_upper",
  "discount",
  "stability",
  "penalty",
  "subsidy",
  "property",
  "verdict",
] as const;

type Row = Partial<Record<(typeof ALWAYS | typeof IF_USED)[number], CsvCell>>;

/** One row for each share, breakpoint or property, and one for a result that has none of these. */
export function resultsToCsv(results: readonly (readonly [GameDefinition, Result])[]): string {
  const rows = results.flatMap(([{ players }, result]) =>
    answerRows(result, describeQuestion(result.question), players).map(
      (row): Row => ({ game: result.game, ...row }),
    ),
  );
  const columns = [...ALWAYS, ...IF_USED.filter((column) => rows.some((row) => row[column] !== undefined))];
  return writeCsv([columns, ...rows.map((row) => columns.map((column) => row[column]))]);
}

const decimal = (x: Real | undefined) => (x === undefined ? undefined : toNumber(x));

function answerRows(answer: Answer, problem: string, players: readonly string[]): Row[] {
  const {
    status,
    allocation = [],
    breakpoints = [],
    properties = [],
    relaxations,
    intervals,
    discounts,
  } = answer;
  if (relaxations)
    return relaxations.flatMap((part) => answerRows(part, `${problem}: ${part.problem}`, players));
  const bounds = status === "solved" ? undefined : answer.bounds;
  const common: Row = {
    problem,
    status,
    value: decimal(answer.value),
    lower: decimal(bounds?.lower),
    upper: decimal(bounds?.upper),
    stability: answer.stability?.verdict,
  };
  const details: Row[] = [
    ...allocation.map((share, player) => ({
      player: players[player],
      share: toNumber(share),
      exact: isExact(share) ? share : undefined,
      share_lower: decimal(intervals?.[player].lower),
      share_upper: decimal(intervals?.[player].upper),
      discount: decimal(discounts?.[player]),
    })),
    ...breakpoints.map(({ penalty, subsidy }) => ({
      penalty: toNumber(penalty),
      subsidy: toNumber(subsidy),
    })),
    ...properties.map(({ name, verdict }) => ({ property: name, verdict })),
  ];
  return details.length > 0 ? details.map((row) => ({ ...common, ...row })) : [common];
}
