// Marks the lines that are suspected of a failure, with links to a run of each and to its change. It edits no file.

import type { DebugProtocol } from "@vscode/debugprotocol";
import * as vscode from "vscode";
import type { SuspectView } from "../../src/entry/debugging.ts";
import { SUSPECTS_EVENT, type SuspectsBody } from "../custom.ts";
import { COMMANDS, DEBUG_TYPE, HAS_SUSPECTS } from "./names.ts";
import { request } from "./request.ts";

/** VS Code lets nobody edit or save a document that a provider supplies. */
const CHANGE = vscode.Uri.parse("impdb-change:/Change.diff");

export class SuspectMarks implements vscode.CodeLensProvider, vscode.TextDocumentContentProvider {
  #session: vscode.DebugSession | undefined;
  #marks: readonly SuspectView[] = [];
  #change = "";
  readonly #marksChanged = new vscode.EventEmitter<void>();
  readonly #changeChanged = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChangeCodeLenses = this.#marksChanged.event;
  readonly onDidChange = this.#changeChanged.event;
  readonly #type = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: "#b180d726",
    overviewRulerColor: new vscode.ThemeColor("charts.purple"),
  });

  register(): vscode.Disposable[] {
    return [
      this.#type,
      vscode.languages.registerCodeLensProvider({ scheme: "file" }, this),
      vscode.workspace.registerTextDocumentContentProvider(CHANGE.scheme, this),
      vscode.commands.registerCommand(COMMANDS.suspect, (line?: number) => this.#goTo(line)),
      vscode.commands.registerCommand(COMMANDS.change, (line?: number) => this.#showChange(line)),
      vscode.debug.onDidReceiveDebugSessionCustomEvent(({ session, event, body }) => {
        if (session.type === DEBUG_TYPE && event === SUSPECTS_EVENT) this.#show(session, (body as SuspectsBody).marks);
      }),
      vscode.debug.onDidTerminateDebugSession((session) => session === this.#session && this.#show(undefined, [])),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0 && this.#isProgram(document)) this.#show(this.#session, []);
      }),
      vscode.window.onDidChangeVisibleTextEditors(() => this.#decorate()),
    ];
  }

  provideCodeLenses(document: vscode.TextDocument): vscode.CodeLens[] {
    return this.#marksIn(document).flatMap(({ line, rank, text: tooltip }) =>
      [
        { title: `Suspect ${rank}: go to a run`, command: COMMANDS.suspect, tooltip },
        { title: "Show the change", command: COMMANDS.change },
      ].map((link) => new vscode.CodeLens(document.lineAt(line - 1).range, { ...link, arguments: [line] })),
    );
  }

  provideTextDocumentContent(): string {
    return this.#change;
  }

  #isProgram({ uri }: vscode.TextDocument): boolean {
    return uri.scheme === "file" && uri.fsPath === this.#session?.configuration.program;
  }

  /** The lines of a text that has been edited may have moved. */
  #marksIn(document: vscode.TextDocument): readonly SuspectView[] {
    return this.#isProgram(document) && !document.isDirty ? this.#marks : [];
  }

  #show(session: vscode.DebugSession | undefined, marks: readonly SuspectView[]): void {
    [this.#session, this.#marks] = [session, marks];
    void vscode.commands.executeCommand("setContext", HAS_SUSPECTS, marks.length > 0);
    this.#marksChanged.fire();
    this.#decorate();
  }

  #decorate(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const ranges = this.#marksIn(editor.document).map(({ line }) => editor.document.lineAt(line - 1).range);
      editor.setDecorations(this.#type, ranges);
    }
  }

  async #goTo(line: number | undefined): Promise<void> {
    const answer = await this.#submit(":suspect", line);
    // A second sentence says why the debugger has not moved.
    const [, excuse] = answer?.split("\n") ?? [];
    if (excuse) void vscode.window.showInformationMessage(excuse);
  }

  async #showChange(line: number | undefined): Promise<void> {
    const answer = await this.#submit(":change", line);
    if (answer === undefined) return;
    this.#change = answer;
    this.#changeChanged.fire(CHANGE);
    await vscode.window.showTextDocument(CHANGE, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true });
  }

  async #submit(command: string, line: number | undefined): Promise<string | undefined> {
    const args = { expression: `${command} ${line ?? ""}`, context: "repl" };
    return (await request<DebugProtocol.EvaluateResponse["body"]>(this.#session, "evaluate", args))?.result;
  }
}
