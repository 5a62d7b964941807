import type { GameDefinition } from "../../games/definition";
import { printReal } from "../../numbers/print";
import { isExact, isFiniteReal, toNumber } from "../../numbers/real";
import { obstacleTo, PROBLEMS, problemNamed } from "../../problems/catalogue";
import type { Problem } from "../../problems/problem";
import { OPTIONS, type OptionInfo, type Options, type Question } from "../../problems/question";
import type { AnalysedSolve } from "../analysis";
import { type DiagnosticCode, replacement } from "../diagnostic";
import { cite } from "../names";
import { spanOf } from "../span";
import { likelyMeant } from "../spelling";
import type { Expression, Name, Option, StatementOf } from "../syntax/tree";
import { numberOf } from "./expressions";
import type { Scope } from "./scope";
import { resolve } from "./symbols";

export function checkSolves(scope: Scope, definition?: GameDefinition): AnalysedSolve[] {
  return scope.all("solve", "broken").flatMap((node): AnalysedSolve[] => {
    const span = spanOf(node);
    if (node.kind === "broken")
      return node.word === "solve" ? [{ span, problem: node.names[0]?.text ?? "" }] : [];
    const question = questionOf(scope, node);
    const obstacle = definition && question && obstacleTo(definition, question);
    if (obstacle) scope.warn(node.problem, "inapplicable", obstacle);
    return [{ span, problem: node.problem.text, question, obstacle }];
  });
}

function questionOf(scope: Scope, node: StatementOf<"solve">): Question | undefined {
  const problem = problemNamed(node.problem.text);
  if (!problem) return reportUnknown(scope, node.problem, "problem", PROBLEMS);
  const options: Options = {};
  const given = new Set<string>();
  let isSound = true;
  for (const option of node.options) {
    const { text: name } = option.name;
    const setting = given.has(name)
      ? scope.error(option.name, "duplicate", `The option ${cite(name)} is given twice.`)
      : settingOf(scope, problem, option);
    given.add(name);
    Object.assign(options, setting);
    isSound &&= setting !== undefined;
  }
  return isSound ? { problem: problem.name, options } : undefined;
}

function reportUnknown(
  scope: Scope,
  name: Name,
  noun: "problem" | "option",
  known: readonly { name: string }[],
): undefined {
  const names = known.map((each) => each.name);
  const meant = likelyMeant(name.text, names);
  const advice = meant ? `Did you mean '${meant}'?` : `The ${noun}s are ${names.join(", ")}.`;
  const code: DiagnosticCode = noun === "problem" ? "unknown-problem" : "bad-option";
  const fixes = meant ? [replacement(name, meant)] : [];
  return scope.error(name, code, `There is no ${noun} ${cite(name.text)}. ${advice}`, { fixes });
}

function settingOf(scope: Scope, problem: Problem, option: Option): Options | undefined {
  const info = OPTIONS.find(({ name }) => name === option.name.text);
  if (!info) return reportUnknown(scope, option.name, "option", OPTIONS);
  if (!problem.options.includes(info.key)) {
    const taken = OPTIONS.filter(({ key }) => problem.options.includes(key)).map(({ name }) => name);
    const message = `${problem.name} does not take '${info.name}'. It takes ${taken.join(", ") || "no options"}.`;
    return scope.error(option.name, "bad-option", message);
  }
  if (!info.argument) {
    return option.argument
      ? scope.error(option, "bad-option", `'${info.name}' takes no value. Write it alone, or leave it out.`)
      : { [info.key]: true };
  }
  if (!option.argument) {
    const example = info.argument === "count" ? "2" : "NAME, where NAME is data";
    return scope.error(option, "bad-option", `'${info.name}' needs a value: ${info.name} = ${example}.`);
  }
  const value = (info.argument === "count" ? countOf : dataOf)(scope, info, option.argument);
  return value === undefined ? undefined : { [info.key]: value };
}

function countOf(scope: Scope, { name }: OptionInfo, argument: Expression): number | undefined {
  const count = numberOf(scope, argument);
  if (count === undefined) return undefined;
  if (isExact(count) && count.d === 1n && toNumber(count) >= 1) return toNumber(count);
  return scope.error(
    argument,
    "bad-option",
    `'${name}' needs a whole number from 1 up, but this is ${printReal(count)}.`,
  );
}

function dataOf(scope: Scope, { name }: OptionInfo, argument: Expression): Options["weights"] {
  if (argument.kind !== "name")
    return scope.error(argument, "bad-option", `'${name}' needs the name of some data.`);
  const values = resolve(scope, argument, "data")?.data;
  if (!values || values.every(isFiniteReal)) return values && { name: argument.text, values };
  return scope.error(
    argument,
    "infinite",
    `'${name}' needs finite numbers, but ${cite(argument.text)} holds inf.`,
  );
}
