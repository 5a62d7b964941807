import { isFiniteReal } from "../../numbers/real";
import { allBut, type Coalition, complement, everyone } from "../coalition";
import type { Context } from "../control";
import type { GameDefinition, GraphSource } from "../definition";
import type { Game } from "../game";
import { forEachEdge, type Graph, weightsOf } from "../graph";
import { commonMultiple } from "../inner-edges";
import { largestListableSize, smallCoalitionGame } from "../small-coalitions";
import { algorithmOne } from "./algorithm-one";
import { exactTotal } from "./lengths";
import { marginalCosts } from "./marginal-costs";
import { monotonized } from "./monotonized";
import { type Network, networkOf, treeLength, treeLengths } from "./network";
import { ALL_METHODS, type Methods, NetworkSearch } from "./search";
import { birdShares, childrenOf } from "./spanning-tree";

/** An `mst` or `steiner` game that is searched without enumeration. */
export function networkGame(
  { source }: GameDefinition<GraphSource>,
  context: Context,
  methods = ALL_METHODS,
): Game {
  const network = networkOf(source.graph);
  const search = new NetworkSearch(network, context, methods);
  const plain = spanningTreeGame(source.graph, network, search, context, methods);
  if (source.rule === "steiner") return monotonized(plain, source.graph, search);
  // The LP is weak under a size limit, so where the coalitions within it are few, each is tried.
  const listable = methods.listing ? Math.min(largestListableSize(plain.size), plain.size - 2) : 0;
  const small = smallCoalitionGame(plain, "", context);
  return { ...plain, search: (query) => (query.maxSize <= listable ? small : plain).search(query) };
}

function spanningTreeGame(
  graph: Graph,
  network: Network,
  search: NetworkSearch,
  context: Context,
  methods: Methods,
): Game {
  const { size, tree } = network;
  const { exact, denominator } = weightsOf(graph);
  let cone: Game | undefined;
  return {
    size,
    exact,
    denominator,
    multiple: denominator && commonMultiple(graph, denominator),
    forest: tree.parent.slice(0, size).map((parent) => (parent === size ? -1 : parent)),
    cost: (coalition) => treeLength(network, coalition),
    exactCost: (coalition) => exactTotal(graph, treeLengths(network, coalition)),
    search: (query) => search.search(query),
    seeds: () => seedsOf(network),
    stableShares() {
      // This is the allocation that a stop falls back on, so it is never cut short.
      const shares = algorithmOne(graph, marginalCosts(graph, { shouldStop: () => false }));
      return size > 1 && shares.every(isFiniteReal) ? shares : birdShares(graph);
    },
    cone() {
      const free = withFreeEdges(graph);
      const freeNetwork = networkOf(free);
      cone ??= spanningTreeGame(
        free,
        freeNetwork,
        new NetworkSearch(freeNetwork, context, methods),
        context,
        methods,
      );
      return cone;
    },
    dispose() {
      search.dispose();
      cone?.dispose?.();
    },
  };
}

/** Everyone but one player, and everyone but one subtree. */
function* seedsOf({ size, tree }: Network): Generator<Coalition> {
  const children = childrenOf(tree);
  for (const player of everyone(size)) {
    const subtree = [player];
    for (const member of subtree) for (const child of children[member]) subtree.push(child);
    yield complement(size, subtree);
    yield allBut(size, player);
  }
}

function withFreeEdges(graph: Graph): Graph {
  const [from, to]: number[][] = [[], []];
  forEachEdge(graph, (u, v) => {
    from.push(u);
    to.push(v);
  });
  const weights = {
    values: new Float64Array(from.length),
    exact: true,
    fractions: new Map(),
    denominator: 1,
  };
  return {
    shape: "edges",
    nodeCount: graph.nodeCount,
    from: Int32Array.from(from),
    to: Int32Array.from(to),
    weights,
  };
}
