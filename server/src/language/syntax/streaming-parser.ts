import {
  EmbeddedActionsParser,
  EOF,
  type IParserErrorMessageProvider,
  type IToken,
  tokenLabel,
} from "chevrotain";
import { TokenStream } from "./lexer";
import { VOCABULARY } from "./tokens";

/** Chevrotain only says what was expected. `unexpected` makes the sentence. */
const EXPECTATIONS: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected }) => tokenLabel(expected),
  buildNoViableAltMessage: ({ customUserDescription }) => customUserDescription ?? "something else",
  buildEarlyExitMessage: ({ customUserDescription }) => customUserDescription ?? "something else",
  buildNotAllInputParsedMessage: () => "",
};

/** Replaces Chevrotain's lexer adapter, whose methods these are, to read from a stream and not an array. */
export class StreamingParser extends EmbeddedActionsParser {
  protected text = "";
  protected stream = new TokenStream("");
  /** The index of the last token that was consumed. */
  private position = -1;

  constructor() {
    super(VOCABULARY, { maxLookahead: 1, errorMessageProvider: EXPECTATIONS });
  }

  protected begin(text: string): void {
    this.input = [];
    this.text = text;
    this.stream = new TokenStream(text);
    this.position = -1;
  }

  /** From here on, `LA` can look back no further than the last token that was consumed. */
  protected forgetEarlierTokens(): void {
    this.stream.release(this.position);
  }

  protected override LA(ahead: number): IToken {
    return this.stream.at(this.position + ahead);
  }

  protected override LA_FAST(ahead: number): IToken {
    return this.stream.at(this.position + ahead);
  }

  protected override SKIP_TOKEN(): IToken {
    if (this.LA(1).tokenType !== EOF) this.position++;
    return this.LA(1);
  }

  protected consumeToken(): void {
    this.position++;
  }

  protected exportLexerState(): number {
    return this.position;
  }
}
