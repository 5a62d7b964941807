import { type Coalition, coalitionKey } from "../games/coalition";
import type { AnalysedGame } from "../language/analysis";
import type { Span } from "../language/span";
import { describeQuestion } from "../problems/question";
import { type Content, type Markup, markup } from "./markup";

/**
 * What a link points at. It names a thing and not a line, and is looked up when it is followed, so it
 * stays right while lines move.
 */
export type SourceLink =
  | "game:"
  | "worth:"
  | `player:${number}`
  | `coalition:${string}`
  | `allocation:${string}`
  | `solve:${string}`;

/** Beyond this, a coalition's members would outweigh the row that shows it. */
const LONGEST_LINKED = 100;

export const coalitionLink = (coalition: Coalition): SourceLink =>
  coalition.length > LONGEST_LINKED ? "worth:" : `coalition:${coalitionKey(coalition)}`;

/** An anchor without an address is plain text, until the panel makes it a link. */
export const linked = (link: SourceLink, content: Content): Markup =>
  markup`<a data-source="${link}">${content}</a>`;

/** Where a link leads. What is not written out, or is gone, leads to the nearest thing that is there. */
export function spanOfLink(game: AnalysedGame, link: string): Span {
  const colon = link.indexOf(":");
  return spanOf(game, link.slice(0, colon), link.slice(colon + 1)) ?? game.nameSpan;
}

function spanOf(game: AnalysedGame, kind: string, name: string): Span | undefined {
  switch (kind) {
    case "worth":
      return game.worthSpan;
    case "player":
      return game.players[Number(name)]?.span;
    case "coalition":
      return (
        game.listing(name.split(",").map(Number)) ??
        game.coalitions.find(({ members }) => coalitionKey(members) === name)?.span ??
        game.worthSpan
      );
    case "allocation":
      return game.allocations.find((allocation) => allocation.name === name)?.nameSpan;
    case "solve":
      return game.solves.find(({ question }) => question && describeQuestion(question) === name)?.span;
    default:
      return undefined;
  }
}
