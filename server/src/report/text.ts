import { harmless } from "../formats/harmless";
import { type Coalition, describeCoalition } from "../games/coalition";
import type { GameDefinition } from "../games/definition";
import { printCount, printReal, printRounded, printWithDecimal } from "../numbers/print";
import { multiply, sum } from "../numbers/real";
import { problemNamed } from "../problems/catalogue";
import { describeQuestion } from "../problems/question";
import type { Answer, CertificateRow, Property, Relaxation, Result, Stability } from "../problems/result";
import { amountColumn, amountColumns, textColumn, textTable } from "./text-table";

/** Lines that belong together. Blocks are set apart by an empty line. */
type Block = readonly string[];

interface Wording {
  readonly players: readonly string[];
  /** What the numbers of coalitions are called: Cost, Value or Saving. */
  readonly worth: string;
  readonly grand: string;
  coalition(members: Coalition): string;
}

const MOST_CERTIFICATE_ROWS = 20;
const SCREEN_ROWS = 30;

const pluck = <Row, Key extends keyof Row>(rows: readonly Row[], key: Key) => rows.map((row) => row[key]);

/** A result for a terminal, with its last line end. */
export function resultToText({ players, kind }: GameDefinition, result: Result): string {
  const { question, certificate, stability, relaxations, breakpoints, properties } = result;
  const worth = kind === "value" ? "Value" : question.options.savings ? "Saving" : "Cost";
  const wording: Wording = {
    players,
    worth,
    grand: `${worth.toLowerCase()} of all`,
    coalition: (members) => describeCoalition(players, members),
  };
  const blocks = [
    [`${result.game}: ${describeQuestion(question)}, ${result.status}`, result.message].map(harmless),
    figures(result, wording),
    shares(result, wording),
    certificate?.length ? certificateBlock(certificate, wording) : [],
    stability ? stabilityBlock(stability, wording) : [],
    ...(relaxations ? relaxationBlocks(relaxations, wording) : []),
    breakpoints ? curve(breakpoints) : [],
    properties ? propertyBlock(properties) : [],
    // By now the figures have scrolled off the screen.
    result.allocation && players.length > SCREEN_ROWS ? figures(result, wording) : [],
  ];
  return blocks
    .filter((block) => block.length > 0)
    .map((block) => `${block.join("\n")}\n`)
    .join("\n");
}

function figures({ question, status, value, grand, bounds, assumption }: Result, wording: Wording): Block {
  const rows: [string, string][] = [];
  if (value !== undefined)
    rows.push([problemNamed(question.problem)?.valueLabel ?? "value", printWithDecimal(value)]);
  if (bounds && status !== "solved") {
    rows.push(
      ["lower bound", printWithDecimal(bounds.lower)],
      ["upper bound", printWithDecimal(bounds.upper)],
    );
  }
  if (grand !== undefined) rows.push([wording.grand, printWithDecimal(grand)]);
  if (assumption) rows.push(["rests on", assumption]);
  return textTable([textColumn("", pluck(rows, 0)), textColumn("", pluck(rows, 1))]);
}

function shares({ allocation, intervals, discounts }: Answer, { players, worth }: Wording): Block {
  if (!allocation) return [];
  const ranges = intervals?.map(
    ({ lower, upper }) => `${printRounded(lower, 5)} to ${printRounded(upper, 5)}`,
  );
  return textTable([
    textColumn("Player", players),
    ...amountColumns(worth === "Saving" ? worth : "Share", allocation),
    ...(ranges ? [textColumn("95% interval", ranges)] : []),
    ...(discounts ? amountColumns("Discount", discounts) : []),
  ]);
}

function certificateBlock(certificate: readonly CertificateRow[], wording: Wording): Block {
  const products = certificate.map(({ weight, worth }) => multiply(weight, worth));
  const shown = certificate.slice(0, MOST_CERTIFICATE_ROWS);
  const rest = products.slice(shown.length);
  const names = shown.map(({ coalition }) => wording.coalition(coalition));
  const foot = rest.length > 0 ? [`${rest.length} more (see --json)`, "Sum"] : ["Sum"];
  const sums = rest.length > 0 ? [sum(rest), sum(products)] : [sum(products)];
  const blanks = foot.map(() => undefined);
  return textTable([
    textColumn("Certificate", [...names, ...foot]),
    amountColumn("Weight", [...pluck(shown, "weight"), ...blanks]),
    amountColumn(wording.worth, [...pluck(shown, "worth"), ...blanks]),
    ...amountColumns("Product", [...products.slice(0, shown.length), ...sums]),
  ]);
}

function stabilityBlock({ violated, violatedCount = 0 }: Stability, wording: Wording): Block {
  if (violated.length === 0) return [];
  const table = textTable([
    textColumn(
      "Would leave",
      violated.map(({ coalition }) => wording.coalition(coalition)),
    ),
    ...amountColumns("Shares", pluck(violated, "charge")),
    ...amountColumns(wording.worth, pluck(violated, "worth")),
    ...amountColumns("Excess", pluck(violated, "excess")),
  ]);
  const more = violatedCount - violated.length;
  return more > 0 ? [...table, `  and ${printCount(more, "more coalition")}`] : table;
}

function relaxationBlocks(relaxations: readonly Relaxation[], { players }: Wording): Block[] {
  const labelOf = ({ problem, value, status }: Relaxation) =>
    value === undefined ? status : (problemNamed(problem)?.valueLabel ?? "");
  const identityOf = ({ identity }: Relaxation) =>
    identity ? `${identity.expression} = ${printReal(identity.value)}` : "";
  const overview = textTable([
    textColumn("Relaxation", pluck(relaxations, "problem")),
    textColumn("", relaxations.map(labelOf)),
    ...amountColumns("Value", pluck(relaxations, "value")),
    textColumn("Theorem 1", relaxations.map(identityOf)),
  ]);
  const notes = relaxations
    .filter(({ status }) => status !== "solved")
    .map(({ problem, message }) => harmless(`  ${problem}: ${message}`));
  const columns = relaxations.flatMap(({ problem, allocation }) =>
    allocation ? amountColumn(problem, allocation) : [],
  );
  return [overview, notes, columns.length > 0 ? textTable([textColumn("Player", players), ...columns]) : []];
}

function curve(breakpoints: NonNullable<Answer["breakpoints"]>): Block {
  return textTable([
    ...amountColumns("Penalty ε", pluck(breakpoints, "penalty")),
    ...amountColumns("Subsidy ω(ε)", pluck(breakpoints, "subsidy")),
  ]);
}

function propertyBlock(properties: readonly Property[]): Block {
  return textTable([
    textColumn("Property", pluck(properties, "name")),
    textColumn("Verdict", pluck(properties, "verdict")),
    textColumn("Why", pluck(properties, "reason")),
  ]);
}
