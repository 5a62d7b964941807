/** Every size beyond which input is refused. docs/limits.md explains each to users. */
export const LIMITS = {
  /** Games in one file. */
  games: 10_000,
  /** Players in any game. */
  players: 20_000,
  /** Players in a game whose coalitions are enumerated. */
  tablePlayers: 26,
  /** Players in a `tour` game. */
  tourPlayers: 20,
  /** Players in a game that is solved by linear programming, or whose coalitions are searched. */
  searchPlayers: 2_000,
  /** Players in an `edges` game whose search is NP-hard. */
  mixedEdgePlayers: 50,
  /** Coalitions that `max-size` may leave in a game that has to try each. */
  smallCoalitions: 250_000,
  /** Players in a tree that a hover prices, since nothing else is answered meanwhile. */
  hoverTreePlayers: 3_000,
  /** Characters on one line of a CSV file, which is held whole with all its cells. */
  csvLine: 1_000_000,
  /** Nodes in a graph that is given as a matrix. */
  matrixNodes: 5_001,
  /** Bytes in a `.tugame` file. */
  sourceBytes: 16 * 2 ** 20,
  /** Words, numbers and signs in a `.tugame` file. */
  sourceTokens: 3_000_000,
  /** Members of all the coalitions that one `.tugame` file writes out, added up. */
  coalitionMembers: 20_000_000,
  /** Bytes in an imported CSV or TSPLIB file. */
  importBytes: 128 * 2 ** 20,
  /** Bytes in an imported vector, which is read without decoding it as a whole. */
  vectorBytes: 1024 * 2 ** 20,
  /** Depth of brackets and operators in one expression. */
  nesting: 100,
  /** Decimal digits in the numerator or the denominator of an exact number. */
  exactDigits: 300,
  /** Absolute value of any finite number. */
  magnitude: 1e100,
} as const;
