import type { Status } from "../../problems/result";
import type { Check, ReportRun } from "../input";
import { type Markup, markup } from "../markup";
import { type Cell, textCell } from "./cells";

/** A state in words. Its tone adds a colour and a sign, and `good` is only for what is proven. */
export interface Badge {
  readonly tone: keyof typeof SIGNS;
  readonly text: string;
}

const SIGNS = { good: "✓", bad: "✕", open: "?", busy: "…", plain: "–" } as const;

const STATUSES: Record<Status, Badge> = {
  solved: { tone: "good", text: "Solved" },
  approximate: { tone: "open", text: "Approximate" },
  infeasible: { tone: "bad", text: "Infeasible" },
  unbounded: { tone: "plain", text: "Unbounded" },
  inapplicable: { tone: "plain", text: "Inapplicable" },
  stopped: { tone: "open", text: "Stopped, not proven" },
  failed: { tone: "bad", text: "Failed" },
};

const UNFINISHED = {
  running: { tone: "busy", text: "Solving" },
  stale: { tone: "open", text: "Stale" },
  omitted: { tone: "plain", text: "Not solved" },
} as const;

const VERDICTS: Record<Check["verdict"], Badge> = {
  stable: { tone: "good", text: "Stable" },
  unstable: { tone: "bad", text: "Unstable" },
  unproven: { tone: "open", text: "Stability not proven" },
  unchecked: { tone: "open", text: "Stability not checked" },
};

export const statusBadge = (status: Status): Badge => STATUSES[status];

export const runBadge = (run: ReportRun): Badge =>
  run.state === "done" ? STATUSES[run.result.status] : UNFINISHED[run.state];

export const assumptionBadge = (statement: string): Badge => ({
  tone: "open",
  text: `Rests on ${statement}`,
});

export const verdictBadge = (verdict: Check["verdict"] | undefined): Badge =>
  verdict ? VERDICTS[verdict] : { tone: "busy", text: "Checking stability" };

export const showBadge = ({ tone, text }: Badge): Markup =>
  markup`<span class="badge ${tone}"><span class="unbroken" aria-hidden="true">${SIGNS[tone]}&#160;</span>${text}</span>`;

/** The sign alone, where there is no room for the words. */
export const showSign = ({ tone, text }: Badge): Markup =>
  markup`<span class="sign ${tone}" role="img" aria-label="${text}" title="${text}">${SIGNS[tone]}</span>`;

export const badgeCell = (...badges: Badge[]): Cell =>
  textCell(badges.map(({ text }) => text).join("; "), badges.map(showBadge));
