/** The section `tugame` of the editor's settings. package.json declares the same for VS Code. */
export interface Settings {
  /** Seconds for one solve or one check; 0 for no limit. */
  readonly timeLimit: number;
  readonly solveAfterEdit: boolean;
  /** Warnings for one allocation. */
  readonly maxWarnings: number;
  readonly inlayHints: { readonly shares: boolean; readonly coalitions: boolean };
}

/** Anything may come from a client: what is missing or makes no sense gets its default. */
export function readSettings(given: unknown): Settings {
  const { timeLimit, solveAfterEdit, maxWarnings, inlayHints } = Object(given);
  return {
    timeLimit: typeof timeLimit === "number" && timeLimit >= 0 ? timeLimit : 300,
    solveAfterEdit: solveAfterEdit !== false,
    maxWarnings: Number.isInteger(maxWarnings) && maxWarnings >= 1 ? maxWarnings : 5,
    inlayHints: { shares: inlayHints?.shares !== false, coalitions: inlayHints?.coalitions !== false },
  };
}
