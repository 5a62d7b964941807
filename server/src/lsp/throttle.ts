/** Calls are merged: the action runs soon after the first, and then at most once in each interval. */
export function throttle(action: () => void, intervalMs: number): () => void {
  let due = false;
  let last = -Infinity;
  return () => {
    if (due) return;
    due = true;
    setTimeout(
      () => {
        due = false;
        last = performance.now();
        action();
      },
      Math.max(0, last + intervalMs - performance.now()),
    );
  };
}
