// Starts debugging: by F5, by the editor's buttons, or from launch.json.

import * as vscode from "vscode";
import { COMMANDS, chosenDialect, DEBUG_TYPE } from "./names.ts";

function configurationFor(path: string): vscode.DebugConfiguration {
  return { type: DEBUG_TYPE, request: "launch", name: "Debug this program", program: path, stopOnExit: true };
}

async function saved(document: vscode.TextDocument | undefined): Promise<vscode.TextDocument | undefined> {
  if (document && !document.isUntitled && (!document.isDirty || (await document.save()))) return document;
  void vscode.window.showInformationMessage("Open an IMP program and save it to a file first.");
  return undefined;
}

const provider: vscode.DebugConfigurationProvider = {
  /** With no launch.json, the configuration comes empty. */
  async resolveDebugConfiguration(_, configuration): Promise<vscode.DebugConfiguration | undefined> {
    if (configuration.request) return configuration;
    const document = await saved(vscode.window.activeTextEditor?.document);
    return document && { ...configuration, ...configurationFor(document.uri.fsPath) };
  },

  /** The language that the user has set for the file counts as choosing its dialect. */
  resolveDebugConfigurationWithSubstitutedVariables(folder, configuration): vscode.DebugConfiguration {
    const document = vscode.workspace.textDocuments.find(({ uri }) => uri.fsPath === configuration.program);
    return { cwd: folder?.uri.fsPath, dialect: document && chosenDialect(document), ...configuration };
  },
};

async function start(uri: vscode.Uri | undefined, noDebug: boolean): Promise<void> {
  const document = await saved(
    uri ? await vscode.workspace.openTextDocument(uri) : vscode.window.activeTextEditor?.document,
  );
  if (!document) return;
  // With nothing to stop at, Debug would show only the end; a learner who presses it wants to step.
  const hasBreakpoint = vscode.debug.breakpoints.some(
    (each) =>
      each.enabled && each instanceof vscode.SourceBreakpoint && each.location.uri.fsPath === document.uri.fsPath,
  );
  // A run's only result is the final memory, which is printed in the debug console.
  const extras = noDebug ? { internalConsoleOptions: "openOnSessionStart" } : { stopOnEntry: !hasBreakpoint };
  const configuration = { ...configurationFor(document.uri.fsPath), ...extras };
  await vscode.debug.startDebugging(vscode.workspace.getWorkspaceFolder(document.uri), configuration, { noDebug });
}

export function registerLaunching(context: vscode.ExtensionContext): vscode.Disposable[] {
  // The editor's own runtime runs the bundled adapter, so the user needs no Node.
  const adapter = new vscode.DebugAdapterExecutable(process.execPath, [context.asAbsolutePath("impdb.js"), "dap"], {
    env: { ELECTRON_RUN_AS_NODE: "1" },
  });
  return [
    vscode.debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, { createDebugAdapterDescriptor: () => adapter }),
    vscode.debug.registerDebugConfigurationProvider(DEBUG_TYPE, provider),
    vscode.commands.registerCommand(COMMANDS.run, (uri?: vscode.Uri) => start(uri, true)),
    vscode.commands.registerCommand(COMMANDS.debug, (uri?: vscode.Uri) => start(uri, false)),
  ];
}
