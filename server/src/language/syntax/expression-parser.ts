import type { IOrAlt, IToken, ParserMethod, TokenType } from "chevrotain";
import type { Comparison } from "../../games/formula/formula";
import { LIMITS } from "../../limits";
import { commaInNumber } from "../decimal-comma";
import { cite } from "../names";
import { Mistake, mistake, syntaxError } from "./mistakes";
import { RecoveringParser } from "./recovery";
import * as T from "./tokens";
import type { ChainOperator, Expression, Literal, Member } from "./tree";

export type Rule<Node> = ParserMethod<[], Node>;

export const TOO_DEEP =
  `This expression is nested more than ${LIMITS.nesting} deep, which is the limit. ` +
  "Name its parts with 'let' or 'coalition', or put its numbers in 'data'.";

const AN_OPERAND = "a number, a name or a coalition";

const literalOf = (token: IToken): Literal => ({
  kind: "number",
  text: token.image,
  start: token.startOffset,
  end: T.endOf(token),
});

/** Numbers, conditions and coalitions share one grammar. The checker tells them apart. */
export class ExpressionParser extends RecoveringParser {
  private depth = 0;
  /** Between parentheses that hold a list, `1,5` is two numbers. */
  private inList = false;

  protected expression: Rule<Expression> = this.RULE("expression", () =>
    this.nested(() => this.SUBRULE(this.body)),
  );

  private body: Rule<Expression> = this.alternatives<Expression>("body", AN_OPERAND, [
    { ALT: () => this.SUBRULE(this.choice) },
    { ALT: () => this.SUBRULE(this.disjunction) },
  ]);

  private choice: Rule<Expression> = this.RULE("choice", (): Expression => {
    const start = this.CONSUME(T.keyword("if")).startOffset;
    const condition = this.SUBRULE(this.expression);
    this.CONSUME(T.keyword("then"));
    const yes = this.SUBRULE2(this.expression);
    this.CONSUME(T.keyword("else"));
    const no = this.SUBRULE3(this.expression);
    return { kind: "if", condition, yes, no, start, end: no.end };
  });

  private disjunction = this.chain("disjunction", T.keyword("or"), () => this.conjunction);
  private conjunction = this.chain("conjunction", T.keyword("and"), () => this.negation);

  private negation: Rule<Expression> = this.alternatives<Expression>("negation", AN_OPERAND, [
    { ALT: () => this.prefixed("not", T.keyword("not"), this.negation) },
    { ALT: () => this.SUBRULE2(this.comparison) },
  ]);

  private comparison: Rule<Expression> = this.RULE("comparison", (): Expression => {
    const left = this.SUBRULE(this.sum);
    const compared = this.OPTION((): Expression => {
      const operator = this.CONSUME(T.Relation).image as Comparison | "in";
      const right = this.SUBRULE2(this.sum);
      if (this.at(T.Relation)) throw mistake(this.LA(1), "Comparisons do not chain. Join them with 'and'.");
      return { kind: "binary", operator, left, right, start: left.start, end: right.end };
    });
    return compared ?? left;
  });

  protected sum = this.chain("sum", T.Additive, () => this.product);
  private product = this.chain("product", T.Multiplicative, () => this.signed);

  private signed: Rule<Expression> = this.alternatives<Expression>("signed", AN_OPERAND, [
    { ALT: () => this.prefixed("negate", T.Minus, this.signed) },
    { ALT: () => this.SUBRULE2(this.power) },
  ]);

  private power: Rule<Expression> = this.RULE("power", (): Expression => {
    const left = this.SUBRULE2(this.atom);
    const raised = this.OPTION((): Expression => {
      this.CONSUME(T.Caret);
      const right = this.nested(() => this.SUBRULE(this.signed));
      return { kind: "binary", operator: "^", left, right, start: left.start, end: right.end };
    });
    return raised ?? left;
  });

  private atom: Rule<Expression> = this.alternatives<Expression>("atom", AN_OPERAND, [
    { ALT: () => this.literal() },
    { ALT: () => this.SUBRULE(this.set) },
    { ALT: () => this.SUBRULE(this.reference) },
    { ALT: () => this.SUBRULE(this.group) },
    { ALT: () => ({ kind: "all", ...T.spanOfToken(this.CONSUME(T.keyword("all"))) }) },
  ]);

  private reference: Rule<Expression> = this.RULE("reference", (): Expression => {
    const name = T.nameOf(this.CONSUME(T.Label));
    const { start } = name;
    const call = this.OPTION(
      (): Expression => ({
        kind: "call",
        callee: name,
        operands: this.SUBRULE(this.list),
        start,
        end: this.lastEnd,
      }),
    );
    const indexed = this.OPTION2({
      GATE: () => !call,
      DEF: (): Expression => {
        this.CONSUME(T.OpenBracket);
        const index = this.SUBRULE(this.expression);
        return { kind: "index", data: name, index, start, end: T.endOf(this.CONSUME(T.CloseBracket)) };
      },
    });
    return call ?? indexed ?? name;
  });

  /** The operands of a call, or the coordinates of a point. */
  protected list: Rule<Expression[]> = this.RULE("list", (): Expression[] => {
    const operands: Expression[] = [];
    this.CONSUME(T.OpenParen);
    this.withCommas("separate", () =>
      this.MANY_SEP({ SEP: T.Comma, DEF: () => operands.push(this.SUBRULE(this.expression)) }),
    );
    this.CONSUME(T.CloseParen, { ERR_MSG: operands.length > 0 ? "',' or ')'" : "a number or a name" });
    return operands;
  });

  private group: Rule<Expression> = this.RULE("group", (): Expression => {
    const start = this.CONSUME(T.OpenParen).startOffset;
    const operand = this.withCommas("mistaken", () => this.SUBRULE(this.expression));
    return { kind: "group", operand, start, end: T.endOf(this.CONSUME(T.CloseParen)) };
  });

