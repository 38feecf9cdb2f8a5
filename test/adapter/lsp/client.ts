// An editor for the tests: it starts the built `impdb lsp`, and speaks the protocol to it.

import { spawn } from "node:child_process";
import { expect } from "vitest";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node.js";
import { TextDocument } from "vscode-languageserver-textdocument";
import { ENV, IMPDB, SCRATCH } from "../../support/command.ts";

const running = [];

export function stopServers() {
  for (const stop of running.splice(0)) stop();
}

/** With `settings`, it answers each request for a text's settings from that object, by the text's URI. */
export async function startServer({ settings, initializationOptions, nodeFlags = [] } = {}) {
  const server = spawn(process.execPath, [...nodeFlags, IMPDB, "lsp"], { cwd: SCRATCH, env: ENV });
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  running.push(() => {
    connection.dispose();
    server.kill();
  });
  const [published, shown] = [[], []];
  connection.onNotification("textDocument/publishDiagnostics", (each) => void published.push(each));
  connection.onNotification("window/showMessage", ({ message }) => void shown.push(message));
  connection.onRequest("workspace/configuration", ({ items }) => items.map(({ scopeUri }) => settings[scopeUri]));
  connection.listen();
  const { capabilities } = await connection.sendRequest("initialize", {
    processId: null,
    rootUri: null,
    capabilities: { workspace: { configuration: settings !== undefined } },
    initializationOptions,
  });
  await connection.sendNotification("initialized", {});

  let folders = 0;

  function open(name, text, languageId = "imp") {
    const uri = name.includes(":") ? name : `file:///${++folders}/${name}`;
    const document = TextDocument.create(uri, languageId, 1, text);
    const textDocument = { uri };
    const notify = (method, fields) => connection.sendNotification(`textDocument/${method}`, fields);
    const ask = (method, fields) => connection.sendRequest(`textDocument/${method}`, { textDocument, ...fields });
    const positionOf = (piece) => document.positionAt(document.getText().indexOf(piece));
    const latest = () => published.findLast((each) => each.uri === uri && each.version === document.version);
    const change = (contentChanges) => {
      TextDocument.update(document, contentChanges, document.version + 1);
      notify("didChange", { textDocument: { uri, version: document.version }, contentChanges });
    };
    notify("didOpen", { textDocument: { uri, languageId, version: 1, text } });
    return {
      uri,
      ask,
      change,
      text: (range) => document.getText(range),
      save: () => notify("didSave", { textDocument }),
      close: () => notify("didClose", { textDocument }),
      apply: ({ edit }) => change(edit.changes[uri].map(({ range, newText }) => ({ range, text: newText }))),
      async problems() {
        await expect.poll(latest).toBeDefined();
        return latest().diagnostics;
      },
      actions(piece) {
        const range = { start: positionOf(piece), end: positionOf(piece) };
        return ask("codeAction", { range, context: { diagnostics: [] } });
      },
      /** The text with brackets round each place that the server finds from the start of `piece`. */
      async marked(method, piece, includeDeclaration = true) {
        const found = await ask(method, { position: positionOf(piece), context: { includeDeclaration } });
        const edits = found.map(({ range }) => ({ range, newText: `«${document.getText(range)}»` }));
        return TextDocument.applyEdits(document, edits);
      },
      /** Each token, as its text and its type. */
      async tokens() {
        const { data } = await ask("semanticTokens/full");
        const tokens = [];
        for (let at = 0, line = 0, character = 0; at < data.length; at += 5) {
          const [down, right, length, type] = data.slice(at, at + 4);
          [line, character] = [line + down, down > 0 ? right : character + right];
          const range = { start: { line, character }, end: { line, character: character + length } };
          tokens.push([document.getText(range), capabilities.semanticTokensProvider.legend.tokenTypes[type]]);
        }
        return tokens;
      },
    };
  }

  return { server, connection, published, shown, open };
}
