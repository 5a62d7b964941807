import { PARAMETER, STATEMENT_WORDS } from "../names";
import { evidentSplit, spaceInNumber } from "../thousands";
import { ExpressionParser, type Rule, SUM_LEVEL } from "./expression-parser";
import { Mistake, mistake } from "./mistakes";
import * as T from "./tokens";
import type {
  Block,
  EdgeEntry,
  Member,
  NumberEntry,
  Option,
  Path,
  PointEntry,
  Statement,
  Vector,
  VectorEntry,
} from "./tree";

export class StatementParser extends ExpressionParser {
  protected statement: Rule<Statement> = this.alternatives<Statement>("statement", "a statement", [
    { ALT: () => this.SUBRULE(this.worth) },
    { ALT: () => this.SUBRULE(this.players) },
    { ALT: () => this.SUBRULE(this.definition) },
    { ALT: () => this.SUBRULE(this.numbers) },
    { ALT: () => this.SUBRULE(this.supplier) },
    { ALT: () => this.SUBRULE(this.graph) },
    { ALT: () => this.SUBRULE(this.points) },
    { ALT: () => this.SUBRULE(this.assume) },
    { ALT: () => this.SUBRULE(this.solve) },
  ]);

  private players: Rule<Statement> = this.RULE("players", (): Statement => {
    const start = this.CONSUME(T.keyword("players")).startOffset;
    const members: Member[] = [this.SUBRULE(this.member)];
    this.MANY(() => {
      this.CONSUME(T.Comma);
      if (this.RECORDING_PHASE || !this.atBoundary()) members.push(this.SUBRULE2(this.member));
    });
    this.refuseMissingComma();
    const isAlone = this.atNewLine(2) && !STATEMENT_WORDS.some((word) => word.startsWith(this.LA(1).image));
    if (this.at(T.AnyName) && (this.at(T.Comma, 2) || isAlone))
      throw mistake(this.LA(0), "A comma is missing after this player.");
    return { kind: "players", members, start, end: this.lastEnd };
  });

  private definition: Rule<Statement> = this.RULE("definition", (): Statement => {
    const start = this.LA(1).startOffset;
    const kind = this.either("let", "coalition");
    const name = T.nameOf(this.CONSUME(T.Label));
    this.CONSUME(T.Equals);
    return { kind, name, body: this.expression(), start, end: this.lastEnd };
  });

  private numbers: Rule<Statement> = this.RULE("numbers", (): Statement => {
    const start = this.LA(1).startOffset;
    const kind = this.either("data", "allocation");
    const name = T.nameOf(this.CONSUME(kind === "data" ? T.Label : T.AnyName));
    const bodyStart = this.LA(1).startOffset;
    const afterEquals = () => {
      this.CONSUME(T.Equals);
      if (this.at(T.OpenBrace)) throw mistake(this.LA(0), "Leave out the '=' before '{'.");
      return this.SUBRULE(this.vector);
    };
    const body = this.OR2<Block<NumberEntry> | Vector>({
      DEF: [{ ALT: () => this.block(this.numberEntry) }, { ALT: afterEquals }],
      ERR_MSG: "'{' or '= ['",
    });
    return { kind, name, body, bodyStart, start, end: this.lastEnd };
  });

  private numberEntry: Rule<NumberEntry> = this.RULE("numberEntry", (): NumberEntry => {
    const key = this.player();
    this.CONSUME(T.Equals);
    return { key, number: this.expression(), start: key.start, end: this.lastEnd };
  });

  private worth: Rule<Statement> = this.RULE("worth", (): Statement => {
    const start = this.LA(1).startOffset;
    const side = this.either("cost", "value");
    const bulk = this.OPTION({
      GATE: () => this.atBulk(),
      DEF: (): Statement => {
        const order = this.CONSUME(T.Word).image;
        if (order === "from") return { kind: "table", side, body: this.path(1), start, end: this.lastEnd };
        if (this.at(T.Equals)) throw mistake(this.LA(1), "Leave out the '=' before '['.");
        const body = this.imported() ?? this.SUBRULE(this.vector);
        const known = order === "binary" ? order : "lexicographic";
        return { kind: "vector", side, order: known, body, start, end: this.lastEnd };
      },
    });
    if (bulk && !this.RECORDING_PHASE) return bulk;
    if (this.at(T.OpenBracket) || (this.at(T.Equals) && this.at(T.OpenBracket, 2))) {
      throw mistake(
        this.LA(1),
        `A vector needs its order: '${side} binary […]' or '${side} lexicographic […]'.`,
      );
    }
    const target = this.expression(1, SUM_LEVEL);
    this.CONSUME(T.Equals);
    const body = this.expression();
    const isFormula =
      target.kind === "group" && target.operand.kind === "name" && target.operand.text === PARAMETER;
    return isFormula
      ? { kind: "formula", side, body, start, end: body.end }
      : { kind: "listed", side, target, body, start, end: body.end };
  });

