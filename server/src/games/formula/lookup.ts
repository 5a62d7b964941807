import { isFiniteReal } from "../../numbers/real";
import type { Batch } from "./batch";
import type { Condition, Formula, ListFormula } from "./formula";
import { isOnGrid, traitsOf } from "./traits";

/** A formula that depends on S through one size or sum alone, which has few values: `sqrt(sum(load[S]))`. */
export interface Lookup {
  readonly key: Formula;
  /** Stands for each value that the key may have, in rising order. */
  readonly keyValues: Batch;
  /** Copies the entry of each key's value. */
  gather(out: Float64Array, entries: Float64Array, keys: Float64Array): void;
}

/** More entries than this would fall out of the processor's cache. */
const MOST_ENTRIES = 2 ** 18;

/** Undefined unless looking the formula up is less work than evaluating it for so many coalitions. */
export function lookupFor(formula: Formula, size: number, coalitions: number): Lookup | undefined {
  const [key, ...others] = coalitions > 0 ? variableParts(formula) : [];
  if (!key || key === formula || others.length > 0 || !isKey(key)) return undefined;
  const traits = traitsOf(key, size);
  const { denominator } = traits;
  const steps = Math.ceil(traits.magnitude * denominator);
  const below = traits.signed ? steps : 0;
  const length = below + steps + 1;
  if (!isOnGrid(traits) || length > Math.min(MOST_ENTRIES, coalitions / 2)) return undefined;
  const fill = (into: Float64Array) => into.set(into.map((_, entry) => (entry - below) / denominator));
  return {
    key,
    keyValues: { length, coalitions: 0, prepare: () => fill },
    gather: (out, entries, keys) => gather(out, entries, keys, denominator, below + 0.5),
  };
}

function gather(
  out: Float64Array,
  entries: Float64Array,
  keys: Float64Array,
  scale: number,
  offset: number,
): void {
  for (let i = 0; i < out.length; i++) out[i] = entries[(keys[i] * scale + offset) | 0];
}

type Node = Formula | ListFormula | Condition;

function isKey(node: Node): node is Formula {
  if (node.op !== "sum") return node.op === "size";
  const [list, ...others] = node.operands;
  return others.length === 0 && list.op === "list" && list.data.every(isFiniteReal);
}

/** The places where S comes in. */
function variableParts(node: Node): Node[] {
  if (node.op === "constant") return [];
  if ("of" in node || (node.op === "sum" && isKey(node))) return [node];
  return partsOf(node).flatMap(variableParts);
}

function partsOf(node: Node): readonly Node[] {
  if ("operands" in node) return node.operands;
  if ("operand" in node) return [node.operand];
  if ("left" in node) return [node.left, node.right];
  return node.op === "if" ? [node.condition, node.yes, node.no] : [];
}
