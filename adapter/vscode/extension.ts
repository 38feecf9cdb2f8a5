// The VS Code extension's entry point.

import type { ExtensionContext } from "vscode";
import { registerDialectChoice } from "./dialectChoice.ts";
import { InputsByFile, registerInputs } from "./inputs.ts";
import { registerLanguages } from "./languages.ts";
import { registerLaunching } from "./launching.ts";
import { MemoryPanel } from "./memoryPanel.ts";

export function activate(context: ExtensionContext): void {
  const inputs = new InputsByFile();
  context.subscriptions.push(
    ...registerInputs(inputs),
    ...registerLanguages(inputs),
    ...registerDialectChoice(),
    ...registerLaunching(context, inputs),
    ...new MemoryPanel(context).register(),
  );
}
