import { assumptionUsed, tableObstacle } from "../games/capability";
import { Inapplicable, Stopped } from "../games/control";
import { isSpanningTreeGame, orient } from "../games/definition";
import { printWithDecimal } from "../numbers/print";
import { multiply, ratio } from "../numbers/real";
import { core } from "./core";
import type { Problem, Task } from "./problem";
import { checkTable } from "./properties/exhaustive";
import { type Findings, holds, LAWS, unknown } from "./properties/laws";
import { checkByProbes } from "./properties/probes";
import { checkStructure } from "./properties/structure";
import type { Answer, Property } from "./result";

export const properties: Problem = {
  name: "properties",
  title: "Properties",
  summary: "Whether the game is monotone, subadditive, submodular, balanced and so on, with counterexamples.",
  options: [],
  holdsWithoutAssumption: true,
  obstacle: () => undefined,
  run,
};

function run(task: Task): Answer {
  const findings = checkStructure(task.definition);
  let balance: Property | undefined;
  try {
    checkLaws(task, findings);
    balance = checkBalance(task, findings);
  } catch (error) {
    if (!(error instanceof Stopped)) throw error;
  }
  const unreached = (name: string) => unknown(name, "The check was stopped before it got here.");
  const bound = findings.get("condition-3")?.verdict === "holds" ? proposition2(task) : "";
  const laws = LAWS.map((law) => {
    const verdict = findings.get(law) ?? unreached(law);
    return law === "condition-3" ? { ...verdict, reason: verdict.reason + bound } : verdict;
  });
  const all = [...laws, balance ?? unreached("balanced")];
  return {
    status: balance ? "solved" : "stopped",
    message: (balance ? "" : "Stopped early. ") + summarize(all) + bound,
    properties: all,
    assumption: balance && balance.verdict !== "unknown" ? assumptionUsed(task.definition) : undefined,
  };
}

function checkLaws(task: Task, findings: Findings): void {
  const { definition, context } = task;
  if (tableObstacle(definition)) checkByProbes(definition, findings, context);
  else checkTable(definition, task.table, findings, context);
}

function checkBalance(task: Task, findings: Findings): Property {
  const { definition } = task;
  if (isSpanningTreeGame(definition))
    return holds("balanced", "Bird's rule gives an allocation in the core.");
  const convexity = definition.kind === "cost" ? "submodular" : "supermodular";
  const isConvex = findings.get(convexity)?.verdict === "holds";
  if (isConvex)
    return holds("balanced", `The core of a game with ${convexity} ${definition.kind}s is never empty.`);
  const obstacle = core.obstacle(definition, {});
  if (obstacle) return unknown("balanced", obstacle);
  try {
    const { status, message, certificate = [] } = core.run(task);
    if (status === "stopped") throw new Stopped();
    if (status === "solved") return holds("balanced", "The core is not empty.");
    if (status !== "infeasible") return unknown("balanced", message);
    const witness = certificate.map(({ coalition, worth }) => ({ coalition, worth }));
    return { name: "balanced", verdict: "fails", reason: message, witness };
  } catch (error) {
    if (error instanceof Inapplicable) return unknown("balanced", error.message);
    throw error;
  }
}

function proposition2(task: Task): string {
  const { kind, players } = task.definition;
  if (players.length < 2) return "";
  const bound = printWithDecimal(
    orient(kind, multiply(task.grandCost, ratio(players.length, players.length - 1))),
  );
  return kind === "cost"
    ? ` By Proposition 2, no stable allocation charges more than n/(n − 1) · c(all) = ${bound}.`
    : ` By Proposition 2, no stable allocation pays less than n/(n − 1) · v(all) = ${bound}.`;
}

function summarize(all: readonly Property[]): string {
  const headings = { holds: "Holds", fails: "Fails", unknown: "Unknown" };
  return Object.entries(headings)
    .flatMap(([verdict, heading]) => {
      const names = all.filter((property) => property.verdict === verdict).map(({ name }) => name);
      return names.length > 0
        ? `${heading}: ${names.join(", ").replace("condition-3", "condition (3)")}.`
        : [];
    })
    .join(" ");
}
