import type { Coalition } from "../games/coalition";
import { type Span, spanOf } from "./span";

export interface Diagnostic {
  readonly span: Span;
  readonly severity: "error" | "warning";
  readonly code: DiagnosticCode;
  /** Plain text that may hold the user's names. */
  readonly message: string;
  readonly related?: readonly Related[];
  readonly fixes?: readonly Fix[];
}

/** A place in this text, or one in an imported file with its line and column counted from 1. */
export type Related =
  | { readonly message: string; readonly span: Span }
  | { readonly message: string; readonly file: string; readonly line: number; readonly column: number };

/** What would mend a mistake. */
export type Fix =
  | { readonly kind: "replace"; readonly title: string; readonly span: Span; readonly text: string }
  | { readonly kind: "declare-player"; readonly name: string }
  | { readonly kind: "insert-missing"; readonly coalitions: readonly Coalition[] };

/** Scripts depend on these, so they never change. docs/language.md explains each. */
export const DIAGNOSTIC_CODES = [
  "syntax",
  "decimal-comma",
  "limit",
  "unknown-name",
  "duplicate",
  "wrong-type",
  "circular",
  "no-number",
  "bad-range",
  "no-players",
  "no-worth",
  "mixed-kinds",
  "conflict",
  "missing-coalitions",
  "missing-entry",
  "vector-length",
  "infinite",
  "empty-coalition",
  "bad-rule",
  "bad-edge",
  "bad-point",
  "unreachable",
  "import",
  "unknown-problem",
  "bad-option",
  "inapplicable",
  "unused",
  "doubtful-player",
] as const;

export type DiagnosticCode = (typeof DIAGNOSTIC_CODES)[number];

export const replacement = (span: Span, text: string): Fix => ({
  kind: "replace",
  title: `Change to ${text}`,
  span: spanOf(span),
  text,
});

/** Leads from something that is given twice to its first place. */
export const firstAt = (span: Span): Pick<Diagnostic, "related"> => ({
  related: [{ message: "The first is here.", span: spanOf(span) }],
});
