import { EOF, type IToken, isRecognitionException, type TokenType, tokenMatcher } from "chevrotain";
import type { Diagnostic } from "../diagnostic";
import { STATEMENT_WORDS, type StatementWord } from "../names";
import { likelyMeant } from "../spelling";
import { breaksLine } from "./lexer";
import { Mistake, type Spot, syntaxError, unexpected } from "./mistakes";
import { StreamingParser } from "./streaming-parser";
import * as T from "./tokens";
import type { Name } from "./tree";

const AFTER_A_NAME = [T.Comma, T.Equals, T.Link, T.CloseBracket, T.CloseParen, T.Caret, T.Slash];

export function statementMeant(word: string): StatementWord | undefined {
  const meant = likelyMeant(word, STATEMENT_WORDS);
  return meant !== undefined && T.isStatementWord(meant) ? meant : undefined;
}

/**
 * Chevrotain's own recovery guesses at single tokens, and a wrong guess breeds more errors. Here a
 * mistake ends its statement or entry, and parsing goes on at the next one.
 */
export class RecoveringParser extends StreamingParser {
  protected diagnostics: Diagnostic[] = [];
  protected strays: Name[] = [];
  private mistakesBeforeGame = 0;

  protected override begin(text: string): void {
    super.begin(text);
    this.diagnostics = [];
    this.strays = [];
  }

  protected beginGame(): void {
    this.strays = [];
    this.mistakesBeforeGame = this.diagnostics.length;
  }

  protected get mistakesInGame(): number {
    return this.diagnostics.length - this.mistakesBeforeGame;
  }

  /** Whether this game has so many mistakes that the rest of it is better skipped. */
  protected isFlooded(): boolean {
    return this.mistakesInGame >= 100;
  }

  /** Unlike `MANY`, this enters its body at a wrong token too, so that the body can recover. */
  protected repeat(more: () => boolean, body: () => void): void {
    if (this.RECORDING_PHASE) body();
    else while (more()) body();
  }

  /** Runs a part of the grammar. After a mistake in it, reports that and gives undefined. */
  protected attempt<Node>(parse: () => Node): Node | undefined {
    try {
      return parse();
    } catch (error) {
      if (error instanceof Mistake) this.diagnostics.push(error.diagnostic);
      else if (error instanceof Error && isRecognitionException(error)) this.reportMissing(error.message);
      else throw error;
      return undefined;
    }
  }

  protected reportMissing(expected: string): void {
    this.diagnostics.push(unexpected(expected, this.spot()));
  }

  protected reportUnclosed(opening: IToken): void {
    this.diagnostics.push(syntaxError(T.spanOfToken(opening), `This '${opening.image}' is never closed.`));
  }

  protected spot(): Spot {
    return { text: this.text, before: this.LA(0), found: this.LA(1), atBoundary: this.atBoundary() };
  }

  protected at(type: TokenType, ahead = 1): boolean {
    return tokenMatcher(this.LA(ahead), type);
  }

  protected atWord(...words: string[]): boolean {
    return this.at(T.Word) && words.includes(this.LA(1).image);
  }

  protected atNewLine(ahead = 1): boolean {
    const next = this.LA(ahead);
    return next.tokenType === EOF || breaksLine(this.text, T.endOf(this.LA(ahead - 1)), next.startOffset);
  }

  /** Whether the next token follows the one before it without a space. */
  protected atTight(ahead = 1): boolean {
    return this.LA(ahead).startOffset === T.endOf(this.LA(ahead - 1));
  }

  protected get lastEnd(): number {
    return T.endOf(this.LA(0));
  }

  /** A reserved word that is used as a name by mistake starts nothing. */
  private atMisusedWord(ahead: number): boolean {
    if (AFTER_A_NAME.some((type) => this.at(type, ahead + 1))) return true;
    if (this.atNewLine(ahead) || this.LA(ahead - 1).tokenType === EOF) return false;
    const next = ahead + 1;
    return this.at(T.CloseBrace, next) || this.at(T.StatementKeyword, next) || this.at(T.keyword("in"), next);
  }

  protected atStatement(ahead = 1): boolean {
    return this.at(T.StatementKeyword, ahead) && !this.atMisusedWord(ahead);
  }

  /** At the end of the text, or at `game`, spelt right or not. */
  protected atNextGame(ahead = 1): boolean {
    const { tokenType, image } = this.LA(ahead);
    if (tokenType === T.keyword("game")) return !this.atMisusedWord(ahead);
    if (tokenType !== T.Word) return tokenType === EOF;
    const isHeader = this.at(T.AnyName, ahead + 1) && this.at(T.OpenBrace, ahead + 2);
    return isHeader && likelyMeant(image, ["game"]) !== undefined;
  }

  protected atGameEnd(): boolean {
    return this.atNextGame() || (this.at(T.CloseBrace) && this.atNextGame(2));
  }

  protected atBoundary(): boolean {
    return this.atStatement() || this.atGameEnd();
  }

  protected atMisspeltStatement(): boolean {
    if (!this.at(T.Word) || !this.atNewLine() || this.atNewLine(2) || this.atMisusedWord(1)) return false;
    return !this.at(T.CloseBrace, 2) && statementMeant(this.LA(1).image) !== undefined;
  }

  protected skipUntil(stop: () => boolean): void {
    while (!this.at(EOF) && !stop()) this.SKIP_TOKEN();
  }

  /** The names since an offset, which a mistake kept out of the tree. They are noted among the strays. */
  protected namesSince(start: number): Name[] {
    const tokens: IToken[] = [];
    for (let back = 0; this.LA(back).startOffset >= start; back--) tokens.push(this.LA(back));
    const names = tokens.filter((token) => tokenMatcher(token, T.Label)).map(T.nameOf);
    for (const name of names.reverse()) this.strays.push(name);
    return names;
  }
}
