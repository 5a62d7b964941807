import type { Range, SemanticTokens, SemanticTokensLegend } from "vscode-languageserver";
import type { SymbolKind } from "../../language/analysis";
import type { Span } from "../../language/span";
import { type AnalysedDocument, spanOfRange } from "../document";

/** Standard types only, so that every theme and editor has colours for them. */
const TYPES: Readonly<Record<SymbolKind | "game" | "problem" | "option", string>> = {
  game: "class",
  player: "enumMember",
  supplier: "interface",
  constant: "variable",
  data: "property",
  coalition: "struct",
  allocation: "variable",
  problem: "function",
  option: "parameter",
};

export const SEMANTIC_LEGEND: SemanticTokensLegend = {
  tokenTypes: [...new Set(Object.values(TYPES))],
  tokenModifiers: ["declaration", "readonly"],
};

const [DECLARATION, READONLY] = [1, 2];

/** Colours names by what they stand for, which the TextMate grammar cannot know. */
export function semanticTokens(document: AnalysedDocument, range?: Range): SemanticTokens {
  const { text, analysis } = document;
  const wanted = range ? spanOfRange(document, range) : { start: 0, end: Infinity };
  const tokens: { span: Span; type: number; modifiers: number }[] = [];
  const add = (span: Span, kind: keyof typeof TYPES, modifiers = 0) => {
    if (span.end <= wanted.start || span.start >= wanted.end) return;
    tokens.push({ span, type: SEMANTIC_LEGEND.tokenTypes.indexOf(TYPES[kind]), modifiers });
  };
  for (const { symbols } of analysis.games) {
    for (const { kind, declaration, occurrences } of symbols.values()) {
      const always = kind === "constant" ? READONLY : 0;
      for (const span of occurrences)
        add(span, kind, always | (span.start === declaration.start ? DECLARATION : 0));
    }
  }
  for (const { name, statements } of analysis.syntax.games) {
    if (name) add(name, "game", DECLARATION);
    for (const node of statements) {
      if (node.kind !== "solve") continue;
      add(node.problem, "problem");
      for (const option of node.options) add(option.name, "option");
    }
  }
  const data: number[] = [];
  let last = { line: 0, character: 0 };
  for (const { span, type, modifiers } of tokens.sort((a, b) => a.span.start - b.span.start)) {
    const at = text.positionAt(span.start);
    const column = at.line === last.line ? at.character - last.character : at.character;
    data.push(at.line - last.line, column, span.end - span.start, type, modifiers);
    last = at;
  }
  return { data };
}
