import { COALITION } from "./coalition-column";
import { heading, namedColumn, type Role } from "./columns";
import { FormatError, quoted } from "./imported";
import { resemblesNumber } from "./numerals";
import { onlyMatch, Roster } from "./roster";
import { placeOf, type Row, type Sheet } from "./sheet";
import type { Players, Table } from "./table-players";

/** Spreadsheets save TRUE and FALSE in their user's language. */
const YES = "1 1.0 1.00 1,0 1,00 x yes true wahr vrai verdadero verdadeiro vero waar sant sann sand prawda";
const NO = "0 0.0 0.00 0,0 0,00 no false falsch faux falso onwaar falskt usann falsk fałsz";

const FLAGS = new Map([
  ...YES.split(" ").map((flag) => [flag, true] as const),
  ...["", ...NO.split(" ")].map((flag) => [flag, false] as const),
]);

/** The form with a 0/1 column for each player, if the file has it. */
export function flagTable({ head }: Sheet, worth: Role, players: Players): Table | undefined {
  for (const [at, header] of head.slice(0, -1).entries()) {
    const others = [...header.cells.keys()].filter(
      (column) => players.find(header.cells[column]) === undefined,
    );
    if (others.some((column) => COALITION.headings[0].test(heading(header.cells[column])))) return undefined;
    const below = head.slice(at + 1);
    const headed = [...header.cells.keys()].filter((column) => header.cells[column] !== "");
    const flagged = headed.filter((column) => holdsFlags(below, column));
    const isWideEnough = headed.length > 2 || players.names.length === 1;
    if (!isWideEnough || flagged.length === 0 || !below[0].cells.some(resemblesNumber)) continue;

    const unflagged = headed.filter((column) => !holdsFlags(below, column));
    const worthColumn =
      namedColumn(header, worth, others) ??
      (unflagged.length > 1 ? undefined : (unflagged[0] ?? headed.at(-1)));
    if (worthColumn === undefined || resemblesNumber(header.cells[worthColumn])) continue;
    const columns = withoutBlankNotes(below, flagged, worthColumn);
    const namesAnyone = below.some((row) => columns.some((column) => FLAGS.get(flagIn(row, column))));
    if (!namesAnyone || columns.length < unflagged.length) continue;
    const membersOf = flagReader(header, columns, players);
    return { firstLine: below[0].line, width: header.cells.length, worthColumn, membersOf };
  }
  return undefined;
}

/** A mistyped flag or two must not turn a player's column into one of notes. */
function holdsFlags(rows: readonly Row[], column: number): boolean {
  const flags = rows.map((row) => FLAGS.get(flagIn(row, column)));
  const strays = flags.filter((flag) => flag === undefined).length;
  const hasDigit = rows.some((row) => /^[01]$/.test(flagIn(row, column)));
  return strays === 0 || ((hasDigit || flags.includes(true)) && strays <= rows.length / 2);
}

/** Where absence is written out, an empty column after the numbers is for notes, and no player's. */
function withoutBlankNotes(rows: readonly Row[], flagged: readonly number[], worthColumn: number): number[] {
  const columns = flagged.filter((column) => column !== worthColumn);
  const written = (column: number) => rows.map((row) => flagIn(row, column)).filter((flag) => flag !== "");
  if (columns.flatMap(written).every((flag) => FLAGS.get(flag))) return columns;
  return columns.filter((column) => column < worthColumn || written(column).length > 0);
}

const flagIn = (row: Row, column: number) => (row.cells[column] ?? "").toLowerCase();

function flagReader(header: Row, columns: readonly number[], players: Players): Table["membersOf"] {
  const headers = new Roster();
  const owners = columns.map((column) => {
    const locate = () => placeOf(header, column);
    headers.declare(header.cells[column], header.line, locate);
    const name = header.cells[column];
    const declared =
      players instanceof Roster ? undefined : (players.find(name) ?? onlyMatch(players.names, name));
    return { column, player: declared ?? players.enter(name, header.line, locate) };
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
