import { type Diagnostic, DiagnosticSeverity } from "vscode-languageserver";
import type { GameDefinition } from "../games/definition";
import type { AnalysedAllocation, AnalysedGame } from "../language/analysis";
import type { Stability } from "../problems/result";
import { describeViolation } from "../report/text-violations";
import { rangeOf } from "./document";
import type { Check, SolvedDocument } from "./findings";
import { linkTo, linkToCoalition, ownLine } from "./links";

const { Information, Warning } = DiagnosticSeverity;

/** The verdict on each of a game's allocations. */
export function allocationDiagnostics(
  document: SolvedDocument,
  game: AnalysedGame,
  most: number,
): Diagnostic[] {
  const { definition } = game;
  if (!definition) return [];
  return [...document.findings(game).checks].flatMap(([allocation, check]) =>
    check.state === "done" && check.stability.verdict === "unstable"
      ? violations({ document, game, definition, allocation }, check.stability, most)
      : { range: rangeOf(document, allocation.nameSpan), ...verdictOn(allocation.name, check) },
  );
}

function verdictOn(name: string, check: Check): Omit<Diagnostic, "range"> {
  const unproven = (message: string) => ({ severity: Information, code: "unproven", message });
  switch (check.state) {
    case "pending":
      return unproven(
        `${name} is not yet proven stable: the search for a coalition that would leave is running.`,
      );
    case "stopped":
      return unproven(`${name} is not proven stable. ${check.message}`);
    case "failed":
      return { ...unproven(`${name} could not be checked. ${check.message}`), severity: Warning };
    case "done":
      return {
        severity: Information,
        code: check.stability.verdict,
        message: `${name}: ${check.stability.message}`,
      };
  }
}

interface Place {
  readonly document: SolvedDocument;
  readonly game: AnalysedGame;
  readonly definition: GameDefinition;
  readonly allocation: AnalysedAllocation;
}

function violations(place: Place, stability: Stability, most: number): Diagnostic[] {
  const { document, game, definition, allocation } = place;
  const warning = {
    severity: Warning,
    code: "violated-coalition",
    range: rangeOf(document, allocation.nameSpan),
  };
  const shown = stability.violated.slice(0, most);
  const onAllocation: Diagnostic[] = [];
  const onOwnLines: Diagnostic[] = [];
  for (const violation of shown) {
    const message = describeViolation(definition, allocation.name, violation);
    const own = ownLine(game, violation.coalition);
    const toOwn = own && [linkToCoalition(document, game, violation.coalition, `Its own ${definition.kind}`)];
    onAllocation.push({ ...warning, message, relatedInformation: toOwn });
    if (!own) continue;
    const relatedInformation = [linkTo(document, allocation.nameSpan, "The allocation")];
    onOwnLines.push({ ...warning, range: rangeOf(document, own), message, relatedInformation });
  }
  const count = stability.violatedCount ?? stability.violated.length;
  if (count > shown.length) {
    const qualifier = stability.violatedCount === undefined ? "At least " : "";
    const [all, rest] = [count, count - shown.length].map((number) => number.toLocaleString("en-US"));
    const message = `${qualifier}${all} coalitions would leave ${allocation.name}: these and ${rest} more.`;
    onAllocation.push({ ...warning, code: "more-violations", message });
  }
  return [...onAllocation, ...onOwnLines];
}
