import {
  type Diagnostic,
  type DiagnosticRelatedInformation,
  DiagnosticSeverity,
  type Range,
} from "vscode-languageserver";
import type { AnalysedGame } from "../language/analysis";
import type { Related } from "../language/diagnostic";
import { allocationDiagnostics } from "./allocation-diagnostics";
import { type AnalysedDocument, rangeOf } from "./document";
import type { SolvedDocument } from "./findings";
import { linkTo } from "./links";
import { resultDiagnostics } from "./result-diagnostics";
import type { Settings } from "./settings";

const SOURCE = "tugame";
const SEVERITIES = { error: DiagnosticSeverity.Error, warning: DiagnosticSeverity.Warning };

/** Mistakes, verdicts on allocations, and results. */
export function diagnostics(document: SolvedDocument, settings: Settings): Diagnostic[] {
  const mistakes = document.analysis.diagnostics.map(({ span, severity, code, message, related }) => ({
    range: rangeOf(document, span),
    severity: SEVERITIES[severity],
    code,
    message,
    relatedInformation: related?.map((place) => linkOf(document, place)),
  }));
  const found = document.analysis.games.flatMap((game) => findingsOn(document, game, settings));
  return [...mistakes, ...found].map((diagnostic) => ({ ...diagnostic, source: SOURCE }));
}

/** The mistakes in imported files, each on its own row, by the file's URI. */
export function importDiagnostics({ analysis }: AnalysedDocument): Map<string, Diagnostic[]> {
  const byFile = new Map<string, Diagnostic[]>();
  for (const { severity, code, related = [] } of analysis.diagnostics) {
    for (const place of related) {
      if (!("file" in place)) continue;
      const found = {
        range: rowOf(place),
        severity: SEVERITIES[severity],
        code,
        message: place.message,
        source: SOURCE,
      };
      if (!byFile.has(place.file)) byFile.set(place.file, []);
      byFile.get(place.file)?.push(found);
    }
  }
  return byFile;
}

function findingsOn(document: SolvedDocument, game: AnalysedGame, settings: Settings): Diagnostic[] {
  const message = document.findings(game).formulaFault;
  if (message === undefined) {
    return [
      ...allocationDiagnostics(document, game, settings.maxWarnings),
      ...resultDiagnostics(document, game),
    ];
  }
  return [
    {
      range: rangeOf(document, game.worthSpan),
      severity: DiagnosticSeverity.Error,
      code: "no-number",
      message,
    },
  ];
}

function linkOf(document: AnalysedDocument, place: Related): DiagnosticRelatedInformation {
  if ("span" in place) return linkTo(document, place.span, place.message);
  return { location: { uri: place.file, range: rowOf(place) }, message: place.message };
}

function rowOf({ line, column }: { line: number; column: number }): Range {
  return { start: { line: line - 1, character: column - 1 }, end: { line: line - 1, character: column } };
}
