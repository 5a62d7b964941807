import { type CodeAction, CodeActionKind, DiagnosticSeverity, type Range } from "vscode-languageserver";
import type { Coalition } from "../../games/coalition";
import type { AnalysedGame } from "../../language/analysis";
import type { Diagnostic, Fix } from "../../language/diagnostic";
import type { Edit } from "../../language/format";
import { cite, quoteName } from "../../language/names";
import { type Span, touches } from "../../language/span";
import type { GameSyntax } from "../../language/syntax/tree";
import { printCount } from "../../numbers/print";
import { type AnalysedDocument, rangeOf, spanOfRange } from "../document";
import { expansion } from "./vectors";
import { newLineAt, writeCoalition } from "./writing";

type Change = Edit & { readonly title: string };

/** The quick fixes for the messages in a range, and the expansion of the vectors in it. */
export function codeActions(document: AnalysedDocument, range: Range): CodeAction[] {
  const wanted = spanOfRange(document, range);
  const overlaps = ({ span }: { span: Span }) => span.start <= wanted.end && wanted.start <= span.end;
  const action = (kind: CodeActionKind, { title, span, text }: Change): CodeAction => ({
    title,
    kind,
    edit: { changes: { [document.text.uri]: [{ range: rangeOf(document, span), newText: text }] } },
  });
  const fixes = document.analysis.diagnostics.filter(overlaps).flatMap((diagnostic) => {
    const changes = (diagnostic.fixes ?? []).flatMap((fix) => changeFor(document, diagnostic, fix) ?? []);
    const { span, code, message, severity } = diagnostic;
    const level = severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
    const diagnostics = [
      { range: rangeOf(document, span), code, message, severity: level, source: "tugame" },
    ];
    // `1,234` has two readings, and neither may be applied unseen.
    const isSure =
      diagnostic.fixes?.filter(({ kind }) => kind === "replace").length === 1 && severity === "error";
    return changes.map((change, rank) => ({
      ...action(CodeActionKind.QuickFix, change),
      diagnostics,
      isPreferred: isSure && rank === 0,
    }));
  });
  const expansions = document.analysis.games.flatMap((game) =>
    game.vectors.filter(overlaps).flatMap((vector) => {
      const edit = expansion(document, game, vector);
      return edit
        ? action(CodeActionKind.RefactorRewrite, { ...edit, title: "Expand the vector into named lines" })
        : [];
    }),
  );
  return [...fixes, ...expansions];
}

function changeFor(document: AnalysedDocument, { span }: Diagnostic, fix: Fix): Change | undefined {
  if (fix.kind === "replace") return fix;
  const { games, syntax } = document.analysis;
  const index = games.findLastIndex((game) => touches(game.span, span.start));
  return fix.kind === "declare-player"
    ? declarePlayer(syntax.games[index], fix.name)
    : insertMissing(document, games[index], syntax.games[index], fix.coalitions);
}

const at = (offset: number): Span => ({ start: offset, end: offset });

function declarePlayer({ statements }: GameSyntax, name: string): Change | undefined {
  const last = statements.find((node) => node.kind === "players")?.members.at(-1);
  return (
    last && { title: `Declare the player ${cite(name)}`, span: at(last.end), text: `, ${quoteName(name)}` }
  );
}

/** Each gets no outside option, so that a line that is never filled in invents no number. */
function insertMissing(
  document: AnalysedDocument,
  game: AnalysedGame,
  { statements }: GameSyntax,
  coalitions: readonly Coalition[],
): Change | undefined {
  const anchor = statements.findLast(({ kind }) => kind === "listed" || kind === "table");
  if (!anchor) return undefined;
  const newLine = newLineAt(document, anchor.start);
  const none = game.kind === "value" ? "-inf" : "inf";
  const lines = coalitions.map(
    (members) => `${newLine}${game.kind} ${writeCoalition(game, members)} = ${none} # fill in`,
  );
  const restOfLine = /[^\r\n]*/y;
  restOfLine.lastIndex = anchor.end;
  const rest = restOfLine.exec(document.text.getText())?.[0] ?? "";
  const title = `Insert the ${printCount(coalitions.length, "missing coalition").replace(/^1 /, "")}`;
  return /^\s*(#|$)/.test(rest)
    ? { title, span: at(anchor.end + rest.length), text: lines.join("") }
    : { title, span: at(anchor.end), text: lines.join("") + newLine };
}
