import { type Coalition, describeCoalition } from "../games/coalition";
import type { GameDefinition } from "../games/definition";

/** "joint cost" or "joint value": c(N) or v(N) in a sentence. */
export const jointWorth = ({ kind }: GameDefinition): string => `joint ${kind}`;

export const nameOf = ({ players }: GameDefinition, coalition: Coalition): string =>
  describeCoalition(players, coalition);

export const STOPPED = "Stopped before the answer was proven.";
