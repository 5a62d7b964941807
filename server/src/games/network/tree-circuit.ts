import type { Circuit } from "./circuit";
import type { Link } from "./lengths";

/**
 * The ways in which the part of the graph met so far can look from its boundary. A state labels each
 * boundary node with 0 if it stays out, or else with its piece of the tree, numbered by first appearance.
 */
interface Table {
  readonly boundary: readonly number[];
  /** For each state, its labels and then 1 if the supplier has an edge. */
  readonly states: Uint8Array;
  /** The states have consecutive cells. */
  readonly firstCell: number;
}

class TooLarge extends Error {}

/**
 * The prize-collecting tree problem on a sparse graph, as a dynamic program that forgets one player at a
 * time. Its size grows with the width of `order`, not with n. Undefined if it needs more than `mostGates`.
 */
export function treeCircuit(
  treeEdges: readonly Link[],
  shortcuts: readonly Link[],
  order: readonly number[],
  mostGates: number,
  pause: () => void,
): Circuit | undefined {
  const size = order.length;
  const builder = new Builder(size, mostGates, pause);
  const turn = new Int32Array(size + 1).fill(size);
  for (const [place, player] of order.entries()) turn[player] = place;
  const waiting: Table[][] = Array.from({ length: size + 1 }, () => []);
  const postpone = (table: Table) =>
    waiting[Math.min(size, ...table.boundary.map((node) => turn[node]))].push(table);
  for (const edge of treeEdges) postpone(builder.edge(edge, "forced"));
  for (const edge of shortcuts) postpone(builder.edge(edge, "optional"));
  try {
    for (const [place, player] of order.entries()) {
      const own = { boundary: [player], states: Uint8Array.of(0, 0, 1, 0), firstCell: 2 * player };
      postpone(builder.joinAll([own, ...waiting[place]], player));
      waiting[place] = [];
    }
    return builder.finish(builder.joinAll(waiting[size], -1));
  } catch (error) {
    if (error instanceof TooLarge) return undefined;
    throw error;
  }
}

const stateCount = ({ boundary, states }: Table) => states.length / (boundary.length + 1);

class Builder {
  private gates = new Int32Array(3 << 12);
  private used = 0;
  private cellCount: number;
  private readonly constants = new Map<number, number>();

  constructor(
    private readonly size: number,
    private readonly mostGates: number,
    private readonly pause: () => void,
  ) {
    this.cellCount = 2 * size;
  }

  /** An edge of the whole tree is `forced`: some cheapest tree uses it whenever both its ends join. */
  edge({ from, to, length }: Link, use: "forced" | "optional"): Table {
    const [first, second] = from === this.size ? [from, to] : [to, from];
    const atSupplier = first === this.size;
    const states = [
      [1, 1, Number(atSupplier)],
      [1, 0, 0],
    ];
    if (!atSupplier) states.push([0, 1, 0], [0, 0, 0]);
    if (use === "optional") states.push([1, 2, 0]);
    const firstCell = this.cellCount;
    for (const place of states.keys()) this.constants.set(this.cellCount++, place === 0 ? -length : 0);
    return { boundary: [first, second], states: Uint8Array.from(states.flat()), firstCell };
  }

  /** Joins the small tables first, and forgets the player in the last step. */
  joinAll(tables: readonly Table[], forgotten: number): Table {
    const [first, ...rest] = tables.toSorted((a, b) => stateCount(a) - stateCount(b));
    return rest.reduce(
      (joined, table, place) => this.join(joined, table, place === rest.length - 1 ? forgotten : -1),
      first,
    );
  }

  finish({ states, firstCell }: Table): Circuit {
    const supplied = states.findIndex((flag, place) => place % 2 === 1 && flag === 1);
    const { size, cellCount, constants } = this;
    return {
      size,
      gates: this.gates.slice(0, this.used),
      cellCount,
      constants,
      output: firstCell + (supplied >> 1),
    };
  }

