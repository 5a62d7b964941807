import type { GameKind } from "../../games/definition";
import type { Comparison } from "../../games/formula/formula";
import type { Diagnostic } from "../diagnostic";
import type { StatementWord } from "../names";
import type { Span } from "../span";

export interface SyntaxFile {
  readonly games: readonly GameSyntax[];
  readonly comments: readonly Span[];
  readonly diagnostics: readonly Diagnostic[];
}

export interface GameSyntax extends Span {
  readonly name?: Name;
  readonly statements: readonly Statement[];
  /** False if it has a syntax error. */
  readonly intact: boolean;
  /** Whether its syntax errors, if any, are all in one-line `solve` statements, and so hide nothing else. */
  readonly usable: boolean;
  /** False if its closing brace is missing, so that it runs on to the next game. */
  readonly closed: boolean;
  /** The words and quoted names in the text that was skipped after syntax errors. */
  readonly strays: readonly Name[];
}

/** `text` is without quotes, and normalized. */
export interface Name extends Span {
  readonly kind: "name";
  readonly text: string;
}

type Node<Kind extends string, Fields = unknown> = Span & { readonly kind: Kind } & Readonly<Fields>;

/** `inf` is a literal too. */
export type Literal = Node<"number", { text: string }>;
export type Range = Node<"range", { from: Expression; to: Expression }>;
export type Member = Name | Range;
export type Call = Node<"call", { callee: Name; operands: readonly Expression[] }>;
export type ChainOperator = "+" | "-" | "*" | "/" | "and" | "or";

/** Operators of one precedence in a flat list, so that a long chain makes no deep tree. */
export type Chain = Node<"chain", { operands: readonly Expression[]; operators: readonly ChainOperator[] }>;

export type Expression =
  | Name
  | Literal
  | Call
  | Chain
  | Node<"all">
  | Node<"set", { members: readonly Member[] }>
  | Node<"group" | "negate" | "not", { operand: Expression }>
  | Node<"index", { data: Name; index: Expression }>
  | Node<"binary", { operator: Comparison | "in" | "^"; left: Expression; right: Expression }>
  | Node<"if", { condition: Expression; yes: Expression; no: Expression }>;

/** The entries of a pair of braces. It is not intact if some were lost to a syntax error. */
export type Block<Entry> = Node<"block", { entries: readonly Entry[]; intact: boolean }>;
export type Vector = Node<"vector", { entries: readonly VectorEntry[] }>;
export type Path = Node<"path", { text: string }>;

export interface VectorEntry extends Span {
  readonly negative: boolean;
  readonly numerator: string;
  readonly denominator?: string;
}

export interface NumberEntry extends Span {
  readonly key: Name;
  readonly number: Expression;
}

export interface EdgeEntry extends Span {
  readonly from: Name;
  readonly to: Name;
  readonly weight: Expression;
}

export interface PointEntry extends Span {
  readonly key: Name;
  readonly coordinates: readonly Expression[];
}

export interface Option extends Span {
  readonly name: Name;
  readonly argument?: Expression;
}

export type Statement =
  | Node<"players", { members: readonly Member[] }>
  | Node<"let" | "coalition", { name: Name; body: Expression }>
  | Node<"data" | "allocation", { name: Name; body: Block<NumberEntry> | Vector; bodyStart: number }>
  | Node<"listed", { side: GameKind; target: Expression; body: Expression }>
  | Node<"formula", { side: GameKind; body: Expression }>
  | Node<"vector", { side: GameKind; order: "binary" | "lexicographic"; body: Vector | Path }>
  | Node<"table", { side: GameKind; body: Path }>
  | Node<"supplier", { name: Name }>
  | Node<"graph", { body: Block<EdgeEntry> | Path }>
  | Node<"points", { metric?: "manhattan" | "geographic"; body: Block<PointEntry> | Path }>
  | Node<"assume", { property: "submodular" | "supermodular" }>
  | Node<"solve", { problem: Name; options: readonly Option[] }>
  /** What is left of a statement with a syntax error. `word` is the keyword that it has, or was meant to. */
  | Node<"broken", { word?: StatementWord; names: readonly Name[] }>;

export type StatementOf<Kind extends Statement["kind"]> = Statement & { readonly kind: Kind };

export function childrenOf(node: Expression | Range): readonly (Expression | Range)[] {
  switch (node.kind) {
    case "name":
    case "number":
    case "all":
      return [];
    case "call":
    case "chain":
      return node.operands;
    case "set":
      return node.members;
    case "range":
      return [node.from, node.to];
    case "group":
    case "negate":
    case "not":
      return [node.operand];
    case "index":
      return [node.data, node.index];
    case "binary":
      return [node.left, node.right];
    case "if":
      return [node.condition, node.yes, node.no];
  }
}

/** The expressions that stand directly in a statement. */
export function expressionsOf(node: Statement): readonly (Expression | Range)[] {
  if (node.kind === "players") return node.members;
  if (node.kind === "solve") return node.options.flatMap(({ argument }) => argument ?? []);
  if (node.kind === "listed") return [node.target, node.body];
  if (!("body" in node) || node.body.kind === "path" || node.body.kind === "vector") return [];
  if (node.body.kind !== "block") return [node.body];
  return node.body.entries.flatMap((entry) =>
    "number" in entry ? entry.number : "weight" in entry ? entry.weight : entry.coordinates,
  );
}
