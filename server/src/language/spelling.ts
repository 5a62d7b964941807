import { distance } from "fastest-levenshtein";

const fold = (word: string): string => word.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
const letters = (word: string): string => [...word].sort().join("");

/** The candidate that a word is most likely a slip for, if one is close. */
export function likelyMeant(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > 80) return undefined;
  const typed = fold(word);
  let best: string | undefined;
  // One wrong letter in three is a slip; `B` for `A` is just another name.
  let least = Math.floor(typed.length / 3) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= least) continue;
    const known = fold(candidate);
    const edits = distance(typed, known);
    const gap = edits === 2 && letters(typed) === letters(known) ? 1 : edits;
    if (gap < least) [best, least] = [candidate, gap];
  }
  return best;
}

/** The first two names that differ only in case, accents, spaces or a last stop, and are more than initials. */
export function lookalikes(names: readonly string[]): [string, string] | undefined {
  const seen = new Map<string, string>();
  for (const name of names) {
    const key = name
      .normalize("NFKD")
      .toLowerCase()
      .replace(/[\u0300-\u036f\s]|[.,:;]$/g, "");
    const earlier = seen.get(key);
    if (earlier !== undefined && key.length > 2) return [earlier, name];
    seen.set(key, name);
  }
  return undefined;
}
