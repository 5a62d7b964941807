import { EOF, type IToken } from "chevrotain";
import { LIMITS } from "../../limits";
import { printCount } from "../../numbers/print";
import type { Diagnostic } from "../diagnostic";
import { cite } from "../names";
import { breaksLine, hasMoreTokens } from "./lexer";
import { Mistake, mistake, reservedName, splitNumber, syntaxError, unreadable } from "./mistakes";
import { statementMeant } from "./recovery";
import { StatementParser } from "./statement-parser";
import * as T from "./tokens";
import type { GameSyntax, Name, Statement, SyntaxFile } from "./tree";

/** After this many mistakes the text is taken to be something else than games, and is read no further. */
const MOST_MISTAKES = 2000;

class FileParser extends StatementParser {
  constructor() {
    super();
    this.performSelfAnalysis();
  }

  read(text: string): SyntaxFile {
    this.begin(text);
    const syntax = { games: this.file(), comments: this.stream.comments, diagnostics: this.diagnostics };
    // The parser is kept for the next text, and must not keep this one alive.
    this.begin("");
    return syntax;
  }

  private file = this.RULE("file", () => {
    const games: GameSyntax[] = [];
    this.repeat(
      () => !this.at(EOF) && this.diagnostics.length < MOST_MISTAKES && games.length < LIMITS.games,
      () => (this.atNextGame() ? games.push(this.SUBRULE(this.game)) : this.skipOutside()),
    );
    if (games.length === LIMITS.games && !this.at(EOF)) {
      const message = `A file can hold at most ${printCount(LIMITS.games, "game")}. Move the rest to another.`;
      this.diagnostics.push(mistake(this.LA(1), message, "limit").diagnostic);
    }
    return games;
  });

  private game = this.RULE("game", (): GameSyntax => {
    const first = this.LA(1);
    this.beginGame();
    const name = this.ACTION(() => this.header());
    const statements: Statement[] = [];
    this.repeat(
      () => !this.atNextGame() && !this.atClosingBrace(),
      () => statements.push(this.recoveredStatement()),
    );
    const closed = this.at(T.CloseBrace);
    if (closed) this.SKIP_TOKEN();
    // A mistake at the very end may have taken the brace with it.
    else if (!this.RECORDING_PHASE && !this.endsInMistake(statements.at(-1) ?? T.spanOfToken(first))) {
      this.diagnostics.push(syntaxError(name ?? T.spanOfToken(first), "This game has no closing '}'."));
    }
    const { strays } = this;
    const intact = this.mistakesInGame === 0;
    const usable =
      closed && this.mistakesInGame === statements.filter((node) => this.isHarmless(node)).length;
    return { name, statements, intact, usable, closed, strays, start: first.startOffset, end: this.lastEnd };
  });

  private isHarmless(node: Statement): boolean {
    const isSolve = node.kind === "broken" && this.text.startsWith("solve", node.start);
    return isSolve && node.word === "solve" && !breaksLine(this.text, node.start, node.end);
  }

  private endsInMistake(last: { start: number }): boolean {
    return (this.diagnostics.at(-1)?.span.start ?? -1) >= last.start;
  }

  private header(): Name | undefined {
    const word = this.LA(1);
    this.SKIP_TOKEN();
    const isNamed = this.at(T.AnyName);
    const name = isNamed ? T.nameOf(this.LA(1)) : undefined;
    if (isNamed) this.SKIP_TOKEN();
    if (word.image !== "game") this.diagnostics.push(misspelt(word, "game"));
    else if (T.isReserved(this.LA(1)) && !isNamed && this.at(T.OpenBrace, 2)) {
      this.diagnostics.push(reservedName(this.LA(1)));
      this.SKIP_TOKEN();
    } else if (!isNamed) this.reportMissing("the game's name");
    else if (this.at(T.OpenBrace) || this.atBoundary() || this.atNewLine()) {
      if (!this.at(T.OpenBrace)) this.reportMissing("'{'");
    } else {
      const message = "Expected '{'. A game's name with spaces or signs goes in quotes.";
      this.diagnostics.push(syntaxError(T.spanOfToken(this.LA(1)), message));
    }
    this.skipUntil(() => this.at(T.OpenBrace) || this.atBoundary());
    if (this.at(T.OpenBrace)) this.SKIP_TOKEN();
    return name;
  }

