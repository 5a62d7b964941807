import type { Check } from "../editor/findings";
import { GameError } from "../games/control";
import { sharesKey } from "../jobs/memory";
import type { AnalysedAllocation, AnalysedGame } from "../language/analysis";
import type { Real } from "../numbers/real";
import { checkAtOnce } from "../problems/stability";
import type { SoundGame } from "./runs";
import type { Owner } from "./services";

interface Entry {
  check: Check;
  readonly controller: AbortController;
}

interface Audit {
  readonly fingerprint: string;
  readonly controller: AbortController;
  fault?: string;
}

/** What is checked in one game without being asked: its allocations and its formula. */
export class Checks {
  /** By fingerprint and shares, so that an edit elsewhere repeats nothing. */
  private entries = new Map<string, Entry>();
  private byAllocation = new Map<AnalysedAllocation, Entry>();
  private audit?: Audit;

  constructor(private readonly owner: Owner) {}

  list(game: AnalysedGame): Map<AnalysedAllocation, Check> {
    const checks = new Map<AnalysedAllocation, Check>();
    for (const allocation of game.allocations) {
      const entry = this.byAllocation.get(allocation);
      if (entry) checks.set(allocation, entry.check);
    }
    return checks;
  }

  formulaFault({ fingerprint }: AnalysedGame): string | undefined {
    return this.audit?.fingerprint === fingerprint ? this.audit?.fault : undefined;
  }

  follow(game: SoundGame): void {
    const earlier = this.entries;
    this.entries = new Map();
    this.byAllocation = new Map();
    for (const allocation of game.allocations) {
      if (!allocation.shares) continue;
      const key = `${game.fingerprint} ${sharesKey(allocation.shares)}`;
      const entry =
        this.entries.get(key) ?? earlier.get(key) ?? this.start(game, allocation.name, allocation.shares);
      this.entries.set(key, entry);
      this.byAllocation.set(allocation, entry);
    }
    for (const [key, { controller }] of earlier) if (!this.entries.has(key)) controller.abort();
    if (this.audit?.fingerprint !== game.fingerprint) this.startAudit(game);
  }

  /** The next `follow` starts afresh. */
  clear(): void {
    for (const { controller } of this.entries.values()) controller.abort();
    this.audit?.controller.abort();
    this.entries.clear();
    this.byAllocation.clear();
    this.audit = undefined;
  }

  private start({ definition }: SoundGame, name: string, shares: readonly Real[]): Entry {
    const controller = new AbortController();
    try {
      const stability = checkAtOnce(definition, shares);
      if (stability) return { controller, check: { state: "done", stability } };
    } catch (error) {
      if (!(error instanceof GameError)) throw error;
      return { controller, check: { state: "failed", message: error.message } };
    }
    const { services, target, changed } = this.owner;
    const entry: Entry = { controller, check: { state: "pending" } };
    const task = { title: `Checking ${name}`, target, origin: "edit", controller } as const;
    void services
      .track(task, (options) => services.pool.check(definition, shares, options))
      .then((outcome) => {
        entry.check =
          outcome.status === "done"
            ? { state: "done", stability: outcome.value }
            : { state: outcome.status, message: outcome.message };
        changed();
      });
    return entry;
  }

  private startAudit({ definition, fingerprint }: SoundGame): void {
    this.audit?.controller.abort();
    const controller = new AbortController();
    const audit: Audit = { fingerprint, controller };
    this.audit = audit;
    if (definition.source.form !== "formula") return;
    const { services, target, changed } = this.owner;
    const task = {
      title: `Checking the formula of ${definition.name}`,
      target,
      origin: "edit",
      controller,
    } as const;
    void services
      .track(task, (options) => services.pool.audit(definition, options))
      .then((outcome) => {
        if (outcome.status !== "done" || outcome.value === undefined) return;
        audit.fault = outcome.value;
        changed();
      });
  }
}
