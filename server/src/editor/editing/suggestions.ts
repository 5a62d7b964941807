import { CompletionItemKind } from "vscode-languageserver";
import type { AnalysedGame, SymbolKind } from "../../language/analysis";
import { FUNCTIONS, RULES } from "../../language/check/functions";
import { obstacleTo, PROBLEMS, problemNamed } from "../../problems/catalogue";
import { optionsOf, optionUsage } from "./help";
import { KEYWORDS } from "./keywords";
import { writeName } from "./writing";

export interface Suggestion {
  readonly label: string;
  /** What is written, if it is not the label. */
  readonly text?: string;
  readonly kind: CompletionItemKind;
  readonly detail?: string;
  readonly documentation?: string;
}

const ICONS: Readonly<Record<SymbolKind, CompletionItemKind>> = {
  player: CompletionItemKind.EnumMember,
  supplier: CompletionItemKind.Interface,
  constant: CompletionItemKind.Constant,
  data: CompletionItemKind.Field,
  coalition: CompletionItemKind.Struct,
  allocation: CompletionItemKind.Variable,
};

export const keywords = (...words: readonly string[]): Suggestion[] =>
  words.map((label) => ({
    label,
    kind: CompletionItemKind.Keyword,
    documentation: KEYWORDS.get(label)?.summary,
  }));

export function symbols(game: AnalysedGame, ...kinds: SymbolKind[]): Suggestion[] {
  return [...game.symbols.values()]
    .filter(({ kind }) => kinds.includes(kind))
    .map(({ name, kind }) => ({ label: name, text: writeName(kind, name), kind: ICONS[kind], detail: kind }));
}

export function functions(): Suggestion[] {
  return [...FUNCTIONS].map(([label, { parameter, summary }]) => ({
    label,
    kind: CompletionItemKind.Function,
    detail: `${label}(${parameter})`,
    documentation: summary,
  }));
}

export function rules(keyword: string): Suggestion[] {
  return [...RULES.values()]
    .filter(({ kinds }) => kinds.some((kind) => kind === keyword))
    .map(({ rule, summary }) => ({
      label: rule,
      text: `${rule}(S)`,
      kind: CompletionItemKind.Function,
      detail: "graph rule",
      documentation: summary,
    }));
}

/** Those that fit the game, or all of them while it has errors. */
export function problems({ definition }: AnalysedGame): Suggestion[] {
  return PROBLEMS.filter(
    ({ name }) => !definition || !obstacleTo(definition, { problem: name, options: {} }),
  ).map(({ name, title, summary }) => ({
    label: name,
    kind: CompletionItemKind.Method,
    detail: title,
    documentation: summary,
  }));
}

export function options(game: AnalysedGame, problemName: string): Suggestion[] {
  const problem = problemNamed(problemName);
  return (problem ? optionsOf(problem) : [])
    .filter(({ key }) => key !== "savings" || game.kind !== "value")
    .map((option) => ({
      label: option.name,
      text: option.argument ? `${option.name} = ` : option.name,
      kind: CompletionItemKind.Property,
      detail: optionUsage(option),
      documentation: option.summary,
    }));
}
