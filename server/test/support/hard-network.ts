import { seededRandom } from "../../src/games/random";
import { LIMITS } from "../../src/limits";

/**
 * For whatever must happen during a solve: as many random points as are ever searched. Their almost core
 * has bounds at once and takes minutes, where a test needs a few seconds.
 */
export function hardNetwork(statements = "", size: number = LIMITS.searchPlayers): string {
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
