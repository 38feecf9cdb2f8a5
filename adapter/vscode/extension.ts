// The VS Code extension's entry point.

import type { ExtensionContext } from "vscode";
import { registerLanguages } from "./languages.ts";
import { registerLaunching } from "./launching.ts";
import { MemoryPanel } from "./memoryPanel.ts";

export function activate(context: ExtensionContext): void {
  context.subscriptions.push(
    ...registerLanguages(),
    ...registerLaunching(context),
    ...new MemoryPanel(context).register(),
  );
}
