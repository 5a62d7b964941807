import type { Coalition } from "../../games/coalition";
import type { WorthSource } from "../../games/definition";
import type { Span } from "../span";

/** What a game's `cost` or `value` statements come to. The source counts only if there was no error. */
export interface Worths {
  readonly source?: WorthSource;
  readonly listing?: (coalition: Coalition) => Span | undefined;
}
