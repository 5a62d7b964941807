import { type Coalition, describeCoalition, everyone } from "../games/coalition";
import type { GameKind } from "../games/definition";
import { RealArrayBuilder } from "../numbers/real-array";
import { buildFirst, putAmount, readAmounts } from "./amounts";
import { coalitionTable, SHAPE } from "./coalition-column";
import { forEachRecord, type Role } from "./columns";
import { flagTable } from "./flag-columns";
import { FormatError, type ImportedTable } from "./imported";
import { ListingIndex } from "./listing-index";
import { Roster } from "./roster";
import { openSheet, placeOf, presumedMark } from "./sheet";
import { declaredPlayers, type Members, type Players } from "./table-players";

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

export function parseCostTable(text: string, kind: GameKind, declared?: readonly string[]): ImportedTable {
  const sheet = openSheet(text);
  const players = declared ? declaredPlayers(declared) : new Roster();
  const table = flagTable(sheet, worthRole(kind), players) ?? coalitionTable(sheet, worthRole(kind), players);
  const imported = readAmounts(presumedMark(sheet), (amounts): ImportedTable => {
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
  if (players instanceof Roster) players.refuseTotal(imported.lines[imported.lines.length - 1]);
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
  const seen = new ListingIndex<number>(players.length);
  for (const [row, line] of lines.entries()) {
    const coalition = coalitionAt(row);
    const earlier = seen.claim(coalition, line);
    if (earlier !== undefined) {
      const message = `${describeCoalition(players, coalition)} is already on line ${earlier}. Keep one of the two.`;
      throw new FormatError(`The coalition ${message}`, { line, column: 1 });
    }
  }
}
