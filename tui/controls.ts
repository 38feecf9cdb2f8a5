// How a hint names the terminal UI's controls.

import { type Controls, FLAGS } from "../src/entry/language.ts";
import { keysOf } from "../src/entry/session.ts";

/** Values are given with a key. The rest is settled when impdb starts, so it has only its flag. */
export const CONTROLS: Controls = (setting) =>
  setting.kind === "set" ? `\`${keysOf("given")[0]}\` and then \`${setting.name}=${setting.value}\`` : FLAGS(setting);
