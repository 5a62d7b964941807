import { type Coalition, coalitionKey, describeCoalition } from "../../games/coalition";
import type { GameDefinition, GraphSource } from "../../games/definition";
import { type Edge, pairIndex } from "../../games/graph";
import { quote } from "../../games/quote";
import type { Quote } from "../../games/quote-type";
import { printCount } from "../../numbers/print";
import { toNumber } from "../../numbers/real";
import type { Entry } from "../entries";
import { figure, section } from "../html/figure";
import { type Content, markup } from "../markup";
import { linked } from "../source-link";
import { BUILDS, type Subject } from "../subject";
import { briefly } from "../svg/draw";
import { layOut } from "../svg/layout";
import { networkPicture } from "../svg/network";
import { type Standing, standingsOf } from "./tightest";

/** A coalition that can be drawn, and the entry under which it is violated or tight. */
export interface Candidate extends Standing {
  readonly entry: Entry;
  /** Short, and the same across updates. */
  readonly key: string;
}

/** Every alternative is in the page, so a larger network offers fewer. */
const NODES_IN_ALL_LAYERS = 10_000;
const MOST_LAYERS = 40;
/** More, which only an `edges` game can have, would fill the picture with ink. */
const EDGES_PER_PLAYER = 2;

/** The worst coalition of each entry, then the second worst of each, and so on; violated ones first. */
export function candidatesOf({ players }: GameDefinition, entries: readonly Entry[]): Candidate[] {
  const ranked = entries.flatMap((entry) =>
    (entry.stability ? standingsOf(entry.stability) : [])
      .filter(({ standing }, rank) => standing !== "has room" || rank === 0)
      .map((row, rank) => ({ ...row, entry, rank, key: digest(row.coalition) })),
  );
  const stays = ({ standing }: Standing) => Number(standing !== "would leave");
  // Among equally tight coalitions, a player alone makes the dullest picture.
  const isDull = ({ standing, coalition }: Standing) =>
    Number(standing === "tight" && coalition.length === 1);
  return ranked
    .sort((a, b) => isDull(a) - isDull(b) || a.rank - b.rank || stays(a) - stays(b))
    .filter(({ key }, index, all) => all.findIndex((other) => other.key === key) === index)
    .slice(0, Math.min(MOST_LAYERS, Math.ceil(NODES_IN_ALL_LAYERS / players.length)));
}

function digest(coalition: Coalition): string {
  if (coalition.length <= 8) return coalitionKey(coalition);
  const hash = coalition.reduce((state, player) => (state * 65_599 + player + 1) % (2 ** 36 - 5), 0);
  return `${coalition.length}:${hash.toString(36)}`;
}

export function network(
  { grand, words }: Subject,
  definition: GameDefinition<GraphSource>,
  candidates: readonly Candidate[],
): Content {
  const { players, source } = definition;
  const noun = BUILDS[source.rule];
  const shown = heaviest(grand.edges ?? [], Math.max(60, EDGES_PER_PLAYER * players.length));
  const isCut = shown.length < (grand.edges?.length ?? 0);
  const pairs = new Set(shown.map(({ from, to }) => pairIndex(from, to)));
  const build = (owner: string, { edges = [], worth, bound }: Quote) => ({
    edges: isCut ? edges.filter(({ from, to }) => pairs.has(pairIndex(from, to))) : edges,
    label: `The ${noun} of ${owner}: ${words.worth} ${briefly(worth)}${bound === undefined ? "" : ", the best found"}`,
  });
  const all = build("all players", grand);
  const cut = ` (the ${shown.length} heaviest of ${printCount(grand.edges?.length ?? 0, "edge")})`;
  const together = isCut ? { ...all, label: all.label + cut } : all;
  const alternatives = candidates.map(({ key, coalition }) => ({
    key,
    coalition,
    ...build(describeCoalition(players, coalition, 4), quote(definition, coalition)),
  }));
  const layout = layOut(source.graph, together.edges);
  return section(
    "network",
    linked("worth:", "The network"),
    candidates.length > 0 && chooser(players, noun, candidates),
    figure(
      `${definition.name}-network`,
      networkPicture(definition, layout, together, alternatives),
      !layout.isMap && "The game has no coordinates, so lengths are not to scale.",
    ),
  );
}

const heaviest = (edges: readonly Edge[], count: number): Edge[] =>
  edges.toSorted((a, b) => Math.abs(toNumber(b.weight)) - Math.abs(toNumber(a.weight))).slice(0, count);

function chooser(players: readonly string[], noun: string, candidates: readonly Candidate[]): Content {
  const option = (candidate: Candidate) => {
    const { key, coalition, standing, excess } = candidate;
    const why = standing === "would leave" ? `gains ${briefly(excess)} by leaving` : standing;
    return markup`<option value="${key}"${candidate === candidates[0] && markup` selected`}>
      ${describeCoalition(players, coalition, 4)}: ${why}</option>`;
  };
  const groups = [...new Set(candidates.map(({ entry }) => entry))].map(
    (entry) =>
      markup`<optgroup label="Under ${entry.title}">${candidates.filter((each) => each.entry === entry).map(option)}</optgroup>`,
  );
  return markup`<p><label class="chooser">Compare with the ${noun} of
    <select data-choose="network">${groups}<option value="none">no coalition</option></select></label></p>`;
}
