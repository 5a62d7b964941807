/** One line of `npm run bench`. Each runs in a process of its own, so that peak memory is its own. */
export interface Benchmark {
  readonly name: string;
  /** Left out unless it is asked for by name. */
  readonly slow?: boolean;
  /** Throws if the answer is wrong or unproven: a fast wrong answer is no result. */
  run(): Figure[] | Promise<Figure[]>;
}

export interface Figure {
  readonly label: string;
  readonly value: number;
  readonly unit: "s" | "ms" | "MB" | "×" | "";
  readonly atMost?: number;
  readonly atLeast?: number;
}

export function timed<T>(work: () => T): { seconds: number; value: T } {
  const start = performance.now();
  const value = work();
  return { seconds: (performance.now() - start) / 1000, value };
}

export const peakMegabytes = (): number => (process.resourceUsage().maxRSS * 1024) / 1e6;
