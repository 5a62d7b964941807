import { type Coalition, everyone } from "../../games/coalition";
import { evaluate } from "../../games/formula/evaluate";
import type {
  BinaryOperator,
  Condition,
  Formula,
  ListFormula,
  SetFormula,
  UnaryOperator,
} from "../../games/formula/formula";
import { type Real, ratio } from "../../numbers/real";
import { replacement } from "../diagnostic";
import { NUMBER_LIMITS, readLiteral } from "../literals";
import { cite } from "../names";
import { spanOf } from "../span";
import { likelyMeant } from "../spelling";
import type { Call, Chain, Expression, Member, Name, Range } from "../syntax/tree";
import {
  aggregate,
  binary,
  chained,
  computed,
  constant,
  joined,
  shallow,
  someNumber,
  unary,
} from "./arithmetic";
import { FUNCTIONS, RULES } from "./functions";
import { blameCommas, warnOfCommas } from "./lists";
import { combine, distinct, namesIn, playerOf, playersNamed } from "./members";
import { asName, isParameter, reportMismatch } from "./mismatch";
import type { Scope } from "./scope";
import { resolve } from "./symbols";

// Each place in the language wants one type, so there is a function for each type and no inference.
// Every operand is checked even after one has failed, so that all mistakes are told at once.

export const allDefined = <Item>(items: (Item | undefined)[]): items is Item[] => !items.includes(undefined);

/** The value of an expression that cannot mention S. */
export function numberOf(scope: Scope, node: Expression): Real | undefined {
  const { inFormula } = scope;
  scope.inFormula = false;
  const formula = amountOf(scope, node);
  scope.inFormula = inFormula;
  if (formula?.op === "constant") return someNumber(scope, node, formula.value);
  if (!formula || !shallow(scope, node, formula) || !affordPass(scope, node)) return undefined;
  const value = computed(scope, node, () => evaluate(formula, scope.size, []));
  return value === undefined ? undefined : someNumber(scope, node, value);
}

export function formulaOf(scope: Scope, node: Expression): Formula | undefined {
  scope.inFormula = true;
  const formula = amountOf(scope, node);
  scope.inFormula = false;
  return formula && shallow(scope, node, formula);
}

export function coalitionOf(scope: Scope, node: Expression): Coalition | undefined {
  const set = setOf(scope, node);
  return set?.op === "members" ? set.members : undefined;
}

export const rangeOf = (scope: Scope, range: Range): string[] | undefined =>
  namesIn(scope, range, numberOf(scope, range.from), numberOf(scope, range.to));

/** Evaluating takes a quick pass over all players, however few are written. */
const affordPass = (scope: Scope, node: Expression): boolean => scope.afford(scope.size >> 3, node);

function amountOf(scope: Scope, node: Expression): Formula | undefined {
  const term = termOf(scope, node);
  if (term?.op !== "list") return term;
  const message = `${cite(scope.source(node))} is a list. Put it in sum(…), min(…) or max(…) to get a number.`;
  return scope.error(node, "wrong-type", message);
}

/** A number, or a list such as `load[S]`. */
function termOf(scope: Scope, node: Expression): Formula | ListFormula | undefined {
  switch (node.kind) {
    case "number": {
      const value = readLiteral(node.text);
      return value === undefined ? scope.error(node, "limit", NUMBER_LIMITS) : constant(value);
    }
    case "name": {
      if (isParameter(scope, node)) break;
      const value = resolve(scope, node, "constant")?.number;
      return value === undefined ? undefined : constant(value);
    }
    case "group":
      return termOf(scope, node.operand);
    case "negate": {
      const operand = amountOf(scope, node.operand);
      return operand && unary("negate", operand);
    }
    case "binary": {
      if (node.operator !== "^") break;
      const [left, right] = [amountOf(scope, node.left), amountOf(scope, node.right)];
      return left && right && computed(scope, node, () => binary("^", left, right));
    }
    case "chain": {
      if (isLogical(node) || node.operands.some(({ kind }) => kind === "set")) break;
      const operands = node.operands.map((operand) => amountOf(scope, operand));
      if (!allDefined(operands)) return undefined;
      return computed(scope, node, () => chained(operands, node.operators as BinaryOperator[]));
    }
    case "if": {
      const condition = conditionOf(scope, node.condition);
      const [yes, no] = [amountOf(scope, node.yes), amountOf(scope, node.no)];
      return condition && yes && no && { op: "if", condition, yes, no };
    }
    case "index":
      return entriesOf(scope, node.data, node.index);
    case "call":
      return callOf(scope, node);
  }
  return reportMismatch(scope, node, "a number");
}

const isLogical = ({ operators }: Chain): boolean => operators[0] === "and" || operators[0] === "or";

function entriesOf(scope: Scope, name: Name, index: Expression): Formula | ListFormula | undefined {
  const data = resolve(scope, name, "data")?.data;
  const key = isParameter(scope, index) ? undefined : asName(index);
  const known = key && scope.symbols.get(key.text);
  const isSlipForS = scope.inFormula && key?.text === "s" && !known;
  if (key && known?.kind !== "coalition" && !isSlipForS) {
    const player = playerOf(scope, key);
    return data && player !== undefined ? constant(data[player]) : undefined;
  }
  const of = setOf(scope, index);
  return data && of && affordPass(scope, index) ? { op: "list", data, of } : undefined;
}

