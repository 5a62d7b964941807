import { LIMITS } from "../limits";
import { printCount } from "../numbers/print";
import { type GameDefinition, isGraphGame } from "./definition";
import { edgeShape } from "./edges/edges-game";
import { isRestricted } from "./formula/worth";
import type { Graph } from "./graph";
import { isTooFine, weightRange } from "./inner-edges";
import { largestListableSize } from "./small-coalitions";

/** Up to this size, a table is built and searched faster than any structure. */
const SMALL_TABLE_PLAYERS = 14;

/** Up to this size, a table takes a moment, which is worth it where only a table gives an exact answer. */
const EXACT_TABLE_PLAYERS = 20;

/** How a game's violated coalitions are found. `none` can only try the coalitions of a small `max-size`. */
export type Method =
  | "table"
  | "network"
  | "matching"
  | "restricted"
  | "submodular"
  | "supermodular"
  | "cuts"
  | "branching"
  | "none";

export function methodFor(definition: GameDefinition): Method {
  const { source, kind, assume } = definition;
  const size = definition.players.length;
  if (source.form === "table" || size <= SMALL_TABLE_PLAYERS) return "table";
  if (source.form === "formula") {
    if (isRestricted(definition)) return "restricted";
    if (size <= LIMITS.tablePlayers) return "table";
    if (!assume) return "none";
    return (assume === "submodular") === (kind === "cost") ? "submodular" : "supermodular";
  }
  if (source.rule === "tour" || (size <= EXACT_TABLE_PLAYERS && needsTable(source.graph))) return "table";
  if (source.rule === "matching") return "matching";
  if (source.rule !== "edges") return "network";
  if (size <= LIMITS.mixedEdgePlayers && edgeShape(source.graph, kind) !== "submodular") return "branching";
  return ({ submodular: "cuts", supermodular: "supermodular", mixed: "none" } as const)[
    edgeShape(source.graph, kind)
  ];
}

function needsTable(graph: Graph): boolean {
  const { least, greatest } = weightRange(graph);
  return isTooFine(graph, graph.nodeCount * (greatest - least));
}

/** The `assume` statement that searches of this game rest on, if they do. */
export function assumptionUsed(definition: GameDefinition): string | undefined {
  const method = methodFor(definition);
  const isAssumed =
    definition.source.form === "formula" && (method === "submodular" || method === "supermodular");
  return isAssumed ? `assume ${definition.assume}` : undefined;
}

const playersOf = ({ players }: GameDefinition): string => printCount(players.length, "player");

/** Why the game cannot be enumerated, and what would work. */
export function tableObstacle(definition: GameDefinition): string | undefined {
  const size = definition.players.length;
  if (isGraphGame(definition) && definition.source.rule === "tour" && size > LIMITS.tourPlayers) {
    return (
      `A tour game is solved for up to ${LIMITS.tourPlayers} players, and this one has ${playersOf(definition)}. ` +
      "Merge nearby stops, or use mst(S), which has no such limit."
    );
  }
  if (size <= LIMITS.tablePlayers) return undefined;
  const instead = searchObstacle(definition)
    ? "Use fewer players."
    : "The almost core and the core need no table.";
  return (
    `This needs a table of all coalitions, which is limited to ${LIMITS.tablePlayers} players, ` +
    `and the game has ${playersOf(definition)}. ${instead}`
  );
}

interface SearchNeed {
  /** Whether coalitions put up with an excess other than 0, as in the least core. */
  readonly anyThreshold?: boolean;
  readonly maxSize?: number;
}

/** Why the game's violated coalitions cannot be found, and what would work. */
export function searchObstacle(definition: GameDefinition, need: SearchNeed = {}): string | undefined {
  const size = definition.players.length;
  const method = methodFor(definition);
  if (method === "table") return tableObstacle(definition);
  if (size > LIMITS.searchPlayers) {
    return (
      `Coalitions are searched for up to ${printCount(LIMITS.searchPlayers, "player")}, ` +
      `and the game has ${playersOf(definition)}. ` +
      (method === "network"
        ? "The problems approximation, bird and folk have no such limit."
        : "Use fewer players.")
    );
  }
  const { maxSize = size } = need;
  const isListable = maxSize <= largestListableSize(size);
  if (method === "none") return isListable ? undefined : unsearchable(definition);
  if (method === "supermodular") return need.anyThreshold ? hardThreshold(definition) : undefined;
  const ignoresSize = method === "submodular" || (method === "cuts" && size > LIMITS.mixedEdgePlayers);
  return ignoresSize && maxSize < size - 1 && !isListable ? unlistable(definition) : undefined;
}

export function unsearchable(definition: GameDefinition): string {
  const smallSize = `solve almost-core with max-size = ${largestListableSize(definition.players.length)} or less`;
  if (isGraphGame(definition)) {
    return (
      `An edges game with weights of both signs is NP-hard, and is searched for up to ${LIMITS.mixedEdgePlayers} ` +
      `players; this one has ${playersOf(definition)}. Use weights of one sign, or ${smallSize}.`
    );
  }
  const convex = definition.kind === "cost" ? "submodular" : "supermodular";
  return (
    `A formula is enumerated for up to ${LIMITS.tablePlayers} players, and the game has ${playersOf(definition)}. ` +
    `Add "assume ${convex}" if that is true of it, or ${smallSize}.`
  );
}

export function hardThreshold(definition: GameDefinition): string {
  const shape = definition.kind === "cost" ? "supermodular costs" : "submodular values";
  const limit = isGraphGame(definition) ? LIMITS.mixedEdgePlayers : LIMITS.tablePlayers;
  return (
    `With ${shape} this is NP-hard, and is solved for up to ${limit} players; the game has ${playersOf(definition)}. ` +
    "The almost core, the core and the cost of stability work at this size."
  );
}

export function unlistable(definition: GameDefinition): string {
  return (
    `With max-size, this game has to try each coalition, and tries at most ` +
    `${LIMITS.smallCoalitions.toLocaleString("en-US")}. ` +
    `Use max-size = ${largestListableSize(definition.players.length)} or less, or leave it out.`
  );
}
