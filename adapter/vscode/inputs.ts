// Lets someone who has no launch.json give a program its inputs and its spec, from the status bar.

import { basename } from "node:path";
import * as vscode from "vscode";
import { complaintOf, oneLine, parseRead, parseSettings, spellValue } from "../../src/entry/language.ts";
import { INPUTS_EVENT, type InputsBody } from "../custom.ts";
import { COMMANDS, DEBUG_TYPE, LANGUAGES } from "./names.ts";

/** The launch fields that a file gets where its configuration has none. */
interface FileInputs extends InputsBody {
  readonly spec?: string | undefined;
}

/** They last as long as the window, and the status bar shows them for as long as they apply. */
export class InputsByFile {
  readonly #byPath = new Map<string, FileInputs>();
  readonly #changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.#changed.event;

  of(path: string): FileInputs {
    return this.#byPath.get(path) ?? {};
  }

  change(path: string, part: FileInputs): void {
    this.#byPath.set(path, { ...this.of(path), ...part });
    this.#changed.fire();
  }
}

function givenText({ set = {} }: FileInputs): string {
  return Object.entries(set)
    .map(([name, value]) => `${name}=${spellValue(value)}`)
    .join(", ");
}

function readText({ read = [] }: FileInputs): string {
  return read.join(",");
}

async function askFor<T>(parse: (text: string) => T, options: vscode.InputBoxOptions): Promise<T | undefined> {
  const validateInput = (text: string): string | undefined => {
    try {
      parse(text);
      return undefined;
    } catch (thrown) {
      return complaintOf(thrown);
    }
  };
  const text = await vscode.window.showInputBox({ ...options, validateInput });
  return text === undefined ? undefined : parse(text);
}

interface InputChoice extends vscode.QuickPickItem {
  /** Gives nothing if the user backs out. */
  readonly ask: () => Promise<FileInputs | undefined>;
}

function choicesFor(now: FileInputs): InputChoice[] {
  const given: InputChoice = {
    label: "Given values",
    description: givenText(now) || "such as n=5, a=[3,1,2]",
    async ask() {
      const prompt = "The values that the program starts with, such as n=5, a=[3,1,2]";
      const set = await askFor(parseSettings, { prompt, value: givenText(now) });
      return set && { set };
    },
  };
  const toRead: InputChoice = {
    label: "Values to read",
    description: readText(now) || "such as 3,4",
    async ask() {
      const prompt = "The values that `read` takes in turn, such as 3,4";
      const read = await askFor(parseRead, { prompt, value: readText(now) });
      return read && { read };
    },
  };
  const spec: InputChoice = {
    label: "Spec",
    description: now.spec ? basename(now.spec) : "a contract or a reference solution to check against",
    async ask() {
      const [file] = (await vscode.window.showOpenDialog({ title: "Choose the spec" })) ?? [];
      return file && { spec: file.fsPath };
    },
  };
  const clear: InputChoice = {
    label: "Clear all",
    ask: async () => ({ set: undefined, read: undefined, spec: undefined }),
  };
  return [given, toRead, spec, clear];
}

/** No editor is active while the Memory view has the focus. */
function activeProgram(): string | undefined {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const document = (activeTextEditor ?? visibleTextEditors[0])?.document;
  return document && LANGUAGES.includes(document.languageId) ? document.uri.fsPath : undefined;
}

export function registerInputs(inputs: InputsByFile): vscode.Disposable[] {
  const item = vscode.window.createStatusBarItem(COMMANDS.inputs, vscode.StatusBarAlignment.Left);
  Object.assign(item, { name: "IMP Inputs", command: COMMANDS.inputs, tooltip: "Give this program its inputs" });
  const draw = (): void => {
    const path = activeProgram();
    const now = inputs.of(path ?? "");
    const parts = [givenText(now), readText(now) && `read ${readText(now)}`, now.spec && `spec ${basename(now.spec)}`];
    item.text = `Inputs: ${oneLine(parts.filter(Boolean).join("; "), 60) || "none"}`;
    if (path === undefined) item.hide();
    else item.show();
  };
  draw();
  return [
    item,
    inputs.onDidChange(draw),
    vscode.window.onDidChangeActiveTextEditor(draw),
    vscode.window.onDidChangeVisibleTextEditors(draw),
    // A change of language opens the document anew.
    vscode.workspace.onDidOpenTextDocument(draw),
    vscode.commands.registerCommand(COMMANDS.inputs, async () => {
      const path = activeProgram();
      if (path === undefined) return;
      const changed = await (await vscode.window.showQuickPick(choicesFor(inputs.of(path))))?.ask();
      if (changed) inputs.change(path, changed);
    }),
    vscode.debug.onDidReceiveDebugSessionCustomEvent(({ session, event, body }) => {
      if (session.type === DEBUG_TYPE && event === INPUTS_EVENT) inputs.change(session.configuration.program, body);
    }),
  ];
}
