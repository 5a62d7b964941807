import { describeCoalition } from "../../games/coalition";
import { printReal } from "../../numbers/print";
import { compareWithin, toNumber } from "../../numbers/real";
import { problemNamed } from "../../problems/catalogue";
import { describeQuestion } from "../../problems/question";
import type { Property, Relaxation, Result } from "../../problems/result";
import { titleOf } from "../entries";
import { type Badge, badgeCell, showBadge, statusBadge } from "../html/badge";
import { amountCell, type Cell, textCell } from "../html/cells";
import { figure, section } from "../html/figure";
import { leftOut, MOST_ROWS, table } from "../html/table";
import type { ReportRun } from "../input";
import { type Content, joined, markup } from "../markup";
import { coalitionLink, linked } from "../source-link";
import type { Subject } from "../subject";
import { curvePicture } from "../svg/curve";
import { statement } from "./state";

/** The section of the relaxations, of the penalty-subsidy curve or of the properties. */
export function aboutTheGame(subject: Subject, run: ReportRun): Content {
  const name = describeQuestion(run.question);
  const result = run.state === "done" ? run.result : undefined;
  return section(
    name,
    linked(`solve:${name}`, titleOf(run.question)),
    // This message is the identity, which has its place below the table.
    result?.relaxations && result.status === "solved" && result.certificate && !result.assumption
      ? markup`<p>The core is empty, and each relaxation measures by how much.</p>`
      : statement(run),
    result?.relaxations && relaxations(result.relaxations),
    result && curve(subject, result),
    result?.properties && properties(subject, result.properties),
  );
}

function relaxations(rows: readonly Relaxation[]): Content {
  return [
    table({
      title: "Relaxations",
      head: ["Relaxation", "Measure", "Value", "In Theorem 1", "Comes to"].map((text) => textCell(text)),
      rows: rows.map(({ problem, status, value, message, identity }) => {
        const { title = problem, valueLabel = "" } = problemNamed(problem) ?? {};
        const badge = statusBadge(status);
        const side =
          status === "solved"
            ? textCell(identity?.expression ?? "")
            : textCell(badge.text, [showBadge(badge), markup`<small>${message}</small>`]);
        return [textCell(title), textCell(valueLabel), amountCell(value), side, amountCell(identity?.value)];
      }),
    }),
    identityOf(rows),
  ];
}

/** The chain of equalities is written only if its sides do come to the same. */
function identityOf(rows: readonly Relaxation[]): Content {
  const sides = rows.flatMap(({ status, identity }) => (status === "solved" && identity) || []);
  if (sides.length < 2) return undefined;
  const { value } = sides[0];
  if (sides.some((side) => compareWithin(side.value, value, 1e3 * Math.abs(toNumber(value))) !== 0))
    return undefined;
  const terms = [...new Set(sides.map(({ expression }) => expression)), printReal(value)];
  return markup`<p class="identity"><span class="note">Theorem 1</span>
    ${joined(
      terms.map((term) => markup`<span>${term}</span>`),
      " = ",
    )}</p>`;
}

function curve({ definition }: Subject, { breakpoints = [] }: Result): Content {
  if (breakpoints.length === 0) return undefined;
  const meaning = breakpoints.some(({ penalty }) => toNumber(penalty) < 0)
    ? "A negative penalty is a reward for leaving, and a negative subsidy is a surcharge."
    : "A coalition that leaves pays the penalty. The subsidy then keeps all together.";
  const shown = breakpoints.slice(0, MOST_ROWS);
  return [
    shown.length > 1 && figure(`${definition.name}-penalty-subsidy`, curvePicture(shown), meaning),
    table({
      title: "Breakpoints of the penalty-subsidy curve",
      head: ["Breakpoint", "Penalty ε", "Subsidy ω"].map((text) => textCell(text)),
      rows: shown.map(({ penalty, subsidy }, index) => [
        textCell(`${index + 1}`),
        amountCell(penalty),
        amountCell(subsidy),
      ]),
      caption: leftOut(breakpoints.length - MOST_ROWS, "breakpoint"),
    }),
  ];
}

const VERDICTS: Record<Property["verdict"], Badge> = {
  holds: { tone: "good", text: "Holds" },
  fails: { tone: "bad", text: "Fails" },
  unknown: { tone: "open", text: "Unknown" },
};

const MOST_WITNESSES = 12;

function properties(subject: Subject, rows: readonly Property[]): Content {
  return table({
    title: "Properties",
    head: ["Property", "Verdict", "Why"].map((text) => textCell(text)),
    rows: rows.map((row) => [textCell(row.name), badgeCell(VERDICTS[row.verdict]), reasonCell(subject, row)]),
  });
}

function reasonCell({ definition, words }: Subject, { reason, witness = [] }: Property): Cell {
  const links = witness
    .slice(0, MOST_WITNESSES)
    .map(({ coalition, worth }) =>
      linked(
        coalitionLink(coalition),
        `${words.worth} ${describeCoalition(definition.players, coalition)} = ${printReal(worth)}`,
      ),
    );
  const more = witness.length > links.length && ` and ${witness.length - links.length} more`;
  return textCell(reason, [reason, links.length > 0 && markup`<small>${joined(links, "; ")}${more}</small>`]);
}
