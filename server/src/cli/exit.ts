/** Scripts depend on these. */
export const EXIT = {
  /** Infeasible and unbounded are answers too. */
  answered: 0,
  badInput: 1,
  usage: 2,
  /** Some result is stopped, failed or inapplicable. */
  unanswered: 3,
} as const;

/** The command line asks for something that is not there. */
export class UsageError extends Error {}
