import type { ImportedTable } from "../../formats/imports";
import { ListingIndex } from "../../formats/listing-index";
import { type Coalition, describeCoalition, toMask } from "../../games/coalition";
import type { GameKind, TableSource } from "../../games/definition";
import { RealArrayBuilder, realAt } from "../../numbers/real-array";
import { spanOf } from "../span";
import { formulaOf } from "./expressions";
import { type Loaded, loadTable, reportInFile } from "./imports";
import { checkListings, type Listed, type Listings, reportMissing, worthFault } from "./listings";
import type { Scope } from "./scope";
import type { Sources } from "./sources";
import type { Worths } from "./worths-type";

/** Coalitions listed here or in a CSV file, with or without a formula for the others. */
export function checkTable(scope: Scope, kind: GameKind, sources: Sources): Worths {
  const own = checkListings(scope, scope.all("listed"));
  const listing = (coalition: Coalition) => {
    const statement = own.index.get(coalition);
    return statement && spanOf(statement);
  };
  const formula = sources.formula && formulaOf(scope, sources.formula.body);
  const file = tableFile(scope, sources);
  if (!scope.knowsPlayers || !own.isWhole || (sources.bulk && !file)) return { listing };
  if (file && !checkRows(scope, kind, file, own)) return { listing };

  const table = file?.content;
  const count = own.listed.length + (table?.lines.length ?? 0);
  if (sources.formula) {
    const rows = table ? scope.recall("rows", [table], () => rowsOf(table)) : [];
    return { listing, source: formula && { form: "formula", formula, listed: rows.concat(own.listed) } };
  }
  if (count === 2 ** scope.size - 1) {
    const fill = () => filled(scope.size, own.listed, table);
    return { listing, source: own.listed.length === 0 ? scope.recall("table", [table], fill) : fill() };
  }
  if (scope.mayHaveLost("cost", "value")) return { listing };
  const rows = table && rowIndex(scope, table);
  reportMissing(
    scope,
    kind,
    count,
    (coalition) => (listing(coalition) ?? rows?.get(coalition)) !== undefined,
  );
  return { listing };
}

function tableFile(
  scope: Scope,
  { bulk, players, network, namingTable }: Sources,
): Loaded<ImportedTable> | undefined {
  if (bulk?.kind !== "table" || !(players || network)) return namingTable;
  const file = scope.knowsPlayers ? loadTable(scope, bulk.body, bulk.side, scope.names) : undefined;
  for (const binding of scope.symbols.values()) if (binding.kind === "player") binding.pinnedBy = "import";
  return file;
}

/** Says whether the rows of a file are sound, and none repeats a coalition that is listed here. */
function checkRows(scope: Scope, kind: GameKind, file: Loaded<ImportedTable>, own: Listings): boolean {
  const table = file.content;
  const errors = scope.errors;
  const faultAt = (row: number) =>
    worthFault(kind, table.coalitionAt(row).length, scope.size, table.worths.values[row]);
  const wrong = scope.recall("infinities", [table, kind], () =>
    table.worths.values.findIndex((worth, row) => !Number.isFinite(worth) && faultAt(row) !== undefined),
  );
  const fault = wrong >= 0 ? faultAt(wrong) : undefined;
  if (fault)
    reportInFile(scope, file, fault.code, { line: table.lines[wrong], column: 1, message: fault.message });
  const rows = own.listed.length > 0 ? rowIndex(scope, table) : undefined;
  for (const { coalition } of own.listed) {
    const [row, span] = [rows?.get(coalition), own.index.get(coalition)];
    if (row === undefined || !span || scope.isFlooded) continue;
    const message = `The ${kind} of ${describeCoalition(scope.names, coalition)} is also given in ${file.path.text}.`;
    const related = [{ message: "Its row is here.", file: file.file, line: table.lines[row], column: 1 }];
    scope.error(span, "duplicate", message, { related });
  }
  return scope.errors === errors;
}

function rowIndex(scope: Scope, table: ImportedTable): ListingIndex<number> {
  return scope.recall("row index", [table], () => {
    const index = new ListingIndex<number>(scope.size);
    for (const row of table.lines.keys()) index.claim(table.coalitionAt(row), row);
    return index;
  });
}

const rowsOf = (table: ImportedTable): Listed[] =>
  table.lines.map((_, row) => ({ coalition: table.coalitionAt(row), worth: realAt(table.worths, row) }));

function filled(size: number, listed: readonly Listed[], table?: ImportedTable): TableSource {
  const builder = new RealArrayBuilder(2 ** size);
  for (const { coalition, worth } of listed) builder.set(toMask(coalition), worth);
  table?.lines.forEach((_, row) => {
    builder.set(toMask(table.coalitionAt(row)), realAt(table.worths, row));
  });
  return { form: "table", worths: builder.build() };
}
