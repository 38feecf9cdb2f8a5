// Words a hint for someone in an editor, who has launch fields where the command line has flags.

import type { Setting } from "../src/entry/language.ts";

export function launchControls(setting: Setting): string {
  const field = (name: string, value: string): string => `\`"${name}": ${value}\` in the launch configuration`;
  switch (setting.kind) {
    case "set":
      return field("set", `{ ${JSON.stringify(setting.name)}: ${setting.value} }`);
    case "read":
      return field("read", `[${setting.values}]`);
    case "dialect":
      return field("dialect", JSON.stringify(setting.id));
    case "spec":
      return field("spec", '"FILE"');
    case "max-steps":
      return "`impdb run --max-steps` in a terminal";
  }
}
