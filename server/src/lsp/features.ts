import {
  type CancellationToken,
  CodeActionKind,
  LSPErrorCodes,
  ResponseError,
  type ServerCapabilities,
  type TextDocumentIdentifier,
} from "vscode-languageserver";
import * as editing from "../editor/editing";
import type { Refusal } from "../editor/editing/rename";
import type { SolvedDocument } from "../editor/findings";
import { hoverAt } from "../editor/hover";
import { lenses, reportLenses } from "../editor/lenses";
import { resultActions } from "../editor/result-actions";
import { shareHints } from "../editor/share-hints";
import { plainLabel } from "../editor/wording";
import { type Client, logError } from "./client";
import type { Session } from "./session";
import type { Workspace } from "./workspace";

export const FEATURE_CAPABILITIES: ServerCapabilities = {
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite] },
  codeLensProvider: { resolveProvider: false },
  completionProvider: { triggerCharacters: [...editing.COMPLETION_TRIGGERS] },
  definitionProvider: true,
  documentFormattingProvider: true,
  documentHighlightProvider: true,
  documentLinkProvider: { resolveProvider: false },
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  hoverProvider: true,
  inlayHintProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  semanticTokensProvider: { legend: editing.SEMANTIC_LEGEND, full: true, range: true },
  signatureHelpProvider: { triggerCharacters: [...editing.SIGNATURE_TRIGGERS] },
};

type Params = { readonly textDocument: TextDocumentIdentifier };
type Feature<P, R> = (document: SolvedDocument, params: P, session: Session) => R | undefined;

export function registerFeatures(client: Client, workspace: Workspace): void {
  const { connection, options } = client;
  const { inlayHint, semanticTokens } = connection.languages;

  /** A bug in one feature is logged and costs one answer: it neither ends the server nor nags the user. */
  function atOnce<P extends Params, R>(feature: Feature<P, R>) {
    return (params: P): R | null => {
      try {
        const session = workspace.session(params.textDocument.uri);
        return (session && feature(session.document(), params, session)) ?? null;
      } catch (error) {
        if (error instanceof ResponseError) throw error;
        logError(client, error);
        return null;
      }
    };
  }

  /** For what editors ask after every keystroke: in a large file it waits for a pause in the typing. */
  function whenSettled<P extends Params, R>(feature: Feature<P, R>) {
    return async (params: P, token: CancellationToken): Promise<R | null> => {
      await workspace.session(params.textDocument?.uri)?.settled();
      if (token.isCancellationRequested)
        throw new ResponseError(LSPErrorCodes.RequestCancelled, "Cancelled.");
      return atOnce(feature)(params);
    };
  }

  connection.onHover(atOnce((doc, { position }) => hoverAt(doc, position) ?? editing.helpAt(doc, position)));
  connection.onCompletion(
    atOnce((doc, { position }, { imports }) => editing.complete(doc, position, (path) => imports.list(path))),
  );
  connection.onSignatureHelp(atOnce((doc, { position }) => editing.signatureHelp(doc, position)));
  connection.onDefinition(atOnce((doc, { position }) => editing.definitionAt(doc, position)));
  connection.onReferences(
    atOnce((doc, { position, context }) => editing.referencesAt(doc, position, context)),
  );
  connection.onPrepareRename(
    atOnce((doc, { position }) => unlessRefused(editing.prepareRename(doc, position))),
  );
  connection.onRenameRequest(
    atOnce((doc, { position, newName }) => unlessRefused(editing.rename(doc, position, newName))),
  );
  connection.onDocumentFormatting(atOnce((doc, params) => editing.formatDocument(doc, params.options)));

  connection.onDocumentHighlight(whenSettled((doc, { position }) => editing.highlightsAt(doc, position)));
  connection.onDocumentSymbol(whenSettled((doc) => editing.outline(doc)));
  connection.onFoldingRanges(whenSettled((doc) => editing.foldingRanges(doc)));
  connection.onDocumentLinks(whenSettled((doc) => editing.documentLinks(doc)));
  semanticTokens.on(whenSettled((doc) => editing.semanticTokens(doc)));
  semanticTokens.onRange(whenSettled((doc, { range }) => editing.semanticTokens(doc, range)));
  connection.onCodeLens(
    whenSettled((doc) => [...lenses(doc), ...reportLenses(doc, options.extensions ? "panel" : "file")]),
  );
  connection.onCodeAction(
    whenSettled((doc, { range, context }) =>
      [...editing.codeActions(doc, range), ...resultActions(doc, range)].filter(
        ({ kind }) => context?.only?.some((wanted) => `${kind}.`.startsWith(`${wanted}.`)) ?? true,
      ),
    ),
  );
  inlayHint.on(
    whenSettled((doc, { range }) => {
      const { shares, coalitions } = workspace.settings.inlayHints;
      return [
        ...(shares ? shareHints(doc, range) : []),
        ...(coalitions ? editing.vectorHints(doc, range) : []),
      ];
    }),
  );
}

const isRefusal = (answer?: object): answer is Refusal => answer !== undefined && "refusal" in answer;

function unlessRefused<T extends object>(answer: T | Refusal | undefined): T | undefined {
  if (isRefusal(answer)) throw new ResponseError(LSPErrorCodes.RequestFailed, plainLabel(answer.refusal));
  return answer;
}
