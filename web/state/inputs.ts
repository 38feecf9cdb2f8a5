// The two fields that hold a run's inputs: how each spells its values, and how it reads them.

import { parseRead, parseSettings } from "../../src/entry/language.ts";
import type { InputTexts } from "../../src/entry/session.ts";

export type InputField = keyof InputTexts;

export const INPUT_FIELDS: readonly InputField[] = ["given", "read"];

export function spellInputs(field: InputField, { given, read }: InputTexts): string {
  return (field === "read" ? read : Object.entries(given).map(([name, value]) => `${name}=${value}`)).join(", ");
}

/** Throws a `Refusal`. */
export function parseInputs(field: InputField, text: string): Partial<InputTexts> {
  return field === "read" ? { read: parseRead(text) } : { given: parseSettings(text) };
}
