import { seededRandom } from "../../src/games/random";

/** A game of random points whose almost core takes minutes, for whatever must happen during a solve. */
export function hardNetwork(statements = "", size = 1500): string {
  const random = seededRandom(7);
  const coordinate = () => Math.floor(1000 * random());
  const points = Array.from(
    { length: size },
    (_, index) => `    T${index} = (${coordinate()}, ${coordinate()})`,
  );
  return `game Hard {
  supplier Plant
  cost(S) = mst(S)
  coalition Pair = {T1, T2}
  ${statements}
  points {
    Plant = (-300, 500)
${points.join("\n")}
  }
}
`;
}
