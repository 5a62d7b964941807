const OUT_OF_MEMORY = /out of memory|allocation failed|cannot enlarge memory|\bOOM\b|memory limit/i;

/** One short sentence for the user. An abort of HiGHS can carry its loader's whole source line. */
export function describeFailure(error: unknown): string {
  const text = error instanceof Error ? error.message : String(error);
  const cause = text.slice(0, 160).split(/\n|\. Build with/)[0];
  if (OUT_OF_MEMORY.test(cause)) return "The solver ran out of memory. Try a smaller game.";
  return `The solver failed: ${cause.replace(/\.$/, "")}.`;
}
