import type { ImportedGraph, ImportedTable } from "../../formats/imports";
import type { StatementOf } from "../syntax/tree";
import { type Loaded, loadGraph, loadTable } from "./imports";
import type { Scope } from "./scope";

/** The statements that a game has at most one of. Its players and its worths both draw on them. */
export interface Sources {
  readonly players?: StatementOf<"players">;
  readonly network?: StatementOf<"graph" | "points">;
  readonly importedGraph?: Loaded<ImportedGraph>;
  readonly bulk?: StatementOf<"vector" | "table">;
  readonly formula?: StatementOf<"formula">;
  /** The CSV table, if it is what names the players. */
  readonly namingTable?: Loaded<ImportedTable>;
}

export function findSources(scope: Scope): Sources {
  const players = scope.only("This game already has its players. List them all in one statement.", "players");
  const network = scope.only(
    "This game already has a graph or points, and can have only one.",
    "graph",
    "points",
  );
  const bulk = scope.only("This game already has a whole table, and can have only one.", "vector", "table");
  const formula = scope.only("This game already has a formula. Use 'if … then … else' for cases.", "formula");
  const importedGraph = network?.body.kind === "path" ? loadGraph(scope, network, network.body) : undefined;
  const namingTable =
    bulk?.kind === "table" && !players && !network ? loadTable(scope, bulk.body, bulk.side) : undefined;
  return { players, network, importedGraph, bulk, formula, namingTable };
}
