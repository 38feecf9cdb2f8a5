// Where an error says how to choose a dialect, one click does it: above the error's line, or when the program is started.

import * as vscode from "vscode";
import { type Diagnostic, type Dialect, offeredDialects, parse, positionAt } from "../../src/entry/language.ts";
import { COMMANDS, chosenDialect, LANGUAGES } from "./names.ts";

function errorWithChoice(document: vscode.TextDocument): Diagnostic | undefined {
  const parsed = parse(document.getText(), { name: document.fileName, dialect: chosenDialect(document) });
  return parsed.ok ? undefined : parsed.errors.find((error) => offeredDialects(error).length > 0);
}

function titleOf({ name }: Dialect): string {
  return `Read as ${name}`;
}

function provideCodeLenses(document: vscode.TextDocument): vscode.CodeLens[] {
  const error = errorWithChoice(document);
  if (!error) return [];
  const { range } = document.lineAt(positionAt(error.source, error.span.start).line - 1);
  return offeredDialects(error).map(
    (dialect) =>
      new vscode.CodeLens(range, {
        title: titleOf(dialect),
        command: COMMANDS.readAs,
        arguments: [document, dialect.id],
      }),
  );
}

/** Asks for the dialect if the file needs one, and sets the file's language to it. Gives false if the user declines. */
export async function settleDialect(document: vscode.TextDocument): Promise<boolean> {
  const error = errorWithChoice(document);
  if (!error) return true;
  const choices = offeredDialects(error).map((dialect) => ({ title: titleOf(dialect), id: dialect.id }));
  const detail = [`This is on line ${positionAt(error.source, error.span.start).line}.`, ...(error.notes ?? [])].join(
    "\n",
  );
  const choice = await vscode.window.showErrorMessage(error.message, { modal: true, detail }, ...choices);
  if (choice) await vscode.languages.setTextDocumentLanguage(document, choice.id);
  return choice !== undefined;
}

export function registerDialectChoice(): vscode.Disposable[] {
  return [
    vscode.languages.registerCodeLensProvider(LANGUAGES, { provideCodeLenses }),
    vscode.commands.registerCommand(COMMANDS.readAs, vscode.languages.setTextDocumentLanguage),
  ];
}
