import { context } from "./context";

export const membersOf = (mask) =>
  [...Array(32 - Math.clz32(mask)).keys()].filter((bit) => (mask >> bit) & 1);

/** Every mask but those of ∅ and N. */
export const properMasks = (size) => Array.from({ length: 2 ** size - 2 }, (_, mask) => mask + 1);

/** Maximizes over free variables. Each row is `{ indices, values?, lower?, upper? }`; `inf` rows are dropped. */
export function maximize(objective, rows) {
  const model = context.solver.createModel();
  try {
    model.addColumns(
      objective.map((weight) => ({ objective: weight, lower: -Infinity, upper: Infinity, indices: [] })),
    );
    model.addRows(rows.map((row) => ({ lower: -Infinity, upper: Infinity, ...row })));
    const start = performance.now();
    const status = model.run();
    const seconds = (performance.now() - start) / 1000;
    if (status !== "optimal") return { status, value: status === "unbounded" ? Infinity : -Infinity };
    const { objective: value, columns } = model.solution();
    return { status, value, point: [...columns], seconds };
  } finally {
    model.dispose();
  }
}

/**
 * The almost core with all its rows written out. `worths` is by bit mask, from ∅ on, and the answer has
 * the same signs: it is the greatest total of a cost game, and the least of a value game.
 */
export function fullLp(worths, { kind = "cost", nonnegative, maxSize = Infinity, weights, capped } = {}) {
  const size = Math.log2(worths.length);
  const side = kind === "cost" ? "upper" : "lower";
  const sign = kind === "cost" ? 1 : -1;
  const masks = properMasks(size).filter((mask) => membersOf(mask).length <= maxSize);
  if (capped) masks.push(worths.length - 1);
  const rows = masks.map((mask) => ({ indices: membersOf(mask), [side]: worths[mask] }));
  if (nonnegative) for (let player = 0; player < size; player++) rows.push({ indices: [player], lower: 0 });
  const outcome = maximize(
    Array.from({ length: size }, (_, player) => sign * (weights?.[player] ?? 1)),
    rows,
  );
  return { ...outcome, value: sign * outcome.value };
}

/** The least ε with x(S) ≤ c(S) + ε·slope(mask) and x(N) = c(N), or the mirror image for values. */
export function leastEpsilon(worths, { kind = "cost", slope = (_mask) => 1 } = {}) {
  const size = Math.log2(worths.length);
  const sign = kind === "cost" ? 1 : -1;
  const grand = worths.at(-1);
  const rows = properMasks(size)
    .filter((mask) => Number.isFinite(worths[mask]))
    .map((mask) => ({
      indices: [...membersOf(mask), size],
      values: [...membersOf(mask).map(() => sign), -slope(mask)],
      upper: sign * worths[mask],
    }));
  const balance = { indices: membersOf(worths.length - 1), lower: grand, upper: grand };
  const outcome = maximize([...Array(size).fill(0), -1], [...rows, balance]);
  return { ...outcome, value: -outcome.value };
}

/** The greatest excess over the coalitions other than ∅ and N. */
export function greatestExcess(worths, shares, { kind = "cost", maxSize = Infinity } = {}) {
  const sign = kind === "cost" ? 1 : -1;
  let greatest = -Infinity;
  for (const mask of properMasks(shares.length)) {
    const members = membersOf(mask);
    if (members.length > maxSize) continue;
    const charge = members.reduce((total, player) => total + shares[player], 0);
    greatest = Math.max(greatest, sign * (charge - worths[mask]));
  }
  return greatest;
}

export const playersOf = (worths) => membersOf(worths.length - 1);

const orders = (players) =>
  players.length === 0
    ? [[]]
    : players.flatMap((first) =>
        orders(players.filter((other) => other !== first)).map((rest) => [first, ...rest]),
      );

/** The Shapley value from its definition. */
export function shapleyByOrders(worths) {
  const all = orders(playersOf(worths));
  const shares = playersOf(worths).map(() => 0);
  for (const order of all) {
    let mask = 0;
    for (const player of order) {
      shares[player] += (worths[mask | (1 << player)] - worths[mask]) / all.length;
      mask |= 1 << player;
    }
  }
  return shares;
}
