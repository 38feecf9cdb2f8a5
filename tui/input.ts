// Turns what the terminal sends into keys, one at a time and in order, however they arrive in chunks.

import { emitKeypressEvents, type Interface, type Key as ReadlineKey } from "node:readline";
import type { Readable } from "node:stream";

/** A character, or a name of more than one: `up`, `enter`, `ctrl-c`. */
export type Key = string;

/** How long a lone Escape waits for the rest of a sequence. */
const ESCAPE_MS = 40;

export function isCharacter(key: Key): boolean {
  return [...key].length === 1;
}

export function onKeys(input: Readable, press: (key: Key) => void): void {
  emitKeypressEvents(input, { escapeCodeTimeout: ESCAPE_MS } as unknown as Interface);
  input.on("keypress", (_: string | undefined, key: ReadlineKey) => {
    for (const each of keysIn(key)) press(each);
  });
}

function keysIn({ name = "", sequence = "", ctrl, meta }: ReadlineKey): Key[] {
  // Escape and then a quick key look like Alt with that key.
  if (meta && sequence.length === 2) return ["escape", ...keysIn({ name, ctrl, sequence: sequence.slice(1) })];
  if (isCharacter(sequence) && !/\p{Cc}/u.test(sequence)) return [sequence];
  if (name === "return") return ["enter"];
  return name ? [ctrl ? `ctrl-${name}` : name] : [];
}
