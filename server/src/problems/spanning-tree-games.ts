import { Inapplicable } from "../games/control";
import { type GraphSource, isSpanningTreeGame } from "../games/definition";
import type { Task } from "./problem";
import type { ProblemName } from "./question";

export const notANetwork = (subject: string, instead: ProblemName): string =>
  `${subject} is for spanning tree games, whose cost is mst(S) or steiner(S). Try "${instead}".`;

export function treeSourceOf({ definition }: Task): GraphSource {
  if (isSpanningTreeGame(definition)) return definition.source;
  throw new Inapplicable(notANetwork("This problem", "almost-core"));
}
