import { doubtfulCommas } from "./decimal-comma";
import type { Span } from "./span";
import { childrenOf, type Expression, expressionsOf, type GameSyntax, type Range } from "./syntax/tree";

/** What the formatter must know of the tree, as the offsets of tokens. */
export interface Layout {
  /** Statements, and the braces that close games. */
  readonly lineStarts: Set<number>;
  /** The braces of blocks, which have space inside them, unlike a coalition's. */
  readonly roomy: Set<number>;
  /** The ends of words that hold on to the parenthesis or bracket after them. */
  readonly attached: Set<number>;
  /** Minus signs that belong to what follows them. */
  readonly signs: Set<number>;
  readonly vectors: Set<number>;
  /** The inner ends of the two numbers in a fraction such as `1/10`. */
  readonly fractions: Set<number>;
}

/** Undefined for a game that is better left alone: spaces after its commas could hide a decimal comma. */
export function layoutOf(text: string, game: GameSyntax): Layout | undefined {
  const layout: Layout = {
    lineStarts: new Set([game.end - 1]),
    roomy: new Set(),
    attached: new Set(),
    signs: new Set(),
    vectors: new Set(),
    fractions: new Set(),
  };
  const lists: (readonly Span[])[] = [];
  const visit = (node: Expression | Range): void => {
    if (node.kind === "negate") layout.signs.add(node.start);
    if (node.kind === "index") layout.attached.add(node.data.end);
    if (node.kind === "call") {
      layout.attached.add(node.callee.end);
      lists.push(node.operands);
    }
    if (node.kind === "chain" && node.operators[0] === "/") {
      const [top, bottom] = node.operands;
      const digits = top.kind === "negate" ? top.operand : top;
      if (digits.kind === "number" && bottom.kind === "number")
        layout.fractions.add(top.end).add(bottom.start);
    }
    childrenOf(node).forEach(visit);
  };
  for (const node of game.statements) {
    layout.lineStarts.add(node.start);
    expressionsOf(node).forEach(visit);
    if (node.kind === "formula") layout.attached.add(node.start + node.side.length);
    const body = "body" in node ? node.body : undefined;
    if (body?.kind === "block") layout.roomy.add(body.start).add(body.end - 1);
    if (body?.kind === "vector") {
      layout.vectors.add(body.start);
      lists.push(body.entries);
    }
    if (node.kind === "points" && node.body.kind === "block") {
      for (const { coordinates } of node.body.entries) if (coordinates.length > 2) lists.push(coordinates);
    }
  }
  return lists.some((list) => doubtfulCommas(text, list).length > 0) ? undefined : layout;
}
