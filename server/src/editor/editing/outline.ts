import { type DocumentSymbol, type FoldingRange, FoldingRangeKind, SymbolKind } from "vscode-languageserver";
import { between, type Span } from "../../language/span";
import type { Statement } from "../../language/syntax/tree";
import { printCount } from "../../numbers/print";
import { type AnalysedDocument, rangeOf } from "../document";

/** Statements one by one, but listed coalitions that follow each other as one run. */
function runsOf(statements: readonly Statement[]): Statement[][] {
  const runs: Statement[][] = [];
  for (const [index, node] of statements.entries()) {
    if (node.kind === "listed" && statements[index - 1]?.kind === "listed") runs[runs.length - 1].push(node);
    else runs.push([node]);
  }
  return runs;
}

const spanOfRun = (run: readonly Span[]): Span => between(run[0], run[run.length - 1]);

const ICONS: Readonly<Record<Exclude<Statement["kind"], "broken">, SymbolKind>> = {
  players: SymbolKind.Enum,
  let: SymbolKind.Constant,
  data: SymbolKind.Field,
  coalition: SymbolKind.Struct,
  allocation: SymbolKind.Variable,
  supplier: SymbolKind.Interface,
  listed: SymbolKind.Array,
  vector: SymbolKind.Array,
  table: SymbolKind.Array,
  formula: SymbolKind.Function,
  graph: SymbolKind.Object,
  points: SymbolKind.Object,
  assume: SymbolKind.Boolean,
  solve: SymbolKind.Method,
};

export function outline(document: AnalysedDocument): DocumentSymbol[] {
  const { games, syntax } = document.analysis;
  return games.map((game, index) => ({
    name: game.name.trim() || "game",
    detail: [game.kind && `${game.kind} game`, printCount(game.players.length, "player")]
      .filter(Boolean)
      .join(", "),
    kind: SymbolKind.Class,
    range: rangeOf(document, game.span),
    selectionRange: rangeOf(document, game.nameSpan),
    children: runsOf(syntax.games[index].statements).flatMap((run) => symbolOf(document, run) ?? []),
  }));
}

function symbolOf(document: AnalysedDocument, run: readonly Statement[]): DocumentSymbol | undefined {
  const [node] = run;
  if (node.kind === "broken") return undefined;
  const symbol = (name: string, detail?: string, selection: Span = node): DocumentSymbol => ({
    name,
    detail,
    kind: ICONS[node.kind],
    range: rangeOf(document, spanOfRun(run)),
    selectionRange: rangeOf(document, selection),
  });
  if ("name" in node) return symbol(node.name.text.trim() || node.kind, node.kind, node.name);
  if (node.kind === "solve") return symbol(node.problem.text, "solve", node.problem);
  if (node.kind === "listed") return symbol(`${node.side}s`, printCount(run.length, "coalition"));
  if (node.kind === "formula") return symbol(`${node.side}(S)`);
  if (node.kind === "assume") return symbol(node.property, "assume");
  const path = "body" in node && node.body.kind === "path" ? node.body.text : undefined;
  return symbol("side" in node ? `${node.side}s` : node.kind, path);
}

export function foldingRanges({ text, analysis }: AnalysedDocument): FoldingRange[] {
  const source = text.getText();
  const lineOf = (offset: number) => text.positionAt(offset).line;
  const startsLine = (offset: number) =>
    source.slice(offset - text.positionAt(offset).character, offset).trim() === "";
  // A closing bracket on a line of its own stays in sight.
  const fold = ({ start, end }: Span): FoldingRange => ({
    startLine: lineOf(start),
    endLine:
      lineOf(end) -
      (/[}\])]/.test(source[end - 1]) && lineOf(start) < lineOf(end) && startsLine(end - 1) ? 1 : 0),
  });
  const ranges = analysis.syntax.games.flatMap((game) =>
    [game, ...runsOf(game.statements).map(spanOfRun)].map(fold),
  );
  let block: FoldingRange | undefined;
  for (const { start } of analysis.syntax.comments) {
    if (!startsLine(start)) continue;
    const line = lineOf(start);
    if (block?.endLine === line - 1) block.endLine = line;
    else {
      block = { startLine: line, endLine: line, kind: FoldingRangeKind.Comment };
      ranges.push(block);
    }
  }
  return ranges
    .filter(({ startLine, endLine }) => startLine < endLine)
    .sort((a, b) => a.startLine - b.startLine);
}
