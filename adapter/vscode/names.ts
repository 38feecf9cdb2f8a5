// The ids that the manifest and the extension's code must agree on.

import { byExtension, DIALECTS } from "../../src/entry/language.ts";

export const DEBUG_TYPE = "imp";

/** A language's id is its dialect's. */
export const LANGUAGES: readonly string[] = DIALECTS.map(({ id }) => id);

export const COMMANDS = {
  run: "impdb.run",
  debug: "impdb.debug",
  test: "impdb.findFailingInput",
  proof: "impdb.checkProof",
  inputs: "impdb.giveInputs",
  why: "impdb.why",
  suspect: "impdb.goToSuspect",
  change: "impdb.showChange",
  showMemory: "impdb.showMemory",
} as const;

/** The context key that is true while lines are marked as suspects. */
export const HAS_SUSPECTS = "impdb.hasSuspects";

export const OPEN_MEMORY_SETTING = "impdb.openMemoryView";

/** The dialect that the user chose by setting a file's language. The language that its extension gives is no choice. */
export function chosenDialect({ fileName, languageId }: { fileName: string; languageId: string }): string | undefined {
  return LANGUAGES.find((id) => id === languageId && id !== byExtension(fileName)?.id);
}
