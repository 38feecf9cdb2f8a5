// The language server: what it offers, and the question that each request comes to.

import { CodeActionKind, type Connection, TextDocumentSyncKind } from "vscode-languageserver";
import project from "../../package.json" with { type: "json" };
import { LEGEND } from "./answers.ts";
import { READ_AS } from "./protocol.ts";
import type { Host } from "./reader.ts";
import { Texts } from "./texts.ts";

export function serveLanguage(connection: Connection, host: Host): void {
  const texts = new Texts(connection, host);
  connection.onInitialize(({ capabilities, initializationOptions }) => {
    texts.editor = {
      isExtension: initializationOptions?.isExtension === true,
      hasSettings: capabilities.workspace?.configuration === true,
    };
    return {
      serverInfo: { name: project.name, version: project.version },
      capabilities: {
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
        codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
        codeLensProvider: {},
        executeCommandProvider: { commands: [READ_AS] },
        semanticTokensProvider: { legend: LEGEND, full: true },
        definitionProvider: true,
        referencesProvider: true,
        documentSymbolProvider: true,
      },
    };
  });
  connection.onCodeAction(({ textDocument: { uri }, range }) => texts.ask(uri, "actions", range));
  connection.onCodeLens(({ textDocument: { uri } }) => texts.ask(uri, "lenses"));
  connection.onExecuteCommand(({ arguments: [uri, dialect] = [] }) => texts.readAs(uri, String(dialect)));
  connection.languages.semanticTokens.on(
    async ({ textDocument: { uri } }) => (await texts.ask(uri, "tokens")) ?? { data: [] },
  );
  connection.onDefinition(({ textDocument: { uri }, position }) => texts.ask(uri, "definitions", position));
  connection.onReferences(({ textDocument: { uri }, position, context }) =>
    texts.ask(uri, "references", position, context.includeDeclaration),
  );
  connection.onDocumentSymbol(({ textDocument: { uri } }) => texts.ask(uri, "symbols"));
  connection.listen();
}
