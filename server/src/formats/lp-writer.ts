import { type Coalition, everyone } from "../games/coalition";
import type { GameDefinition } from "../games/definition";
import { ratio, toNumber } from "../numbers/real";
import { harmless } from "./harmless";

export interface WorthRow {
  readonly coalition: Coalition;
  /** A decimal, a fraction such as `7/3`, `Inf` or `-Inf`. */
  readonly worth: string;
}

/** Some solvers refuse lines of more than 255 characters. */
const TERMS_PER_LINE = 8;
const LONGEST_NAME = 50;
/** Solvers refuse larger coefficients, and take larger bounds for infinite. */
const LARGEST_WHOLE = 1e15;

/** The almost core in CPLEX LP format. Names appear only in comments, where they cannot be syntax. */
export function* lpLines(
  { name, kind, players }: GameDefinition,
  rows: Iterable<WorthRow>,
): Generator<string> {
  const brief = (text: string) => harmless([...text].slice(0, LONGEST_NAME).join(""));
  yield `\\ The almost core of the ${kind} game ${brief(name)}`;
  for (const [player, label] of players.entries()) yield `\\ ${variable(player)}: ${brief(label)}`;
  yield kind === "cost" ? "Maximize" : "Minimize";
  yield ` total: ${terms(everyone(players.length), "")}`;
  yield "Subject To";
  let count = 0;
  for (const { coalition, worth } of rows) {
    if (coalition.length === players.length || worth.endsWith("Inf")) continue;
    const [factor, bound] = cleared(worth);
    yield ` c${++count}: ${terms(coalition, factor)} ${kind === "cost" ? "<=" : ">="} ${bound}`;
  }
  yield "Bounds";
  for (const player of players.keys()) yield ` ${variable(player)} free`;
  yield "End";
}

const variable = (player: number) => `x${player + 1}`;

function terms(coalition: Coalition, factor: string): string {
  const joint = (at: number) => (at === 0 ? "" : at % TERMS_PER_LINE === 0 ? "\n   + " : " + ");
  return coalition.map((player, at) => joint(at) + factor + variable(player)).join("");
}

/** The format has no fractions, so a row is multiplied by its denominator to stay exact. */
function cleared(worth: string): [factor: string, bound: string] {
  const [above, below] = worth.split("/");
  if (below === undefined) return ["", worth.length > 40 ? String(Number(worth)) : worth];
  if (Math.max(Math.abs(Number(above)), Number(below)) < LARGEST_WHOLE) return [`${below} `, above];
  return ["", String(toNumber(ratio(BigInt(above), BigInt(below))))];
}
