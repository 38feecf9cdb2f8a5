// Turns what the terminal sends into keys, pastes and reports of the mouse, in order, however they arrive in chunks.
// Ink's `useInput` hands over a chunk of keys as one, and knows nothing of the other two.

import { emitKeypressEvents, type Interface, type Key as ReadlineKey } from "node:readline";
import type { Readable } from "node:stream";
import type { Gesture, MouseReport } from "./mouse.ts";

/** A character, or a name of more than one: `up`, `enter`, `ctrl-c`, `alt-b`. */
export type Key = string;

interface Paste {
  readonly pasted: string;
}

export type Input = Key | Paste | Gesture;

/** How long a lone Escape waits for the rest of a sequence. */
const ESCAPE_MS = 40;
/** A paste whose end never comes must not take the keyboard for good. */
const PASTE_SILENCE_MS = 2000;

/** The codes of the left button and the wheel. */
const BUTTONS: Readonly<Record<number, MouseReport["kind"]>> = {
  0: "press",
  32: "drag",
  64: "wheelUp",
  65: "wheelDown",
};
/** The bits that Shift, Alt and Ctrl add to such a code. */
const MODIFIERS = 0b11100;

export function isCharacter(key: Key): boolean {
  return [...key].length === 1;
}

export function onInput(stream: Readable, receive: (input: Key | Paste | MouseReport) => void): void {
  /** A report of the mouse, from its `<` or `M` on. Node takes the start for a key, and the rest for typing. */
  let report = "";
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
    else if (sequence.endsWith("\x1b[<") || sequence.endsWith("\x1b[M")) report = sequence.slice(-1);
    else if (report.startsWith("M") || (report && /^[\d;Mm]$/.test(sequence))) {
      report += sequence;
      const numbers = numbersIn(report);
      if (!numbers) return;
      const [button = -1, column = 1, row = 1] = numbers;
      report = "";
      const kind = BUTTONS[button & ~MODIFIERS];
      if (kind) receive({ kind, column: column - 1, row: row - 1 });
    } else {
      report = "";
      receive(nameOf(key));
    }
  });
}

/** The button, column and row of a report that is whole: `<0;12;3M`, or from an old terminal, `M` and a byte each. */
function numbersIn(report: string): number[] | undefined {
  const body = report.slice(1);
  if (report.startsWith("M")) return body.length < 3 ? undefined : [...body].map((byte) => byte.charCodeAt(0) - 32);
  // A small `m` ends the report of a button that is let go, to which nothing listens.
  if (body.endsWith("m")) return [];
  return body.endsWith("M") ? body.slice(0, -1).split(";").map(Number) : undefined;
}

function nameOf({ name, sequence = "", ctrl, meta }: ReadlineKey): Key {
  if (isCharacter(sequence) && !/\p{Cc}/u.test(sequence)) return sequence;
  if (name === "escape") return name;
  const known = name && name !== "undefined" ? name : "unknown";
  return `${ctrl ? "ctrl-" : ""}${meta ? "alt-" : ""}${known === "return" ? "enter" : known}`;
}
