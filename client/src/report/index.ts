import { readFileSync } from "node:fs";
import { commands, type ExtensionContext, Uri, ViewColumn, type WebviewPanel, window } from "vscode";
import { type LanguageClient, State } from "vscode-languageclient/node";
import { OPEN_REPORT } from "../../../server/src/editor/commands";
import { type ReportUpdate, UPDATE_REPORT } from "../../../server/src/lsp/report-protocol";
import type { PageState } from "./messages";
import { ReportPanel, WEBVIEW_OPTIONS } from "./panel";

const VIEW_TYPE = "tugame.report";

/** The command that opens a file's report beside it, and the panels' return after a reload. */
export function activateReport(context: ExtensionContext, client: LanguageClient): void {
  const panels = new Map<string, ReportPanel>();

  function adopt(view: WebviewPanel, file: Uri): ReportPanel {
    const key = client.code2ProtocolConverter.asUri(file);
    const script = readFileSync(context.asAbsolutePath("dist/panel.js"), "utf8");
    view.iconPath = Uri.joinPath(context.extensionUri, "client", "media", "icon.png");
    const panel = new ReportPanel(view, file, client, script);
    panels.set(key, panel);
    view.onDidDispose(() => panels.delete(key));
    return panel;
  }

  const panelOf = (file: Uri) => panels.get(client.code2ProtocolConverter.asUri(file));

  /** A lens passes a string and a name, the title bar a Uri, and the palette nothing. */
  async function open(resource?: Uri | string, game?: unknown): Promise<void> {
    const editor = window.activeTextEditor;
    const active = editor?.document.languageId === "tugame" ? editor : undefined;
    const file = typeof resource === "string" ? Uri.parse(resource) : (resource ?? active?.document.uri);
    if (!file) {
      void window.showInformationMessage("Open a .tugame file to see its report.");
      return;
    }
    const cursor = active?.document.uri.toString() === file.toString() ? active.selection.active : undefined;
    const place = { viewColumn: ViewColumn.Beside, preserveFocus: true };
    const panel =
      panelOf(file) ?? adopt(window.createWebviewPanel(VIEW_TYPE, "Report", place, WEBVIEW_OPTIONS), file);
    panel.reveal();
    await panel.watch({
      game: typeof game === "string" ? game : undefined,
      position: cursor && client.code2ProtocolConverter.asPosition(cursor),
    });
  }

  async function deserializeWebviewPanel(view: WebviewPanel, state?: PageState): Promise<void> {
    const file = state?.uri === undefined ? undefined : client.protocol2CodeConverter.asUri(state.uri);
    if (!file || panelOf(file)) view.dispose();
    else await adopt(view, file).watch({ game: state?.game });
  }

  context.subscriptions.push(
    commands.registerCommand(OPEN_REPORT, open),
    window.registerWebviewPanelSerializer(VIEW_TYPE, { deserializeWebviewPanel }),
    client.onNotification(UPDATE_REPORT, (update: ReportUpdate) => panels.get(update.uri)?.update(update)),
    client.onDidChangeState(({ newState }) => {
      for (const panel of panels.values()) {
        if (newState === State.Running) void panel.resume();
        else if (newState === State.Stopped) panel.warn("The language server has stopped.");
      }
    }),
  );
}