  /** These words may also name a coalition, as in `cost binary = 5`. */
  private atBulk(): boolean {
    if (!this.atWord("binary", "lexicographic", "from") || this.at(T.Additive, 2)) return false;
    return !this.at(T.Equals, 2) || this.at(T.OpenBracket, 3);
  }

  private vector: Rule<Vector> = this.RULE("vector", (): Vector => {
    const entries: VectorEntry[] = [];
    const start = this.CONSUME(T.OpenBracket).startOffset;
    this.MANY(() => {
      entries.push(this.SUBRULE(this.vectorEntry));
      const isSeparated = this.OPTION(() => this.CONSUME(T.Comma)) || !this.atTight();
      if (!isSeparated && this.at(T.Additive)) throw mistake(this.LA(1), NO_ARITHMETIC);
    });
    const end = T.endOf(this.CONSUME(T.CloseBracket, { ERR_MSG: "a number, a fraction or ']'" }));
    const split = this.ACTION(() => evidentSplit(this.text, entries));
    if (split) throw new Mistake(spaceInNumber(this.text, split));
    return { kind: "vector", entries, start, end };
  });

  private vectorEntry: Rule<VectorEntry> = this.RULE("vectorEntry", (): VectorEntry => {
    const start = this.LA(1).startOffset;
    const sign = this.OPTION(() => this.CONSUME(T.Additive));
    if (sign && this.at(T.Numeral) && !this.atTight()) throw mistake(sign, NO_ARITHMETIC);
    const numerator = this.CONSUME(T.Numeral).image;
    const denominator = this.OPTION2(() => {
      this.CONSUME(T.Slash);
      return this.CONSUME2(T.Numeral).image;
    });
    return { negative: sign?.tokenType === T.Minus, numerator, denominator, start, end: this.lastEnd };
  });

  private supplier: Rule<Statement> = this.RULE("supplier", (): Statement => {
    const start = this.CONSUME(T.keyword("supplier")).startOffset;
    return { kind: "supplier", name: T.nameOf(this.CONSUME(T.AnyName)), start, end: this.lastEnd };
  });

  private graph: Rule<Statement> = this.RULE("graph", (): Statement => {
    const start = this.CONSUME(T.keyword("graph")).startOffset;
    const body = this.imported() ?? this.block(this.edge, "'{' or 'from'");
    return { kind: "graph", body, start, end: this.lastEnd };
  });

  private edge: Rule<EdgeEntry> = this.RULE("edge", (): EdgeEntry => {
    const from = this.player();
    this.CONSUME(T.Link);
    const to = this.player(1);
    this.CONSUME(T.Equals, { ERR_MSG: "'=' and the edge's weight" });
    return { from, to, weight: this.expression(), start: from.start, end: this.lastEnd };
  });

  private points: Rule<Statement> = this.RULE("points", (): Statement => {
    const start = this.CONSUME(T.keyword("points")).startOffset;
    const metric = this.oneOf("manhattan", "geographic");
    const body = this.imported() ?? this.block(this.point, "'{', 'from', 'manhattan' or 'geographic'");
    return { kind: "points", metric, body, start, end: this.lastEnd };
  });

  private point: Rule<PointEntry> = this.RULE("point", (): PointEntry => {
    const key = this.player();
    this.CONSUME(T.Equals);
    return { key, coordinates: this.SUBRULE(this.list), start: key.start, end: this.lastEnd };
  });

