import { everyone } from "../../games/coalition";
import { printCount, printReal } from "../../numbers/print";
import { negate, type Real, ratio, sum } from "../../numbers/real";
import type { CertificateRow, Result } from "../../problems/result";
import { type Tally, tally } from "../cover";
import { amountCell, type Cell, coalitionCell, EMPTY_CELL, playerCell, textCell } from "../html/cells";
import { leftOut, MOST_ROWS, table } from "../html/table";
import { type Content, markup } from "../markup";
import type { Subject } from "../subject";

/** Up to this many players have a column each, in which their cover is added up. */
const MOST_COLUMNS = 8;
const MOST_COALITIONS = 250;

export function certificate(subject: Subject, result: Result): Content {
  const rows = result.certificate ?? [];
  if (rows.length === 0) return undefined;
  const sums = tally(rows, result, subject.alone);
  const hasColumns = subject.alone.length <= MOST_COLUMNS;
  return [
    markup`<h3>${headingOf(subject, result)}</h3><p>${argument(subject, result, sums)}</p>`,
    rowsTable(subject, result, sums, hasColumns ? everyone(subject.alone.length) : []),
    !hasColumns && coversTable(subject, result, sums),
  ];
}

function headingOf({ definition }: Subject, { status, question }: Result): string {
  if (status === "infeasible") return "Why there are no such shares";
  if (status !== "solved") return "The bound that is proven";
  if (question.problem !== "almost-core" && question.problem !== "core")
    return "Why nothing better is possible";
  return definition.kind === "cost" && !question.options.savings ? "Why not more?" : "Why not less?";
}

/** The proof in words, as far as the table bears it out. */
function argument({ definition, words }: Subject, result: Result, { fit, covers, total }: Tally): string {
  const { weights, savings, capped, maxSize } = result.question.options;
  const isCost = definition.kind === "cost";
  const isCeiling = isCost && !savings;
  const premise = savings
    ? "Each of these coalitions must save at least what it saves alone."
    : `Each of these coalitions ${isCost ? "pays at most its own cost" : "must get at least its own value"}.`;
  const whole = result.certificate?.some(({ coalition }) => coalition.length === covers.length);
  const cap = whole ? ` The row “all” ${capped ? "is the cap on the total" : "fixes the total"}.` : "";
  if (fit === "cancels") {
    const slack = printReal(isCeiling ? total : negate(total));
    return (
      `The weights cancel for every player. However ${words.symbol}(N) is split, these coalitions' weighted ` +
      `slack is therefore ${slack}, and no split suits them all better.${cap}`
    );
  }
  if (fit !== "exactly" && fit !== (isCost ? "at least" : "at most")) return `${premise}${cap}`;
  const cover = weights ? `${fit} as often as its ${weights.name} says` : `${fit} once`;
  const signs = fit === "exactly" ? "" : " and no share is negative";
  const shares = `${weights ? "weighted " : ""}${savings ? "savings" : "shares"}`;
  const which = maxSize === undefined ? `stable ${shares}` : `${shares} that they accept`;
  const grand =
    result.status === "infeasible" && result.grand !== undefined && !weights && !savings
      ? `, and not to ${words.symbol}(N) = ${printReal(result.grand)}`
      : "";
  return (
    `${premise}${cap} With these weights they cover every player ${cover}${signs}, ` +
    `so ${which} add up to ${isCeiling ? "at most" : "at least"} ${printReal(total)}${grand}.`
  );
}

function rowsTable(
  { definition, words }: Subject,
  result: Result,
  sums: Tally,
  columns: readonly number[],
): Content {
  const { players } = definition;
  const { weights, savings } = result.question.options;
  const rows = result.certificate ?? [];
  const worth = savings ? "saving" : words.worth;
  const line = (label: string, amount?: Real, perPlayer: readonly Real[] = []): Cell[] => [
    textCell(label),
    EMPTY_CELL,
    EMPTY_CELL,
    amountCell(amount),
    ...columns.map((player) => amountCell(perPlayer.at(player))),
  ];
  const row = ({ coalition, weight, worth }: CertificateRow, index: number): Cell[] => [
    coalitionCell(players, coalition),
    amountCell(weight),
    amountCell(worth),
    amountCell(sums.products[index]),
    ...columns.map((player) =>
      coalition.includes(player) ? amountCell(weight) : textCell("", markup`<span class="note">·</span>`),
    ),
  ];
  const rest = sums.products.slice(MOST_COALITIONS);
  return table({
    title: "Certificate",
    head: [
      ...["Coalition", "Weight", savings ? "Saving" : words.Worth, `Weight × ${worth}`].map((text) =>
        textCell(text),
      ),
      ...columns.map((player) => playerCell(players, player)),
    ],
    rows: [
      ...rows.slice(0, MOST_COALITIONS).map(row),
      ...(rest.length > 0 ? [line(printCount(rest.length, "more coalition"), sum(rest))] : []),
      ...(sums.correction === undefined
        ? []
        : [line("Stand-alone costs that are covered too often", sums.correction)]),
    ],
    foot: [
      line("Sum", sums.total, sums.covers),
      ...(weights && columns.length > 0 ? [line(weights.name, undefined, sums.targets)] : []),
    ],
    caption: [
      columns.length > 0 && "A player's column adds up to its cover.",
      leftOut(rest.length, "coalition"),
    ],
  });
}

function coversTable(
  { definition: { players } }: Subject,
  result: Result,
  { covers, targets }: Tally,
): Content {
  const { weights } = result.question.options;
  const counts = new Array<number>(players.length).fill(0);
  for (const { coalition } of result.certificate ?? []) for (const player of coalition) counts[player]++;
  const content = table({
    title: "Each player's cover",
    head: ["Player", "In rows", "Cover", ...(weights ? [weights.name] : [])].map((text) => textCell(text)),
    rows: covers
      .slice(0, MOST_ROWS)
      .map((cover, player) => [
        playerCell(players, player),
        amountCell(ratio(counts[player])),
        amountCell(cover),
        ...(weights ? [amountCell(targets[player])] : []),
      ]),
    caption: [
      "A cover is the sum of the weights of a player's rows.",
      leftOut(covers.length - MOST_ROWS, "player"),
    ],
  });
  return markup`<details><summary>Each player's cover</summary>${content}</details>`;
}
