import type { Target } from "../editor/commands";
import type { Settings } from "../editor/settings";
import type { Progress } from "../games/control";
import type { Memory } from "../jobs/memory";
import type { Pool } from "../jobs/pool";
import type { RunOptions } from "../jobs/thread";

/** What the work on all open documents shares. */
export interface Services {
  readonly pool: Pool;
  readonly memory: Memory;
  readonly settings: Settings;
  /** Runs a job within the time limit, where the user can see and cancel it. */
  track<T>(task: Task, job: (options: RunOptions) => Promise<T>): Promise<T>;
}

export interface Task {
  readonly title: string;
  readonly target: Target;
  /** Work that nobody asked for is shown only once it takes a while. */
  readonly origin: "user" | "edit";
  readonly controller: AbortController;
  onProgress?(progress?: Progress): void;
}

/** What the runs and checks of one game need from their document. */
export interface Owner {
  readonly services: Services;
  readonly target: Target & { readonly game: string };
  /** Something that the user sees has changed. */
  changed(): void;
  /** Only a lens's progress has. */
  progressed(): void;
}
