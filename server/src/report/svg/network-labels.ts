import type { GameDefinition, GraphSource } from "../../games/definition";
import { type Edge, pairIndex } from "../../games/graph";
import type { Content } from "../markup";
import { linked } from "../source-link";
import { briefly, type Lettering, shortened, writeOver } from "./draw";
import { type Box, between, boxAround, centreOf, distance, distanceToSegment, type Point } from "./geometry";
import { labelBox, placesAround, Room } from "./labels";
import { PALETTE } from "./palette";

/** What the parts of a network's picture share. */
export interface Scene {
  readonly definition: GameDefinition<GraphSource>;
  readonly points: readonly Point[];
  readonly frame: Box;
  /** Of a node. Lines follow it, so that a crowded picture is drawn finer. */
  readonly radius: number;
}

export const MOST_NAMES = 60;
const MOST_WEIGHTS = 28;
const MOST_WEIGHTED_NODES = 14;

interface Labels {
  readonly common: Content;
  /** The weights of a layer's edges that the common ones lack. */
  ofLayer(edges: readonly Edge[]): Content;
}

/** Names and weights, as far as there is room. */
export function networkLabels(scene: Scene, built: readonly Edge[], unused: readonly Edge[]): Labels {
  const { definition, points, frame, radius } = scene;
  const { players, source } = definition;
  const edges = [...built, ...unused];
  const isSmall = players.length <= MOST_NAMES;
  const room = new Room(frame, isSmall ? points.map((point) => boxAround(point, 2.6 * radius)) : []);

  function name(text: string, node: number): Content {
    const short = shortened(text, 90);
    const neighbours = edges.flatMap(({ from, to }) =>
      from === node ? points[to] : to === node ? points[from] : [],
    );
    const away = widestGap(points[node], neighbours.length > 0 ? neighbours : [centreOf(frame)]);
    const gaps = [8, 13].map((gap) => gap + radius / 2);
    const box = room.claim(gaps.flatMap((gap) => placesAround(points[node], short, gap, away)));
    return box && writeOver(box, short);
  }

  function weight(edge: Edge, lettering: Lettering): Content {
    const [from, to, text] = [points[edge.from], points[edge.to], briefly(edge.weight)];
    if (points.length > MOST_WEIGHTED_NODES || edges.length > MOST_WEIGHTS || distance(from, to) < 36)
      return undefined;
    // On a crossing, a number would belong to either edge.
    const clearance = (point: Point) =>
      Math.min(
        18,
        ...edges.map((other) =>
          other === edge ? Infinity : distanceToSegment(point, points[other.from], points[other.to]),
        ),
      );
    const places = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74].map((part) => between(from, to, part));
    const box = room.claim(
      places.sort((a, b) => clearance(b) - clearance(a)).map((point) => labelBox(point, text)),
    );
    return box && writeOver(box, text, lettering);
  }

  const common = [
    source.supplier !== undefined && name(source.supplier, players.length),
    isSmall && players.map((text, player) => linked(`player:${player}`, name(text, player))),
    built.map((edge) => weight(edge, { colour: PALETTE.accent, weight: "bold" })),
    unused.map((edge) => weight(edge, { colour: PALETTE.muted })),
  ];
  const weights = new Map<number, Content>(edges.map(({ from, to }) => [pairIndex(from, to), undefined]));
  const ofLayer = (own: readonly Edge[]) =>
    own.map((edge) => {
      const key = pairIndex(edge.from, edge.to);
      if (!weights.has(key)) weights.set(key, weight(edge, { colour: PALETTE.alert, weight: "bold" }));
      return weights.get(key);
    });
  return { common, ofLayer };
}

/** The direction from a node that keeps farthest from its edges. */
function widestGap(node: Point, neighbours: readonly Point[]): number {
  const angles = neighbours.map(({ x, y }) => Math.atan2(y - node.y, x - node.x)).sort((a, b) => a - b);
  const gaps = angles.map((angle, index) => ({
    angle,
    size: (angles[index + 1] ?? angles[0] + 2 * Math.PI) - angle,
  }));
  const { angle, size } = gaps.reduce((widest, gap) => (gap.size > widest.size ? gap : widest));
  return angle + size / 2;
}
