import {
  type Diagnostic,
  type DiagnosticRelatedInformation,
  DiagnosticSeverity,
} from "vscode-languageserver";
import { type Coalition, describeCoalition } from "../games/coalition";
import type { GameDefinition } from "../games/definition";
import type { AnalysedGame } from "../language/analysis";
import { printCount, printReal, printRounded, printWithDecimal } from "../numbers/print";
import { max, min } from "../numbers/real";
import { problemNamed } from "../problems/catalogue";
import type { Property, Relaxation, Result } from "../problems/result";
import { briefPrinterFor } from "../report/amounts";
import { titleOf } from "../report/entries";
import { describeViolation } from "../report/text-violations";
import { rangeOf } from "./document";
import { resultsOf, type SolvedDocument } from "./findings";
import { linkTo, linkToCoalition } from "./links";
import { declarations, type ResultWithShares, resultsWithShares } from "./shares";
import { headline, verbOf } from "./wording";

/** A game of more players gets a summary instead of a note on each. */
const MOST_PLAYERS = 12;
const MOST_LINES = 12;

/** One note on the game for each result, and the shares of the latest on the players. */
export function resultDiagnostics(document: SolvedDocument, game: AnalysedGame): Diagnostic[] {
  const { definition } = game;
  if (!definition) return [];
  const findings = document.findings(game);
  const notes = resultsOf(findings).map((result) => ({
    range: rangeOf(document, game.nameSpan),
    severity: result.status === "failed" ? DiagnosticSeverity.Warning : DiagnosticSeverity.Information,
    code: "result",
    message: summary(definition, result),
    relatedInformation: evidence(document, game, definition, result),
  }));
  const latest = resultsWithShares(findings).at(-1);
  const fewPlayers = definition.players.length <= MOST_PLAYERS;
  return [...notes.reverse(), ...(latest && fewPlayers ? shareNotes(document, game, latest) : [])];
}

/** For an editor that shows no related information, and so would never show a certificate. */
export function withEvidenceInMessage(diagnostic: Diagnostic): Diagnostic {
  const { code, message, relatedInformation = [] } = diagnostic;
  if (code !== "result") return diagnostic;
  return { ...diagnostic, message: [message, ...relatedInformation.map((link) => link.message)].join("\n") };
}

function summary(definition: GameDefinition, result: Result): string {
  const { question, message, assumption } = result;
  return [
    `${titleOf(question)}: ${headline(result)}.`,
    message,
    assumption && !message.includes(assumption) && `This rests on "${assumption}".`,
    describeShares(definition, result),
    ...(result.relaxations ?? []).map(describeRelaxation),
    ...(result.properties ?? []).map(describeProperty),
    ...capped(result.breakpoints ?? []).map(
      ({ penalty, subsidy }) => `• penalty ${printReal(penalty)}: subsidy ${printReal(subsidy)}`,
    ),
    leftOut(result.breakpoints?.length ?? 0, "breakpoint"),
  ]
    .filter(Boolean)
    .join("\n");
}

const capped = <T>(items: readonly T[]) => items.slice(0, MOST_LINES);

const leftOut = (count: number, noun: string) =>
  count > MOST_LINES ? `The report has all ${printCount(count, noun)}.` : undefined;

function describeShares({ players }: GameDefinition, { allocation, question }: Result): string | undefined {
  if (!allocation) return undefined;
  const noun = question.options.savings ? "Savings" : "Shares";
  const print = briefPrinterFor(allocation);
  if (players.length <= MOST_PLAYERS) {
    return `${noun}: ${players.map((name, player) => `${name} = ${print(allocation[player])}`).join(", ")}.`;
  }
  const [least, most] = [min, max].map((pick) => print(allocation.reduce((a, b) => pick(a, b))));
  return `${noun} of the ${printCount(players.length, "player")} run from ${least} to ${most}.`;
}

function describeRelaxation({ problem, status, value, identity, message }: Relaxation): string {
  const { title = problem, valueLabel = "value" } = problemNamed(problem) ?? {};
  if (status !== "solved" || value === undefined) return `• ${title}: ${status}. ${message}`;
  const side =
    identity && identity.expression !== valueLabel
      ? `, and ${identity.expression} = ${printReal(identity.value)}`
      : "";
  return `• ${title}: ${valueLabel} = ${printReal(value)}${side}`;
}

const describeProperty = ({ name, verdict, reason }: Property) => `• ${name}: ${verdict}. ${reason}`;

/** The coalitions that a result rests on, each as a link to its line. */
function evidence(
  document: SolvedDocument,
  game: AnalysedGame,
  definition: GameDefinition,
  { certificate = [], properties = [], stability, question }: Result,
): DiagnosticRelatedInformation[] {
  const link = (coalition: Coalition, message: string) => linkToCoalition(document, game, coalition, message);
  const name = (coalition: Coalition) => describeCoalition(definition.players, coalition);
  const worthIs = question.options.savings ? "savings" : definition.kind;
  // Savings are the payoffs of a value game.
  const asStated: GameDefinition = question.options.savings ? { ...definition, kind: "value" } : definition;
  const rest = leftOut(certificate.length, "certificate row");
  return [
    ...capped(stability?.violated ?? []).map((violation) =>
      link(violation.coalition, describeViolation(asStated, "this split", violation)),
    ),
    ...capped(certificate).map(({ coalition, weight, worth }) =>
      link(
        coalition,
        `Certificate: ${printReal(weight)} × ${name(coalition)}, ${worthIs} ${printReal(worth)}`,
      ),
    ),
    ...(rest ? [linkTo(document, game.nameSpan, rest)] : []),
    ...properties.flatMap((property) =>
      capped(property.witness ?? []).map(({ coalition, worth }) =>
        link(
          coalition,
          `${property.name} ${property.verdict}: ${name(coalition)} has ${definition.kind} ${printReal(worth)}`,
        ),
      ),
    ),
  ];
}

function shareNotes(document: SolvedDocument, game: AnalysedGame, result: ResultWithShares): Diagnostic[] {
  const { allocation, intervals, discounts, question, status } = result;
  const describe = (player: number) => {
    const interval = intervals?.[player];
    return [
      `${game.players[player].name} ${verbOf(game.kind, question)} ${printWithDecimal(allocation[player])}`,
      interval && ` (95%: ${printRounded(interval.lower)} to ${printRounded(interval.upper)})`,
      discounts && ` (discount ${printReal(discounts[player])})`,
    ].join("");
  };
  return declarations(game).map(({ span, players }) => ({
    range: rangeOf(document, span),
    severity: DiagnosticSeverity.Information,
    code: "share",
    message: `${titleOf(question)}${status === "stopped" ? ", stopped" : ""}: ${players.map(describe).join(", ")}.`,
  }));
}
