// The Memory view's side in the extension: follows the debugger's stops, and passes the view's requests back.

import { randomUUID } from "node:crypto";
import type { DebugProtocol } from "@vscode/debugprotocol";
import * as vscode from "vscode";
import { type HeldWindows, windowsAfter } from "../../src/entry/debugging.ts";
import { type ChosenFrame, SUSPECTS_EVENT, type ViewArguments, type ViewBody } from "../custom.ts";
import { CauseMark } from "./causeMark.ts";
import type { FromWebview, ToWebview } from "./messages.ts";
import { COMMANDS, DEBUG_TYPE, OPEN_MEMORY_SETTING } from "./names.ts";
import { request } from "./request.ts";

/** What VS Code gives a command on a variable's menu. */
interface VariableContext {
  readonly container: Pick<DebugProtocol.Variable, "variablesReference">;
  readonly variable: DebugProtocol.Variable;
}

export class MemoryPanel {
  #panel: vscode.WebviewPanel | undefined;
  #session: vscode.DebugSession | undefined;
  #view: ViewBody | undefined;
  /** The slider sends steps faster than the debugger moves, so only the latest waits its turn. */
  #wanted: number | undefined;
  #moving = false;
  /** The frame that was last chosen at this stop, in the editor's call stack or in the view. */
  #chosen: ChosenFrame = {};
  readonly #mark = new CauseMark();

  constructor(private readonly context: vscode.ExtensionContext) {}

  register(): vscode.Disposable[] {
    return [
      this.#mark,
      vscode.commands.registerCommand(COMMANDS.showMemory, () => this.#open()),
      vscode.commands.registerCommand(COMMANDS.why, ({ container, variable }: VariableContext) =>
        request(vscode.debug.activeDebugSession, "impdb/why", {
          expression: variable.evaluateName || variable.name,
          variablesReference: container.variablesReference,
        }),
      ),
      vscode.debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, {
        createDebugAdapterTracker: (session) => ({ onDidSendMessage: ({ event }) => this.#heard(session, event) }),
      }),
      vscode.debug.onDidChangeActiveStackItem((item) => {
        if (!(item instanceof vscode.DebugStackFrame) || item.session !== this.#session) return;
        this.#chosen = { frameId: item.frameId };
        // Without procedures there is one frame to draw, and the stop has drawn it.
        if (this.#view?.hasProcedures) void this.#refresh();
      }),
      vscode.debug.onDidTerminateDebugSession((session) => {
        if (session !== this.#session) return;
        this.#session = undefined;
        this.#post({ view: undefined });
      }),
    ];
  }

  #heard(session: vscode.DebugSession, event: string | undefined): void {
    if (event === SUSPECTS_EVENT && session === this.#session) void this.#refresh({});
    if (event !== "stopped" && event !== "invalidated") return;
    if (event === "stopped") this.#chosen = {};
    if (session !== this.#session) {
      this.#session = session;
      this.#view = undefined;
      if (vscode.workspace.getConfiguration().get(OPEN_MEMORY_SETTING)) this.#open();
    }
    this.#moving = false;
    void this.#refresh().then(() => this.#moveOn());
  }

  #open(): void {
    if (this.#panel) {
      // In the program's own group, the two would hide each other.
      const sharesGroup = vscode.window.activeTextEditor?.viewColumn === this.#panel.viewColumn;
      this.#panel.reveal(sharesGroup ? vscode.ViewColumn.Beside : undefined, true);
      return;
    }
    const folder = vscode.Uri.joinPath(this.context.extensionUri, "webview");
    const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    const panel = vscode.window.createWebviewPanel("impdb.memory", "Memory", place, {
      enableScripts: true,
      localResourceRoots: [folder],
    });
    panel.webview.html = page(panel.webview, folder);
    panel.webview.onDidReceiveMessage((message: FromWebview) => this.#receive(message));
    panel.onDidDispose(() => {
      this.#panel = undefined;
      this.#mark.show(undefined, undefined);
    });
    this.#panel = panel;
  }

  async #receive(message: FromWebview): Promise<void> {
    switch (message.kind) {
      case "ready":
        return this.#refresh();
      case "goto":
        this.#wanted = message.step;
        return this.#moveOn();
      case "choose":
        this.#chosen = { depth: message.depth };
        return this.#refresh();
      case "scroll":
        return this.#refresh(message);
      case "calls":
      case "causes": {
        const { depth } = message.args;
        if (depth !== undefined) this.#chosen = { depth };
        await request(this.#session, `impdb/${message.kind}`, { ...message.args, ...this.#chosen });
        return this.#refresh({});
      }
    }
  }

  async #moveOn(): Promise<void> {
    const step = this.#wanted;
    if (this.#moving || step === undefined || !this.#session) return;
    [this.#wanted, this.#moving] = [undefined, true];
    try {
      await this.#session.customRequest("evaluate", { expression: `:goto ${step}`, context: "repl" });
    } catch {
      // The program is running, and its next stop will redraw the slider.
      this.#moving = false;
    }
  }

  async #refresh(held?: HeldWindows): Promise<void> {
    if (!this.#panel) return;
    const args: ViewArguments = { ...this.#chosen, windows: windowsAfter(this.#view, held) };
    try {
      this.#view = await this.#session?.customRequest("impdb/view", args);
      this.#post({ view: this.#view });
    } catch {
      // The program has moved on, and its next stop will refresh the view.
    }
  }

  #post(message: ToWebview): void {
    this.#mark.show(this.#session?.configuration.program, message.view);
    void this.#panel?.webview.postMessage(message);
  }
}

/** Nothing of the user's is in this page; it all arrives later, as data. */
function page(webview: vscode.Webview, folder: vscode.Uri): string {
  const nonce = randomUUID();
  const url = (file: string): vscode.Uri => webview.asWebviewUri(vscode.Uri.joinPath(folder, file));
  const policy = [
    "default-src 'none'",
    `style-src ${webview.cspSource}`,
    `script-src 'nonce-${nonce}'`,
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<link rel="stylesheet" href="${url("style.css")}">
<title>Memory</title>
</head>
<body><div id="view"></div><script nonce="${nonce}" src="${url("main.js")}"></script></body>
</html>`;
}
