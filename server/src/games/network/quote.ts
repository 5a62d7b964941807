import { compare, max } from "../../numbers/real";
import type { Coalition } from "../coalition";
import type { GameDefinition, GraphSource } from "../definition";
import { type Graph, weightsOf } from "../graph";
import type { Quote } from "../quote-type";
import { spanningTree, treeCost, wholeTree } from "./spanning-tree";
import { asLeastCost, longestWay, quickSteinerTree } from "./steiner-tree";

export function quoteNetwork({ source }: GameDefinition<GraphSource>, coalition: Coalition): Quote {
  const { graph, rule } = source;
  if (rule === "mst" && coalition.length === 1) {
    const [from, to] = [graph.nodeCount - 1, coalition[0]];
    const weight = weightsOf(graph).exactly(from, to);
    return weight === Infinity ? { worth: weight } : { worth: weight, edges: [{ from, to, weight }] };
  }
  if (rule === "mst" || coalition.length === 0 || coalition.length === graph.nodeCount - 1)
    return quoteTree(graph, coalition);
  const { nodes, proven } = quickSteinerTree(graph, coalition);
  const quote = quoteTree(graph, nodes);
  // Bird's rule is stable in the monotonized game, so no tree costs less than the members' shares.
  const bound = max(treeCost(graph, wholeTree(graph), coalition), longestWay(graph, coalition));
  const isLeast = proven || compare(bound, quote.worth) >= 0;
  return isLeast ? { ...quote, worth: asLeastCost(graph, quote.worth) } : { ...quote, bound };
}

function quoteTree(graph: Graph, nodes: Coalition): Quote {
  const tree = nodes.length === graph.nodeCount - 1 ? wholeTree(graph) : spanningTree(graph, nodes);
  if (tree.order.length < nodes.length) return { worth: Infinity };
  const { exactly } = weightsOf(graph);
  return {
    worth: treeCost(graph, tree, nodes),
    edges: tree.order.map((to) => ({ from: tree.parent[to], to, weight: exactly(tree.parent[to], to) })),
  };
}
