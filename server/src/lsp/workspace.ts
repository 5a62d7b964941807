import type { TextDocument } from "vscode-languageserver-textdocument";
import { readSettings } from "../editor/settings";
import { Memory } from "../jobs/memory";
import { Pool } from "../jobs/pool";
import type { RunOptions } from "../jobs/thread";
import { Activities } from "./activities";
import { type Client, logError } from "./client";
import { type Access, Imports } from "./imports";
import type { Services, Task } from "./services";
import { Session } from "./session";
import { throttle } from "./throttle";

/** Asking the disk works with every client, outside the workspace too, and for files not yet made. */
const IMPORT_POLL_MS = 500;

/** The open documents, and what they share. */
export class Workspace implements Services {
  readonly pool = new Pool();
  readonly memory = new Memory();
  readonly activities: Activities;
  settings = readSettings({});
  private readonly sessions = new Map<string, Session>();
  private readonly changeListeners: ((uri: string) => void)[] = [];
  private readonly progressListeners: (() => void)[] = [];

  /** `access` may change; the next poll applies it. */
  constructor(
    private readonly client: Client,
    readonly access: Access,
  ) {
    this.activities = new Activities(client);
    setInterval(() => this.pollImports(), IMPORT_POLL_MS).unref();
  }

  session(uri: string): Session | undefined {
    return this.sessions.get(uri);
  }

  /** Fires after a new analysis, a close, and a change in the state of a run or a check. */
  onDidChange(listener: (uri: string) => void): void {
    this.changeListeners.push(listener);
  }

  /** Fires when a solve reports how far it has come. */
  onDidProgress(listener: () => void): void {
    this.progressListeners.push(listener);
  }

  open(text: TextDocument): void {
    const { uri } = text;
    this.sessions.get(uri)?.close();
    const session = new Session(text, new Imports(uri, this.access), this, {
      changed: throttle(() => this.announce(uri), 0),
      progressed: () => {
        for (const listener of this.progressListeners) listener();
      },
      failed: (error) => logError(this.client, error),
    });
    this.sessions.set(uri, session);
    session.invalidate();
  }

  close(uri: string): void {
    this.sessions.get(uri)?.close();
    this.sessions.delete(uri);
    this.activities.cancel(uri);
    this.announce(uri);
  }

  configure(section: unknown): void {
    const { timeLimit } = this.settings;
    this.settings = readSettings(section);
    for (const [uri, session] of this.sessions) {
      if (this.settings.timeLimit === timeLimit) this.announce(uri);
      else session.recheck();
    }
  }

  /** Analyses again each document whose imports have changed, or have come within reach. */
  pollImports(): void {
    for (const session of this.sessions.values()) {
      if (!session.isOutdated && session.imports.haveChanged()) session.invalidate();
    }
  }

  track<T>(task: Task, job: (options: RunOptions) => Promise<T>): Promise<T> {
    const timeLimit = this.settings.timeLimit || undefined;
    return this.activities.track(task, (options) => job({ ...options, timeLimit }));
  }

  private announce(uri: string): void {
    for (const listener of this.changeListeners) {
      try {
        listener(uri);
      } catch (error) {
        logError(this.client, error);
      }
    }
  }
}