function callOf(scope: Scope, node: Call): Formula | undefined {
  const { text: name } = node.callee;
  if (!FUNCTIONS.has(name)) return reportUnknownFunction(scope, node.callee);
  if (name === "sum" || name === "min" || name === "max") {
    if (node.operands.length === 0)
      return scope.error(node, "wrong-type", `${name} needs a number or a list.`);
    const operands = node.operands.map((operand) => termOf(scope, operand));
    warnOfCommas(scope, node.operands);
    if (!allDefined(operands)) return undefined;
    return computed(scope, node, () => aggregate(name, operands, scope.size));
  }
  if (node.operands.length !== 1) {
    if (blameCommas(scope, node.operands)) return undefined;
    const message = `${name} takes one ${FUNCTIONS.get(name)?.parameter}, but here it has ${node.operands.length}.`;
    return scope.error(node, "wrong-type", message);
  }
  if (name === "size") {
    const of = setOf(scope, node.operands[0]);
    return of && (of.op === "members" ? constant(ratio(of.members.length)) : { op: "size", of });
  }
  const operand = amountOf(scope, node.operands[0]);
  return operand && computed(scope, node, () => unary(name as UnaryOperator, operand));
}

function reportUnknownFunction(scope: Scope, callee: Name): undefined {
  const { text: name } = callee;
  const rule = RULES.get(name);
  if (rule) {
    const message = `A graph rule is a whole formula by itself: write '${rule.kinds[0]}(S) = ${name}(S)' and no more.`;
    return scope.error(callee, "bad-rule", message);
  }
  if (scope.symbols.get(name)?.kind === "data") {
    return scope.error(callee, "wrong-type", `${cite(name)} is data, which takes square brackets.`);
  }
  const meant = name === "ln" ? "log" : likelyMeant(name, [...FUNCTIONS.keys(), ...RULES.keys()]);
  const advice = meant
    ? `Did you mean '${meant}'?`
    : `The functions are ${[...FUNCTIONS.keys()].join(", ")}.`;
  const fixes = meant ? [replacement(callee, meant)] : [];
  return scope.error(callee, "unknown-name", `There is no function ${cite(name)}. ${advice}`, { fixes });
}

function conditionOf(scope: Scope, node: Expression): Condition | undefined {
  if (node.kind === "group") return conditionOf(scope, node.operand);
  if (node.kind === "not") {
    const operand = conditionOf(scope, node.operand);
    return operand && { op: "not", operand };
  }
  if (node.kind === "chain" && isLogical(node)) {
    const operands = node.operands.map((operand) => conditionOf(scope, operand));
    return allDefined(operands) ? joined(node.operators[0] === "and" ? "and" : "or", operands) : undefined;
  }
  if (node.kind !== "binary" || node.operator === "^") return reportMismatch(scope, node, "a condition");
  if (node.operator === "in") {
    const name = asName(node.left);
    const player = name ? playerOf(scope, name) : reportMismatch(scope, node.left, "a player");
    const of = setOf(scope, node.right);
    return of && player !== undefined ? { op: "in", player, of } : undefined;
  }
  const [left, right] = [amountOf(scope, node.left), amountOf(scope, node.right)];
  return left && right && { op: node.operator, left, right };
}

function setOf(scope: Scope, node: Expression): SetFormula | undefined {
  if (isParameter(scope, node)) return { op: "S" };
  if (node.kind === "group") return setOf(scope, node.operand);
  const set = node.kind === "chain" ? combinationOf(scope, node) : fixed(membersOf(scope, node));
  if (set?.op !== "members") return set;
  if (!scope.afford(set.members.length, node)) return undefined;
  scope.coalitions.push({ span: spanOf(node), members: set.members });
  return set;
}

const fixed = (members?: Coalition): SetFormula | undefined => members && { op: "members", members };

function membersOf(scope: Scope, node: Expression): Coalition | undefined {
  if (node.kind === "name") return resolve(scope, node, "coalition")?.members;
  if (node.kind === "set") return listedMembers(scope, node, node.members);
  if (node.kind !== "all") return reportMismatch(scope, node, "a coalition");
  return scope.knowsPlayers && scope.afford(0, node) ? everyone(scope.size) : undefined;
}

function listedMembers(scope: Scope, node: Expression, members: readonly Member[]): Coalition | undefined {
  const playersIn = (member: Member) => {
    if (member.kind === "name") return playerOf(scope, member);
    const names = rangeOf(scope, member);
    return names && playersNamed(scope, names, member);
  };
  // `map` is several times faster than `flatMap`, and a large table has no ranges.
  const players = members.every((member) => member.kind === "name")
    ? members.map((name) => playerOf(scope, name))
    : members.flatMap(playersIn);
  return allDefined(players) ? distinct(scope, players, node) : undefined;
}

function combinationOf(scope: Scope, node: Chain): SetFormula | undefined {
  if (node.operators[0] !== "+" && node.operators[0] !== "-")
    return reportMismatch(scope, node, "a coalition");
  const [first, ...others] = node.operands.map((operand) => setOf(scope, operand));
  let left = first;
  for (const [index, right] of others.entries()) {
    if (!left || !right) return undefined;
    const op = node.operators[index] === "+" ? "union" : "difference";
    if (left.op !== "members" || right.op !== "members") left = { op, left, right };
    else if (index > 0 && !scope.afford(left.members.length, node)) return undefined;
    else left = fixed(combine(op, left.members, right.members));
  }
  return left;
}
