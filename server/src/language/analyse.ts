import { LIMITS } from "../limits";
import type { Analysis, Host } from "./analysis";
import { checkGame } from "./check/game";
import { memoryOf } from "./check/memory";
import { type FileScope, Scope } from "./check/scope";
import { type Diagnostic, firstAt } from "./diagnostic";
import { cite } from "./names";
import { type Span, spanOf } from "./span";
import { parse } from "./syntax/parse";

const MOST_DIAGNOSTICS = 1000;

/** Parses and checks a text. Whatever is wrong with it or its imports becomes a diagnostic. */
export function analyse(text: string, host: Host): Analysis {
  const syntax = parse(text);
  const memory = memoryOf(host);
  memory.beginRound();
  const diagnostics = [...syntax.diagnostics];
  const file: FileScope = { text, host, memory, diagnostics, imports: [], budget: LIMITS.coalitionMembers };
  const named = new Map<string, Span>();
  const games = syntax.games.map((game, index) => {
    const scope = new Scope(file, game, index);
    const { name } = game;
    const first = name && named.get(name.text);
    if (name && first) {
      scope.error(name, "duplicate", `This file already has a game ${cite(name.text)}.`, firstAt(first));
    } else if (name) named.set(name.text, spanOf(name));
    return checkGame(scope);
  });
  diagnostics.sort((a, b) => a.span.start - b.span.start);
  return { games, diagnostics: capped(diagnostics), imports: file.imports, syntax };
}

function capped(diagnostics: Diagnostic[]): Diagnostic[] {
  const rest = diagnostics.splice(MOST_DIAGNOSTICS);
  if (rest.length === 0) return diagnostics;
  const { span, severity } = rest.find((found) => found.severity === "error") ?? rest[0];
  const message = `This file has more than ${MOST_DIAGNOSTICS} messages. The rest are left out.`;
  return [...diagnostics, { span, severity, code: "limit", message }];
}
