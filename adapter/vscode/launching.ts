// Starts debugging: by F5, by the editor's buttons, or from launch.json.

import * as vscode from "vscode";
import { identityOf, toPath } from "../client.ts";
import { PROOF_EVENT } from "../custom.ts";
import { settleDialect } from "./dialectChoice.ts";
import type { InputsByFile } from "./inputs.ts";
import { COMMANDS, chosenDialect, DEBUG_TYPE } from "./names.ts";

function configurationFor(path: string): vscode.DebugConfiguration {
  return { type: DEBUG_TYPE, request: "launch", name: "Debug this program", program: path, stopOnExit: true };
}

async function saved(document: vscode.TextDocument | undefined): Promise<vscode.TextDocument | undefined> {
  if (document && !document.isUntitled && (!document.isDirty || (await document.save()))) return document;
  void vscode.window.showInformationMessage("Open an IMP program and save it to a file first.");
  return undefined;
}

function providerOf(inputs: InputsByFile): vscode.DebugConfigurationProvider {
  return {
    /** With no launch.json, the configuration comes empty. */
    async resolveDebugConfiguration(_, configuration): Promise<vscode.DebugConfiguration | undefined> {
      if (configuration.request) return configuration;
      const document = await saved(vscode.window.activeTextEditor?.document);
      return document && { ...configuration, ...configurationFor(document.uri.fsPath) };
    },

    /** The status bar's inputs and language fill in what the configuration leaves out. */
    async resolveDebugConfigurationWithSubstitutedVariables(
      folder,
      configuration,
    ): Promise<vscode.DebugConfiguration | undefined> {
      // The adapter words what is wrong with these fields.
      if (
        typeof configuration.program !== "string" ||
        !configuration.program ||
        typeof (configuration.cwd ?? "") !== "string"
      )
        return configuration;
      const cwd = toPath(configuration.cwd || ".", folder?.uri.fsPath ?? ".");
      const identity = identityOf(configuration.program, cwd);
      const document = vscode.workspace.textDocuments.find(
        ({ uri }) => uri.scheme === "file" && identityOf(uri.fsPath, cwd) === identity,
      );
      if (document && !configuration.dialect && !(await settleDialect(document))) return undefined;
      // The rest of the extension knows a file by the editor's own spelling of its path.
      const program = (document?.uri ?? vscode.Uri.file(toPath(configuration.program, cwd))).fsPath;
      return { dialect: document && chosenDialect(document), ...inputs.of(program), ...configuration, cwd, program };
    },
  };
}

type Purpose = "run" | "debug" | "test" | "proof";

const PROOF_FIELDS = { name: "Check the proof", findFailingInput: true, inductive: true };

function fieldsFor(purpose: Purpose, path: string): object {
  switch (purpose) {
    case "run":
      // A run's only result is the final memory, which is printed in the debug console.
      return { internalConsoleOptions: "openOnSessionStart" };
    case "debug":
      // With nothing to stop at, Debug would show only the end; a learner who presses it wants to step.
      return {
        stopOnEntry: !vscode.debug.breakpoints.some(
          (each) => each.enabled && each instanceof vscode.SourceBreakpoint && each.location.uri.fsPath === path,
        ),
      };
    case "test":
      return { name: "Find a failing input", findFailingInput: true };
    case "proof":
      return PROOF_FIELDS;
  }
}

async function start(uri: vscode.Uri | undefined, purpose: Purpose): Promise<void> {
  const document = await saved(
    uri ? await vscode.workspace.openTextDocument(uri) : vscode.window.activeTextEditor?.document,
  );
  if (!document) return;
  const path = document.uri.fsPath;
  // After a mend, the new run takes the place of the old one.
  const old = vscode.debug.activeDebugSession;
  if (old?.type === DEBUG_TYPE && old.configuration.program === path) await vscode.debug.stopDebugging(old);
  const configuration = { ...configurationFor(path), ...fieldsFor(purpose, path) };
  const folder = vscode.workspace.getWorkspaceFolder(document.uri);
  await vscode.debug.startDebugging(folder, configuration, { noDebug: purpose === "run" });
}

async function offerProof({ workspaceFolder, configuration }: vscode.DebugSession): Promise<void> {
  const message = "The search found no failure, but an invariant may still be too weak to prove it right.";
  if (!(await vscode.window.showInformationMessage(message, PROOF_FIELDS.name))) return;
  await vscode.debug.startDebugging(workspaceFolder, { ...configuration, ...PROOF_FIELDS });
}

export function registerLaunching(context: vscode.ExtensionContext, inputs: InputsByFile): vscode.Disposable[] {
  // The editor's own runtime runs the bundled adapter, so the user needs no Node.
  const adapter = new vscode.DebugAdapterExecutable(process.execPath, [context.asAbsolutePath("impdb.js"), "dap"], {
    env: { ELECTRON_RUN_AS_NODE: "1" },
  });
  return [
    vscode.debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, { createDebugAdapterDescriptor: () => adapter }),
    vscode.debug.registerDebugConfigurationProvider(DEBUG_TYPE, providerOf(inputs)),
    vscode.debug.onDidReceiveDebugSessionCustomEvent(({ session, event }) => {
      if (session.type === DEBUG_TYPE && event === PROOF_EVENT) void offerProof(session);
    }),
    ...(["run", "debug", "test", "proof"] as const).map((purpose) =>
      vscode.commands.registerCommand(COMMANDS[purpose], (uri?: vscode.Uri) => start(uri, purpose)),
    ),
  ];
}
