import type { Position, SignatureHelp } from "vscode-languageserver";
import { FUNCTIONS, RULES } from "../../language/check/functions";
import { problemNamed } from "../../problems/catalogue";
import type { AnalysedDocument } from "../document";
import { type Cursor, cursorAt } from "./cursor";
import { optionsOf, optionUsage } from "./help";

export const SIGNATURE_TRIGGERS = ["(", ","];

/** For the innermost function, `solve` statement or point whose parentheses are open. */
export function signatureHelp(document: AnalysedDocument, position: Position): SignatureHelp | undefined {
  const cursor = cursorAt(document, position);
  if (!cursor) return undefined;
  for (const index of cursor.open.toReversed()) {
    const help = cursor.before[index].image === "(" ? signatureOf(cursor, index) : undefined;
    if (help) return help;
  }
  return undefined;
}

function signatureOf({ before, word, open }: Cursor, paren: number): SignatureHelp | undefined {
  const [keyword, name] = [before[0].image, before[paren - 1]?.image];
  const problem = keyword === "solve" && paren === 2 ? problemNamed(name) : undefined;
  if (problem) {
    const options = optionsOf(problem);
    const comma = before.findLastIndex(({ image }, index) => image === "," || index === paren);
    const typed = (before[comma + 1] ?? word)?.image;
    const active = options.findIndex((option) => typed !== undefined && option.name.startsWith(typed));
    const parameters = options.map((option) => ({
      label: optionUsage(option),
      documentation: option.summary,
    }));
    return signature(`${name} `, parameters, problem.summary, active < 0 ? options.length : active);
  }
  if (keyword === "points" && name === "=" && open[1] === paren) {
    const axes = before[1].image === "geographic" ? ["latitude", "longitude"] : ["x", "y"];
    const second = before.slice(paren).some(({ image }) => image === ",");
    return signature(
      "",
      axes.map((label) => ({ label })),
      "A point's two coordinates.",
      second ? 1 : 0,
    );
  }
  const called = FUNCTIONS.get(name) ?? RULES.get(name);
  return called && signature(name, [{ label: called.parameter }], called.summary, 0);
}

function signature(
  name: string,
  parameters: { label: string; documentation?: string }[],
  documentation: string,
  activeParameter: number,
): SignatureHelp {
  const label = `${name}(${parameters.map((parameter) => parameter.label).join(", ")})`;
  return { signatures: [{ label, documentation, parameters }], activeSignature: 0, activeParameter };
}
