import { forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";
import { forEachEdge, type Graph } from "../../games/graph";
import { heading, moved, type Point } from "./geometry";

export interface Link {
  readonly from: number;
  readonly to: number;
}

export interface Layout {
  readonly points: readonly Point[];
  /** Whether the places are the game's own coordinates. */
  readonly isMap: boolean;
}

/** A larger tree would come out of the few steps that there is time for as a knot. */
const MOST_RELAXED = 600;

/** A place for every node. `skeleton` holds the edges that most deserve to be short and uncrossed. */
export function layOut(graph: Graph, skeleton: readonly Link[]): Layout {
  const map = coordinatesOf(graph);
  if (map) return { points: map, isMap: true };
  const forest = walk(graph.nodeCount, skeleton);
  const { order, depths } = forest;
  if (graph.nodeCount > MOST_RELAXED && skeleton.length === graph.nodeCount - 1) {
    return { points: tidyTree(forest), isMap: false };
  }
  const isFew = graph.nodeCount <= 4;
  const points = new Array<Point>(graph.nodeCount);
  for (const [rank, node] of order.entries()) {
    const direction = heading((2 * Math.PI * rank) / order.length - Math.PI / 2);
    points[node] = moved({ x: 0, y: 0 }, direction, isFew ? 1 : 30 * (1 + Math.sqrt(depths[node])));
  }
  return {
    points: isFew ? points : lyingFlat(relaxed(points, [...skeleton, ...shortEdges(graph)])),
    isMap: false,
  };
}

function coordinatesOf(graph: Graph): Point[] | undefined {
  // North is up, and the page counts downwards.
  const plane = (x: Float64Array, y: Float64Array, stretch = 1) =>
    Array.from(x, (east, node) => ({ x: stretch * east, y: -y[node] }));
  if (graph.shape === "edges") return undefined;
  if (graph.shape === "matrix") return graph.display && plane(graph.display.x, graph.display.y);
  const [first, second] = graph.axes.map(({ values }) => values);
  if (graph.metric !== "geographic" && graph.metric !== "tsplib-geo") return plane(first, second);
  const latitude = first.reduce((total, degrees) => total + degrees, 0) / first.length;
  const spread = (values: Float64Array) =>
    values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
  const pacific = second.map((degrees) => (degrees + 360) % 360);
  const longitudes = spread(pacific) < spread(second) - 1 ? pacific : second;
  return plane(longitudes, first, Math.cos((latitude * Math.PI) / 180));
}

interface Forest {
  readonly order: readonly number[];
  readonly depths: Int32Array;
  /** −1 for a root. */
  readonly parents: Int32Array;
}

/** Depth first from the last node, which is the supplier if there is one. */
function walk(nodeCount: number, links: readonly Link[]): Forest {
  const neighbours = Array.from({ length: nodeCount }, (): number[] => []);
  for (const { from, to } of links) {
    neighbours[from].push(to);
    neighbours[to].push(from);
  }
  const order: number[] = [];
  const depths = new Int32Array(nodeCount).fill(-1);
  const parents = new Int32Array(nodeCount).fill(-1);
  for (const root of [nodeCount - 1, ...neighbours.keys()]) {
    if (depths[root] >= 0) continue;
    depths[root] = 0;
    const pending = [root];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      order.push(node);
      for (const next of neighbours[node]) {
        if (depths[next] >= 0) continue;
        depths[next] = depths[node] + 1;
        parents[next] = node;
        pending.push(next);
      }
    }
  }
  return { order, depths, parents };
}

/** The root on the left, and each subtree in a strip of its own, so that no edges cross. */
function tidyTree({ order, depths, parents }: Forest): Point[] {
  const sizes = new Int32Array(order.length).fill(1);
  for (const node of order.toReversed()) if (parents[node] >= 0) sizes[parents[node]] += sizes[node];
  const deepest = depths.reduce((a, b) => Math.max(a, b), 1);
  const points = new Array<Point>(order.length);
  for (const [rank, node] of order.entries()) {
    points[node] = { x: depths[node] / deepest, y: (0.8 * (rank + sizes[node] / 2)) / order.length };
  }
  return points;
}

const NEIGHBOURS = 3;

/** Each node's few lightest edges: all of a dense graph's would pull it into a knot. */
function shortEdges(graph: Graph): Link[] {
  const nearest = Array.from({ length: graph.nodeCount }, (): { to: number; weight: number }[] => []);
  const offer = (from: number, to: number, weight: number) => {
    const list = nearest[from];
    if (list.length === NEIGHBOURS && weight >= list[NEIGHBOURS - 1].weight) return;
    nearest[from] = [...list, { to, weight }].sort((a, b) => a.weight - b.weight).slice(0, NEIGHBOURS);
  };
  forEachEdge(graph, (u, v, weight) => {
    offer(u, v, weight);
    offer(v, u, weight);
  });
  return nearest.flatMap((list, from) => list.map(({ to }) => ({ from, to })));
}

/** Nodes times steps: a large graph gets fewer steps, and so about the same time. */
const EFFORT = 40_000;

/** d3-force has a fixed seed of its own, so the same graph always comes out the same. */
function relaxed(start: readonly Point[], links: readonly Link[]): Point[] {
  const nodes = start.map((point) => ({ ...point }));
  const steps = Math.min(300, Math.ceil(EFFORT / nodes.length));
  forceSimulation(nodes)
    .stop()
    .alphaDecay(1 - 0.001 ** (1 / steps))
    .force("edges", forceLink(links.map(({ from, to }) => ({ source: from, target: to }))).distance(30))
    .force("apart", forceManyBody().strength(-120))
    .force("x", forceX().strength(0.02))
    .force("y", forceY().strength(0.02))
    .tick(steps);
  return nodes;
}

/** Turned so that its longest extent runs across the page, with the last node on the left. */
function lyingFlat(points: readonly Point[]): Point[] {
  const mean = points.reduce((total, point) => moved(total, point, 1 / points.length), { x: 0, y: 0 });
  const centred = points.map((point) => moved(point, mean, -1));
  const moment = (term: (point: Point) => number) => centred.reduce((total, point) => total + term(point), 0);
  const axis = heading(
    Math.atan2(
      moment(({ x, y }) => 2 * x * y),
      moment(({ x, y }) => x * x - y * y),
    ) / 2,
  );
  const turned = centred.map(({ x, y }) => ({ x: x * axis.x + y * axis.y, y: y * axis.x - x * axis.y }));
  return turned[turned.length - 1].x > 0 ? turned.map(({ x, y }) => ({ x: -x, y })) : turned;
}
