import { coalitionKey } from "../../games/coalition";
import { printCount } from "../../numbers/print";
import { compareWithin, negate, toNumber, ZERO } from "../../numbers/real";
import type { CoalitionCheck, Stability } from "../../problems/result";
import type { Entry } from "../entries";
import { amountCell, type Cell, coalitionCell, textCell } from "../html/cells";
import { note } from "../html/figure";
import { table } from "../html/table";
import { type Content, markup } from "../markup";
import type { Subject } from "../subject";

const MOST_LISTED = 10;

export interface Standing extends CoalitionCheck {
  readonly standing: "would leave" | "tight" | "has room";
}

/** The violated coalitions and then the others, least slack first. */
export function standingsOf({ violated, violatedCount = violated.length, tightest }: Stability): Standing[] {
  const leaving = violated.map((check): Standing => ({ ...check, standing: "would leave" }));
  const staying = tightest.map((check): Standing => {
    const isTight = compareWithin(check.charge, check.worth, Math.abs(toNumber(check.worth))) === 0;
    if (!isTight) return { ...check, standing: "has room" };
    return { ...check, standing: "tight", excess: typeof check.excess === "number" ? 0 : ZERO };
  });
  // After a list that was cut short, those that stay would not be the next in order.
  return (violatedCount > violated.length ? leaving : [...leaving, ...staying]).slice(0, MOST_LISTED);
}

export function tightest(subject: Subject, entry: Entry, drawn: ReadonlyMap<string, string>): Content {
  const { shares, check, stability } = entry;
  if (!shares) return undefined;
  const heading = markup`<h3>${stability?.verdict === "unstable" ? "Who would leave" : "Tightest coalitions"}</h3>`;
  if (!stability)
    return (
      entry.run && [
        heading,
        note(check ? `They were not found. ${check.message}` : "The search for them is still running."),
      ]
    );
  const standings = standingsOf(stability);
  if (standings.length === 0) return undefined;
  const { definition, words } = subject;
  return [
    heading,
    table({
      title: `Coalitions by slack under ${entry.title}`,
      head: ["Coalition", words.charge, `Own ${words.worth}`, "Slack", "Standing"].map((text) =>
        textCell(text),
      ),
      rows: standings.map((row) => [
        coalitionCell(definition.players, row.coalition),
        amountCell(row.charge),
        amountCell(row.worth),
        amountCell(negate(row.excess)),
        standingCell(row, drawn.get(coalitionKey(row.coalition))),
      ]),
      caption: captionOf(stability),
    }),
  ];
}

function standingCell({ standing }: Standing, key: string | undefined): Cell {
  const word = standing === "would leave" ? markup`<strong class="bad">${standing}</strong>` : standing;
  const button =
    key !== undefined &&
    markup`<button type="button" data-reveal="network" value="${key}" title="Show it in the network">Draw</button>`;
  return textCell(standing, markup`<span class="spread"><span>${word}</span>${button}</span>`);
}

function captionOf({ violatedCount, worstIsProven }: Stability): string {
  return [
    "Slack is what a coalition gains by staying.",
    violatedCount ? `${printCount(violatedCount, "coalition")} would leave.` : "",
    !worstIsProven
      ? "These are the ones that the search met; one with less slack may exist."
      : violatedCount === undefined
        ? "The first is proven to have the least; the others are those that the search met."
        : "",
  ].join(" ");
}
