import { closest, distance } from "fastest-levenshtein";
import { type Coalition, describeCoalition, everyone, toMask } from "../games/coalition";
import type { GameKind } from "../games/definition";
import { RealArrayBuilder } from "../numbers/real-array";
import { buildFirst, type Locate, putAmount, readAmounts } from "./amounts";
import { findLayout, forEachRecord, heading, type Layout, namedColumn, type Role } from "./columns";
import { FormatError, type ImportedTable, quoted } from "./imported";
import { resemblesNumber } from "./numerals";
import { Roster } from "./roster";
import { cleanName, filledCells, openSheet, placeOf, type Row, type Sheet, trustedMarks } from "./sheet";

const SHAPE =
  "A table has a column of coalitions and one of numbers, or a headed 0/1 column for each player and one of numbers.";

const COALITION: Role = {
  title: "coalition",
  holds: "names",
  headings: [/^(coalitions?|members|players)$/, /^(s|subset|set|group)$|\b(coalition|members)\b/],
};
const COST = /\bcosts?\b|^c s$/;
const VALUE = /\b(values?|worth|profits?|payoffs?|savings?)\b|^v s$/;

function worthRole(kind: GameKind): Role {
  const [own, other] = kind === "cost" ? [COST, VALUE] : [VALUE, COST];
  return {
    title: kind,
    holds: "numbers",
    headings: [new RegExp(`^${kind}$`), own, other, /^(price|amount)$/],
  };
}

const FLAGS = new Map([
  ...["1", "1.0", "1.00", "1,0", "1,00", "true", "yes", "x"].map((flag) => [flag, true] as const),
  ...["0", "0.0", "0.00", "0,0", "0,00", "false", "no", ""].map((flag) => [flag, false] as const),
]);

/** Who is in the coalition of a row. `all` must wait until every player is known. */
type Members = number[] | "all";

interface Table extends Pick<Layout, "firstLine" | "width"> {
  readonly worthColumn: number;
  membersOf(row: Row): Members;
}

interface Players {
  readonly names: readonly string[];
  find(name: string): number | undefined;
  enter(name: string, line: number, locate: Locate): number;
}

export function parseCostTable(text: string, kind: GameKind, declared?: readonly string[]): ImportedTable {
  const sheet = openSheet(text);
  const players = declared ? declaredPlayers(declared) : new Roster();
  const table = flagTable(sheet, worthRole(kind), players) ?? coalitionTable(sheet, worthRole(kind), players);
  const imported = readAmounts(trustedMarks(sheet), (amounts): ImportedTable => {
    const worths = new RealArrayBuilder(sheet.capacity);
    const coalitions = coalitionList(players);
    const lines: number[] = [];
    forEachRecord(sheet, table, (row) => {
      const locate = () => placeOf(row, table.worthColumn);
      const worth = amounts.read(row.cells[table.worthColumn] ?? "", locate);
      const members = table.membersOf(row);
      if (members.length > 0) {
        putAmount(worths, lines.length, worth);
        coalitions.push(members);
        lines.push(row.line);
      } else if (worth.value !== 0) {
        throw new FormatError(`This row names no player, and the empty coalition's ${kind} is 0.`, locate());
      }
    });
    return {
      players: players.names,
      worths: buildFirst(worths, lines.length),
      lines,
      coalitionAt: coalitions.at,
    };
  });
  if (imported.lines.length === 0) throw new FormatError(`The file lists no coalition. ${SHAPE}`);
  refuseRepeats(imported);
  return imported;
}

/** Millions of coalitions, packed end to end at two bytes a member. */
function coalitionList(players: Players) {
  let packed = new Uint16Array(1024);
  const starts = [0];
  return {
    push(members: Members): void {
      const start = starts[starts.length - 1];
      const listed = members === "all" ? [] : members;
      if (start + listed.length > packed.length) {
        const full = packed;
        packed = new Uint16Array(2 * (start + listed.length));
        packed.set(full);
      }
      packed.set(listed, start);
      starts.push(start + listed.length);
    },
    at(row: number): Coalition {
      const members: number[] = [];
      for (let at = starts[row]; at < starts[row + 1]; at++) members.push(packed[at]);
      return members.length > 0 ? members : everyone(players.names.length);
    },
  };
}

function refuseRepeats({ players, lines, coalitionAt }: ImportedTable): void {
  const seen = new Map<number | string, number>();
  for (const [row, line] of lines.entries()) {
    const coalition = coalitionAt(row);
    const key = players.length <= 30 ? toMask(coalition) : coalition.join();
    const earlier = seen.get(key);
    if (earlier !== undefined) {
      const message = `${describeCoalition(players, coalition)} is already on line ${earlier}. Keep one of the two.`;
      throw new FormatError(`The coalition ${message}`, { line, column: 1 });
    }
    seen.set(key, line);
  }
}

function declaredPlayers(names: readonly string[]): Players {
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

function coalitionTable(sheet: Sheet, worth: Role, players: Players): Table {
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

/** The form with a column for each player, if the file has it. */
function flagTable(sheet: Sheet, worth: Role, players: Players): Table | undefined {
  for (const [at, header] of sheet.head.slice(0, -1).entries()) {
    const first = sheet.head[at + 1];
    const others = [...header.cells.keys()].filter(
      (column) => players.find(header.cells[column]) === undefined,
    );
    if (others.some((column) => COALITION.headings[0].test(heading(header.cells[column])))) return undefined;
    const headed = [...header.cells.keys()].filter((column) => header.cells[column] !== "");
    const unflagged = headed.filter((column) => !FLAGS.has(flagIn(first, column)));
    const isWideEnough = headed.length > 2 || (headed.length === 2 && players.names.length === 1);
    if (isWideEnough && unflagged.length <= 1 && first.cells.some(resemblesNumber)) {
      const worthColumn = namedColumn(header, worth, others) ?? unflagged[0] ?? headed[headed.length - 1];
      const columns = headed.filter((column) => column !== worthColumn);
      const isHeader = !resemblesNumber(header.cells[worthColumn]);
      if (isHeader && unflagged.every((column) => column === worthColumn)) {
        const membersOf = flagReader(header, columns, players);
        return { firstLine: first.line, width: header.cells.length, worthColumn, membersOf };
      }
    }
    if (filledCells(header).length > 2 && header.cells.every(resemblesNumber)) return undefined;
  }
  return undefined;
}

const flagIn = (row: Row, column: number) => (row.cells[column] ?? "").toLowerCase();

function flagReader(header: Row, columns: readonly number[], players: Players): Table["membersOf"] {
  const headers = new Roster();
  const owners = columns.map((column) => {
    const locate = () => placeOf(header, column);
    headers.declare(header.cells[column], header.line, locate);
    return { column, player: players.enter(header.cells[column], header.line, locate) };
  });
  owners.sort((a, b) => a.player - b.player);
  return (row) => {
    const members: number[] = [];
    for (const { column, player } of owners) {
      const isIn = FLAGS.get(flagIn(row, column));
      if (isIn) members.push(player);
      else if (isIn === undefined) {
        const message = `The column of ${quoted(header.cells[column])} takes 0 or 1, not ${quoted(row.cells[column])}.`;
        throw new FormatError(message, placeOf(row, column));
      }
    }
    return members;
  };
}
