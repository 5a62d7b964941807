import type { Link } from "./lengths";

/**
 * The order in which a dynamic program should forget the players: each time the one that adds the fewest
 * edges among its neighbours. Undefined as soon as a step would track more than `widest` nodes.
 */
export function eliminationOrder(size: number, edges: readonly Link[], widest: number): number[] | undefined {
  const neighbours: number[][] = Array.from({ length: size + 1 }, () => []);
  for (const { from, to } of edges) {
    neighbours[from].push(to);
    neighbours[to].push(from);
  }
  const order: number[] = [];
  const isGone = new Uint8Array(size + 1).fill(1, size);
  /** Players with two neighbours or fewer, which are always safe to take first. */
  const thin: number[] = [];
  const remove = (player: number) => {
    const around = neighbours[player];
    isGone[player] = 1;
    order.push(player);
    for (const node of around) {
      const own = neighbours[node];
      own.splice(own.indexOf(player), 1);
      for (const other of around) if (other !== node && !own.includes(other)) own.push(other);
      if (own.length <= 2) thin.push(node);
    }
  };
  const fillOf = (player: number) => {
    const around = neighbours[player];
    if (around.length >= widest) return Infinity;
    let missing = 0;
    for (const a of around) for (const b of around) if (a < b && !neighbours[a].includes(b)) missing++;
    return missing * widest + around.length;
  };

  let left = Array.from({ length: size }, (_, player) => player);
  for (const player of left) if (neighbours[player].length <= 2) thin.push(player);
  for (;;) {
    for (let player = thin.pop(); player !== undefined; player = thin.pop())
      if (!isGone[player]) remove(player);
    left = left.filter((player) => !isGone[player]);
    if (left.length === 0) return order;
    const fills = left.map(fillOf);
    const best = fills.reduce((least, fill, place) => (fill < fills[least] ? place : least), 0);
    if (fills[best] === Infinity) return undefined;
    remove(left[best]);
  }
}
