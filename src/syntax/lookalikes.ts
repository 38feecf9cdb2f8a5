// Names the characters that word processors and PDFs put in place of the ones a program needs.

import type { Wording } from "../source/diagnostic.ts";
import type { Tokens } from "./tokens.ts";
import { type Concept, spelt } from "./vocabulary.ts";
import type { Helps } from "./wrongWords.ts";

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
  "′": ["a typeset prime", "'"],
  "≤": ["a less-than-or-equal sign", "<="],
  "≥": ["a greater-than-or-equal sign", ">="],
  "⩽": ["a slanted less-than-or-equal sign", "<="],
  "⩾": ["a slanted greater-than-or-equal sign", ">="],
  "≠": ["a not-equal sign", "!="],
  "×": ["a multiplication sign", "*"],
  "∗": ["a typeset asterisk", "*"],
  "·": ["a middle dot", "*"],
  "⋅": ["a dot operator", "*"],
  "∼": ["a typeset tilde", "not"],
  "÷": ["a division sign", "/"],
  "∧": ["a logical-and sign", "and"],
  "∨": ["a logical-or sign", "or"],
  "¬": ["a not sign", "not"],
  "←": ["an arrow", "<-"],
  "≔": ["a colon-equals sign", ":="],
  "\u037e": ["a Greek question mark", ";"],
  "；": ["a full-width semicolon", ";"],
};

/** Forms of plain characters, which Unicode can map back to them. */
const FORMS: readonly (readonly [name: string, pattern: RegExp])[] = [
  ["a full-width form", /[\uff01-\uff5e]/],
  ["a mathematical letter or digit", /[\u{1d400}-\u{1d7ff}]/u],
  ["a subscript", /[₀-₉]/],
];

/** What to say if the next token is a character that the dialect does not use; nothing for plain ASCII. */
export function describeStray({ dialect, token }: Tokens, helps: Helps): Wording | undefined {
  const character = token.text;
  const code = character.codePointAt(0) ?? 0;
  if (token.kind !== "symbol" || (code > 0x20 && code < 0x7f)) return undefined;
  if (Object.values(dialect.spelling).flat().includes(character)) return undefined;
  const number = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
  const form = FORMS.find(([, pattern]) => pattern.test(character));
  const [name, meant] = LOOKALIKES[character] ?? (form ? [form[0], character.normalize("NFKC")] : []);
  if (!name || !meant) {
    const shown = /\p{C}/u.test(character) ? "an invisible character" : `the character \`${character}\``;
    return { message: `${shown} (${number}) has no meaning in ${dialect.name}`, hint: "delete it" };
  }
  const operator = dialect.spelling[meant as Concept]?.[0];
  const own = operator ?? spelt(dialect, meant);
  const message = `\`${character}\` is ${name} (${number}), not \`${own}\``;
  if (helps(token, operator ? ` ${own} ` : own)) return { message, hint: `type \`${own}\` instead` };
  if (!`"'`.includes(meant)) return { message: `\`${character}\` is ${name} (${number}), which has no meaning here` };
  return { message, hint: `it stands for \`${meant}\`, but ${dialect.name} has no text values: delete it` };
}