  private join(a: Table, b: Table, forgotten: number): Table {
    const boundary = [...new Set([...a.boundary, ...b.boundary])].filter((node) => node !== forgotten);
    const placesIn = (table: Table, nodes: readonly number[]) =>
      Int8Array.from(nodes, (node) => table.boundary.indexOf(node));
    const shared = a.boundary.filter((node) => b.boundary.includes(node));
    const [sharedA, sharedB] = [placesIn(a, shared), placesIn(b, shared)];
    const [keptA, keptB] = [placesIn(a, boundary), placesIn(b, boundary)];
    const lost = a.boundary.indexOf(forgotten);
    const [strideA, strideB, width] = [a.boundary.length + 1, b.boundary.length + 1, boundary.length];

    const partners: number[][] = [];
    for (let state = 0; state < stateCount(b); state++) {
      const pattern = membership(b.states, state * strideB, sharedB);
      partners[pattern] ??= [];
      partners[pattern].push(state);
    }

    const firstCell = this.cellCount;
    const cells = new Map<number, number>();
    const states: number[] = [];
    // The pieces of `a` keep their labels, and those of `b` follow from 16 on.
    const leader = new Uint8Array(32);
    const renamed = new Uint8Array(32);
    const labels = new Uint8Array(width + 1);
    const find = (label: number) => {
      let at = label;
      while (leader[at] !== 0) at = leader[at];
      return at;
    };

    /** Fills `labels` and returns their key; −1 if the states close a cycle or strand the forgotten player. */
    const merge = (atA: number, atB: number): number => {
      for (let label = 0; label < 32; label++) leader[label] = renamed[label] = 0;
      for (let place = 0; place < sharedA.length; place++) {
        const label = a.states[atA + sharedA[place]];
        if (label === 0) continue;
        const one = find(label);
        const other = find(16 + b.states[atB + sharedB[place]]);
        if (one === other) return -1;
        leader[other] = one;
      }
      let key = 0;
      let pieces = 0;
      for (let place = 0; place < width; place++) {
        const own = keptA[place] >= 0 ? a.states[atA + keptA[place]] : b.states[atB + keptB[place]];
        const piece = own === 0 ? 0 : find(keptA[place] >= 0 ? own : own + 16);
        if (piece !== 0 && renamed[piece] === 0) renamed[piece] = ++pieces;
        labels[place] = renamed[piece];
        key = key * (place + 2) + renamed[piece];
      }
      if (lost >= 0 && a.states[atA + lost] !== 0 && renamed[find(a.states[atA + lost])] === 0) return -1;
      labels[width] = a.states[atA + strideA - 1] | b.states[atB + strideB - 1];
      return 2 * key + labels[width];
    };

    for (let left = 0, count = stateCount(a); left < count; left++) {
      if (left % 256 === 0) this.pause();
      for (const right of partners[membership(a.states, left * strideA, sharedA)] ?? []) {
        const key = merge(left * strideA, right * strideB);
        if (key < 0) continue;
        let cell = cells.get(key);
        if (cell === undefined) {
          cell = this.cellCount++;
          cells.set(key, cell);
          for (let place = 0; place <= width; place++) states.push(labels[place]);
        }
        this.addGate(a.firstCell + left, b.firstCell + right, cell);
      }
    }
    return { boundary, states: Uint8Array.from(states), firstCell };
  }

  private addGate(left: number, right: number, result: number): void {
    if (this.used === this.gates.length) {
      if (this.used > 3 * this.mostGates) throw new TooLarge();
      const larger = new Int32Array(2 * this.used);
      larger.set(this.gates);
      this.gates = larger;
    }
    this.gates[this.used++] = left;
    this.gates[this.used++] = right;
    this.gates[this.used++] = result;
  }
}

/** Which of some boundary nodes are in, as bits. */
function membership(states: Uint8Array, at: number, places: Int8Array): number {
  let pattern = 0;
  for (const place of places) pattern = 2 * pattern + (states[at + place] === 0 ? 0 : 1);
  return pattern;
}
