import { everyone } from "../games/coalition";
import type { GameDefinition, GameKind, GraphRule } from "../games/definition";
import { quote } from "../games/quote";
import type { Quote } from "../games/quote-type";
import type { Real } from "../numbers/real";
import { standAloneWorths } from "./stand-alone";

/** The game, with what nearly every part of a report needs to know about it. */
export interface Subject {
  readonly definition: GameDefinition;
  readonly words: (typeof WORDS)[GameKind];
  readonly grand: Quote;
  readonly alone: readonly Real[];
}

const WORDS = {
  cost: { worth: "cost", Worth: "Cost", symbol: "c", charge: "Charged", gain: "Saves", verb: "pays" },
  value: { worth: "value", Worth: "Value", symbol: "v", charge: "Paid", gain: "Gains", verb: "gets" },
} as const;

/** What a coalition builds under each rule. */
export const BUILDS: Record<GraphRule, string> = {
  mst: "tree",
  steiner: "tree",
  tour: "tour",
  edges: "edges",
  matching: "matching",
};

export const subjectOf = (definition: GameDefinition): Subject => ({
  definition,
  words: WORDS[definition.kind],
  grand: quote(definition, everyone(definition.players.length)),
  alone: standAloneWorths(definition),
});
