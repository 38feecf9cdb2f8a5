// Words a hint for the Problems view of VS Code, where a file has its inputs and its language in the status bar.

import type { Setting } from "../../src/entry/language.ts";
import { launchControls } from "../controls.ts";

export function statusBarControls(setting: Setting): string {
  switch (setting.kind) {
    case "set":
      return `\`${setting.name}=${setting.value}\` under Inputs in the status bar`;
    case "read":
      return `\`${setting.values}\` under Inputs in the status bar`;
    case "spec":
      return "a spec under Inputs in the status bar";
    case "dialect":
      return `the language \`${setting.id}\` in the status bar`;
    case "max-steps":
      return launchControls(setting);
  }
}
