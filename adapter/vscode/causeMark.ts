// Marks the line of the cause that the user has gone to. The editor's own arrow is on the command after it.

import * as vscode from "vscode";
import { grouped } from "../../src/entry/language.ts";
import type { ViewBody } from "../custom.ts";

export class CauseMark implements vscode.Disposable {
  readonly #type = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor("editor.rangeHighlightBackground"),
    after: { color: new vscode.ThemeColor("textLink.foreground"), margin: "0 0 0 1em" },
  });

  /** With no view, or away from every cause, it takes the mark away. */
  show(path: string | undefined, view: ViewBody | undefined): void {
    // At the question's own step the user has gone nowhere, and a mark would seem to blame its line.
    const rows = view?.causes?.step === view?.stop.step ? [] : view?.causes?.rows;
    const row = rows?.find(({ stop, line }) => stop === view?.stop.step && line !== undefined);
    for (const editor of vscode.window.visibleTextEditors) {
      const { uri, lineCount } = editor.document;
      const line = uri.fsPath === path ? row?.line : undefined;
      const renderOptions = { after: { contentText: `← step ${grouped(row?.stop ?? 0)}` } };
      const marks = line && line <= lineCount ? [{ range: editor.document.lineAt(line - 1).range, renderOptions }] : [];
      editor.setDecorations(this.#type, marks);
    }
  }

  dispose(): void {
    this.#type.dispose();
  }
}
