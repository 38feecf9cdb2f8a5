// Names the characters that word processors and PDFs put in place of the ones a program needs.

import type { Fix, Wording } from "../../source/diagnostic.ts";
import { removing, replacing } from "../../source/fixes.ts";
import { oneLine } from "../../source/text.ts";
import type { Token } from "../lexicon.ts";
import type { Tokens } from "../tokens.ts";
import { type Concept, spelt } from "../vocabulary.ts";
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

/** What decoding puts in place of a byte that is not UTF-8. */
export const UNDECODED = "\ufffd";
export const NOT_UTF8: Wording = {
  message: "the file has a byte here that is not UTF-8",
  hint: "save the file as UTF-8",
};

const SUPERSCRIPTS = /^[⁰¹²³⁴-⁹ⁿ]+/;

/** What to say of a word in which a PDF has joined two letters into one character. */
export function describeLigature({ start, end, text: word }: Token): Wording | undefined {
  const [ligature] = /[\ufb00-\ufb06]/.exec(word) ?? [];
  if (!ligature) return undefined;
  const message = `\`${ligature}\` is a ligature (${codePoint(ligature)}), not the letters \`${ligature.normalize("NFKC")}\``;
  return {
    message,
    hint: `type \`${oneLine(word, 40).normalize("NFKC")}\` instead`,
    fixes: [{ span: { start, end }, text: word.normalize("NFKC") }],
  };
}

function describePower({ source, dialect, previous, token }: Tokens): Wording | undefined {
  const [raised] = SUPERSCRIPTS.exec(source.text.slice(token.start, token.start + 20)) ?? [];
  if (!raised) return undefined;
  const base = previous.kind === "symbol" ? "(...)" : oneLine(previous.text, 30);
  const exponent = raised.normalize("NFKC");
  const message = `\`${raised}\` is a superscript (${codePoint(raised)})`;
  const power = { start: previous.start, end: token.start + raised.length };
  const fixes = (text: string): Fix[] => (base === previous.text ? [replacing(source, power, text)] : []);
  if (dialect.grammar.products.includes("^")) {
    const written = `(${base} ^ ${exponent})`;
    return { message, hint: `write the power as \`${written}\``, fixes: fixes(written) };
  }
  const product = ["2", "3", "4"].includes(exponent) && Array(Number(exponent)).fill(base).join(" * ");
  return {
    message: `${message}, and ${dialect.name} has no powers`,
    hint: product ? `write \`${product}\`` : "multiply in a loop",
    // Without the parentheses, `8 / x²` would become `8 / x * x`.
    fixes: product ? fixes(`(${product})`) : undefined,
  };
}

function codePoint(character: string): string {
  return `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
}

/** What to say if the next token is a character that the dialect does not use; nothing for plain ASCII. */
export function describeStray(parser: Tokens, helps: Helps): Wording | undefined {
  const { dialect, token } = parser;
  if (token.kind === "word") return describeLigature(token);
  const character = token.text;
  if (character === UNDECODED) return NOT_UTF8;
  const code = character.codePointAt(0) ?? 0;
  if (token.kind !== "symbol" || (code > 0x20 && code < 0x7f)) return undefined;
  if (Object.values(dialect.spelling).flat().includes(character)) return undefined;
  const power = describePower(parser);
  if (power) return power;
  const number = codePoint(character);
  const form = FORMS.find(([, pattern]) => pattern.test(character));
  const [name, meant] = LOOKALIKES[character] ?? (form ? [form[0], character.normalize("NFKC")] : []);
  if (!name || !meant) {
    const shown = /\p{C}/u.test(character) ? "an invisible character" : `the character \`${character}\``;
    return {
      message: `${shown} (${number}) has no meaning in ${dialect.name}`,
      hint: "delete it",
      fixes: [removing(token)],
    };
  }
  const operator = dialect.spelling[meant as Concept]?.[0];
  const own = operator ?? spelt(dialect, meant);
  const message = `\`${character}\` is ${name} (${number}), not \`${own}\``;
  // Quotation marks come in pairs, and one fix takes both.
  const [quoted = character] = /^[“”][^“”\n]*[“”]/.exec(parser.source.text.slice(token.start, token.start + 500)) ?? [];
  const fixes = (text: string): Fix[] => [
    replacing(
      parser.source,
      { start: token.start, end: token.start + quoted.length },
      quoted === character ? text : quoted.replace(/[“”]/g, text),
    ),
  ];
  if ((meant === '"' && dialect.lexicon.texts) || helps(token, operator ? ` ${own} ` : own))
    return { message, hint: `type \`${own}\` instead`, fixes: fixes(own) };
  if (!`"'`.includes(meant)) return { message: `\`${character}\` is ${name} (${number}), which has no meaning here` };
  return {
    message,
    hint: `it stands for \`${meant}\`, but ${dialect.name} has no text values: delete it`,
    fixes: fixes(""),
  };
}
