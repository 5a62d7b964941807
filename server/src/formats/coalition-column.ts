import type { Locate } from "./amounts";
import { findLayout, type Role } from "./columns";
import { FormatError, quoted } from "./imported";
import { placeOf, type Row, type Sheet } from "./sheet";
import type { Members, Players, Table } from "./table-players";

export const SHAPE =
  "A table has a column of coalitions and one of numbers, or a headed 0/1 column for each player and one of numbers.";

export const COALITION: Role = {
  title: "coalition",
  holds: "names",
  headings: [/^(coalitions?|members|players)$/, /^(s|subset|set|group)$|\b(coalition|members)\b/],
};

/** The form with a column of coalitions such as `A + B`. */
export function coalitionTable(sheet: Sheet, worth: Role, players: Players): Table {
  const { columns, firstLine, width } = findLayout(sheet, [COALITION, worth], SHAPE);
  const [column, worthColumn] = columns;
  function membersOf(row: Row): Members {
    const cell = row.cells[column] ?? "";
    const locate = () => placeOf(row, column);
    const alone = cell.startsWith("{") ? undefined : players.find(cell);
    if (alone !== undefined) return [alone];
    if (/^all$/i.test(cell)) return "all";
    const members = splitCoalition(cell, locate).map((name) => players.enter(name, row.line, locate));
    const repeated = members.sort((a, b) => a - b).find((player, at) => player === members[at + 1]);
    if (repeated === undefined) return members;
    throw new FormatError(`${quoted(players.names[repeated])} is in this coalition twice.`, locate());
  }
  return { firstLine, width, worthColumn, membersOf };
}

/** A name in quotes, or text up to the next separator. */
const MEMBER = /\s*(?:(?:"((?:[^"]|"")*)"|“([^”]*)”)\s*|([^+,;]*))([+,;]|$)/y;

function splitCoalition(cell: string, locate: Locate): string[] {
  const isBraced = cell.startsWith("{");
  if (isBraced && !cell.endsWith("}"))
    throw new FormatError(`${quoted(cell)} lacks its closing brace.`, locate());
  const text = isBraced ? cell.slice(1, -1).trim() : cell;
  if (text === "" || cell === "∅") return [];
  const names: string[] = [];
  MEMBER.lastIndex = 0;
  for (let match = MEMBER.exec(text); match; match = match[4] ? MEMBER.exec(text) : null) {
    const name = match[1]?.replaceAll('""', '"') ?? match[2] ?? match[3].trim();
    if (name === "") throw new FormatError(`A name is missing in ${quoted(cell)}.`, locate());
    names.push(name);
  }
  return names;
}
