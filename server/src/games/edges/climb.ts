import { fromFlags } from "../coalition";
import { type Context, checkpoint } from "../control";
import type { Hunt } from "../hunt";
import type { Random } from "../random";

/** What each pair adds to the excess of a coalition that holds both: a symmetric matrix, 0 on its diagonal. */
export type Bonds = readonly Float64Array[];

/** A coalition that changes one player at a time. */
export class Walk {
  readonly members: Uint8Array;
  excess = 0;
  count = 0;
  /** What each player adds to the excess of the members other than itself. */
  private readonly adds: Float64Array;

  constructor(
    private readonly bonds: Bonds,
    shares: Float64Array,
    start: Iterable<number>,
  ) {
    this.members = new Uint8Array(shares.length);
    this.adds = shares.slice();
    for (const player of start) this.flip(player);
  }

  gain(player: number): number {
    return this.members[player] ? -this.adds[player] : this.adds[player];
  }

  flip(player: number): void {
    const { adds, members } = this;
    const change = members[player] ? -1 : 1;
    const row = this.bonds[player];
    this.excess += this.gain(player);
    this.count += change;
    members[player] ^= 1;
    for (let other = 0; other < row.length; other++) adds[other] += change * row[other];
  }

  offerTo(hunt: Hunt): void {
    if (this.excess > hunt.floor) hunt.offer(fromFlags(this.members), this.excess);
  }
}

/** Offers local optima: from each player alone, from everyone else, and from random coalitions. */
export function offerLocalOptima(
  bonds: Bonds,
  hunt: Hunt,
  random: Random,
  context: Pick<Context, "shouldStop">,
) {
  const { shares, maxSize } = hunt.query;
  const players = [...shares.keys()];
  const room = Math.min(maxSize, shares.length - 1);
  // Each climb takes n² steps.
  const stride = Math.ceil(players.length / 100);
  for (let first = Math.floor(random() * stride); first < players.length; first += stride) {
    checkpoint(context);
    const others = players.filter((player) => player !== first);
    const density = random();
    const some = others.filter(() => random() < density);
    for (const start of [[first], others, [first, ...some]]) {
      const walk = new Walk(bonds, shares, start.slice(0, room));
      climb(walk, first, room);
      walk.offerTo(hunt);
    }
  }
}

/** Holding one player in or out keeps the climbs apart, and away from ∅ or N. */
function climb(walk: Walk, held: number, room: number): void {
  const size = walk.members.length;
  for (let moves = 0; moves < 3 * size; moves++) {
    let [best, bestGain] = [-1, 0];
    for (let player = 0; player < size; player++) {
      const isAllowed = player !== held && (walk.members[player] ? walk.count > 1 : walk.count < room);
      if (isAllowed && walk.gain(player) > bestGain) [best, bestGain] = [player, walk.gain(player)];
    }
    if (best < 0) return;
    walk.flip(best);
  }
}
