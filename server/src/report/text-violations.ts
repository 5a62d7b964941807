import { describeCoalition } from "../games/coalition";
import type { GameDefinition } from "../games/definition";
import { printReal } from "../numbers/print";
import type { CoalitionCheck } from "../problems/result";

/** Why one coalition would leave an allocation, as plain text. */
export function describeViolation(
  { players, kind }: GameDefinition,
  allocationName: string,
  { coalition, charge, worth, excess }: CoalitionCheck,
): string {
  const [share, alone] = [printReal(charge), printReal(worth)];
  const reason =
    kind === "cost"
      ? `it is charged ${share} and can go alone for ${alone}`
      : `it gets ${share} and can earn ${alone} alone`;
  return `${describeCoalition(players, coalition)} would leave ${allocationName}: ${reason} (excess ${printReal(excess)}).`;
}
