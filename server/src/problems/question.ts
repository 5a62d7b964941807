import type { Real } from "../numbers/real";

export type ProblemName =
  | "almost-core"
  | "approximation"
  | "core"
  | "least-core"
  | "weak-core"
  | "multiplicative-core"
  | "gamma-core"
  | "cost-of-stability"
  | "extended-core"
  | "relaxations"
  | "penalty-subsidy"
  | "properties"
  | "shapley"
  | "banzhaf"
  | "tau"
  | "gately"
  | "scrb"
  | "equal-profit"
  | "nucleolus"
  | "prenucleolus"
  | "per-capita-nucleolus"
  | "bird"
  | "folk";

export interface Question {
  readonly problem: ProblemName;
  readonly options: Options;
}

export interface Options {
  readonly nonnegative?: boolean;
  readonly maxSize?: number;
  readonly weights?: { readonly name: string; readonly values: readonly Real[] };
  readonly capped?: boolean;
  readonly savings?: boolean;
}

export interface OptionInfo {
  readonly key: keyof Options;
  /** As it is written in `solve` and, after `--`, on the command line. */
  readonly name: string;
  readonly argument?: "count" | "data";
  readonly summary: string;
}

export const OPTIONS: readonly OptionInfo[] = [
  { key: "nonnegative", name: "nonnegative", summary: "No share may be negative." },
  {
    key: "maxSize",
    name: "max-size",
    argument: "count",
    summary: "Only coalitions of at most this many players can leave.",
  },
  {
    key: "weights",
    name: "weights",
    argument: "data",
    summary: "Optimize the shares weighted by this data, instead of their total.",
  },
  { key: "capped", name: "capped", summary: "The grand coalition can object too." },
  {
    key: "savings",
    name: "savings",
    summary: "State the answer of a cost game as savings over going alone.",
  },
];

/** `almost-core (nonnegative, max-size = 2)`. Within one game, equal questions have equal descriptions. */
export function describeQuestion({ problem, options }: Question): string {
  const given = OPTIONS.flatMap(({ key, name }) => {
    const value = options[key];
    if (value === undefined || value === false) return [];
    return value === true ? name : `${name} = ${typeof value === "number" ? value : value.name}`;
  });
  return given.length > 0 ? `${problem} (${given.join(", ")})` : problem;
}
