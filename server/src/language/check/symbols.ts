import type { SymbolKind } from "../analysis";
import { type Fix, replacement } from "../diagnostic";
import { cite, isDigits, PARAMETER, quoteName, quoteWord } from "../names";
import { type Span, spanOf } from "../span";
import { likelyMeant } from "../spelling";
import type { Name } from "../syntax/tree";
import type { Binding, Scope } from "./scope";

export const A_KIND: Readonly<Record<SymbolKind, string>> = {
  player: "a player",
  supplier: "the supplier",
  constant: "a constant",
  data: "data",
  coalition: "a coalition",
  allocation: "an allocation",
};

/** Declares a name where it is written. Undefined if it is taken. */
export function declare(scope: Scope, kind: SymbolKind, name: Name): Binding | undefined {
  const binding = declareAt(scope, kind, name.text, name);
  binding?.occurrences.push(name);
  return binding;
}

export function declareAt(scope: Scope, kind: SymbolKind, name: string, span: Span): Binding | undefined {
  if (name.trim() === "") return scope.error(span, "syntax", "A name cannot be blank.");
  const binding: Binding = { kind, name, declaration: spanOf(span), occurrences: [] };
  const rival = scope.symbols.get(name);
  if (!rival) {
    scope.symbols.set(name, binding);
    return binding;
  }
  rival.clashes ||= rival.kind !== kind && kind !== "allocation";
  const [first, second] = rival.declaration.start <= span.start ? [rival, binding] : [binding, rival];
  const isSupplier = rival.kind === "supplier" && kind === "player";
  const message = isSupplier
    ? `${cite(name)} is both the supplier and a player. Leave it out of the players.`
    : `${cite(name)} is already ${A_KIND[first.kind]} in this game.`;
  const related = [{ message: "It is declared here.", span: first.declaration }];
  return scope.error(second.declaration, "duplicate", message, { related });
}

/** What a name stands for, where only some kinds will do. The first kind is the usual one. */
export function resolve(scope: Scope, name: Name, ...kinds: SymbolKind[]): Binding | undefined {
  const binding = scope.symbols.get(name.text);
  if (!binding) return reportUnknown(scope, name, kinds);
  if (name.start !== binding.declaration.start) binding.occurrences.push(name);
  if (kinds.includes(binding.kind)) return binding;
  return binding.clashes ? undefined : reportWrongKind(scope, name, binding.kind, kinds[0]);
}

function reportUnknown(scope: Scope, name: Name, kinds: readonly SymbolKind[]): undefined {
  const wantsPlayer = kinds[0] === "player";
  if (scope.doubtful.has(name.text) || (wantsPlayer && !scope.knowsPlayers)) return undefined;
  if (name.text === PARAMETER && !wantsPlayer && !scope.inFormula) {
    return scope.error(
      name,
      "unknown-name",
      "S has a meaning only in a formula: 'cost(S) = …' or 'value(S) = …'.",
    );
  }
  const isGrand = name.text === "N" && kinds[0] === "coalition";
  const meant = isGrand
    ? "all"
    : scope.isFlooded
      ? undefined
      : likelyMeant(name.text, candidates(scope, kinds));
  const written =
    meant && (wantsPlayer ? quoteName(meant) : isBuiltIn(scope, meant) ? meant : quoteWord(meant));
  const fixes: Fix[] = written ? [replacement(name, written)] : [];
  if (wantsPlayer) fixes.push({ kind: "declare-player", name: name.text });
  const hint = meant ? ` Did you mean ${cite(meant)}?` : "";
  return scope.error(
    name,
    "unknown-name",
    `There is no ${kinds[0]} ${cite(name.text)} in this game.${hint}`,
    { fixes },
  );
}

const isBuiltIn = (scope: Scope, word: string): boolean => !scope.symbols.has(word);

function* candidates(scope: Scope, kinds: readonly SymbolKind[]): Iterable<string> {
  // One number is no misspelling of another.
  for (const { kind, name } of scope.symbols.values())
    if (kinds.includes(kind) && !isDigits(name)) yield name;
  if (kinds[0] === "constant") yield "inf";
  if (kinds[0] === "coalition") yield* scope.inFormula ? ["all", PARAMETER] : ["all"];
}

function reportWrongKind(scope: Scope, name: Name, found: SymbolKind, wanted: SymbolKind): undefined {
  const start = `${cite(name.text)} is ${A_KIND[found]}, but ${wanted === "constant" ? "a number" : A_KIND[wanted]} is needed here.`;
  if (found === "player" && wanted === "coalition") {
    const braced = `{${quoteName(name.text)}}`;
    return scope.error(name, "wrong-type", `${start} Write ${braced}.`, {
      fixes: [replacement(name, braced)],
    });
  }
  const word = quoteWord(name.text);
  const advice = new Map([
    ["data constant", ` Pick one entry, as in ${word}[A], or add them up, as in sum(${word}[S]).`],
    ["coalition constant", ` The number of its members is size(${word}).`],
    ["coalition player", ` Join coalitions with '+', as in ${word} + {A}.`],
    ["supplier player", " The supplier belongs to no coalition and pays nothing."],
  ]);
  return scope.error(name, "wrong-type", start + (advice.get(`${found} ${wanted}`) ?? ""));
}
