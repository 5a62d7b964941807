import { type Real, sum } from "../numbers/real";

/** Player indices in ascending order. Bit masks are private to tables, since they end at 31 players. */
export type Coalition = readonly number[];

export const everyone = (size: number): Coalition => Array.from({ length: size }, (_, player) => player);

export const allBut = (size: number, absent: number): Coalition =>
  everyone(size).filter((player) => player !== absent);

export function complement(size: number, coalition: Coalition): Coalition {
  const inside = new Set(coalition);
  return everyone(size).filter((player) => !inside.has(player));
}

export const coalitionOf = (players: Iterable<number>): Coalition =>
  [...new Set(players)].sort((a, b) => a - b);

/** The players among the first `size` whose flag is not 0. */
export function fromFlags(flags: ArrayLike<number>, size = flags.length): Coalition {
  const members: number[] = [];
  for (let player = 0; player < size; player++) if (flags[player]) members.push(player);
  return members;
}

export function fromMask(mask: number): Coalition {
  const members: number[] = [];
  for (let rest = mask; rest !== 0; rest &= rest - 1) members.push(31 - Math.clz32(rest & -rest));
  return members;
}

export const toMask = (coalition: Coalition): number =>
  coalition.reduce((mask, player) => mask | (1 << player), 0);

export function popCount(mask: number): number {
  const pairs = mask - ((mask >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Equal for equal coalitions: a key for maps and sets. */
export const coalitionKey = (coalition: Coalition): string => coalition.join();

export function sumOver(values: ArrayLike<number>, coalition: Coalition): number {
  let total = 0;
  for (const player of coalition) total += values[player];
  return total;
}

/** x(S), exact if the shares are. */
export const charge = (shares: readonly Real[], coalition: Coalition): Real =>
  sum(coalition.map((player) => shares[player]));

/** `A, B, C and 4 more`, as plain text. */
export function describePlayers(names: readonly string[], players: Coalition, most = 8): string {
  const shown = players.slice(0, most).map((player) => names[player]);
  return shown.join(", ") + (players.length > most ? ` and ${players.length - most} more` : "");
}

/** `{A, B}`, or `all - {C}` where that is much shorter or spares cutting the list, as plain text. */
export function describeCoalition(names: readonly string[], coalition: Coalition, most = 8): string {
  if (coalition.length === names.length) return "all";
  if (coalition.length > Math.max(Math.min(5, most), names.length / 2)) {
    return `all - {${describePlayers(names, complement(names.length, coalition), most)}}`;
  }
  return `{${describePlayers(names, coalition, most)}}`;
}
