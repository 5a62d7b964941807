import { createHash } from "node:crypto";
import { posix } from "node:path";
import {
  env,
  Selection,
  TextEditorRevealType,
  Uri,
  ViewColumn,
  type WebviewPanel,
  window,
  workspace,
} from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import {
  LOCATE_IN_REPORT,
  type Located,
  type LocateParams,
  type ReportTarget,
  type ReportUpdate,
  SOLVE_IN_REPORT,
  type SolveParams,
  UNWATCH_REPORT,
  WATCH_REPORT,
} from "../../../server/src/lsp/report-protocol";
import { renderPage } from "../../../server/src/report/html/page";
import type { FromPage, ToPage } from "./messages";

export const WEBVIEW_OPTIONS = { enableScripts: true, enableFindWidget: true, localResourceRoots: [] };

/** One file's panel. It passes messages between the page and the server, and does what a page may not. */
export class ReportPanel {
  private readonly uri: string;
  /** All that the page shows, for when it is loaded anew. */
  private latest: ToPage;
  private target: ReportTarget;

  constructor(
    private readonly view: WebviewPanel,
    private readonly file: Uri,
    private readonly client: LanguageClient,
    script: string,
  ) {
    const uri = client.code2ProtocolConverter.asUri(file);
    this.uri = uri;
    this.target = { uri };
    this.latest = { uri, games: [], notice: "Solving…" };
    const digest = (text: string) => createHash("sha256").update(text).digest("base64");
    view.title = `Report: ${posix.basename(file.path)}`;
    view.webview.options = WEBVIEW_OPTIONS;
    view.webview.html = renderPage({ title: view.title, mode: "live", reports: [], script, digest });
    view.webview.onDidReceiveMessage((message: FromPage) => this.receive(message).catch(showError));
    view.onDidDispose(() => client.isRunning() && client.sendNotification(UNWATCH_REPORT, this.target));
  }

  reveal(): void {
    if (!this.view.visible) this.view.reveal(undefined, true);
  }

  async watch(choice: Omit<ReportTarget, "uri">): Promise<void> {
    this.target = { uri: this.uri, ...choice };
    this.latest = { ...this.latest, game: choice.game ?? this.latest.game };
    try {
      // The server knows only open files, and after a reload this one may have no editor.
      await workspace.openTextDocument(this.file);
    } catch {
      this.warn(`${posix.basename(this.file.path)} can no longer be opened.`);
      return;
    }
    await this.resume();
  }

  /** Also called when the server has started, or started again. */
  async resume(): Promise<void> {
    if (this.client.isRunning()) await this.client.sendNotification(WATCH_REPORT, this.target);
  }

  update(update: ReportUpdate): void {
    this.latest = { ...update, html: update.html ?? this.latest.html };
    if (update.game !== undefined) this.target = { uri: this.uri, game: update.game };
    void this.view.webview.postMessage(update satisfies ToPage);
  }

  warn(notice: string): void {
    this.update({ ...this.latest, html: undefined, notice });
  }

  private async receive(message: FromPage): Promise<unknown> {
    switch (message.type) {
      case "ready":
        return this.view.webview.postMessage(this.latest);
      case "show":
        return this.watch({ game: message.game });
      case "follow":
        return this.follow(message.link);
      case "solve":
        return this.client.sendNotification(SOLVE_IN_REPORT, {
          uri: this.uri,
          question: message.question,
        } satisfies SolveParams);
      case "copy":
        return env.clipboard.writeText(message.text);
      case "save":
        return this.save(message.name, message.svg);
    }
  }

  private async follow(link: string): Promise<void> {
    const visible = window.visibleTextEditors.find(
      ({ document }) => document.uri.toString() === this.file.toString(),
    );
    const elsewhere = this.view.viewColumn === ViewColumn.One ? ViewColumn.Two : ViewColumn.One;
    const editor = await window.showTextDocument(this.file, { viewColumn: visible?.viewColumn ?? elsewhere });
    const found = await this.client.sendRequest<Located>(LOCATE_IN_REPORT, {
      uri: this.uri,
      link,
    } satisfies LocateParams);
    if (!found) return;
    const range = this.client.protocol2CodeConverter.asRange(found);
    editor.selection = new Selection(range.start, range.start);
    editor.revealRange(range, TextEditorRevealType.InCenterIfOutsideViewport);
  }

  private async save(name: string, svg: string): Promise<void> {
    const isUntitled = this.file.scheme === "untitled";
    const folder = isUntitled ? workspace.workspaceFolders?.[0]?.uri : Uri.joinPath(this.file, "..");
    const defaultUri = folder && Uri.joinPath(folder, name);
    const chosen = await window.showSaveDialog({ defaultUri, filters: { "SVG picture": ["svg"] } });
    if (chosen) await workspace.fs.writeFile(chosen, new TextEncoder().encode(svg));
  }
}

function showError(error: unknown): void {
  void window.showErrorMessage(error instanceof Error ? error.message : String(error));
}