  private assume: Rule<Statement> = this.RULE("assume", (): Statement => {
    const start = this.CONSUME(T.keyword("assume")).startOffset;
    const property = this.oneOf("submodular", "supermodular");
    if (property) return { kind: "assume", property, start, end: this.lastEnd };
    return this.ACTION(() => {
      throw mistake(
        this.LA(this.atNewLine() ? 0 : 1),
        "After 'assume' comes 'submodular' or 'supermodular'.",
      );
    });
  });

  private solve: Rule<Statement> = this.RULE("solve", (): Statement => {
    const start = this.CONSUME(T.keyword("solve")).startOffset;
    const problem = T.nameOf(this.CONSUME(T.Word, { ERR_MSG: "a problem, such as almost-core," }));
    const options: Option[] = [];
    this.OPTION(() => {
      this.CONSUME(T.OpenParen);
      this.MANY(() => {
        options.push(this.SUBRULE(this.solveOption));
        if (!this.at(T.CloseParen)) this.CONSUME(T.Comma, { ERR_MSG: "',' or ')'" });
      });
      this.CONSUME(T.CloseParen, { ERR_MSG: "an option or ')'" });
    });
    return { kind: "solve", problem, options, start, end: this.lastEnd };
  });

  private solveOption: Rule<Option> = this.RULE("solveOption", (): Option => {
    const name = T.nameOf(this.CONSUME(T.Word));
    const argument = this.OPTION(() => {
      this.CONSUME(T.Equals);
      return this.expression();
    });
    return { name, argument, start: name.start, end: this.lastEnd };
  });

  private either<Word extends "let" | "coalition" | "data" | "allocation" | "cost" | "value">(
    first: Word,
    second: Word,
  ): Word {
    const { image } = this.OR([
      { ALT: () => this.CONSUME(T.keyword(first)) },
      { ALT: () => this.CONSUME(T.keyword(second)) },
    ]);
    return image === first ? first : second;
  }

  /** Takes one of some words that are keywords only in this place. */
  private oneOf<Word extends string>(...words: Word[]): Word | undefined {
    const token = this.option(7, { GATE: () => this.atWord(...words), DEF: () => this.consume(7, T.Word) });
    return words.find((word) => word === token?.image);
  }

  private imported(): Path | undefined {
    const path = this.option(6, {
      GATE: () => this.atWord("from"),
      DEF: () => this.consume(6, T.Word) && this.path(0),
    });
    return this.RECORDING_PHASE ? undefined : path;
  }

  private path(index: number): Path {
    const token = this.consume(index, T.Quoted);
    return { kind: "path", text: token.image.slice(1, -1), ...T.spanOfToken(token) };
  }

  /** Entries in braces. A mistake costs one entry, and the next is read. */
  private block<Entry>(rule: Rule<Entry>, expected = "'{'"): Block<Entry> {
    const opening = this.CONSUME(T.OpenBrace, { ERR_MSG: expected });
    const entries: Entry[] = [];
    const mistakes = this.diagnostics.length;
    const isOver = () => this.at(T.CloseBrace) || this.atBoundary();
    this.repeat(
      () => !isOver(),
      () => {
        const start = this.LA(1).startOffset;
        const parsed = this.attempt(() => {
          entries.push(this.SUBRULE(rule));
          this.separator();
          return entries;
        });
        if (!parsed) this.skipEntry(start, isOver);
      },
    );
    this.ACTION(() => (this.at(T.CloseBrace) ? this.SKIP_TOKEN() : this.reportUnclosed(opening)));
    const intact = this.diagnostics.length === mistakes;
    return { kind: "block", entries, intact, start: opening.startOffset, end: this.lastEnd };
  }

  /** Goes on to the next `key =` or `key --` that follows a comma or starts a line. */
  private skipEntry(start: number, isOver: () => boolean): void {
    const atEntry = () =>
      this.LA(1).startOffset > start &&
      (this.atNewLine() || this.at(T.Comma, 0)) &&
      (this.at(T.Equals, 2) || this.at(T.Link, 2) || (this.atNewLine() && this.at(T.AnyName)));
    this.skipUntil(this.isFlooded() ? isOver : () => isOver() || atEntry());
    this.namesSince(start);
  }
}

const NO_ARITHMETIC =
  "Brackets hold signed numbers and fractions, and no arithmetic. A sign goes right before its number.";
