// The one reader of what users type for a run's inputs: `n=5, a=[3,1,2]`, and the values to read.

import { Refusal } from "../source/diagnostic.ts";
import { oneLine } from "../source/text.ts";

/** An integer beyond ±(2^53 − 1) is a bigint or a decimal string. */
export type GivenInteger = number | bigint | string;

/** A string may also spell a boolean or a list. */
export type GivenValue = GivenInteger | boolean | readonly GivenInteger[];

/** By name. */
export type GivenValues = Readonly<Record<string, GivenValue>>;

const SETTING =
  /[\s,;]*([^\s,;:=]+)\s*:?=\s*(\[[^\]=]*\]|\{[^}=]*\}|[-+−]\s*\d+(?![^\s,;])|[^\s,;=]+(?![^\s,;]))[\s,;]*/y;

/** Settings with commas, semicolons or spaces between them. Throws a `Refusal`. */
export function parseSettings(text: string): Readonly<Record<string, string>> {
  const settings = new Map<string, string>();
  for (let at = 0; text.slice(at).trim() !== ""; at = SETTING.lastIndex) {
    SETTING.lastIndex = at;
    const [, name, value] = SETTING.exec(text) ?? [];
    if (name === undefined || value === undefined) {
      const rest = oneLine(text.slice(at).trim(), 40);
      throw new Refusal(`\`${rest}\` is not a name and a value; write one as in n=5, b=true or a=[3,1,2]`);
    }
    const parts = partsOfValue(value);
    if (parts === undefined) throw cannotSet(name, value, NOT_A_VALUE);
    if (settings.has(name)) throw cannotSet(name, value, `${oneLine(name, 40)} is given twice`);
    settings.set(name, spellValue(parts));
  }
  return Object.fromEntries(settings);
}

/** Integers with commas or spaces between them. Throws a `Refusal`. */
export function parseRead(text: string): string[] {
  const bare = text.trim().replace(/^\[(.*)\]$/s, "$1");
  return bare.split(/[\s,;]+/).flatMap((word) => {
    const digits = integerIn(word);
    if (word === "" || digits !== undefined) return digits ?? [];
    throw new Refusal(`\`${oneLine(word, 40)}\` is not an integer; write the values to read as in 3,4`);
  });
}

export const NOT_A_VALUE =
  "the value must be an integer, a boolean or a list of integers, such as -12, true or [3,1,2]";

export function cannotSet(name: string, value: string, reason: string): Refusal {
  return new Refusal(`cannot set \`${oneLine(`${name}=${value}`, 60)}\`: ${reason}`);
}

export function integerIn(text: string): string | undefined {
  const [, sign, digits] = /^\s*([-+−]?)\s*(\d+)\s*$/.exec(text) ?? [];
  return digits && (sign === "-" || sign === "−" ? `-${digits}` : digits);
}

/** An integer's digits, a boolean, or the digits of each member of a list. */
export function partsOfValue(text: string): string | boolean | string[] | undefined {
  const trimmed = text.trim();
  if (/^(true|false)$/i.test(trimmed)) return trimmed.toLowerCase() === "true";
  if (!/^(\[.*\]|\{.*\})$/s.test(trimmed)) return integerIn(trimmed);
  const inner = trimmed.slice(1, -1);
  const members = inner.trim() === "" ? [] : inner.split(",").map(integerIn);
  return members.every((member) => member !== undefined) ? members : undefined;
}

/** As `parseSettings` reads it back. */
export function spellValue(value: GivenValue): string {
  return typeof value === "object" ? `[${value.join(",")}]` : String(value);
}
