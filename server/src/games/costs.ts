import type { GameKind } from "./definition";
import type { Game } from "./game";

/** What a game knows without searching. */
export type Costs = Pick<Game, "size" | "exact" | "denominator" | "multiple" | "cost" | "exactCost">;

/** A cost is this times the worth: `orient` for doubles. */
export const signOfKind = (kind: GameKind): 1 | -1 => (kind === "cost" ? 1 : -1);
