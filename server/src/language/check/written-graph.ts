import { describePlayers, everyone } from "../../games/coalition";
import { type EdgeGraph, type PointGraph, pairIndex } from "../../games/graph";
import { abs, isFiniteReal, type Real, signOf, toNumber } from "../../numbers/real";
import { realArrayOf } from "../../numbers/real-array";
import { firstAt } from "../diagnostic";
import { cite } from "../names";
import { between, type Span } from "../span";
import type { Block, EdgeEntry, Name, PointEntry, StatementOf } from "../syntax/tree";
import { allDefined, numberOf } from "./expressions";
import type { RuleInfo } from "./functions";
import { blameCommas } from "./lists";
import type { Scope } from "./scope";
import { resolve } from "./symbols";

export const nodeNames = (scope: Scope): string[] =>
  scope.supplier ? [...scope.names, scope.supplier.name] : scope.names;

export const negativeEdge = ({ rule }: RuleInfo, from: string, to: string): string =>
  `The edge between ${cite(from)} and ${cite(to)} is negative, but '${rule}' needs weights of 0 or more.`;

function nodeOf(scope: Scope, name: Name): number | undefined {
  const binding = resolve(scope, name, "player", "supplier");
  return binding?.kind === "supplier" ? scope.size : binding?.player;
}

export function writtenEdges(scope: Scope, block: Block<EdgeEntry>, rule?: RuleInfo): EdgeGraph | undefined {
  const seen = new Map<number, Span>();
  const edges = block.entries.map((entry) => {
    const [from, to] = [nodeOf(scope, entry.from), nodeOf(scope, entry.to)];
    const weight = weightOf(scope, entry, rule);
    if (from === undefined || to === undefined) return undefined;
    const ends = between(entry.from, entry.to);
    if (from === to)
      return scope.error(ends, "bad-edge", `An edge cannot join ${cite(entry.from.text)} to itself.`);
    const first = seen.get(pairIndex(from, to));
    if (first) {
      const message = `The edge between ${cite(entry.from.text)} and ${cite(entry.to.text)} is given twice. An edge serves both directions.`;
      return scope.error(ends, "duplicate", message, firstAt(first));
    }
    seen.set(pairIndex(from, to), entry);
    return weight === undefined ? undefined : { from, to, weight };
  });
  if (!allDefined(edges) || !block.intact) return undefined;
  const usable = edges.filter(({ weight }) => isFiniteReal(weight));
  return {
    shape: "edges",
    nodeCount: nodeNames(scope).length,
    from: Int32Array.from(usable, ({ from }) => from),
    to: Int32Array.from(usable, ({ to }) => to),
    weights: realArrayOf(usable.map(({ weight }) => weight)),
  };
}

function weightOf(scope: Scope, entry: EdgeEntry, rule?: RuleInfo): Real | undefined {
  const weight = numberOf(scope, entry.weight);
  if (weight === undefined || !rule) return weight;
  if (rule.rooted && signOf(weight) < 0) {
    return scope.error(entry.weight, "bad-edge", negativeEdge(rule, entry.from.text, entry.to.text));
  }
  if (rule.rooted || isFiniteReal(weight)) return weight;
  return scope.error(
    entry.weight,
    "infinite",
    `'${rule.rule}' needs finite weights. Leave out an edge that is not there.`,
  );
}

export function writtenPoints(
  scope: Scope,
  node: StatementOf<"points">,
  block: Block<PointEntry>,
): PointGraph | undefined {
  const points = new Map<number, { key: Name; coordinates?: Real[] }>();
  let isWhole = block.intact && scope.knowsPlayers;
  for (const entry of block.entries) {
    const place = nodeOf(scope, entry.key);
    const coordinates = coordinatesOf(scope, node, entry);
    const first = place === undefined ? undefined : points.get(place)?.key;
    if (first) {
      scope.error(entry.key, "duplicate", `${cite(entry.key.text)} already has a point.`, firstAt(first));
    }
    if (place === undefined || first) isWhole = false;
    else points.set(place, { key: entry.key, coordinates });
  }
  if (!isWhole) return undefined;
  const names = nodeNames(scope);
  const missing = everyone(names.length).filter((place) => !points.has(place));
  if (missing.length > 0) {
    return scope.error(
      scope.keywordOf(node),
      "missing-entry",
      `There is no point for ${describePlayers(names, missing)}.`,
    );
  }
  const rows = names.map((_, place) => points.get(place)?.coordinates);
  if (!allDefined(rows)) return undefined;
  const axes = [0, 1].map((axis) => realArrayOf(rows.map((row) => row[axis])));
  return { shape: "points", nodeCount: names.length, metric: node.metric ?? "euclidean", axes };
}

function coordinatesOf(scope: Scope, node: StatementOf<"points">, entry: PointEntry): Real[] | undefined {
  const written = entry.coordinates;
  if (written.length !== 2) {
    if (blameCommas(scope, written)) return undefined;
    return scope.error(
      entry,
      "bad-point",
      `A point has two coordinates, but ${cite(entry.key.text)} has ${written.length}.`,
    );
  }
  const coordinates = written.map((expression, axis) => {
    const value = numberOf(scope, expression);
    if (value === undefined) return undefined;
    if (!isFiniteReal(value)) return scope.error(expression, "infinite", "A coordinate must be finite.");
    if (node.metric !== "geographic" || toNumber(abs(value)) <= [90, 360][axis]) return value;
    const bounds = [
      "A latitude is between -90 and 90, and comes first.",
      "A longitude is between -360 and 360.",
    ];
    return scope.error(expression, "bad-point", bounds[axis]);
  });
  return allDefined(coordinates) ? coordinates : undefined;
}
