export const GAME_LIMITS = {
  /** Coalitions that `max-size` may leave in a game that has to try each of them. */
  smallCoalitions: 250_000,
  /** Players in an `edges` game whose search is NP-hard. */
  mixedEdgePlayers: 50,
} as const;
