// Respells in ASCII the marks inside sentences that impdb has worded, and leaves alone what they quote of the user's.

import { MARKS } from "./theme.ts";

const SPELLINGS: ReadonlyMap<string, string> = new Map([
  ...Object.values(MARKS).flatMap(([marks, ascii]) => [...marks].map((mark, at) => [mark, ascii.charAt(at)] as const)),
  ...Object.entries({ "→": "->", "←": "<-", "↑": "Up", "↓": "Dn", "…": "...", "±": "+/-", "−": "-", "—": "--" }),
  ...Object.entries({ "≤": "<=", "≥": ">=", "⟨": "<", "⟩": ">", "⇓": "=>", "↦": "|->", "└": "`", "├": "|" }),
]);

/** How many characters beside a mark have to match the user's text for it to count as a quotation. */
const CONTEXT = 3;

function spellingOf(mark: string): string | undefined {
  if (/[\u2500-\u257f]/.test(mark)) return SPELLINGS.get(mark) ?? "+";
  // What `printable` puts in the place of a control character.
  return /[\u2400-\u241f\ufffd]/.test(mark) ? "?" : SPELLINGS.get(mark);
}

function isQuoted(text: string, at: number, own: string): boolean {
  const mark = text.charAt(at);
  if (text.startsWith(`\`${mark}\``, at - 1)) return own.includes(mark);
  const sides = [text.slice(Math.max(0, at - CONTEXT), at + 1), text.slice(at, at + 1 + CONTEXT)];
  return sides.some((side) => side.length > 1 && own.includes(side));
}

/** `usersTexts` are those that `text` may quote. A mark stays if it stands in one of them among the same characters. */
export function inAscii(text: string, usersTexts: readonly string[] = []): string {
  return text.replace(/[^ -~]/g, (mark, at: number) =>
    usersTexts.some((own) => isQuoted(text, at, own)) ? mark : (spellingOf(mark) ?? mark),
  );
}

/** A log message is the user's own, apart from the end of a collection that was cut short. */
export function logInAscii(message: string): string {
  return message.replace(/, …(?=[\]}])/g, (cut) => inAscii(cut));
}
