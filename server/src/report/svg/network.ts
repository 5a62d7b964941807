import type { Coalition } from "../../games/coalition";
import type { GameDefinition, GraphSource } from "../../games/definition";
import { type Edge, forEachEdge, type Graph, pairIndex, weightsOf } from "../../games/graph";
import { type Content, markup } from "../markup";
import { linked } from "../source-link";
import {
  briefly,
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
  shortened,
  WIDTH,
  writeOver,
} from "./draw";
import { type Box, between, boundsOf, boxAround, centreOf, distance, fitting, type Point } from "./geometry";
import { labelBox, placesAround, Room } from "./labels";
import type { Layout } from "./layout";
import { PALETTE } from "./palette";

/** What some players build, and the words for it in the legend. */
export interface Build {
  readonly edges: readonly Edge[];
  readonly label: string;
}

/** A coalition's own build, which is shown while the reader has chosen its key. */
export interface Alternative extends Build {
  readonly key: string;
  readonly coalition: Coalition;
}

const MOST_UNUSED_EDGES = 600;
const MOST_WEIGHTS = 28;
const MOST_NAMES = 60;
const MOST_TOOLTIPS = 400;

const UNUSED: Pen = { stroke: PALETTE.grid };

/** What the parts of the picture share. */
interface Scene {
  readonly definition: GameDefinition<GraphSource>;
  readonly points: readonly Point[];
  readonly frame: Box;
  /** Of a node. Lines follow it, so that a crowded picture is drawn finer. */
  readonly radius: number;
}

/** The network with what all build together, and each alternative as a layer, of which the first shows. */
export function networkPicture(
  definition: GameDefinition<GraphSource>,
  layout: Layout,
  together: Build,
  alternatives: readonly Alternative[],
): Picture {
  const scene = sceneOf(definition, layout);
  const { points, radius, frame } = scene;
  const { graph, supplier } = definition.source;
  const built: Pen = { stroke: PALETTE.accent, width: Math.max(0.8, 0.4 * radius) };
  const instead: Pen = {
    stroke: PALETTE.alert,
    width: 1.05 * radius,
    dashes: `${1.2 * radius} ${0.7 * radius}`,
  };
  const lines = (edges: readonly Edge[]) => edges.map(({ from, to }) => polyline([points[from], points[to]]));
  const layer = (content: (alternative: Alternative) => Content) =>
    alternatives.map(
      (alternative, index) =>
        markup`<g data-when="network" data-is="${alternative.key}"${index > 0 && markup` display="none"`}>${content(alternative)}</g>`,
    );

  const unused = unusedEdges(graph, together.edges);
  const member = (centre: Point, size = 1.6 * radius) =>
    draw({ fill: PALETTE.alert, stroke: PALETTE.paper, width: radius / 5 }, diamond(centre, size));
  const keys = legend(
    [
      lineKey({ ...built, width: 2.5 }, together.label),
      ...(unused.length > 0 ? [lineKey(UNUSED, "Unused link")] : []),
      ...(supplier === undefined
        ? []
        : [{ symbol: (centre: Point) => square(centre, 10), text: "Supplier" }]),
    ],
    frame.bottom + 4,
  );
  const keysOf = ({ label }: Alternative): Key[] => [
    lineKey({ ...instead, width: 5, dashes: "6 3" }, label),
    { symbol: (centre) => member(centre, 7), text: "Member" },
  ];
  const legends = new Map(alternatives.map((each) => [each, legend(keysOf(each), keys.bottom)]));
  return {
    title: `The network of ${definition.name}`,
    height: Math.max(keys.bottom, ...[...legends.values()].map(({ bottom }) => bottom)),
    content: [
      draw(UNUSED, lines(unused)),
      layer(({ edges }) => draw(instead, lines(edges))),
      draw(built, lines(together.edges)),
      labels(scene, [...together.edges, ...unused], together.edges.length),
      nodes(scene),
      layer((alternative) => [
        markup`<g pointer-events="none">${draw(
          { fill: PALETTE.alert, stroke: PALETTE.paper, width: radius / 5 },
          alternative.coalition.map((player) => diamond(points[player], Math.round(16 * radius) / 10)),
        )}</g>`,
        legends.get(alternative)?.content,
      ]),
      keys.content,
    ],
  };
}

function sceneOf(definition: GameDefinition<GraphSource>, layout: Layout): Scene {
  const count = layout.points.length;
  const bounds = boundsOf(layout.points);
  const [side, top] = count <= MOST_NAMES ? [56, 30] : [16, 24];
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
  if (!isSparse && graph.nodeCount > 7) return [];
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
    radius > 2 ? { fill: PALETTE.paper, stroke: PALETTE.ink, width: 0.3 * radius } : { fill: PALETTE.ink };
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

/** Names and weights, as far as there is room. The first `used` of the edges are built. */
function labels({ definition, points, frame, radius }: Scene, edges: readonly Edge[], used: number): Content {
  const { players, source } = definition;
  const named = [
    ...(source.supplier === undefined ? [] : [{ node: players.length, name: source.supplier }]),
    ...(players.length <= MOST_NAMES ? players.map((name, node) => ({ node, name })) : []),
  ];
  const room = new Room(
    frame,
    points.length <= MOST_TOOLTIPS ? points.map((point) => boxAround(point, 2.6 * radius)) : [],
  );
  const names = named.map(({ node, name }) => {
    const text = shortened(name, 90);
    const away = widestGap(
      points[node],
      neighboursOf(node, edges).map((other) => points[other]),
      centreOf(frame),
    );
    const box = room.claim(
      [radius + 4, radius + 9].flatMap((gap) => placesAround(points[node], text, gap, away)),
    );
    if (!box) return undefined;
    return node < players.length ? linked(`player:${node}`, writeOver(box, text)) : writeOver(box, text);
  });
  const weights = (edges.length <= MOST_WEIGHTS ? edges : []).map(({ from, to, weight }, index) => {
    if (distance(points[from], points[to]) < 36) return undefined;
    const text = briefly(weight);
    const parts = points.length === 4 ? [0.36, 0.64, 0.5] : [0.5, 0.4, 0.6, 0.3, 0.7];
    const box = room.claim(parts.map((part) => labelBox(between(points[from], points[to], part), text)));
    return (
      box &&
      writeOver(
        box,
        text,
        index < used ? { colour: PALETTE.accent, weight: "bold" } : { colour: PALETTE.muted },
      )
    );
  });
  return [weights, names];
}

const neighboursOf = (node: number, edges: readonly Edge[]): number[] =>
  edges.flatMap(({ from, to }) => (from === node ? to : to === node ? from : []));

/** The direction from a node that keeps farthest from its edges. */
function widestGap(node: Point, neighbours: readonly Point[], centre: Point): number {
  const angles = (neighbours.length > 0 ? neighbours : [centre])
    .map(({ x, y }) => Math.atan2(y - node.y, x - node.x))
    .sort((a, b) => a - b);
  const gaps = angles.map((angle, index) => ({
    angle,
    size: (angles[index + 1] ?? angles[0] + 2 * Math.PI) - angle,
  }));
  const { angle, size } = gaps.reduce((widest, gap) => (gap.size > widest.size ? gap : widest));
  return angle + size / 2;
}
