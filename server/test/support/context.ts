import { loadSolver } from "../../src/lp/highs";

export const context = { solver: await loadSolver(), shouldStop: () => false, report() {} };

/** A context that asks to stop from its n-th question on. */
export function stoppingAfter(questions) {
  let asked = 0;
  return { ...context, shouldStop: () => ++asked > questions };
}
