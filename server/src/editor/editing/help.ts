import type { IToken } from "chevrotain";
import type { Hover, Position } from "vscode-languageserver";
import { FUNCTIONS, RULES } from "../../language/check/functions";
import { PARAMETER } from "../../language/names";
import * as T from "../../language/syntax/tokens";
import { problemNamed } from "../../problems/catalogue";
import type { Problem } from "../../problems/problem";
import { OPTIONS, type OptionInfo } from "../../problems/question";
import { type AnalysedDocument, rangeOf } from "../document";
import { type Cursor, cursorAt } from "./cursor";
import { KEYWORDS, MODIFIERS } from "./keywords";
import { symbolAt } from "./navigation";

export const optionsOf = (problem: Problem): OptionInfo[] =>
  OPTIONS.filter(({ key }) => problem.options.includes(key));

export const optionUsage = ({ name, argument }: OptionInfo): string =>
  argument ? `${name} = ${argument === "count" ? "k" : "DATA"}` : name;

/** Explains the keyword, function, problem or option at a position. */
export function helpAt(document: AnalysedDocument, position: Position): Hover | undefined {
  const cursor = cursorAt(document, position);
  if (!cursor?.word || !cursor.game || symbolAt(document, position)) return undefined;
  const value = explain(cursor, cursor.word);
  if (!value) return undefined;
  return { contents: { kind: "markdown", value }, range: rangeOf(document, T.spanOfToken(cursor.word)) };
}

const entry = (example: string, summary: string): string => `\`\`\`tugame\n${example}\n\`\`\`\n\n${summary}`;

function explain({ before, after, statement }: Cursor, word: IToken): string | undefined {
  const { image } = word;
  const first = before[0]?.image;
  const problem = first === "solve" && before.length === 1 ? problemNamed(image) : undefined;
  if (problem) {
    const options = optionsOf(problem).map(({ name }) => `\`${name}\``);
    const taken = options.length > 0 ? `\n\nOptions: ${options.join(", ")}.` : "";
    return entry(`solve ${problem.name}`, `**${problem.title}.** ${problem.summary}${taken}`);
  }
  const option = first === "solve" ? OPTIONS.find(({ name }) => name === image) : undefined;
  if (option) return entry(optionUsage(option), option.summary);
  const called = after[0]?.image === "(" ? (FUNCTIONS.get(image) ?? RULES.get(image)) : undefined;
  if (called) return entry(`${image}(${called.parameter})`, called.summary);
  const isKeyword =
    T.isReserved(word) ||
    (before.length <= 2 && MODIFIERS.get(first)?.includes(image)) ||
    (image === PARAMETER && statement?.kind === "formula");
  const keyword = isKeyword ? KEYWORDS.get(image) : undefined;
  return keyword && entry(keyword.example, keyword.summary);
}
