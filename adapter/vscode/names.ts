// The ids that the manifest and the extension's code must agree on.

import { DIALECTS } from "../../src/dialects/index.ts";

export const DEBUG_TYPE = "imp";

/** A language's id is its dialect's. */
export const LANGUAGES: readonly string[] = DIALECTS.map(({ id }) => id);

export const COMMANDS = {
  run: "impdb.run",
  debug: "impdb.debug",
  why: "impdb.why",
  showMemory: "impdb.showMemory",
} as const;

export const OPEN_MEMORY_SETTING = "impdb.openMemoryView";
