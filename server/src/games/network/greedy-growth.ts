import { type Coalition, coalitionOf } from "../coalition";
import type { Network } from "./network";

/**
 * The heuristic under a size limit: from each player next to the supplier, grow a tree by whoever adds the
 * most prize over its edge, and give the coalition at which the gain was greatest.
 */
export function* grownCoalitions(
  { size, neighboursOf }: Network,
  prizes: Float64Array,
  maxSize: number,
): Generator<Coalition> {
  for (const first of neighboursOf(size).nodes) {
    const distance = new Float64Array(size + 1).fill(Infinity);
    const members: number[] = [];
    const isMember = new Uint8Array(size + 1);
    const reachFrom = (node: number) => {
      const { nodes, lengths } = neighboursOf(node);
      for (let place = 0; place < nodes.length; place++) {
        if (lengths[place] < distance[nodes[place]]) distance[nodes[place]] = lengths[place];
      }
    };
    reachFrom(size);
    let [gain, bestGain, bestCount] = [0, -Infinity, 0];
    for (let next = first; next >= 0 && members.length < maxSize; ) {
      gain += prizes[next] - distance[next];
      members.push(next);
      isMember[next] = 1;
      if (gain > bestGain) [bestGain, bestCount] = [gain, members.length];
      reachFrom(next);
      next = -1;
      for (let player = 0, most = -Infinity; player < size; player++) {
        if (isMember[player] || !(prizes[player] - distance[player] > most)) continue;
        most = prizes[player] - distance[player];
        next = player;
      }
    }
    yield coalitionOf(members.slice(0, bestCount));
  }
}
