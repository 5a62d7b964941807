import { type Coalition, coalitionKey, describeCoalition } from "../../games/coalition";
import type { GameDefinition, GraphRule, GraphSource } from "../../games/definition";
import { quote } from "../../games/quote";
import type { Quote } from "../../games/quote-type";
import { printCount } from "../../numbers/print";
import type { Entry } from "../entries";
import { figure, section } from "../html/figure";
import { type Content, markup } from "../markup";
import { linked } from "../source-link";
import type { Subject } from "../subject";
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

const BUILDS: Record<GraphRule, string> = {
  mst: "tree",
  steiner: "tree",
  tour: "tour",
  edges: "edges",
  matching: "matching",
};

/** Every alternative is in the page, so a larger network offers fewer. */
const NODES_IN_ALL_LAYERS = 10_000;
const MOST_LAYERS = 40;
const MOST_EDGES = 6000;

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
  const build = (owner: string, { edges = [], worth, bound }: Quote, most: number) => {
    const cut = edges.length > most ? `; ${printCount(edges.length - most, "edge")} not drawn` : "";
    const doubt = bound === undefined ? "" : ", the best found";
    return {
      edges: edges.slice(0, most),
      label: `The ${noun} of ${owner}: ${words.worth} ${briefly(worth)}${doubt}${cut}`,
    };
  };
  const together = build("all players", grand, Math.max(MOST_EDGES, players.length + 1));
  const alternatives = candidates.map(({ key, coalition }) => ({
    key,
    coalition,
    ...build(
      describeCoalition(players, coalition, 4),
      quote(definition, coalition),
      Math.max(500, players.length + 1),
    ),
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
