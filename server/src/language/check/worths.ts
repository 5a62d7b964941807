import type { GameKind } from "../../games/definition";
import { replacement } from "../diagnostic";
import { PARAMETER } from "../names";
import type { Call, StatementOf } from "../syntax/tree";
import { RULES, type RuleInfo } from "./functions";
import { checkGraph } from "./graph";
import type { Scope } from "./scope";
import type { Sources } from "./sources";
import { checkTable } from "./table";
import { checkVector } from "./vector";
import type { Worths } from "./worths-type";

type WorthStatement = StatementOf<"listed" | "formula" | "vector" | "table">;

/** Checks the `cost` or `value` statements, and the graph that they may use. */
export function checkWorths(scope: Scope, sources: Sources): Worths & { readonly kind?: GameKind } {
  const statements = scope.all("listed", "formula", "vector", "table");
  const kind = kindOf(scope, statements);
  const { formula, bulk, network } = sources;
  const call = formula?.body.kind === "call" ? formula.body : undefined;
  const rule = call && RULES.get(call.callee.text);
  if (formula && call && rule) {
    refuseOthers(
      scope,
      statements,
      formula,
      `A game with '${rule.rule}' takes every ${formula.side} from its graph`,
    );
    return { kind, ...checkRule(scope, sources, formula, call, rule) };
  }
  const errors = scope.errors;
  const worths = kind ? checkUnruled(scope, kind, sources, statements) : reportNoWorth(scope, sources);
  const isSound = kind && scope.errors === errors && !scope.mayHaveLost("cost", "value");
  if (isSound && network && (sources.players || bulk?.kind !== "vector")) {
    scope.warn(
      scope.keywordOf(network),
      "unused",
      "No graph rule, such as 'cost(S) = mst(S)', uses these weights.",
    );
  } else if (isSound && scope.supplier && !network) {
    scope.warn(scope.supplier.span, "unused", "Only the rules mst, steiner and tour use a supplier.");
  }
  checkGraph(scope, sources);
  return { kind, ...worths };
}

function checkUnruled(
  scope: Scope,
  kind: GameKind,
  sources: Sources,
  statements: readonly WorthStatement[],
): Worths {
  if (sources.bulk?.kind !== "vector") return checkTable(scope, kind, sources);
  refuseOthers(scope, statements, sources.bulk, `A vector gives every ${kind}`);
  return checkVector(scope, sources.bulk);
}

/** The kind that most statements have, so that the odd ones out are the ones blamed. */
function kindOf(scope: Scope, statements: readonly WorthStatement[]): GameKind | undefined {
  if (statements.length === 0) return undefined;
  const costs = statements.filter(({ side }) => side === "cost").length;
  const kind =
    2 * costs === statements.length ? statements[0].side : 2 * costs > statements.length ? "cost" : "value";
  for (const node of statements) {
    if (node.side === kind) continue;
    const span = scope.keywordOf(node);
    const message = `This game has ${kind}s, so it cannot have a ${node.side} too. A game is one or the other.`;
    scope.error(span, "mixed-kinds", message, { fixes: [replacement(span, kind)] });
  }
  return kind;
}

function reportNoWorth(scope: Scope, { network }: Sources): Worths {
  if (scope.size === 0 || scope.mayHaveLost("cost", "value")) return {};
  const advice = network
    ? "Give its graph a rule, such as 'cost(S) = mst(S)'."
    : "List them, or give a formula 'cost(S) = …'.";
  return scope.error(scope.nameSpan, "no-worth", `This game has neither costs nor values. ${advice}`) ?? {};
}

function refuseOthers(
  scope: Scope,
  statements: readonly WorthStatement[],
  whole: WorthStatement,
  reason: string,
): void {
  const other = statements.find((node) => node.kind !== whole.kind && node.side === whole.side);
  if (!other || (other.kind === "table" && whole.kind === "vector")) return;
  const related = [{ message: "It is here.", span: scope.keywordOf(whole) }];
  scope.error(scope.keywordOf(other), "conflict", `${reason}, so none can be given beside it.`, { related });
}

function checkRule(
  scope: Scope,
  sources: Sources,
  formula: StatementOf<"formula">,
  call: Call,
  info: RuleInfo,
): Worths {
  const { rule, kinds, rooted } = info;
  const [operand] = call.operands;
  if (call.operands.length !== 1 || operand.kind !== "name" || operand.text !== PARAMETER) {
    const fixes = [replacement(call, `${rule}(S)`)];
    scope.error(call, "bad-rule", `A graph rule takes S and nothing else: ${rule}(S).`, { fixes });
  }
  if (!kinds.includes(formula.side)) {
    const span = scope.keywordOf(formula);
    const message = `'${rule}' gives a ${kinds[0]}: write '${kinds[0]}(S) = ${rule}(S)'.`;
    scope.error(span, "bad-rule", message, { fixes: [replacement(span, kinds[0])] });
  }
  if (!sources.network) {
    if (!scope.mayHaveLost("graph", "points"))
      scope.error(call, "bad-rule", `'${rule}' needs a 'graph' or 'points'.`);
    return {};
  }
  if (rooted && !scope.supplier) {
    // Whatever name the graph has beyond the players may be the supplier.
    scope.knowsPlayers = false;
    const message = `'${rule}' needs a supplier: the node that every coalition connects to. Name it with 'supplier'.`;
    if (!scope.mayHaveLost("supplier")) scope.error(call, "bad-rule", message);
  } else if (!rooted && scope.supplier) {
    scope.error(
      scope.supplier.span,
      "bad-rule",
      `'${rule}' has no supplier: each node of its graph is a player.`,
    );
  }
  const graph = checkGraph(scope, sources, info);
  return { source: graph && { form: "graph", rule, graph, supplier: scope.supplier?.name } };
}
