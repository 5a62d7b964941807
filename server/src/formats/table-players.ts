import { closest, distance } from "fastest-levenshtein";
import type { Locate } from "./amounts";
import type { Layout } from "./columns";
import { FormatError, quoted } from "./imported";
import { cleanName, type Row } from "./sheet";

/** Who is in the coalition of a row. `all` must wait until every player is known. */
export type Members = number[] | "all";

export interface Table extends Pick<Layout, "firstLine" | "width"> {
  readonly worthColumn: number;
  membersOf(row: Row): Members;
}

export interface Players {
  readonly names: readonly string[];
  find(name: string): number | undefined;
  enter(name: string, line: number, locate: Locate): number;
}

export function declaredPlayers(names: readonly string[]): Players {
  const exact = new Map(names.map((name, player) => [name, player]));
  const cleaned = new Map(names.map((name, player) => [cleanName(name), player]));
  const find = (name: string) => exact.get(name) ?? cleaned.get(cleanName(name));
  function refuse(name: string, locate: Locate): never {
    const start = name.slice(0, 100);
    const nearest = closest(start, names) ?? "";
    const isNear = distance(start.toLowerCase(), nearest.toLowerCase()) <= name.length / 3;
    const advice = isNear ? `Did you mean ${quoted(nearest)}?` : "Write a coalition as A + B.";
    throw new FormatError(`${quoted(name)} is not a player of this game. ${advice}`, locate());
  }
  return { names, find, enter: (name, _line, locate) => find(name) ?? refuse(name, locate) };
}
