import type { GameDefinition, GameKind, WorthSource } from "../../games/definition";
import { auditAtOnce } from "../../games/formula/audit";
import type { Real } from "../../numbers/real";
import type { AnalysedGame } from "../analysis";
import { type Span, spanOf } from "../span";
import { checkDeclarations } from "./declarations";
import { fingerprintOf } from "./fingerprint";
import { checkAllocation } from "./per-player";
import type { Scope } from "./scope";
import { checkSolves } from "./solve";
import { findSources, type Sources } from "./sources";
import { declare } from "./symbols";
import { checkWorths } from "./worths";

export function checkGame(scope: Scope): AnalysedGame {
  const sources = findSources(scope);
  checkDeclarations(scope, sources);
  const { kind, source, listing = () => undefined } = checkWorths(scope, sources);
  const worthSpan = worthSpanOf(scope, sources);
  const definition = audited(scope, define(scope, kind, source), worthSpan);

  // From here on, an error leaves the game usable.
  const allocations = scope.all("allocation").map((node) => {
    const isDeclared = declare(scope, "allocation", node.name) !== undefined;
    const allocation = checkAllocation(scope, node);
    return isDeclared ? allocation : { ...allocation, shares: undefined, entries: [] };
  });
  const solves = checkSolves(scope, definition);
  noteStrays(scope);

  const data = new Map<string, readonly Real[]>();
  for (const binding of scope.symbols.values()) if (binding.data) data.set(binding.name, binding.data);
  let fingerprint: string | undefined;
  return {
    name: scope.syntax.name?.text ?? "",
    nameSpan: scope.nameSpan,
    span: spanOf(scope.syntax),
    definition,
    // The command line never asks, and is spared a pass over a large table.
    get fingerprint() {
      fingerprint ??= definition && fingerprintOf([definition, data]);
      return fingerprint;
    },
    kind,
    players: scope.players,
    supplier: scope.supplier,
    worthSpan,
    data,
    coalitions: scope.coalitions.sort((a, b) => a.span.start - b.span.start || b.span.end - a.span.end),
    allocations,
    solves,
    vectors: scope.vectors,
    symbols: scope.symbols,
    listing,
  };
}

function worthSpanOf(scope: Scope, { formula, bulk }: Sources): Span {
  if (formula) return spanOf(formula.body);
  if (!bulk) return scope.nameSpan;
  return bulk.body.kind === "path" ? spanOf(bulk.body) : { start: bulk.start, end: bulk.body.start + 1 };
}

function define(scope: Scope, kind?: GameKind, source?: WorthSource): GameDefinition | undefined {
  const promise = scope.only("This game already has an 'assume' statement, and can have only one.", "assume");
  if (promise && source && source.form !== "formula") {
    scope.warn(promise, "unused", "'assume' has an effect only on a formula that is too large to enumerate.");
  }
  const { name, usable } = scope.syntax;
  if (!kind || !source || !name || !usable || scope.errors > 0) return undefined;
  const assumed = promise && source.form === "formula" && { assume: promise.property };
  return { name: name.text, kind, players: scope.names, source, ...assumed };
}

function audited(
  scope: Scope,
  definition: GameDefinition | undefined,
  span: Span,
): GameDefinition | undefined {
  if (definition?.source.form !== "formula") return definition;
  const fault = scope.recall("audit", [fingerprintOf(definition)], () => auditAtOnce(definition));
  return fault === undefined ? definition : scope.error(span, "no-number", fault);
}

/** A rename must also reach the names in statements that could not be parsed. */
function noteStrays(scope: Scope): void {
  const strays = new Map(scope.syntax.strays.map((name) => [name.start, name]));
  if (strays.size === 0) return;
  // An entry can be both in the tree and skipped, when what follows it is wrong.
  for (const { occurrences } of scope.symbols.values())
    for (const { start } of occurrences) strays.delete(start);
  for (const name of strays.values()) scope.symbols.get(name.text)?.occurrences.push(name);
}
