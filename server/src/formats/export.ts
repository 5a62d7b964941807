import { tableObstacle } from "../games/capability";
import { type Coalition, fromMask } from "../games/coalition";
import { type Context, Inapplicable } from "../games/control";
import { enumerate } from "../games/create";
import { type GameDefinition, orient } from "../games/definition";
import { isRestricted } from "../games/formula/worth";
import type { TableGame } from "../games/table";
import { printFraction, printTerminating } from "../numbers/print";
import { isExact, type Real } from "../numbers/real";
import { lpLines, type WorthRow } from "./lp-writer";
import { successor, type VectorOrder } from "./order";

export const EXPORT_FORMATS = ["lp", "csv", "binary", "lexicographic"] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

const CHUNK_LENGTH = 2 ** 16;

/**
 * A game as another tool reads it, in pieces, since a table may outgrow memory as text. Throws
 * `Inapplicable` or `GameError` before the first piece if it cannot be written.
 */
export function exportGame(
  definition: GameDefinition,
  format: ExportFormat,
  context: Context,
): Iterable<string> {
  switch (format) {
    case "lp":
      return chunks(lpLines(definition, rowsOf(definition, context)));
    case "csv":
      return chunks(csvLines(definition, rowsOf(definition, context)));
    default:
      return chunks(vectorLines(definition, tableOf(definition, context), format));
  }
}

function* chunks(lines: Iterable<string>): Generator<string> {
  let chunk = "";
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}

function tableOf(definition: GameDefinition, context: Context): TableGame {
  const obstacle = tableObstacle(definition);
  if (obstacle) throw new Inapplicable(obstacle);
  return enumerate(definition, context);
}

/** A restricted game too large for a table is written as the coalitions that can form. */
function rowsOf(definition: GameDefinition, context: Context): Iterable<WorthRow> {
  const { source } = definition;
  if (source.form === "formula" && isRestricted(definition) && tableObstacle(definition)) {
    return source.listed.map(({ coalition, worth }) => ({ coalition, worth: printExactly(worth) }));
  }
  return tableRows(definition, tableOf(definition, context));
}

function* tableRows(definition: GameDefinition, game: TableGame): Generator<WorthRow> {
  const print = worthPrinter(definition, game);
  for (const mask of masks("lexicographic", game.size))
    yield { coalition: fromMask(mask), worth: print(mask) };
}

function* vectorLines(definition: GameDefinition, game: TableGame, order: VectorOrder): Generator<string> {
  const print = worthPrinter(definition, game);
  for (const mask of masks(order, game.size)) yield print(mask);
}

function* masks(order: VectorOrder, size: number): Generator<number> {
  const next = successor(order, size);
  for (let count = 1, mask = next(0); count < 2 ** size; count++, mask = next(mask)) yield mask;
}

function worthPrinter({ kind }: GameDefinition, game: TableGame): (mask: number) => string {
  const { worths, sign } = game.table;
  const userSign = kind === "cost" ? sign : -sign;
  const { denominator = 0 } = game;
  const isDecimal = denominator > 0 && 10n ** 22n % BigInt(denominator) === 0n;
  const unit = isDecimal ? 10 ** decimalPlaces(denominator) : Infinity;
  return (mask) => {
    const worth = userSign * worths[mask];
    if (!game.exact || !Number.isFinite(worth)) return printExactly(worth);
    // A short decimal is recovered from its double, which spares millions of fractions.
    if (Math.abs(worth * unit) < 1e13) return String(Math.round(worth * unit) / unit);
    return printExactly(orient(kind, game.exactCost(fromMask(mask))));
  };
}

function decimalPlaces(denominator: number): number {
  let places = 0;
  while (10n ** BigInt(places) % BigInt(denominator) !== 0n) places++;
  return places;
}

/** `Inf` is spelt as R and MATLAB read it. */
function printExactly(x: Real): string {
  return isExact(x) ? (printTerminating(x) ?? printFraction(x)) : String(x).replace("Infinity", "Inf");
}

/** The braces keep a spreadsheet from taking a name for a formula, or `1, 2` for a date. */
function* csvLines({ kind, players }: GameDefinition, rows: Iterable<WorthRow>): Generator<string> {
  const quote = (text: string) => `"${text.replaceAll('"', '""')}"`;
  const names = players.map((name) =>
    /^[\p{L}\p{M}\d_]+( [\p{L}\p{M}\d_]+)*$/u.test(name) ? name : quote(name),
  );
  const cell = (coalition: Coalition) => quote(`{${coalition.map((player) => names[player]).join(", ")}}`);
  yield `coalition,${kind}`;
  for (const { coalition, worth } of rows) yield `${cell(coalition)},${worth}`;
}
