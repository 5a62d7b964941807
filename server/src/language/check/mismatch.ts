import { cite, PARAMETER } from "../names";
import type { Expression, Name } from "../syntax/tree";
import type { Scope } from "./scope";

export const isParameter = (scope: Scope, node: Expression): boolean =>
  scope.inFormula && node.kind === "name" && node.text === PARAMETER;

/** Digits are a name as an index and before `in`. */
export function asName(node: Expression): Name | undefined {
  if (node.kind === "number" && /^\d+$/.test(node.text)) return { ...node, kind: "name" };
  return node.kind === "name" ? node : undefined;
}

function describe(scope: Scope, node: Expression): string | undefined {
  switch (node.kind) {
    case "name":
      return isParameter(scope, node) ? "a coalition" : undefined;
    case "set":
    case "all":
      return "a coalition";
    case "not":
      return "a condition";
    case "binary":
      return node.operator === "^" ? "a number" : "a condition";
    case "chain":
      return ["and", "or"].includes(node.operators[0]) ? "a condition" : describe(scope, node.operands[0]);
    case "group":
      return describe(scope, node.operand);
    case "index":
      return undefined;
    default:
      return "a number";
  }
}

const ADVICE = new Map([
  ["a number, a coalition", " Count its members with size(…)."],
  ["a number, a condition", " Write 'if … then 1 else 0'."],
  ["a coalition, a number", " Players go in braces, as in {1}."],
  ["a condition, a number", " Compare it with something, as in '… > 0'."],
]);

export function reportMismatch(
  scope: Scope,
  node: Expression,
  wanted: "a number" | "a coalition" | "a condition" | "a player",
): undefined {
  const found = describe(scope, node);
  const written = cite(scope.source(node));
  const message =
    found && found !== wanted
      ? `${written} is ${found}, but ${wanted} is needed here.${ADVICE.get(`${wanted}, ${found}`) ?? ""}`
      : `${written} is not ${wanted}, which is needed here.`;
  return scope.error(node, "wrong-type", message);
}
