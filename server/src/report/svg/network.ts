import type { Coalition } from "../../games/coalition";
import type { GameDefinition, GraphSource } from "../../games/definition";
import { type Edge, forEachEdge, type Graph, pairIndex, weightsOf } from "../../games/graph";
import { type Content, markup } from "../markup";
import {
  diamond,
  disc,
  draw,
  type Key,
  legend,
  lineKey,
  type Pen,
  type Picture,
  polyline,
  rectangle,
  round,
  textWidth,
  WIDTH,
} from "./draw";
import { boundsOf, boxAround, fitting, type Point } from "./geometry";
import type { Layout } from "./layout";
import { MOST_NAMES, networkLabels, type Scene } from "./network-labels";
import { PALETTE } from "./palette";

/** What some players build, and the words for it in the legend. */
export interface Build {
  readonly edges: readonly Edge[];
  readonly label: string;
}

/** A coalition's own build, which is shown while the reader has chosen its key. */
interface Alternative extends Build {
  readonly key: string;
  readonly coalition: Coalition;
}

const MOST_UNUSED_EDGES = 600;
const MOST_TOOLTIPS = 400;

const UNUSED: Pen = { stroke: PALETTE.grid };

/** The network with what all build together, and each alternative as a layer, of which the first shows. */
export function networkPicture(
  definition: GameDefinition<GraphSource>,
  layout: Layout,
  together: Build,
  alternatives: readonly Alternative[],
): Picture {
  const scene = sceneOf(definition, layout);
  const { points, radius, frame } = scene;
  const { graph, rule, supplier } = definition.source;
  const lines = (edges: readonly Edge[]) => edges.map(({ from, to }) => polyline([points[from], points[to]]));
  const layers = (content: (alternative: Alternative) => Content) =>
    alternatives.map(
      (alternative, index) =>
        markup`<g data-when="network" data-is="${alternative.key}" pointer-events="none"
          ${index > 0 && markup`display="none"`}>${content(alternative)}</g>`,
    );

  const unused = rule === "edges" ? [] : unusedEdges(graph, together.edges);
  const labels = networkLabels(scene, together.edges, unused);
  const keys = legend(
    [
      lineKey(builtPen(5), together.label),
      ...(unused.length > 0 ? [lineKey(UNUSED, "Unused link")] : []),
      ...(supplier === undefined
        ? []
        : [{ symbol: (centre: Point) => square(centre, 10), text: "Supplier" }]),
    ],
    frame.bottom + 4,
  );
  const legendOf = ({ label }: Alternative) => {
    const symbol: Key["symbol"] = ({ x, y }) =>
      band([polyline([x - 11, x + 11].map((end) => ({ x: end, y })))], 4);
    return legend(
      [
        { symbol, text: label },
        { symbol: (centre) => members([centre], 4), text: "Member" },
      ],
      keys.bottom,
    );
  };
  return {
    title: `The network of ${definition.name}`,
    height: Math.max(keys.bottom, ...alternatives.map((each) => legendOf(each).bottom)),
    content: [
      draw(UNUSED, lines(unused)),
      layers(({ edges }) => band(lines(edges), radius)),
      draw(builtPen(radius), lines(together.edges)),
      labels.common,
      nodes(scene),
      layers((alternative) => [
        members(
          alternative.coalition.map((player) => points[player]),
          radius,
        ),
        labels.ofLayer(alternative.edges),
        legendOf(alternative).content,
      ]),
      keys.content,
    ],
  };
}

const builtPen = (radius: number): Pen => ({ stroke: PALETTE.accent, width: round(0.3 + 0.4 * radius) });

/** Like a highlighter's stroke. Its dashes show only where the grand coalition's line does not cover them. */
const band = (lines: readonly string[], radius: number): Content => [
  draw({ stroke: PALETTE.glow, width: round(2.4 * radius) }, lines),
  draw(
    { stroke: PALETTE.alert, width: round(0.2 + 0.4 * radius), dashes: `${radius} ${round(0.7 * radius)}` },
    lines,
  ),
];

const members = (points: readonly Point[], radius: number): Content =>
  draw(
    { fill: PALETTE.alert, stroke: PALETTE.paper, width: radius / 5 },
    points.map((point) => diamond(point, round(1.7 * radius))),
  );

function sceneOf(definition: GameDefinition<GraphSource>, layout: Layout): Scene {
  const count = layout.points.length;
  const bounds = boundsOf(layout.points);
  const names = [...definition.players.slice(0, MOST_NAMES), definition.source.supplier ?? ""];
  const [side, top] =
    count <= MOST_NAMES + 1 ? [18 + Math.min(90, Math.max(...names.map(textWidth))), 30] : [24, 26];
  const shape = (bounds.bottom - bounds.top) / (bounds.right - bounds.left) || 0;
  const height = Math.min(
    count <= 5 ? 230 : count <= 12 ? 340 : 480,
    Math.max(40, shape * (WIDTH - 2 * side)),
  );
  const stage = { left: side, top, right: WIDTH - side, bottom: top + height };
  return {
    definition,
    points: layout.points.map(fitting(bounds, stage)),
    frame: { left: 0, top: 0, right: WIDTH, bottom: stage.bottom + top },
    radius: count <= 20 ? 5 : count <= 80 ? 4 : count <= 400 ? 3 : count <= 1500 ? 2 : 1,
  };
}

/** The edges outside the grand coalition's build, unless they are too many to tell apart. */
function unusedEdges(graph: Graph, used: readonly Edge[]): Edge[] {
  const isSparse =
    graph.shape === "edges" && graph.from.length <= Math.min(MOST_UNUSED_EDGES, 5 * graph.nodeCount);
  // Between points every link exists, and its length can be seen.
  if (graph.shape === "points" || (!isSparse && graph.nodeCount > 7)) return [];
  const taken = new Set(used.map(({ from, to }) => pairIndex(from, to)));
  const edges: Edge[] = [];
  forEachEdge(graph, (from, to) => {
    if (!taken.has(pairIndex(from, to))) edges.push({ from, to, weight: weightsOf(graph).exactly(from, to) });
  });
  return edges;
}

const square = (centre: Point, size: number): Content =>
  draw({ fill: PALETTE.ink, stroke: PALETTE.paper }, rectangle(boxAround(centre, size)));

function nodes({ definition: { players, source }, points, radius }: Scene): Content {
  const pen: Pen =
    radius > 2
      ? { fill: PALETTE.paper, stroke: PALETTE.ink, width: round(0.3 * radius) }
      : { fill: PALETTE.ink };
  const discs = players.map((_, player) => disc(points[player], radius));
  return [
    players.length > MOST_TOOLTIPS
      ? draw(pen, discs)
      : // Out of the tab order, which would otherwise stop at every node: the tables link to the players too.
        players.map(
          (name, player) =>
            markup`<g data-source="player:${player}"><title>${name}</title>${draw(pen, discs[player])}</g>`,
        ),
    source.supplier !== undefined && square(points[players.length], Math.max(10, 2.6 * radius)),
  ];
}
