/** Binary is 1, 2, 12, 3, 13, 23, 123; lexicographic is 1, 2, 3, 12, 13, 23, 123. */
export type VectorOrder = "binary" | "lexicographic";

/** Gives the bit mask of the coalition that follows another in a vector. The first follows 0. */
export function successor(order: VectorOrder, size: number): (mask: number) => number {
  if (order === "binary") return (mask) => mask + 1;
  return (mask) => {
    // The members packed against the last player cannot advance. The one before them does, and they follow.
    const packed = Math.min(size, Math.clz32(~(mask << (32 - size))));
    const rest = mask & ((1 << (size - packed)) - 1);
    const run = (1 << (packed + 1)) - 1;
    if (rest === 0) return run;
    const moving = 31 - Math.clz32(rest);
    return (rest ^ (1 << moving)) | (run << (moving + 1));
  };
}
