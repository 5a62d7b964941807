import type { GameKind } from "../games/definition";
import { LIMITS } from "../limits";
import type { RealArray } from "../numbers/real-array";
import { parseCostTable } from "./cost-table";
import { decodeText, whyNotText } from "./decode";
import { parseGraphTable } from "./graph-table";
import { FormatError, type Imported, type ImportedGraph, type ImportedTable } from "./imported";
import type { VectorOrder } from "./order";
import { type PointMetric, parsePoints } from "./points";
import { isTsplib, parseTsplib } from "./tsplib";
import { parseVector } from "./vector";

export type { Fault, Imported, ImportedGraph, ImportedTable, Place } from "./imported";

/** `cost from "t.csv"`. With `players`, any other name in the file is a fault. */
export function importTable(
  bytes: Uint8Array,
  kind: GameKind,
  players?: readonly string[],
): Imported<ImportedTable> {
  return attempt(() => parseCostTable(textOf(bytes), kind, players));
}

/** `cost binary from "t.txt"`: all 2ⁿ worths by bit mask, for at most `LIMITS.tablePlayers` players. */
export function importVector(
  bytes: Uint8Array,
  order: VectorOrder,
  playerCount: number,
): Imported<RealArray> {
  return attempt(() => {
    refuseUnreadable(bytes, LIMITS.vectorBytes);
    return parseVector(bytes, order, playerCount);
  });
}

/** `graph from "…"`: TSPLIB, an edge list or a matrix, known by what the file holds. */
export function importGraph(bytes: Uint8Array): Imported<ImportedGraph> {
  return attempt(() => {
    const text = textOf(bytes);
    return isTsplib(text) ? parseTsplib(text) : parseGraphTable(text);
  });
}

/** `points from "…"`. Unless the statement names a metric, headers for latitude and longitude choose it. */
export function importPoints(bytes: Uint8Array, metric?: PointMetric): Imported<ImportedGraph> {
  return attempt(() => {
    const text = textOf(bytes);
    if (isTsplib(text)) throw new FormatError("This is a TSPLIB file. Read it with `graph from`.");
    return parsePoints(text, metric);
  });
}

function textOf(bytes: Uint8Array): string {
  refuseUnreadable(bytes, LIMITS.importBytes);
  return decodeText(bytes);
}

function refuseUnreadable(bytes: Uint8Array, limit: number): void {
  if (bytes.length > limit) throw new FormatError(`The file is over the limit of ${limit / 2 ** 20} MiB.`);
  const reason = whyNotText(bytes);
  if (reason) throw new FormatError(`This file cannot be read. ${reason}`);
}

function attempt<T>(read: () => T): Imported<T> {
  try {
    return { value: read() };
  } catch (error) {
    if (error instanceof FormatError) return { fault: { ...error.place, message: error.message } };
    throw error;
  }
}
