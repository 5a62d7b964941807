import { printFraction } from "../numbers/print";
import { isExact, type Real } from "../numbers/real";
import { describeQuestion, type Question } from "../problems/question";
import type { Answer, Result } from "../problems/result";

const MOST_RESULTS = 200;
/** In shares and members of coalitions: one result for a large network can hold millions. */
const MOST_SIZE = 2_000_000;

/** The latest results, by a game's fingerprint and the question, so that an undo needs no solve. */
export class Memory {
  /** A Map keeps its order of insertion, so the first entry is the one that was used longest ago. */
  private readonly results = new Map<string, Result>();
  private size = 0;

  recall(fingerprint: string, question: Question): Result | undefined {
    const result = this.results.get(keyOf(fingerprint, question));
    if (result) this.remember(fingerprint, result);
    return result;
  }

  /** A stopped or failed solve is worth another try, and is not kept. */
  remember(fingerprint: string, result: Result): void {
    if (!isFinal(result)) return;
    const key = keyOf(fingerprint, result.question);
    this.forget(key);
    this.results.set(key, result);
    this.size += sizeOf(result);
    for (const oldest of this.results.keys()) {
      if (this.results.size <= MOST_RESULTS && this.size <= MOST_SIZE) break;
      this.forget(oldest);
    }
  }

  private forget(key: string): void {
    const result = this.results.get(key);
    if (result) this.size -= sizeOf(result);
    this.results.delete(key);
  }
}

export const isFinal = ({ status }: Result): boolean => status !== "stopped" && status !== "failed";

/** Equal for equal numbers of equal exactness. */
export const sharesKey = (shares: readonly Real[]): string =>
  shares.map((share) => (isExact(share) ? printFraction(share) : `~${share}`)).join();

const keyOf = (fingerprint: string, question: Question) => `${fingerprint} ${describeQuestion(question)}`;

function sizeOf({ allocation = [], certificate = [], stability, relaxations = [] }: Answer): number {
  const rows = [...certificate, ...(stability?.violated ?? []), ...(stability?.tightest ?? [])];
  const members = rows.reduce((count, { coalition }) => count + coalition.length, 0);
  return relaxations.reduce((count, part) => count + sizeOf(part), allocation.length + members);
}
