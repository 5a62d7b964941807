import type { Connection } from "vscode-languageserver";
import {
  LOCATE_IN_REPORT,
  type Located,
  type LocateParams,
  type ReportTarget,
  SOLVE_IN_REPORT,
  type SolveParams,
  UNWATCH_REPORT,
  UPDATE_REPORT,
  WATCH_REPORT,
} from "./report-protocol";
import { ReportWatch } from "./report-watch";
import { throttle } from "./throttle";
import type { Workspace } from "./workspace";

const PROGRESS_INTERVAL_MS = 1000;

/** Keeps each open report panel up with its file. */
export function registerReport(connection: Connection, workspace: Workspace): void {
  const watches = new Map<string, ReportWatch>();
  const unwatch = ({ uri }: ReportTarget) => {
    watches.get(uri)?.dispose();
    watches.delete(uri);
  };
  const refreshAll = () => {
    for (const watch of watches.values()) watch.refresh();
  };

  connection.onNotification(WATCH_REPORT, (target: ReportTarget) => {
    unwatch(target);
    const watch = new ReportWatch(workspace, target, (update) =>
      connection.sendNotification(UPDATE_REPORT, update),
    );
    watches.set(target.uri, watch);
    watch.refresh();
  });
  connection.onNotification(UNWATCH_REPORT, unwatch);
  connection.onNotification(SOLVE_IN_REPORT, ({ uri, question }: SolveParams) =>
    watches.get(uri)?.solve(question),
  );
  connection.onRequest(
    LOCATE_IN_REPORT,
    ({ uri, link }: LocateParams): Located => watches.get(uri)?.locate(link) ?? null,
  );
  workspace.onDidChange((uri) => watches.get(uri)?.refresh());
  workspace.onDidProgress(throttle(refreshAll, PROGRESS_INTERVAL_MS));
}
