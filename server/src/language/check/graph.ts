import type { ImportedGraph } from "../../formats/imports";
import { renumberGraph } from "../../formats/renumber";
import { type Coalition, describePlayers, everyone } from "../../games/coalition";
import { forEachEdge, type Graph } from "../../games/graph";
import { replacement } from "../diagnostic";
import { cite, quoteName } from "../names";
import { likelyMeant } from "../spelling";
import type { RuleInfo } from "./functions";
import { type Loaded, reportInFile } from "./imports";
import { nodesOf } from "./roster";
import type { Scope } from "./scope";
import type { Sources } from "./sources";
import { negativeEdge, nodeNames, writtenEdges, writtenPoints } from "./written-graph";

/** The game's graph, with the players first and the supplier last. Without a rule it is only checked. */
export function checkGraph(
  scope: Scope,
  { network, importedGraph }: Sources,
  rule?: RuleInfo,
): Graph | undefined {
  if (!network) return undefined;
  const names = importedGraph?.content.names ?? nodesOf(network).map(({ text }) => text);
  const isWhole = network.body.kind === "path" ? importedGraph !== undefined : network.body.intact;
  if (rule && isWhole && !hasSupplier(scope, names)) scope.knowsPlayers = false;
  let graph: Graph | undefined;
  if (network.body.kind === "path") graph = importedGraph && arranged(scope, importedGraph, names, rule);
  else if (network.kind === "points") graph = writtenPoints(scope, network, network.body);
  else graph = writtenEdges(scope, network.body, rule);
  if (!graph || !scope.knowsPlayers) return undefined;
  return rule?.rooted && !isConnected(scope, graph) ? undefined : graph;
}

/** A supplier that the graph does not have is one mistake, and not one for each player cut off. */
function hasSupplier(scope: Scope, nodes: readonly string[]): boolean {
  const { supplier } = scope;
  if (!supplier || nodes.includes(supplier.name)) return true;
  const meant = likelyMeant(supplier.name, nodes);
  const hint = meant ? ` Did you mean ${cite(meant)}?` : "";
  const fixes = meant ? [replacement(supplier.span, quoteName(meant))] : [];
  const message = `The supplier ${cite(supplier.name)} is not in the graph, so no player can reach it.${hint}`;
  return scope.error(supplier.span, "unreachable", message, { fixes }) ?? false;
}

function arranged(
  scope: Scope,
  file: Loaded<ImportedGraph>,
  names: readonly string[],
  rule?: RuleInfo,
): Graph | undefined {
  const { graph, lines, negative } = file.content;
  if (rule?.rooted && negative) {
    const message = negativeEdge(rule, names[negative.from], names[negative.to]);
    return reportInFile(scope, file, "bad-edge", { ...negative, message });
  }
  if (!scope.knowsPlayers) return undefined;
  const wanted = nodeNames(scope);
  const known = new Set(wanted);
  const stranger = names.findIndex((name) => !known.has(name));
  if (stranger >= 0) {
    const meant = likelyMeant(
      names[stranger],
      wanted.filter((name) => !/^\d+$/.test(name)),
    );
    const hint = meant
      ? `Did you mean ${cite(meant)}?`
      : "Leave out 'players' to take all of the file's nodes.";
    const message = `${cite(names[stranger])} is neither a player nor the supplier. ${hint}`;
    return reportInFile(scope, file, "unknown-name", { line: lines[stranger], column: 1, message });
  }
  const places = new Map(names.map((name, node) => [name, node]));
  const absent = everyone(wanted.length).filter((node) => !places.has(wanted[node]));
  if (absent.length > 0 && graph.shape !== "edges") {
    return scope.error(
      file.path,
      "missing-entry",
      `${file.path.text} does not have ${describePlayers(wanted, absent)}.`,
    );
  }
  for (const name of names) {
    const binding = scope.symbols.get(name);
    if (binding) binding.pinnedBy = "import";
  }
  // A player whom an edge list never mentions is a node without edges.
  let nodeCount = graph.nodeCount;
  const order = wanted.map((name) => places.get(name) ?? nodeCount++);
  return scope.recall("graph", [graph, order.join()], () => renumberGraph({ ...graph, nodeCount }, order));
}

function isConnected(scope: Scope, graph: Graph): boolean {
  if (!scope.supplier) return false;
  const stranded = scope.recall("reach", [graph], () => cutOff(graph));
  if (stranded.length === 0) return true;
  const names = describePlayers(scope.names, stranded);
  const message = `${names} cannot reach the supplier ${cite(scope.supplier.name)} along the graph's edges.`;
  return scope.error(scope.players[stranded[0]].span, "unreachable", message) ?? false;
}

/** The players that no path joins to the last node. */
function cutOff(graph: Graph): Coalition {
  if (graph.shape === "points") return [];
  const parents = Int32Array.from(everyone(graph.nodeCount));
  const rootOf = (start: number): number => {
    let node = start;
    for (; parents[node] !== node; node = parents[node]) parents[node] = parents[parents[node]];
    return node;
  };
  forEachEdge(graph, (u, v) => {
    parents[rootOf(u)] = rootOf(v);
  });
  const supplier = graph.nodeCount - 1;
  return everyone(supplier).filter((player) => rootOf(player) !== rootOf(supplier));
}
