import type { Coalition } from "../../games/coalition";
import { LIMITS } from "../../limits";
import { printCount, printReal } from "../../numbers/print";
import { isExact, type Real } from "../../numbers/real";
import { cite } from "../names";
import type { Span } from "../span";
import type { Expression, Name, Range } from "../syntax/tree";
import type { Scope } from "./scope";
import { resolve } from "./symbols";

export function reportPlayerLimit(scope: Scope, span: Span): undefined {
  const limit = printCount(LIMITS.players, "player");
  return scope.error(span, "limit", `A game can have at most ${limit}. Group those that are alike.`);
}

export const playerOf = (scope: Scope, name: Name): number | undefined =>
  resolve(scope, name, "player")?.player;

/** The names in a range, given the values of its ends. */
export function namesIn(scope: Scope, range: Range, from?: Real, to?: Real): string[] | undefined {
  const [first, last] = [wholeEnd(scope, range.from, from), wholeEnd(scope, range.to, to)];
  if (first === undefined || last === undefined) return undefined;
  if (last < first) {
    return scope.error(
      range,
      "bad-range",
      `A range runs upwards, but this one goes from ${first} to ${last}.`,
    );
  }
  const count = Number(last - first) + 1;
  if (count > LIMITS.players) return reportPlayerLimit(scope, range);
  if (!scope.afford(4 * count, range)) return undefined;
  return Array.from({ length: count }, (_, step) => String(first + BigInt(step)));
}

function wholeEnd(scope: Scope, node: Expression, value?: Real): bigint | undefined {
  if (value === undefined) return undefined;
  if (isExact(value) && value.d === 1n && value.s >= 0n) return value.n;
  return scope.error(
    node,
    "bad-range",
    `A range needs whole numbers from 0 up, but this is ${printReal(value)}.`,
  );
}

export function playersNamed(scope: Scope, names: readonly string[], span: Span): number[] | undefined {
  const players: number[] = [];
  for (const name of names) {
    const binding = scope.symbols.get(name);
    if (binding?.player === undefined) {
      if (!scope.knowsPlayers || binding?.clashes) return undefined;
      return scope.error(
        span,
        "unknown-name",
        `This range holds ${cite(name)}, which is no player in this game.`,
      );
    }
    binding.pinnedBy ??= "range";
    players.push(binding.player);
  }
  return players;
}

/** Sorts players in place into a coalition, unless one of them is there twice. */
export function distinct(scope: Scope, players: number[], span: Span): Coalition | undefined {
  if (players.every((player, index) => index === 0 || players[index - 1] < player)) return players;
  const twice = players.sort((a, b) => a - b).find((player, index) => players[index - 1] === player);
  if (twice === undefined) return players;
  return scope.error(span, "duplicate", `${cite(scope.players[twice].name)} is in this coalition twice.`);
}

export function combine(op: "union" | "difference", left: Coalition, right: Coalition): Coalition {
  const members: number[] = [];
  let next = 0;
  for (const player of left) {
    for (; next < right.length && right[next] < player; next++) if (op === "union") members.push(right[next]);
    if (right[next] !== player) members.push(player);
  }
  return op === "union" ? members.concat(right.slice(next)) : members;
}
