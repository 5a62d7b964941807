import { compare, isExact, type Real, subtract, sum } from "../../numbers/real";
import { type Coalition, fromFlags } from "../coalition";
import type { ListFormula, SetFormula } from "./formula";

/** Whether a player is in a set depends on S only through whether that player is in S. */
interface Membership {
  /** 1 for each player who is in the set while in S. */
  readonly whenIn: Uint8Array;
  readonly whenOut: Uint8Array;
  /** The set when S is empty. */
  readonly atFirst: Coalition;
}

const memberships = new WeakMap<SetFormula, Membership>();

export function membershipOf(set: SetFormula, size: number): Membership {
  const known = memberships.get(set);
  if (known?.whenIn.length === size) return known;
  const [whenIn, whenOut] = [1, 0].map((flag) => flagsOf(set, new Uint8Array(size).fill(flag)));
  const membership = { whenIn, whenOut, atFirst: fromFlags(whenOut) };
  memberships.set(set, membership);
  return membership;
}

function flagsOf(set: SetFormula, members: Uint8Array): Uint8Array {
  if (set.op === "S") return members;
  if (set.op === "members") {
    const flags = new Uint8Array(members.length);
    for (const player of set.members) flags[player] = 1;
    return flags;
  }
  const [left, right] = [flagsOf(set.left, members), flagsOf(set.right, members)];
  return left.map((flag, player) => (set.op === "union" ? flag | right[player] : flag & ~right[player]));
}

export function sizeOf(set: SetFormula, size: number, coalition: Coalition): number {
  const { whenIn, whenOut, atFirst } = membershipOf(set, size);
  return coalition.reduce((count, player) => count + whenIn[player] - whenOut[player], atFirst.length);
}

const summaries = new WeakMap<ListFormula, { readonly total: Real; readonly rising: readonly number[] }>();

/**
 * Numbers with the same sum, least or greatest as the list. They are found in time that follows the
 * coalition's size, also for `load[all - S]`, so that every player's own worth takes O(n) in all.
 */
export function termsOf(list: ListFormula, op: "sum" | "min" | "max", coalition: Coalition): Real[] {
  const { data } = list;
  const { whenIn, whenOut, atFirst } = membershipOf(list.of, data.length);
  const entries = (players: Coalition) => players.map((player) => data[player]);
  const ofMembers = entries(coalition.filter((player) => whenIn[player]));
  if (atFirst.length === 0) return ofMembers;
  const summary = summaries.get(list) ?? {
    total: sum(entries(atFirst)),
    rising: atFirst.toSorted((a, b) => compare(data[a], data[b])),
  };
  summaries.set(list, summary);
  if (op === "sum" && isExact(summary.total)) {
    return [
      ...ofMembers,
      subtract(summary.total, sum(entries(coalition.filter((player) => whenOut[player])))),
    ];
  }
  const members = new Set(coalition);
  const isOut = (player: number) => !members.has(player);
  if (op === "sum") return [...ofMembers, ...entries(atFirst.filter(isOut))];
  const extreme = op === "min" ? summary.rising.find(isOut) : summary.rising.findLast(isOut);
  return extreme === undefined ? ofMembers : [...ofMembers, data[extreme]];
}
