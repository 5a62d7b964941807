import { successor, type VectorOrder } from "../../formats/order";
import { describeCoalition, fromMask, popCount, toMask } from "../../games/coalition";
import type { GameKind } from "../../games/definition";
import { LIMITS } from "../../limits";
import { printCount } from "../../numbers/print";
import { signOf } from "../../numbers/real";
import { type RealArray, RealArrayBuilder } from "../../numbers/real-array";
import { doubtfulCommas, gapsOf } from "../decimal-comma";
import { spanOf } from "../span";
import type { Path, StatementOf, Vector } from "../syntax/tree";
import { splitAtThousands } from "../thousands";
import { loadVector } from "./imports";
import { worthFault } from "./listings";
import { blameSeparators, entryValue, warnOfCommas } from "./lists";
import type { Scope } from "./scope";
import type { Worths } from "./worths-type";

type Node = StatementOf<"vector">;

export function checkVector(scope: Scope, node: Node): Worths {
  if (!scope.knowsPlayers) return {};
  if (scope.size > LIMITS.tablePlayers) {
    const message = `A vector can serve at most ${LIMITS.tablePlayers} players, and this game has ${scope.size}. Use a formula or a graph.`;
    return scope.error(scope.keywordOf(node), "limit", message) ?? {};
  }
  return node.body.kind === "path" ? fromFile(scope, node, node.body) : fromBrackets(scope, node, node.body);
}

function fromFile(scope: Scope, { order, side }: Node, path: Path): Worths {
  const worths = loadVector(scope, path, order)?.content;
  if (!worths) return {};
  const mask = scope.recall("infinities", [worths, side], () => firstWrongInfinity(worths, side));
  const fault = mask > 0 && worthFault(side, popCount(mask), scope.size, worths.values[mask]);
  if (!fault) return { source: { form: "table", worths } };
  const name = describeCoalition(scope.names, fromMask(mask));
  return scope.error(path, fault.code, `${path.text}, entry for ${name}: ${fault.message}`) ?? {};
}

function firstWrongInfinity({ values }: RealArray, kind: GameKind): number {
  const grand = values.length - 1;
  return Number.isFinite(values[grand]) ? values.indexOf(kind === "cost" ? -Infinity : Infinity) : grand;
}

function fromBrackets(scope: Scope, node: Node, vector: Vector): Worths {
  const { size } = scope;
  const count = 2 ** size - 1;
  const first = vector.entries.length === count + 1 ? entryValue(scope, vector.entries[0]) : undefined;
  const skipped = first !== undefined && signOf(first) === 0 ? 1 : 0;
  const entries = vector.entries.slice(skipped, skipped + count);
  const masks = masksInOrder(node.order, size, entries.length);
  scope.vectors.push({
    span: spanOf(node),
    keyword: node.side,
    entries,
    coalitionAt: (index) => fromMask(masks[index]),
  });
  if (vector.entries.length !== skipped + count) return reportLength(scope, node, vector) ?? {};
  if (skipped > 0 && mayHaveOneCut(scope, vector) && blameSeparators(scope, vector.entries)) return {};
  warnOfCommas(scope, vector.entries);

  const builder = new RealArrayBuilder(count + 1);
  const places = new Int32Array(count + 1);
  for (const [index, entry] of entries.entries()) {
    const mask = masks[index];
    const worth = entryValue(scope, entry) ?? 0;
    const fault = worthFault(node.side, popCount(mask), size, worth);
    if (fault) scope.error(entry, fault.code, fault.message);
    builder.set(mask, worth);
    places[mask] = index;
  }
  return {
    source: { form: "table", worths: builder.build() },
    listing: (coalition) => (coalition.length > 0 ? spanOf(entries[places[toMask(coalition)]]) : undefined),
  };
}

/** `[0,5, 1, 2]` and `[0, 1 200, 5]` have the right length both with the empty coalition and without it. */
function mayHaveOneCut({ file: { text } }: Scope, { entries }: Vector): boolean {
  if (doubtfulCommas(text, entries).length === 1) return true;
  const spaces = gapsOf(text, entries).filter((gap) => !/[,\r\n]/.test(gap));
  return spaces.length === 1 && splitAtThousands(text, entries) !== undefined;
}

function masksInOrder(order: VectorOrder, size: number, count: number): Int32Array {
  const next = successor(order, size);
  const masks = new Int32Array(count);
  for (let index = 0; index < count; index++) masks[index] = next(index === 0 ? 0 : masks[index - 1]);
  return masks;
}

function reportLength(scope: Scope, node: Node, { entries }: Vector): undefined {
  const count = 2 ** scope.size - 1;
  if (entries.length > count && blameSeparators(scope, entries)) return undefined;
  const fitting = Math.log2(entries.length + 1);
  const hint =
    entries.length === count + 1
      ? " One more is allowed only as a 0 in front, for the empty coalition."
      : Number.isInteger(fitting) && fitting > 0
        ? ` That would fit ${printCount(fitting, "player")}.`
        : "";
  const needs = `${printCount(scope.size, "player")} need${scope.size === 1 ? "s" : ""} ${printCount(count, "number")}`;
  const message = `${needs}, but this vector has ${entries.length.toLocaleString("en-US")}.${hint}`;
  return scope.error({ start: node.start, end: node.body.start + 1 }, "vector-length", message);
}
