// Names the characters that word processors and PDFs put in place of the ones a program needs.

import type { Wording } from "../source/diagnostic.ts";
import type { Concept, Vocabulary } from "./vocabulary.ts";

/** Each character's name, and the text or concept that it stands for. */
const LOOKALIKES: Readonly<Record<string, readonly [name: string, meant: string]>> = {
  "−": ["a typeset minus sign", "-"],
  "–": ["an en dash", "-"],
  "—": ["an em dash", "-"],
  "‐": ["a typeset hyphen", "-"],
  "‑": ["a no-break hyphen", "-"],
  "“": ["a curly quotation mark", '"'],
  "”": ["a curly quotation mark", '"'],
  "‘": ["a curly apostrophe", "'"],
  "’": ["a curly apostrophe", "'"],
  "≤": ["a less-than-or-equal sign", "<="],
  "≥": ["a greater-than-or-equal sign", ">="],
  "≠": ["a not-equal sign", "!="],
  "×": ["a multiplication sign", "*"],
  "∗": ["a typeset asterisk", "*"],
  "·": ["a middle dot", "*"],
  "÷": ["a division sign", "/"],
  "∧": ["a logical-and sign", "and"],
  "∨": ["a logical-or sign", "or"],
  "¬": ["a not sign", "not"],
  "←": ["an arrow", "<-"],
  "≔": ["a colon-equals sign", ":="],
  "\u037e": ["a Greek question mark", ";"],
  "；": ["a full-width semicolon", ";"],
};

/** What to say of a character that no dialect uses; nothing for plain ASCII. */
export function describeStray(dialect: Vocabulary, character: string): Wording | undefined {
  const code = character.codePointAt(0) ?? 0;
  if (code > 0x20 && code < 0x7f) return undefined;
  const number = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
  const fullWidth = code > 0xff00 && code < 0xff5f;
  const [name, meant] = LOOKALIKES[character] ?? (fullWidth ? ["a full-width form", character.normalize("NFKC")] : []);
  if (!name || !meant) {
    const shown = /\p{C}/u.test(character) ? "an invisible character" : `the character \`${character}\``;
    return { message: `${shown} (${number}) has no meaning in ${dialect.name}`, hint: "delete it" };
  }
  const spelt = dialect.spelling[meant as Concept]?.[0] ?? meant;
  const hint = `"'`.includes(meant)
    ? `it stands for \`${meant}\`, but ${dialect.name} has no text values: delete it`
    : `type \`${spelt}\` instead`;
  return { message: `\`${character}\` is ${name} (${number}), not \`${spelt}\``, hint };
}
