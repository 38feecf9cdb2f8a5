// Where an error says how to choose a dialect, starting the program asks for one.

import * as vscode from "vscode";
import { type Diagnostic, offeredDialects, parse, positionAt } from "../../src/entry/language.ts";
import { readAsTitle } from "../lsp/protocol.ts";
import { chosenDialect } from "./names.ts";

function errorWithChoice(document: vscode.TextDocument): Diagnostic | undefined {
  const parsed = parse(document.getText(), { name: document.fileName, dialect: chosenDialect(document) });
  return parsed.ok ? undefined : parsed.errors.find((error) => offeredDialects(error).length > 0);
}

/** Asks for the dialect if the file needs one, and sets the file's language to it. Gives false if the user declines. */
export async function settleDialect(document: vscode.TextDocument): Promise<boolean> {
  const error = errorWithChoice(document);
  if (!error) return true;
  const choices = offeredDialects(error).map((dialect) => ({ title: readAsTitle(dialect), id: dialect.id }));
  const detail = [`This is on line ${positionAt(error.source, error.span.start).line}.`, ...(error.notes ?? [])].join(
    "\n",
  );
  const choice = await vscode.window.showErrorMessage(error.message, { modal: true, detail }, ...choices);
  if (choice) await vscode.languages.setTextDocumentLanguage(document, choice.id);
  return choice !== undefined;
}
