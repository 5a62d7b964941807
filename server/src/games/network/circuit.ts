import { type Coalition, fromFlags } from "../coalition";

/**
 * A dynamic program as plain data: each gate offers `value[left] + value[right]` to `value[result]`, and
 * comes after every gate that feeds it. Cell 2p stands for player p staying out, and cell 2p + 1 for it
 * joining. Building one is slow, and running it on new prizes is two passes over an array.
 */
export interface Circuit {
  readonly size: number;
  /** Triples of left, right and result. */
  readonly gates: Int32Array;
  readonly cellCount: number;
  /** Cells with a value of their own, such as minus the length of an edge that is used. */
  readonly constants: ReadonlyMap<number, number>;
  /** The cell of the best non-empty coalition. */
  readonly output: number;
}

interface Evaluation {
  /** The greatest excess among the non-empty coalitions without this player, or −Infinity. */
  excessWithout(player: number): number;
  coalitionWithout(player: number): Coalition;
}

export function evaluate(
  { size, gates, cellCount, constants, output }: Circuit,
  prizes: Float64Array,
): Evaluation {
  const below = new Float64Array(cellCount).fill(-Infinity);
  for (let player = 0; player < size; player++) below.set([0, prizes[player]], 2 * player);
  for (const [cell, value] of constants) below[cell] = value;
  const feeder = new Int32Array(cellCount).fill(-1);
  for (let gate = 0; gate < gates.length; gate += 3) {
    const value = below[gates[gate]] + below[gates[gate + 1]];
    const result = gates[gate + 2];
    if (value > below[result]) {
      below[result] = value;
      feeder[result] = gate;
    }
  }

  /** The best that the rest of a solution adds to a cell, and the gate through which it does. */
  const above = new Float64Array(cellCount).fill(-Infinity);
  const consumer = new Int32Array(cellCount).fill(-1);
  above[output] = 0;
  for (let gate = gates.length - 3; gate >= 0; gate -= 3) {
    const left = gates[gate];
    const right = gates[gate + 1];
    const rest = above[gates[gate + 2]];
    if (rest + below[right] > above[left]) {
      above[left] = rest + below[right];
      consumer[left] = gate;
    }
    if (rest + below[left] > above[right]) {
      above[right] = rest + below[left];
      consumer[right] = gate;
    }
  }

  return {
    excessWithout: (player) => above[2 * player],
    coalitionWithout(player) {
      const open: number[] = [];
      for (let cell = 2 * player; cell !== output; cell = gates[consumer[cell] + 2]) {
        const gate = consumer[cell];
        open.push(gates[gate] === cell ? gates[gate + 1] : gates[gate]);
      }
      const inside = new Uint8Array(size);
      for (let cell = open.pop(); cell !== undefined; cell = open.pop()) {
        if (cell < 2 * size) inside[cell >> 1] = cell & 1;
        else if (feeder[cell] >= 0) open.push(gates[feeder[cell]], gates[feeder[cell] + 1]);
      }
      return fromFlags(inside);
    },
  };
}
