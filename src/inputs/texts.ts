// A run's inputs as text, which is how a user gives them and how a link holds them.

import type { Inputs } from "./given.ts";
import { spellValue } from "./settings.ts";

export interface InputTexts {
  /** By name, as in `5`, `true` or `[3,1,2]`. */
  readonly given: Readonly<Record<string, string>>;
  /** The integers that `read` takes, in turn. */
  readonly read: readonly string[];
}

export function inputTexts({ given, read }: Inputs): InputTexts {
  return {
    given: Object.fromEntries([...given].map(([name, value]) => [name, spellValue(value)])),
    read: read.map(String),
  };
}
