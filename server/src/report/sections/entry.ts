import { printReal } from "../../numbers/print";
import { abs, isFiniteReal, type Real, signOf, sum } from "../../numbers/real";
import { problemNamed } from "../../problems/catalogue";
import { gapBetween } from "../amounts";
import type { Entry } from "../entries";
import { showBadge, statusBadge } from "../html/badge";
import { amountCell, playerCell, textCell } from "../html/cells";
import { figure, note } from "../html/figure";
import { leftOut, MOST_ROWS, table } from "../html/table";
import { type Content, markup } from "../markup";
import { linked } from "../source-link";
import type { Subject } from "../subject";
import { barsPicture } from "../svg/bars";
import { certificate } from "./certificate";
import { describeBounds, sentenceOf, solveButton } from "./state";
import { tightest } from "./tightest";

/** Who pays what under one entry, and why not more. `drawn` holds the keys of the network's coalitions. */
export function entryContent(subject: Subject, entry: Entry, drawn: ReadonlyMap<string, string>): Content {
  const { run, result, check } = entry;
  const sentence = run ? sentenceOf(run) : (check?.message ?? "Every coalition is being checked.");
  const verdict = run && check?.verdict === "unstable" && !sentence.includes(check.message) && check.message;
  return [
    markup`<div class="verdict">
      <h2>${linked(entry.link, entry.title)} ${entry.badges.map(showBadge)}</h2>
      <p class="sentence">${sentence} ${run && solveButton(run)}</p>
      ${verdict && markup`<p>${verdict}</p>`}${keyFigures(subject, entry)}
    </div>`,
    shares(subject, entry),
    result?.discounts && discounts(subject, result.discounts),
    result && certificate(subject, result),
    tightest(subject, entry, drawn),
  ];
}

function keyFigures({ words, grand }: Subject, { result, shares }: Entry): Content {
  const item = (label: string, value: Content) => markup`<div><dt>${label}</dt><dd>${value}</dd></div>`;
  const amount = (label: string, value: Real | undefined) =>
    value !== undefined && item(label, amountCell(value).html);
  const total = shares && sum(shares);
  const gap = total === undefined || grand.bound !== undefined ? undefined : gapBetween(total, grand.worth);
  const value = result?.value !== undefined && isFiniteReal(result.value) ? result.value : undefined;
  const isTotal = value !== undefined && total !== undefined && printReal(value) === printReal(total);
  const label = result && (problemNamed(result.question.problem)?.valueLabel ?? "value");
  const qualifier = result?.question.options.savings
    ? "saved"
    : result?.question.options.weights && "weighted";
  const bounds = result && describeBounds(result);
  const isPartial = result?.status === "stopped";
  const items = [
    label &&
      !isTotal &&
      amount(`${label}${qualifier ? `, ${qualifier}` : ""}${isPartial ? " so far" : ""}`, value),
    amount(`${words.charge.toLowerCase()} in all${isPartial ? ", so far" : ""}`, total),
    gap !== undefined &&
      signOf(gap) !== 0 &&
      amount(`${signOf(gap) > 0 ? "above" : "below"} ${words.symbol}(N)`, abs(gap)),
    bounds &&
      item(
        `bounds on the ${result.question.problem === "approximation" ? "optimum without subsidies" : "answer"}`,
        bounds,
      ),
  ];
  return items.some(Boolean) && markup`<dl>${items}</dl>`;
}

function shares(subject: Subject, { title, shares, intervals, result }: Entry): Content {
  if (!shares) return undefined;
  const caveat = result && result.status !== "solved" ? statusBadge(result.status).text : undefined;
  return [
    markup`<h3>Who ${subject.words.verb} what</h3>`,
    result?.status === "stopped" &&
      note("These are the best shares found before the stop, and may not be optimal."),
    result?.question.options.savings &&
      note("The result is stated in savings. These are the cost shares behind it."),
    figure(`${subject.definition.name}-shares`, barsPicture(subject, { title, shares, intervals, caveat })),
  ];
}

function discounts({ definition: { players } }: Subject, amounts: readonly Real[]): Content {
  return [
    markup`<h3>Discounts</h3>`,
    table({
      title: "Discounts",
      head: [textCell("Player"), textCell("Discount")],
      rows: amounts
        .slice(0, MOST_ROWS)
        .map((amount, player) => [playerCell(players, player), amountCell(amount)]),
      foot: [[textCell("Total"), amountCell(sum(amounts))]],
      caption: leftOut(amounts.length - MOST_ROWS, "player"),
    }),
  ];
}
