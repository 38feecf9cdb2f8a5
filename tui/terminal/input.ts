// Turns what the terminal sends into keys and pastes, one at a time and in order, however they arrive in chunks.
// Ink's `useInput` hands over a chunk of keys as one, and knows nothing of pastes.

import { emitKeypressEvents, type Interface, type Key as ReadlineKey } from "node:readline";
import type { Readable } from "node:stream";

/** A character, or a name of more than one: `up`, `enter`, `ctrl-c`, `alt-b`. */
export type Key = string;

export type KeyOrPaste = Key | { readonly pasted: string };

/** How long a lone Escape waits for the rest of a sequence. */
const ESCAPE_MS = 40;
/** A paste whose end never comes must not take the keyboard for good. */
const PASTE_SILENCE_MS = 2000;

export function isCharacter(key: Key): boolean {
  return [...key].length === 1;
}

export function onInput(stream: Readable, receive: (input: KeyOrPaste) => void): void {
  let paste: { text: string; readonly silence: NodeJS.Timeout } | undefined;
  const endPaste = (): void => {
    if (!paste) return;
    const { text, silence } = paste;
    paste = undefined;
    clearTimeout(silence);
    receive({ pasted: text.replace(/\r\n?/g, "\n") });
  };
  emitKeypressEvents(stream, { escapeCodeTimeout: ESCAPE_MS } as unknown as Interface);
  stream.on("keypress", (_: string | undefined, key: ReadlineKey) => {
    const { sequence = "" } = key;
    if (sequence.endsWith("\x1b[201~")) endPaste();
    else if (paste) {
      paste.text += sequence;
      paste.silence.refresh();
    } else if (sequence.endsWith("\x1b[200~")) paste = { text: "", silence: setTimeout(endPaste, PASTE_SILENCE_MS) };
    else receive(nameOf(key));
  });
}

function nameOf({ name, sequence = "", ctrl, meta }: ReadlineKey): Key {
  if (isCharacter(sequence) && !/\p{Cc}/u.test(sequence)) return sequence;
  if (name === "escape") return name;
  const known = name && name !== "undefined" ? name : "unknown";
  return `${ctrl ? "ctrl-" : ""}${meta ? "alt-" : ""}${known === "return" ? "enter" : known}`;
}
