import { GameError, Inapplicable, Stopped } from "../games/control";
import type { Answer } from "./result";
import { STOPPED } from "./words";

/** Turns the expected ways to fail into answers. */
export function answering(work: () => Answer): Answer {
  try {
    return work();
  } catch (error) {
    if (error instanceof Inapplicable) return { status: "inapplicable", message: error.message };
    if (error instanceof GameError) return { status: "failed", message: error.message };
    if (!(error instanceof Stopped)) throw error;
    return { status: "stopped", message: STOPPED, bounds: { lower: -Infinity, upper: Infinity } };
  }
}
