// What the panel's page and the extension say to each other.
import type { ReportUpdate } from "../../../server/src/lsp/report-protocol";

export type ToPage = ReportUpdate;

export type FromPage =
  | { readonly type: "ready" }
  | { readonly type: "show"; readonly game: string }
  | { readonly type: "follow"; readonly link: string }
  | { readonly type: "solve"; readonly question: string }
  | { readonly type: "copy"; readonly text: string }
  | { readonly type: "save"; readonly name: string; readonly svg: string };

/** What VS Code keeps of a panel while it is hidden, and across a reload of the window. */
export interface PageState {
  readonly uri?: string;
  readonly game?: string;
  /** The value of each choice, by its name. */
  readonly choices: Readonly<Record<string, string>>;
  readonly scroll: number;
}
