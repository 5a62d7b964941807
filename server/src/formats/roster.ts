import { LIMITS } from "../limits";
import type { Locate } from "./amounts";
import { FormatError } from "./imported";
import { cleanName, foldName } from "./sheet";

/** The names in a file, numbered in order of appearance. */
export class Roster {
  readonly names: string[] = [];
  readonly lines: number[] = [];
  private readonly numbers = new Map<string, number>();

  find(cell: string): number | undefined {
    return this.numbers.get(cell) ?? this.numbers.get(cleanName(cell));
  }

  /** The number of a name, which may be new. */
  enter(cell: string, line: number, locate: Locate): number {
    return this.find(cell) ?? this.add(cleanName(cell), line, locate);
  }

  /** The number of a name that must be new. */
  declare(cell: string, line: number, locate: Locate): number {
    const earlier = this.find(cell);
    if (earlier === undefined) return this.add(cleanName(cell), line, locate);
    const message = `The name "${this.names[earlier]}" is already on line ${this.lines[earlier]}.`;
    throw new FormatError(`${message} Give each its own.`, locate());
  }

  /** Finds a name that a header wrote in another case, and takes this spelling for it. */
  respell(cell: string): number | undefined {
    const found = onlyMatch(this.names, cell);
    if (found !== undefined) this.names[found] = cleanName(cell);
    return found;
  }

  /** A spreadsheet's closing sum must not become a player. */
  refuseTotal(lastLine: number): void {
    const name = this.names.at(-1) ?? "";
    if (this.lines.at(-1) !== lastLine || !/^((grand )?total|sum|summe|gesamt):?$/i.test(name)) return;
    const message = `The last row, "${name}", looks like a sum of the others. Remove it, or move it up if it is a name.`;
    throw new FormatError(message, { line: lastLine, column: 1 });
  }

  private add(name: string, line: number, locate: Locate): number {
    if (name === "") throw new FormatError("A name is missing here.", locate());
    // One more than the players, for a supplier.
    if (this.names.length > LIMITS.players) throw new FormatError(TOO_MANY_NAMES, locate());
    this.numbers.set(name, this.names.length);
    this.lines.push(line);
    return this.names.push(name) - 1;
  }
}

/** The one name that differs from a cell at most in case, if there is just one. */
export function onlyMatch(names: readonly string[], cell: string): number | undefined {
  const folded = foldName(cell);
  const [match, rival] = [...names.keys()].filter((at) => foldName(names[at]) === folded);
  return rival === undefined ? match : undefined;
}

export const TOO_MANY_NAMES =
  `The file names more than ${LIMITS.players.toLocaleString("en-US")} players, which is the limit. ` +
  "Merge some, or split the game.";
