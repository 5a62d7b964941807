import type { Real } from "../../numbers/real";
import type { Coalition } from "../coalition";

/** A checked formula in the coalition S: names are resolved, and each part has its type. */
export type Formula =
  | { readonly op: "constant"; readonly value: Real }
  | { readonly op: "size"; readonly of: SetFormula }
  | { readonly op: UnaryOperator; readonly operand: Formula }
  | { readonly op: BinaryOperator; readonly left: Formula; readonly right: Formula }
  | { readonly op: "sum" | "min" | "max"; readonly operands: readonly (Formula | ListFormula)[] }
  | { readonly op: "if"; readonly condition: Condition; readonly yes: Formula; readonly no: Formula };

export type UnaryOperator = "negate" | "sqrt" | "abs" | "floor" | "ceil" | "exp" | "log";
export type BinaryOperator = "+" | "-" | "*" | "/" | "^";
export type Comparison = "<" | "<=" | "==" | "!=" | ">=" | ">";

/** `load[S]`: the data of a coalition's members. */
export interface ListFormula {
  readonly op: "list";
  readonly data: readonly Real[];
  readonly of: SetFormula;
}

export type SetFormula =
  | { readonly op: "S" }
  | { readonly op: "members"; readonly members: Coalition }
  | { readonly op: "union" | "difference"; readonly left: SetFormula; readonly right: SetFormula };

export type Condition =
  | { readonly op: Comparison; readonly left: Formula; readonly right: Formula }
  | { readonly op: "in"; readonly player: number; readonly of: SetFormula }
  | { readonly op: "not"; readonly operand: Condition }
  | { readonly op: "and" | "or"; readonly left: Condition; readonly right: Condition };
