import { CodeLensRefreshRequest, type Diagnostic, InlayHintRefreshRequest } from "vscode-languageserver";
import { diagnostics, importDiagnostics } from "../editor/diagnostics";
import { withEvidenceInMessage } from "../editor/result-diagnostics";
import { type Client, logError } from "./client";
import { throttle } from "./throttle";
import type { Workspace } from "./workspace";

/** VS Code asks for lenses only after a quiet spell, so refreshing more often would freeze them. */
const PROGRESS_INTERVAL_MS = 1000;

/** Keeps the client's diagnostics, lenses and hints in step with the workspace. */
export function publishChanges(client: Client, workspace: Workspace): void {
  const { connection, capabilities } = client;
  const ask = (method: string) => connection.sendRequest(method).catch((error) => logError(client, error));
  const refreshLenses = () =>
    capabilities.workspace?.codeLens?.refreshSupport && ask(CodeLensRefreshRequest.method);
  const refreshHints = () =>
    capabilities.workspace?.inlayHint?.refreshSupport && ask(InlayHintRefreshRequest.method);
  const showsLinks = capabilities.textDocument?.publishDiagnostics?.relatedInformation;
  const adapt = (diagnostic: Diagnostic) => (showsLinks ? diagnostic : withEvidenceInMessage(diagnostic));
  /** For each document, the errors that it found in the files that it imports. */
  const inImports = new Map<string, Map<string, Diagnostic[]>>();

  function publish(uri: string): void {
    const session = workspace.session(uri);
    if (session?.isOutdated) return;
    const document = session?.document();
    void connection.sendDiagnostics({
      uri,
      version: document?.text.version,
      diagnostics: document ? diagnostics(document, workspace.settings).map(adapt) : [],
    });
    const before = inImports.get(uri)?.keys() ?? [];
    if (document) inImports.set(uri, importDiagnostics(document));
    else inImports.delete(uri);
    for (const file of new Set([...before, ...(inImports.get(uri)?.keys() ?? [])])) {
      if (workspace.session(file)) continue;
      const found = [...inImports.values()].flatMap((files) => files.get(file) ?? []);
      void connection.sendDiagnostics({ uri: file, diagnostics: found });
    }
  }

  workspace.onDidChange((uri) => {
    publish(uri);
    refreshLenses();
    refreshHints();
  });
  workspace.onDidProgress(throttle(refreshLenses, PROGRESS_INTERVAL_MS));
}
