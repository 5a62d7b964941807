import { absoluteSum } from "../../numbers/vectors";
import { type Coalition, everyone, fromFlags } from "../coalition";
import { type Context, checkpoint } from "../control";
import { type Hunt, type Piece, properPieces, wholeOf } from "../hunt";
import { FlowNetwork } from "../max-flow";
import { type Bonds, Walk } from "./climb";

/** The coalition in a piece with the most pull, less half of the bonds that leave it. */
type Cutter = (pulls: Float64Array, piece: Piece) => Coalition;

/** Needs bonds that are not negative. Whole numbers are cut exactly. */
export function cutterOf(bonds: Bonds, context: Pick<Context, "shouldStop">): Cutter {
  const size = bonds.length;
  const [source, sink] = [size, size + 1];
  const network = new FlowNetwork(size + 2, 0);
  for (const [u, row] of bonds.entries()) {
    for (let v = 0; v < u; v++) if (row[v] > 0) network.addArc(u, v, row[v] / 2, row[v] / 2);
  }
  const arcs = everyone(size).map((player) => [
    network.addArc(source, player, 0),
    network.addArc(player, sink, 0),
  ]);
  return (pulls, { inside, free }) => {
    checkpoint(context);
    const forced = new Float64Array(size).fill(-Infinity);
    for (const player of inside) forced[player] = Infinity;
    for (const player of free) forced[player] = pulls[player];
    for (const [player, [fromSource, toSink]] of arcs.entries()) {
      network.setCapacity(fromSource, Math.max(0, forced[player]));
      network.setCapacity(toSink, Math.max(0, -forced[player]));
    }
    network.maxFlow(source, sink);
    return fromFlags(network.sourceSide(source), size);
  };
}

/** A coalition's excess is its members' shares and half-degrees, less half of the bonds that leave it. */
export function cutSearch(bonds: Bonds, context: Pick<Context, "shouldStop">): (hunt: Hunt) => void {
  const cut = cutterOf(bonds, context);
  return (hunt) => {
    const { shares } = hunt.query;
    const pulls = shares.map((share, player) => share + absoluteSum(bonds[player]) / 2);
    const maximize = (piece: Piece): number => {
      const best = new Walk(bonds, shares, cut(pulls, piece));
      best.offerTo(hunt);
      return best.excess;
    };
    if (maximize(wholeOf(bonds.length)) <= hunt.cutoff) return;
    for (const piece of properPieces(everyone(bonds.length), hunt)) maximize(piece);
  };
}
