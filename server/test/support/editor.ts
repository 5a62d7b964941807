import { spawn } from "node:child_process";
import { once } from "node:events";
import { createMessageConnection } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";

const PATIENCE_MS = 60_000;
const CAPABILITIES = {
  textDocument: { publishDiagnostics: { relatedInformation: true } },
  window: { workDoneProgress: true },
  workspace: { applyEdit: true, codeLens: { refreshSupport: true }, inlayHint: { refreshSupport: true } },
};

/** A small LSP editor that talks to the built server over real standard input and output. */
export async function startEditor({ command = ["dist/server.js"], ...initialize } = {}) {
  const server = spawn(process.execPath, command, { stdio: ["pipe", "pipe", "inherit"] });
  const exited = once(server, "exit");
  const connection = createMessageConnection(server.stdout, server.stdin);
  const files = new Map();
  const waiting = new Set();

  const editor = {
    server,
    connection,
    exited,
    /** The latest `publishDiagnostics` for each URI. */
    published: new Map(),
    /** Every other message from the server, as `[method, params]`. */
    received: [],
    /** How the user answers the server's requests, by method. */
    answers: {},
    sent: (method) => editor.received.filter(([name]) => name === method).map(([, params]) => params),

    /** The first truthy value of `find`, which is asked again after each message from the server. */
    until: (find) =>
      new Promise((resolve, reject) => {
        const giveUp = () =>
          reject(new Error(`Never true: ${find}\n${JSON.stringify([...editor.published])}`));
        const timer = setTimeout(giveUp, PATIENCE_MS);
        const settle = (how, outcome) => {
          clearTimeout(timer);
          waiting.delete(look);
          how(outcome);
        };
        // Several looks may be under way at once, and one can fail after another has found the answer.
        const look = async () => {
          try {
            const found = await find();
            if (found) settle(resolve, found);
          } catch (error) {
            settle(reject, error);
          }
        };
        waiting.add(look);
        look();
      }),

    open(text, uri = `untitled:Untitled-${files.size + 1}`) {
      files.set(uri, openFile(editor, uri, text));
      return files.get(uri);
    },
    configure: (tugame) =>
      connection.sendNotification("workspace/didChangeConfiguration", { settings: { tugame } }),
    run: ({ command, arguments: given }) =>
      connection.sendRequest("workspace/executeCommand", { command, arguments: given }),

    async stop() {
      await connection.sendRequest("shutdown");
      await connection.sendNotification("exit");
      await exited;
      connection.dispose();
    },
  };

  function receive(method, params) {
    if (method === "textDocument/publishDiagnostics") editor.published.set(params.uri, params);
    else editor.received.push([method, params]);
    if (method === "workspace/applyEdit") {
      for (const [uri, edits] of Object.entries(params.edit.changes)) files.get(uri).apply(edits);
    }
    for (const look of waiting) look();
    return method === "workspace/applyEdit" ? { applied: true } : (editor.answers[method]?.(params) ?? null);
  }
  connection.onRequest(receive);
  connection.onNotification(receive);
  connection.onUnhandledProgress((params) => receive("$/progress", params));
  connection.listen();
  await connection.sendRequest("initialize", {
    processId: process.pid,
    capabilities: CAPABILITIES,
    ...initialize,
  });
  await connection.sendNotification("initialized", {});
  return editor;
}

function openFile(editor, uri, text) {
  const { connection } = editor;
  const document = TextDocument.create(uri, "tugame", 1, text);
  connection.sendNotification("textDocument/didOpen", {
    textDocument: { uri, languageId: "tugame", version: 1, text },
  });

  const file = {
    uri,
    text: (range) => document.getText(range),
    /** The range of the first occurrence of some text. */
    find(part) {
      const start = document.getText().indexOf(part);
      if (start < 0) throw new Error(`The file has no ${part}`);
      return { start: document.positionAt(start), end: document.positionAt(start + part.length) };
    },
    apply(edits) {
      const contentChanges = edits.map(({ range, newText }) => ({ range, text: newText })).reverse();
      TextDocument.update(document, contentChanges, document.version + 1);
      const textDocument = { uri, version: document.version };
      connection.sendNotification("textDocument/didChange", { textDocument, contentChanges });
    },
    replace: (part, newText) => file.apply([{ range: file.find(part), newText }]),
    close: () => connection.sendNotification("textDocument/didClose", { textDocument: { uri } }),

    ask: (feature, params) =>
      connection.sendRequest(`textDocument/${feature}`, { textDocument: { uri }, ...params }),
    hover: async (part) => (await file.ask("hover", { position: file.find(part).start }))?.contents.value,
    actions: (part) => file.ask("codeAction", { range: file.find(part), context: { diagnostics: [] } }),
    hints: () =>
      file.ask("inlayHint", { range: { start: document.positionAt(0), end: document.positionAt(Infinity) } }),
    titles: async () => (await file.ask("codeLens")).map(({ command }) => command.title),
    /** Waits for a lens whose title matches. */
    lens: (title) =>
      editor.until(
        async () => (await file.ask("codeLens")).find(({ command }) => command.title.match(title))?.command,
      ),
    click: async (title) => editor.run(await file.lens(title)),

    /** Waits for diagnostics of the text as it is now, among them one that matches if that is asked for. */
    diagnostics: (message) =>
      editor.until(() => {
        const { version, diagnostics } = editor.published.get(uri) ?? {};
        if (version !== document.version) return undefined;
        return !message || diagnostics.some((found) => found.message.match(message))
          ? diagnostics
          : undefined;
      }),
  };
  return file;
}
