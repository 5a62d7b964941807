import { type GameDefinition, isGraphGame } from "../games/definition";
import { type Graph, weightsOf } from "../games/graph";
import { rowReader } from "../games/network/lengths";
import { quote } from "../games/quote";
import { add, type Real, ZERO } from "../numbers/real";

export function standAloneWorths(definition: GameDefinition): Real[] {
  if (isGraphGame(definition) && definition.source.rule === "steiner") {
    return distancesFromSupplier(definition.source.graph);
  }
  return definition.players.map((_, player) => quote(definition, [player]).worth);
}

/** One run of Dijkstra's algorithm. In a large network, a quote for each player would be slow and only a bound. */
function distancesFromSupplier(graph: Graph): Real[] {
  const supplier = graph.nodeCount - 1;
  const { exactly } = weightsOf(graph);
  const readRow = rowReader(graph);
  const row = new Float64Array(graph.nodeCount);
  const distance = new Float64Array(graph.nodeCount).fill(Infinity, 0, supplier);
  const previous = new Int32Array(graph.nodeCount);
  const isSettled = new Uint8Array(graph.nodeCount);
  const exact = new Array<Real>(graph.nodeCount).fill(Infinity);
  for (let node = supplier; node >= 0; ) {
    isSettled[node] = 1;
    exact[node] = node === supplier ? ZERO : add(exact[previous[node]], exactly(previous[node], node));
    readRow(node, row);
    let [nearest, least] = [-1, Infinity];
    for (let other = 0; other < supplier; other++) {
      if (isSettled[other]) continue;
      if (distance[node] + row[other] < distance[other]) {
        distance[other] = distance[node] + row[other];
        previous[other] = node;
      }
      if (distance[other] >= least) continue;
      nearest = other;
      least = distance[other];
    }
    node = nearest;
  }
  return exact.slice(0, supplier);
}
