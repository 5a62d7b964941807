import { type ExtensionContext, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import {
  type InitializationOptions,
  PICK,
  type PickParams,
  TRUST_GRANTED,
} from "../../server/src/lsp/protocol";
import { aimAtCursor, registerCommands } from "./commands";
import { activateReport } from "./report";
import { showActivities } from "./status";

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const server = { module: context.asAbsolutePath("dist/server.js") };
  const started = new LanguageClient("tugame", "tugame", server, {
    // Not the old sides of a diff, whose warnings would fill the Problems panel.
    documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "tugame" })),
    initializationOptions: (): InitializationOptions => ({ extensions: true, trusted: workspace.isTrusted }),
    middleware: { executeCommand: (command, args, next) => next(command, aimAtCursor(command, args)) },
  });
  client = started;

  context.subscriptions.push(
    ...registerCommands(context),
    ...showActivities(started),
    started.onRequest(PICK, async ({ title, choices }: PickParams) => {
      const items = choices.map((choice, index) => ({ ...choice, index }));
      return (await window.showQuickPick(items, { title, matchOnDetail: true }))?.index ?? null;
    }),
    workspace.onDidGrantWorkspaceTrust(() => started.sendNotification(TRUST_GRANTED)),
  );
  activateReport(context, started);
  await started.start();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
