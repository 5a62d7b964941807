import { absoluteSum } from "../../numbers/vectors";
import { everyone, fromFlags } from "../coalition";
import { type Context, checkpoint } from "../control";
import { type Hunt, type Piece, properPieces, wholeOf } from "../hunt";
import { FlowNetwork } from "../max-flow";
import { type Bonds, Walk } from "./climb";

/**
 * With no negative bond, a coalition's excess is the sum of its members' shares and half-degrees, less
 * half of the bonds that leave it. So the greatest excess is a minimum cut.
 */
export function searchByCuts(bonds: Bonds, hunt: Hunt, context: Pick<Context, "shouldStop">): void {
  const { shares } = hunt.query;
  const size = shares.length;
  const [source, sink] = [size, size + 1];
  const pulls = shares.map((share, player) => share + absoluteSum(bonds[player]) / 2);
  const network = new FlowNetwork(size + 2, (1e-16 * absoluteSum(shares)) / size);
  for (const [u, row] of bonds.entries()) {
    for (let v = 0; v < u; v++) if (row[v] > 0) network.addArc(u, v, row[v] / 2, row[v] / 2);
  }
  const arcs = everyone(size).map((player) => [
    network.addArc(source, player, 0),
    network.addArc(player, sink, 0),
  ]);

  const maximize = ({ inside, free }: Piece): number => {
    checkpoint(context);
    const forced = new Float64Array(size).fill(-Infinity);
    for (const player of inside) forced[player] = Infinity;
    for (const player of free) forced[player] = pulls[player];
    for (const [player, [fromSource, toSink]] of arcs.entries()) {
      network.setCapacity(fromSource, Math.max(0, forced[player]));
      network.setCapacity(toSink, Math.max(0, -forced[player]));
    }
    network.maxFlow(source, sink);
    const best = new Walk(bonds, shares, fromFlags(network.sourceSide(source), size));
    best.offerTo(hunt);
    return best.excess;
  };

  if (maximize(wholeOf(size)) <= hunt.cutoff) return;
  for (const piece of properPieces(everyone(size), hunt)) maximize(piece);
}
