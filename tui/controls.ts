// How a hint names the terminal UI's controls.

import { type Controls, FLAGS } from "../src/entry/language.ts";
import { keysOf } from "../src/entry/session.ts";

/** Inputs are given with a key. Any other setting, such as the dialect, can be changed only by its flag. */
export const CONTROLS: Controls = (setting) => {
  if (setting.kind === "set") return `\`${keysOf("given")[0]}\` and then \`${setting.name}=${setting.value}\``;
  // The debugger's own flag of that name chooses the step to open at, and gives a search no more time.
  return setting.kind === "max-steps" ? "`impdb test --max-steps`" : FLAGS(setting);
};
