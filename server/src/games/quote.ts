import { ZERO } from "../numbers/real";
import { realAt } from "../numbers/real-array";
import { type Coalition, toMask } from "./coalition";
import type { GameDefinition } from "./definition";
import { quoteEdges } from "./edges/worth";
import { formulaWorth } from "./formula/worth";
import { quoteMatching } from "./matching/worth";
import { quoteNetwork } from "./network/quote";
import type { Quote } from "./quote-type";
import { quoteTour } from "./tour/quote";

/** One coalition's worth, quickly enough for a hover. Throws a `GameError` if a formula gives it none. */
export function quote(definition: GameDefinition, coalition: Coalition): Quote {
  const { source } = definition;
  if (coalition.length === 0) return { worth: ZERO };
  if (source.form === "table") return { worth: realAt(source.worths, toMask(coalition)) };
  if (source.form === "formula") return { worth: formulaWorth({ ...definition, source }, coalition) };
  switch (source.rule) {
    case "mst":
    case "steiner":
      return quoteNetwork({ ...definition, source }, coalition);
    case "tour":
      return quoteTour(source.graph, coalition);
    case "edges":
      return quoteEdges(source.graph, coalition);
    case "matching":
      return quoteMatching(source.graph, coalition);
  }
}
