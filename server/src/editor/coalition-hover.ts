import { type Coalition, charge, describeCoalition } from "../games/coalition";
import { type GameDefinition, isGraphGame, orient } from "../games/definition";
import { quote } from "../games/quote";
import type { Quote } from "../games/quote-type";
import { printPercent, printReal, printWithDecimal } from "../numbers/print";
import { divide, isFiniteReal, negate, signOf, sum } from "../numbers/real";
import { gapBetween, printBriefly } from "../report/amounts";
import { BUILDS } from "../report/subject";
import { escapeMarkdown, markdownTable } from "./markdown";
import { isQuickToQuote, mapAmount, printAmount, type Subject, TOO_LARGE } from "./subject";
import { verbOf } from "./wording";

const MOST_MEMBERS = 12;
const MOST_EDGES = 15;

export function describeCoalitionFully(subject: Subject, coalition: Coalition): string[] {
  const { definition } = subject;
  const name = `**${escapeMarkdown(describeCoalition(definition.players, coalition, MOST_MEMBERS))}**`;
  if (!isQuickToQuote(definition, coalition.length)) return [name, TOO_LARGE];
  const quoted = quote(definition, coalition);
  const verb = definition.kind === "cost" ? "costs" : "is worth";
  if (!isFiniteReal(quoted.worth) && quoted.bound === undefined) {
    return [`${name} ${verb} ${printReal(quoted.worth)}: it has no outside option, and cannot leave.`];
  }
  const caveat = quoted.bound === undefined ? "" : " These are bounds: the exact figure would take too long.";
  return [
    `${name} ${verb} ${printAmount(quoted)}.${caveat}`,
    saving(definition, coalition, quoted),
    structure(definition, quoted),
    slackTable(subject, coalition, quoted),
  ].filter((paragraph) => paragraph !== undefined);
}

function saving(definition: GameDefinition, coalition: Coalition, quoted: Quote): string | undefined {
  const each = coalition.map((player) => quote(definition, [player]));
  if (each.length < 2 || each.some(({ bound }) => bound !== undefined)) return undefined;
  const alone = sum(each.map(({ worth }) => worth));
  if (!isFiniteReal(alone)) return "Not all of its members can go alone.";
  const { kind } = definition;
  const gain = mapAmount(quoted, (worth) => orient(kind, gapBetween(alone, worth)));
  const start = `Going alone, its members ${kind === "cost" ? "pay" : "get"} ${printReal(alone)}`;
  if (gain.bound === undefined && signOf(gain.worth) < 0) {
    return `${start}: together they lose ${printWithDecimal(negate(gain.worth))}.`;
  }
  const rate =
    gain.bound === undefined && signOf(alone) > 0 ? ` (${printPercent(divide(gain.worth, alone))})` : "";
  return `${start}: together they ${kind === "cost" ? "save" : "gain"} ${printAmount(gain)}${rate}.`;
}

function structure(definition: GameDefinition, { edges, bound }: Quote): string | undefined {
  if (!edges?.length || !isGraphGame(definition)) return undefined;
  const { rule, supplier = "" } = definition.source;
  const nameOf = (node: number) => definition.players[node] ?? supplier;
  const shown = edges
    .slice(0, MOST_EDGES)
    .map(({ from, to, weight }) => `${nameOf(from)} – ${nameOf(to)} (${printBriefly(weight)})`);
  const rest = edges.length > shown.length ? ` and ${edges.length - shown.length} more` : "";
  const label = bound === undefined ? `Its ${BUILDS[rule]}` : `The best ${BUILDS[rule]} found`;
  return `${label}: ${escapeMarkdown(shown.join(", "))}${rest}.`;
}

function slackTable(
  { definition, splits }: Subject,
  coalition: Coalition,
  quoted: Quote,
): string | undefined {
  if (splits.length === 0 || coalition.length === 0) return undefined;
  const { kind, players } = definition;
  const rows = splits.map(({ label, shares }) => {
    const total = charge(shares, coalition);
    const slack = mapAmount(quoted, (worth) => orient(kind, gapBetween(worth, total)));
    const leaves = coalition.length < players.length && signOf(slack.worth) < 0;
    return [label, printBriefly(total), printAmount(slack, printBriefly), leaves ? "would leave" : ""];
  });
  return markdownTable(["under", `it ${verbOf(kind)}`, "slack", ""], rows);
}