  /** A brace that is followed by more statements and then by another closing brace is one too many. */
  private atClosingBrace(): boolean {
    if (!this.at(T.CloseBrace)) return false;
    if (!this.atStatement(2)) return true;
    let ahead = 2;
    while (!this.atNextGame(ahead)) ahead++;
    return !this.at(T.CloseBrace, ahead - 1);
  }

  private recoveredStatement(): Statement {
    this.forgetEarlierTokens();
    const first = this.LA(1);
    const parsed = this.attempt(() => {
      this.ACTION(() => this.refuseNonStatement());
      const statement = this.SUBRULE(this.statement);
      this.ACTION(() => this.refuseLeftovers(statement));
      return statement;
    });
    if (parsed) return parsed;
    if (this.LA(1) === first) this.SKIP_TOKEN();
    const atNext = () => this.atBoundary() || this.atMisspeltStatement();
    this.skipUntil(this.isFlooded() ? () => this.atGameEnd() : atNext);
    const word = statementMeant(first.image);
    const names = this.namesSince(word ? T.endOf(first) : first.startOffset);
    return { kind: "broken", word, names, start: first.startOffset, end: this.lastEnd };
  }

  private refuseNonStatement(): void {
    const found = this.LA(1);
    if (this.at(T.StatementKeyword)) return;
    if (this.at(T.Unknown)) throw new Mistake(unreadable(found));
    if (this.at(T.CloseBrace)) throw mistake(found, "This '}' closes nothing.");
    if (this.at(T.Slash)) throw mistake(found, "A comment starts with '#'.");
    const meant = this.at(T.Word) && statementMeant(found.image);
    if (meant) throw new Mistake(misspelt(found, meant));
    const examples = "such as 'players', 'cost', 'allocation' or 'solve'";
    throw mistake(found, `Expected a statement, ${examples}, but found ${cite(found.image)}.`);
  }

  /** What follows a statement on its line, if it is no statement, belongs to it. */
  private refuseLeftovers({ kind }: Statement): void {
    if (this.atNewLine() || this.at(T.CloseBrace) || this.at(T.StatementKeyword) || this.atNextGame()) return;
    const found = this.LA(1);
    if (this.at(T.Unknown)) throw new Mistake(unreadable(found));
    if (this.at(T.Comma)) throw mistake(found, "Statements are not separated by commas.");
    const advice =
      kind === "solve"
        ? "A problem's name has hyphens, and its options go in parentheses."
        : "Is a sign missing?";
    const message = `The statement is complete before ${cite(found.image)}. ${advice}`;
    throw new Mistake(splitNumber(this.spot()) ?? syntaxError(T.spanOfToken(found), message));
  }

  private skipOutside(): void {
    const found = this.LA(1);
    const message = this.at(T.CloseBrace)
      ? "This '}' closes nothing."
      : `${cite(found.image)} is outside any game. Statements go inside 'game Name { … }', and comments start with '#'.`;
    this.diagnostics.push(
      this.at(T.Unknown) ? unreadable(found) : syntaxError(T.spanOfToken(found), message),
    );
    this.skipUntil(() => this.atNextGame());
  }
}

const misspelt = (token: IToken, meant: string): Diagnostic =>
  syntaxError(T.spanOfToken(token), `${cite(token.image)} is not a keyword. Did you mean '${meant}'?`, meant);

const parser = new FileParser();

export function parse(text: string): SyntaxFile {
  if (text.length > LIMITS.sourceBytes) return refusal(`${LIMITS.sourceBytes / 2 ** 20} MiB`);
  if (!hasMoreTokens(text, LIMITS.sourceTokens)) return parser.read(text);
  return refusal(`${printCount(LIMITS.sourceTokens, "word")}, numbers and signs`);
}

function refusal(limit: string): SyntaxFile {
  const message = `This file is over the limit of ${limit}. Move its tables to files of their own, and import them with 'from'.`;
  const diagnostic = { ...syntaxError({ start: 0, end: 1 }, message), code: "limit" } as const;
  return { games: [], comments: [], diagnostics: [diagnostic] };
}
