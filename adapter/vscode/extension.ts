// The VS Code extension's entry point.

import type { ExtensionContext } from "vscode";
import { InputsByFile, registerInputs } from "./inputs.ts";
import { registerLanguageClient } from "./languageClient.ts";
import { registerLaunching } from "./launching.ts";
import { MemoryPanel } from "./memoryPanel.ts";
import { SuspectMarks } from "./suspectMarks.ts";
import { registerValues } from "./values.ts";

export function activate(context: ExtensionContext): void {
  const inputs = new InputsByFile();
  context.subscriptions.push(
    ...registerInputs(inputs),
    ...registerLanguageClient(context, inputs),
    ...registerValues(),
    ...registerLaunching(context, inputs),
    ...new SuspectMarks().register(),
    ...new MemoryPanel(context).register(),
  );
}
