import { cite } from "../names";
import { spanOf } from "../span";
import { childrenOf, type Expression, type Range, type StatementOf } from "../syntax/tree";
import { coalitionOf, numberOf } from "./expressions";
import { perPlayer } from "./per-player";
import { declarePlayers } from "./roster";
import type { Binding, Scope } from "./scope";
import type { Sources } from "./sources";
import { declare } from "./symbols";

/** Something that has to be worked out, once those that it needs are. */
interface Step {
  readonly binding?: Binding;
  readonly expressions: readonly (Expression | Range)[];
  /** Whether it needs the players, whatever its expressions say. */
  readonly isPerPlayer: boolean;
  run(): void;
}

/** Declares the supplier, players, constants, data and coalitions, and works them out in the order of their needs. */
export function checkDeclarations(scope: Scope, sources: Sources): void {
  for (const { word, names } of scope.all("broken")) {
    const declared =
      word === undefined || word === "players" ? names : DECLARING.has(word) ? names.slice(0, 1) : [];
    for (const name of declared) scope.doubtful.add(name.text);
  }
  const supplier = scope.only("This game already has a supplier, and can have only one.", "supplier");
  if (supplier && declare(scope, "supplier", supplier.name)) {
    scope.supplier = { name: supplier.name.text, span: spanOf(supplier.name) };
  }
  const roster: Step = {
    expressions: sources.players?.members.filter(({ kind }) => kind === "range") ?? [],
    isPerPlayer: false,
    run: () => declarePlayers(scope, sources),
  };
  const steps = scope.all("let", "coalition", "data").map((node) => stepOf(scope, node));
  const byName = new Map(steps.flatMap((step) => (step.binding ? [[step.binding.name, step]] : [])));
  runInOrder(scope, [roster, ...steps], (step) => needsOf(step, byName, roster));
}

const DECLARING = new Set(["let", "data", "coalition", "supplier"]);

function stepOf(scope: Scope, node: StatementOf<"let" | "coalition" | "data">): Step {
  const binding = declare(scope, node.kind === "let" ? "constant" : node.kind, node.name);
  const meaning: Pick<Binding, "number" | "members" | "data"> = binding ?? {};
  if (node.kind === "data") {
    const expressions = node.body.kind === "block" ? node.body.entries.map(({ number }) => number) : [];
    const run = () => Object.assign(meaning, { data: perPlayer(scope, node)?.values });
    return { binding, expressions, isPerPlayer: true, run };
  }
  const run = () => {
    if (node.kind === "let") meaning.number = numberOf(scope, node.body);
    else meaning.members = coalitionOf(scope, node.body);
    if (meaning.members) scope.coalitions.push({ span: spanOf(node.name), members: meaning.members });
  };
  return { binding, expressions: [node.body], isPerPlayer: node.kind === "coalition", run };
}

function needsOf(step: Step, byName: ReadonlyMap<string, Step>, roster: Step): Step[] {
  const needs = new Set<Step>(step.isPerPlayer ? [roster] : []);
  const visit = (node: Expression | Range): void => {
    const named = node.kind === "name" ? byName.get(node.text) : undefined;
    if (named) needs.add(named);
    if (node.kind === "all" || node.kind === "set") needs.add(roster);
    for (const child of childrenOf(node)) if (node.kind !== "set" || child.kind === "range") visit(child);
  };
  step.expressions.forEach(visit);
  return [...needs];
}

/** Depth first, with a stack of its own: a chain of constants may be longer than the call stack. */
function runInOrder(scope: Scope, steps: readonly Step[], needsOf: (step: Step) => Step[]): void {
  const depths = new Map<Step, number | "done">();
  const path: { step: Step; needs: Step[] }[] = [];
  const enter = (step: Step) => depths.set(step, path.push({ step, needs: needsOf(step) }) - 1);
  for (const first of steps) {
    if (!depths.has(first)) enter(first);
    while (path.length > 0) {
      const { step, needs } = path[path.length - 1];
      const next = needs.pop();
      const depth = next && depths.get(next);
      if (!next) {
        step.run();
        depths.set(step, "done");
        path.pop();
      } else if (depth === undefined) enter(next);
      else if (depth !== "done") {
        const circle = path.slice(depth, depth + LONGEST_SHOWN + 1).map((frame) => frame.step);
        reportCircle(scope, circle);
      }
    }
  }
}

const LONGEST_SHOWN = 6;

function reportCircle(scope: Scope, circle: readonly Step[]): void {
  const names = circle.map(({ binding }, index) =>
    index === LONGEST_SHOWN ? "…" : binding ? binding.name : "the players",
  );
  const culprit = circle.find(({ binding }) => binding)?.binding;
  if (!culprit) {
    scope.error(scope.nameSpan, "circular", "The players are defined by a range that needs the players.");
    return;
  }
  const message = `${cite(culprit.name)} is defined in a circle: ${[...names, names[0]].join(" → ")}.`;
  scope.error(culprit.declaration, "circular", message);
}
