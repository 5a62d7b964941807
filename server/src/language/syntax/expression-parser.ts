import type { IOrAlt, IToken, ParserMethod } from "chevrotain";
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

const LEVEL = { choice: 0, or: 1, and: 2, not: 3, relation: 4, sum: 5, product: 6, sign: 7, power: 8 };

/** The level of a coalition such as `all - {A}`, which must stop before `==`. */
export const SUM_LEVEL = LEVEL.sum;

const LEVELS = new Map([
  [T.keyword("or"), LEVEL.or],
  [T.keyword("and"), LEVEL.and],
  [T.keyword("in"), LEVEL.relation],
  [T.Comparator, LEVEL.relation],
  [T.Plus, LEVEL.sum],
  [T.Minus, LEVEL.sum],
  [T.Star, LEVEL.product],
  [T.Slash, LEVEL.product],
  [T.Caret, LEVEL.power],
]);

const PREFIX_LEVELS = new Map([
  [T.keyword("if"), LEVEL.choice],
  [T.keyword("not"), LEVEL.not],
]);

const chainOperator = ({ tokenType, image }: IToken) =>
  tokenType === T.Minus ? "-" : (image as ChainOperator);

function prefixed(kind: "not" | "negate", operator: IToken, operand: Expression): Expression {
  return { kind, operand, start: operator.startOffset, end: operand.end };
}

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

  /**
   * Precedence climbing: takes the operators that bind at least as tightly as `level`. A rule for each
   * level would need three times the stack and the time.
   */
  private operation = this.RULE("operation", (level: number): Expression => {
    if (!this.RECORDING_PHASE) this.refuseOperand(level);
    this.depth++;
    let left = this.SUBRULE(this.operand);
    const bindsHere = () => (LEVELS.get(this.LA(1).tokenType) ?? -1) >= level;
    this.MANY({
      GATE: bindsHere,
      DEF: () => {
        left = this.continued(left);
      },
    });
    this.depth--;
    return left;
  });

  protected expression(index = 0, level: number = LEVEL.choice): Expression {
    return this.subrule(index, this.operation, { ARGS: [level] });
  }

  /** An operator and its right side, or a whole chain of them. */
  private continued(left: Expression): Expression {
    const token = this.CONSUME(T.Operator);
    const level = LEVELS.get(token.tokenType) ?? 0;
    const right = this.expression(1, level === LEVEL.power ? LEVEL.sign : level + 1);
    const { start } = left;
    const atSameLevel = () => LEVELS.get(this.LA(1).tokenType) === level;
    if (level === LEVEL.power || level === LEVEL.relation) {
      if (atSameLevel()) throw mistake(this.LA(1), "Comparisons do not chain. Join them with 'and'.");
      return {
        kind: "binary",
        operator: token.image as Comparison | "in" | "^",
        left,
        right,
        start,
        end: right.end,
      };
    }
    const [operands, operators] = [[left, right], [chainOperator(token)]];
    this.MANY2({
      GATE: atSameLevel,
      DEF: () => {
        operators.push(chainOperator(this.CONSUME2(T.Operator)));
        operands.push(this.expression(2, level + 1));
      },
    });
    return { kind: "chain", operands, operators, start, end: this.lastEnd };
  }

  private refuseOperand(level: number): void {
    if (this.depth > LIMITS.nesting) throw mistake(this.LA(0), TOO_DEEP, "limit");
    const loosest = PREFIX_LEVELS.get(this.LA(1).tokenType) ?? level;
    if (loosest < level)
      throw mistake(this.LA(1), `Here, put the whole '${this.LA(1).image}' in parentheses.`);
  }

  private choice: Rule<Expression> = this.RULE("choice", (): Expression => {
    const start = this.CONSUME(T.keyword("if")).startOffset;
    const condition = this.expression();
    this.CONSUME(T.keyword("then"));
    const yes = this.expression(1);
    this.CONSUME(T.keyword("else"));
    const no = this.expression(2);
    return { kind: "if", condition, yes, no, start, end: no.end };
  });

  private operand: Rule<Expression> = this.alternatives<Expression>(
    "operand",
    "a number, a name or a coalition",
    [
      { ALT: () => this.literal() },
      { ALT: () => this.SUBRULE(this.set) },
      { ALT: () => this.SUBRULE(this.reference) },
      { ALT: () => this.SUBRULE(this.group) },
      { ALT: () => ({ kind: "all", ...T.spanOfToken(this.CONSUME(T.keyword("all"))) }) },
      { ALT: () => prefixed("negate", this.CONSUME(T.Minus), this.expression(0, LEVEL.sign)) },
      { ALT: () => prefixed("not", this.CONSUME(T.keyword("not")), this.expression(1, LEVEL.not)) },
      { ALT: () => this.SUBRULE(this.choice) },
    ],
  );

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
        const index = this.expression();
        return { kind: "index", data: name, index, start, end: T.endOf(this.CONSUME(T.CloseBracket)) };
      },
    });
    return call ?? indexed ?? name;
  });

  /** The operands of a call, or the coordinates of a point. */
  protected list: Rule<Expression[]> = this.RULE("list", (): Expression[] => {
    const operands: Expression[] = [];
    this.CONSUME(T.OpenParen);
    const outer = this.inList;
    this.inList = true;
    this.MANY_SEP({ SEP: T.Comma, DEF: () => operands.push(this.expression()) });
    this.inList = outer;
    this.CONSUME(T.CloseParen, { ERR_MSG: operands.length > 0 ? "',' or ')'" : "a number or a name" });
    return operands;
  });

  private group: Rule<Expression> = this.RULE("group", (): Expression => {
    const start = this.CONSUME(T.OpenParen).startOffset;
    const outer = this.inList;
    this.inList = false;
    const operand = this.expression();
    this.inList = outer;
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
    // A copy sheds the spare room that `push` leaves, which adds up over a large table.
    return { kind: "set", members: members.slice(), start, end };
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
    { ALT: () => this.SUBRULE(this.group) },
  ]);

  /** A rule that is one choice. Its list is made once, and not at each of a million calls. */
  protected alternatives<Node>(name: string, expected: string, choices: IOrAlt<Node>[]): Rule<Node> {
    const options = { DEF: choices, ERR_MSG: expected };
    return this.RULE(name, () => this.OR(options));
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
    if (before.tokenType === T.Word && this.at(T.Minus) && this.atTight() && this.at(T.AnyName, 2)) {
      const span = { start: before.startOffset, end: T.endOf(this.LA(2)) };
      const quoted = `"${this.text.slice(span.start, span.end)}"`;
      throw new Mistake(syntaxError(span, `A name with a hyphen goes in quotes: ${quoted}.`));
    }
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

  /** A mistake leaves an expression at any depth, so the next one starts afresh. */
  protected override attempt<Node>(parse: () => Node): Node | undefined {
    [this.depth, this.inList] = [0, false];
    return super.attempt(parse);
  }
}
