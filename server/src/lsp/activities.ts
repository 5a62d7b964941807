import type { WorkDoneProgressServerReporter } from "vscode-languageserver";
import { describeProgress, plainLabel } from "../editor/wording";
import type { Progress } from "../games/control";
import type { RunOptions } from "../jobs/thread";
import type { Client } from "./client";
import { ACTIVITIES, type ActivitiesParams } from "./protocol";
import type { Task } from "./services";
import { throttle } from "./throttle";

const UNASKED_DELAY_MS = 500;
const INTERVAL_MS = 150;

interface Tracked {
  readonly task: Task;
  message: string;
  visible?: boolean;
  reporter?: WorkDoneProgressServerReporter;
}

/** Shows the work under way: to our own client for its status bar, and to any other as LSP progress. */
export class Activities {
  private readonly tracked = new Set<Tracked>();
  private readonly update = throttle(() => this.send(), INTERVAL_MS);

  constructor(private readonly client: Client) {}

  async track<T>(task: Task, job: (options: RunOptions) => Promise<T>): Promise<T> {
    const { signal } = task.controller;
    const entry: Tracked = { task, message: "queued" };
    const say = (message: string) => {
      entry.message = signal.aborted ? "stopping…" : message;
      if (entry.visible) this.update();
    };
    const onProgress = (progress?: Progress) => {
      say(describeProgress(progress));
      task.onProgress?.(progress);
    };
    signal.addEventListener("abort", () => say(entry.message));
    this.tracked.add(entry);
    const timer = setTimeout(() => this.show(entry), task.origin === "user" ? 0 : UNASKED_DELAY_MS);
    try {
      return await job({ signal, onStart: onProgress, onProgress });
    } finally {
      clearTimeout(timer);
      this.tracked.delete(entry);
      entry.reporter?.done();
      if (entry.visible) this.update();
    }
  }

  /** Stops the work on one game, on one document, or everywhere. */
  cancel(uri?: string, game?: string): void {
    for (const { task } of this.tracked) {
      const { target, controller } = task;
      if ((uri ?? target.uri) === target.uri && (game ?? target.game) === target.game) controller.abort();
    }
  }

  private async show(entry: Tracked): Promise<void> {
    entry.visible = true;
    const { connection, options } = this.client;
    if (options.extensions) return this.update();
    const reporter = await connection.window.createWorkDoneProgress().catch(() => undefined);
    if (!reporter) return;
    reporter.token.onCancellationRequested(() => entry.task.controller.abort());
    reporter.begin(plainLabel(entry.task.title), undefined, entry.message, true);
    if (this.tracked.has(entry)) entry.reporter = reporter;
    else reporter.done();
  }

  private send(): void {
    const visible = [...this.tracked].filter((entry) => entry.visible);
    for (const { reporter, message } of visible) reporter?.report(message);
    if (!this.client.options.extensions) return;
    const activities = visible.map(({ task, message }) => ({
      title: plainLabel(task.title),
      message,
      target: task.target,
    }));
    void this.client.connection.sendNotification(ACTIVITIES, { activities } satisfies ActivitiesParams);
  }
}