  private set: Rule<Expression> = this.RULE("set", (): Expression => {
    const members: Member[] = [];
    const start = this.CONSUME(T.OpenBrace).startOffset;
    this.MANY(() => {
      members.push(this.SUBRULE(this.member));
      this.separator();
    });
    const end = T.endOf(this.CONSUME(T.CloseBrace, { ERR_MSG: "a player's name or '}'" }));
    return { kind: "set", members, start, end };
  });

  protected member: Rule<Member> = this.alternatives<Member>("member", "a player's name", [
    { GATE: () => !this.at(T.Dots, 2), ALT: () => this.player(), IGNORE_AMBIGUITIES: true },
    { ALT: () => this.SUBRULE(this.range) },
  ]);

  private range: Rule<Member> = this.RULE("range", (): Member => {
    const from = this.SUBRULE(this.rangeEnd);
    if (!this.RECORDING_PHASE && from.kind === "number" && !this.at(T.Dots)) {
      const quoted = `"${from.text}"`;
      throw new Mistake(syntaxError(from, `As a name, ${cite(from.text)} needs quotes.`, quoted));
    }
    this.CONSUME(T.Dots);
    const to = this.SUBRULE2(this.rangeEnd);
    return { kind: "range", from, to, start: from.start, end: to.end };
  });

  private rangeEnd: Rule<Expression> = this.alternatives<Expression>("rangeEnd", "the end of a range", [
    { ALT: () => literalOf(this.CONSUME(T.Numeral)) },
    { ALT: () => T.nameOf(this.CONSUME(T.Label)) },
    { ALT: () => this.nested(() => this.SUBRULE(this.group)) },
  ]);

  /** A rule that is one choice. Its list is made once, and not at each of a million calls. */
  protected alternatives<Node>(name: string, expected: string, choices: IOrAlt<Node>[]): Rule<Node> {
    const options = { DEF: choices, ERR_MSG: expected };
    return this.RULE(name, () => this.OR(options));
  }

  private prefixed(kind: "not" | "negate", operator: TokenType, rule: Rule<Expression>): Expression {
    const start = this.CONSUME(operator).startOffset;
    const operand = this.nested(() => this.SUBRULE(rule));
    return { kind, operand, start, end: operand.end };
  }

  protected player(index = 0) {
    return T.nameOf(this.consume(index, T.AnyName, { ERR_MSG: "a player's name" }));
  }

  /** After an entry in braces: a comma, unless the line or the braces end there. */
  protected separator(): void {
    if (this.option(9, () => this.consume(9, T.Comma)) || this.at(T.CloseBrace)) return;
    if (this.atNewLine()) return;
    this.refuseMissingComma();
    this.consume(8, T.Comma, { ERR_MSG: "',' or '}'" });
  }

  protected refuseMissingComma(): void {
    const [before, found] = [this.LA(0), this.LA(1)];
    if (!this.at(T.AnyName) || this.atNewLine()) return;
    const startsEntry = this.at(T.Equals, 2) || this.at(T.Link, 2);
    if (before.tokenType === T.Digits && /^\d{3}$/.test(found.image) && !startsEntry) return;
    const isPhrase = before.tokenType === T.Word && !startsEntry;
    const advice = isPhrase ? ` A name with a space goes in quotes: "${before.image} ${found.image}".` : "";
    const message = `A comma is missing between ${cite(before.image)} and ${cite(found.image)}.${advice}`;
    const comma = { start: T.endOf(before), end: T.endOf(before) };
    const fixes = [{ kind: "replace", title: "Insert a comma", span: comma, text: "," } as const];
    throw new Mistake({ ...syntaxError(T.spanOfToken(found), message), fixes });
  }

  private literal(): Literal {
    const literal = literalOf(this.CONSUME(T.Numeral));
    if (this.inList || !this.atCommaInNumber()) return literal;
    while (this.atCommaInNumber()) {
      this.SKIP_TOKEN();
      this.SKIP_TOKEN();
    }
    throw new Mistake(commaInNumber(this.text, { start: literal.start, end: this.lastEnd }));
  }

  /** In `{ 1 = 3,2 = 4 }` the digits after the comma are the next key. */
  private atCommaInNumber(): boolean {
    const isTight = this.at(T.Comma) && this.atTight() && this.at(T.Numeral, 2) && this.atTight(2);
    return isTight && !this.at(T.Equals, 3) && !this.at(T.Link, 3);
  }

  private chain(name: string, operator: TokenType, operand: () => Rule<Expression>): Rule<Expression> {
    return this.RULE(name, () => {
      const first = this.SUBRULE(operand());
      const chain = this.OPTION((): Expression => {
        const operands = [first];
        const operators: ChainOperator[] = [];
        this.AT_LEAST_ONE(() => {
          const { tokenType, image } = this.CONSUME(operator);
          operators.push(tokenType === T.Minus ? "-" : (image as ChainOperator));
          operands.push(this.SUBRULE2(operand()));
        });
        return { kind: "chain", operands, operators, start: first.start, end: this.lastEnd };
      });
      return chain ?? first;
    });
  }

  private nested<Node>(parse: () => Node): Node {
    if (this.depth > LIMITS.nesting) throw mistake(this.LA(0), TOO_DEEP, "limit");
    this.depth++;
    try {
      return parse();
    } finally {
      this.depth--;
    }
  }

  private withCommas<Node>(role: "separate" | "mistaken", parse: () => Node): Node {
    const outer = this.inList;
    this.inList = role === "separate";
    try {
      return parse();
    } finally {
      this.inList = outer;
    }
  }
}
