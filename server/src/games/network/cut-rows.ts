import type { Line } from "../../lp/solver";
import type { Cut } from "./cuts";

export interface CutRow extends Cut {
  readonly inside: Uint8Array;
  /** The same inequality can count the arcs that enter the set or those within it. */
  readonly counts: "entering" | "within";
}

/** The shorter form of a cut, over the model's arcs into its members. Column v is player v's y. */
export function cutRow(
  cut: Cut,
  arcs: readonly { from: number; column: number }[],
  size: number,
): { row: CutRow; line: Line } {
  const inside = new Uint8Array(size + 1);
  for (const member of cut.members) inside[member] = 1;
  const within = arcs.filter(({ from }) => inside[from]).length;
  const row: CutRow = {
    ...cut,
    inside,
    counts: 2 * within + cut.members.length < arcs.length + 2 ? "within" : "entering",
  };
  const line = { lower: -Infinity, upper: 0, indices: [] as number[], values: [] as number[] };
  const enter = (column: number, value: number) => {
    if (value === 0) return;
    line.indices.push(column);
    line.values.push(value);
  };
  for (const member of cut.members) enter(member, playerEntry(row, member));
  for (const { from, column } of arcs) enter(column, arcEntry(row, from));
  return { row, line };
}

/** A member's coefficient in a cut's row. */
export function playerEntry({ counts, terminal }: CutRow, member: number): number {
  return counts === "entering" ? Number(member === terminal) : -Number(member !== terminal);
}

/** The coefficient of an arc into a member. */
export function arcEntry({ counts, inside }: CutRow, from: number): number {
  return counts === "entering" ? inside[from] - 1 : inside[from];
}
