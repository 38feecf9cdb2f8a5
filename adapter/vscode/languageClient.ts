// Starts the language server, and gives it each file's dialect, inputs and spec.

import * as vscode from "vscode";
import { DidChangeConfigurationNotification, LanguageClient } from "vscode-languageclient/node.js";
import type { InitializationOptions } from "../lsp/protocol.ts";
import type { InputsByFile } from "./inputs.ts";
import { chosenDialect, LANGUAGES } from "./names.ts";

function documentAt(uri: string | undefined): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((each) => each.uri.toString() === uri);
}

export function registerLanguageClient(context: vscode.ExtensionContext, inputs: InputsByFile): vscode.Disposable[] {
  const settingsOf = (document: vscode.TextDocument | undefined): object =>
    document ? { dialect: chosenDialect(document), ...inputs.of(document.uri.fsPath) } : {};
  // The editor's own runtime runs the bundled server, so the user needs no Node.
  const server = {
    command: process.execPath,
    args: [context.asAbsolutePath("impdb.js"), "lsp"],
    options: { env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" } },
  };
  const client = new LanguageClient("impdb", server, {
    documentSelector: LANGUAGES.map((language) => ({ language })),
    initializationOptions: { isExtension: true } satisfies InitializationOptions,
    middleware: {
      workspace: { configuration: ({ items }) => items.map(({ scopeUri }) => settingsOf(documentAt(scopeUri))) },
      // The server's one command chooses a dialect. Here that is the file's language, which the debugger follows too.
      async executeCommand(_, [uri, dialect]): Promise<void> {
        const document = documentAt(uri);
        if (document) await vscode.languages.setTextDocumentLanguage(document, dialect);
      },
    },
  });
  void client.start();
  return [
    client,
    inputs.onDidChange(() => client.sendNotification(DidChangeConfigurationNotification.type, { settings: null })),
  ];
}
