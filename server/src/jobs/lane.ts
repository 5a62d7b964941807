/** Lets a limited number of jobs run at once, and the others in their order of arrival. */
export class Lane {
  private readonly waiting = new Set<() => void>();

  constructor(private free: number) {}

  /** Gives undefined, without running the work, if the signal aborts before its turn. */
  async run<T>(work: () => Promise<T>, signal?: AbortSignal): Promise<T | undefined> {
    if (signal?.aborted) return undefined;
    if (this.free > 0) this.free--;
    else if (!(await this.turn(signal))) return undefined;
    try {
      return signal?.aborted ? undefined : await work();
    } finally {
      const [admitNext] = this.waiting;
      if (admitNext) admitNext();
      else this.free++;
    }
  }

  private turn(signal?: AbortSignal): Promise<boolean> {
    return new Promise((resolve) => {
      const leave = () => {
        this.waiting.delete(leave);
        signal?.removeEventListener("abort", leave);
        resolve(!signal?.aborted);
      };
      this.waiting.add(leave);
      signal?.addEventListener("abort", leave);
    });
  }
}
