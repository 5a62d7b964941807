import {
  createConnection,
  DidChangeConfigurationNotification,
  type InitializeParams,
  TextDocumentSyncKind,
  TextDocuments,
  type WorkspaceFolder,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { version } from "../../../package.json";
import { COMMANDS } from "../editor/commands";
import { type Client, clientOf, logError } from "./client";
import { registerCommands } from "./commands";
import { FEATURE_CAPABILITIES, registerFeatures } from "./features";
import { pathOf } from "./imports";
import { TRUST_GRANTED } from "./protocol";
import { publishChanges } from "./publisher";
import { registerReport } from "./report";
import { Workspace } from "./workspace";

/** Serves LSP on standard input and output. The process, and every solve, ends when the editor does. */
export function startServer(): void {
  const connection = createConnection(process.stdin, process.stdout);
  process.on("unhandledRejection", (error) => logError({ connection }, error));

  connection.onInitialize((params) => {
    const client = clientOf(connection, params);
    const workspace = new Workspace(client, {
      trusted: client.options.trusted !== false,
      folders: initialFolders(params),
    });
    followDocuments(client, workspace);
    followSurroundings(client, workspace);
    publishChanges(client, workspace);
    registerFeatures(client, workspace);
    registerCommands(client, workspace);
    registerReport(connection, workspace);
    connection.onShutdown(() => workspace.pool.dispose());
    return {
      serverInfo: { name: "tugame", version },
      capabilities: {
        ...FEATURE_CAPABILITIES,
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
        executeCommandProvider: { commands: Object.values(COMMANDS) },
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
      },
    };
  });
  connection.listen();
}

function followDocuments({ connection }: Client, workspace: Workspace): void {
  const documents = new TextDocuments(TextDocument);
  documents.onDidOpen(({ document }) => workspace.open(document));
  documents.onDidChangeContent(({ document }) => workspace.session(document.uri)?.invalidate());
  documents.onDidClose(({ document }) => workspace.close(document.uri));
  documents.listen(connection);
}

/** Settings, trust, folders and files on disk. */
function followSurroundings({ connection, capabilities }: Client, workspace: Workspace): void {
  const { access } = workspace;
  const { configuration, didChangeConfiguration, workspaceFolders } = capabilities.workspace ?? {};
  const pullSettings = async () => workspace.configure(await connection.workspace.getConfiguration("tugame"));

  connection.onInitialized(async () => {
    if (workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const gone = pathsOf(removed);
        access.folders = [...access.folders.filter((folder) => !gone.includes(folder)), ...pathsOf(added)];
      });
    }
    if (didChangeConfiguration?.dynamicRegistration) {
      void connection.client.register(DidChangeConfigurationNotification.type, { section: "tugame" });
    }
    if (configuration) await pullSettings();
  });
  connection.onDidChangeConfiguration(async ({ settings }) => {
    if (settings?.tugame || !configuration) workspace.configure(settings?.tugame);
    else await pullSettings();
  });
  connection.onDidChangeWatchedFiles(() => workspace.pollImports());
  connection.onNotification(TRUST_GRANTED, () => {
    access.trusted = true;
  });
}

const pathsOf = (folders: readonly Pick<WorkspaceFolder, "uri">[]) =>
  folders.flatMap(({ uri }) => pathOf(uri) ?? []);

const initialFolders = ({ workspaceFolders, rootUri }: InitializeParams) =>
  pathsOf(workspaceFolders ?? (rootUri ? [{ uri: rootUri }] : []));
