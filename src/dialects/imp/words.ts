// IMP's words and signs in all their spellings, and what each leaves to come, which tells the two meanings of `#` apart.

import type { Context, Lexicon, Token } from "../../syntax/lexer.ts";
import { type Vocabulary, words } from "../../syntax/vocabulary.ts";

export const END_WORDS: readonly string[] = ["end", "fi", "od", "done", "endif", "endwhile"];
export const ASSIGNMENT_SIGNS: readonly string[] = [":=", "=", "+=", "-=", "*="];
/** Constants alone in a condition, and names elsewhere. */
export const TRUTH_NAMES: readonly string[] = ["True", "False"];
export const ALSO_IN_CAPITALS: readonly string[] = ["skip", "if", "then", "else", "while", "do", "end", "fi", "od"];

export const SPELLING: Vocabulary["spelling"] = {
  "<": ["<"],
  "<=": ["<=", "≤"],
  ">": [">"],
  ">=": [">=", "≥"],
  "==": ["=", "=="],
  "!=": ["!=", "<>", "≠", "#"],
  true: ["true", "True"],
  false: ["false", "False"],
  and: ["and", "&&", "/\\", "∧"],
  or: ["or", "||", "\\/", "∨"],
  not: ["not", "!", "~", "¬"],
};

const ALIASES: readonly (readonly [string, string])[] = [
  ["::=", ":="],
  [";;", ";"],
  ["×", "*"],
  ["×=", "*="],
  ["−", "-"],
  ["−=", "-="],
  ...ALSO_IN_CAPITALS.map((word) => [word.toUpperCase(), word] as const),
];

const RESERVED = [
  ...words("skip if then else while do true false not and or"),
  ...END_WORDS,
  ...ALSO_IN_CAPITALS.map((word) => word.toUpperCase()),
];

/** The lexicon of a text that uses these words as names. */
export function lexiconWith(names: ReadonlySet<string>): Lexicon {
  const free = (word: string): boolean => !names.has(word);
  return {
    reserved: new Set(RESERVED.filter(free)),
    keywords: new Set(["int", "print", "repeat", "until", ...TRUTH_NAMES.filter(free)]),
    names: {
      pattern: /^[\p{L}_]/u,
      rule: "a name starts with a letter or `_`, and goes on with letters, digits, `_` and `'`",
      digits: true,
      primes: true,
    },
    comments: [{ open: "//" }, { open: "#", compares: true }, { open: "/*", close: "*/" }, { open: "(*", close: "*)" }],
    comment: { open: "/*", close: "*/" },
    symbols: /::=|;;|[-+*−×<>=!:]=|<>|&&|\|\||\/\\|\\\//y,
    aliases: new Map(ALIASES.filter(([written]) => free(written))),
    follow,
  };
}

const BEFORE_CONDITION = new Set(["if", "while", ...SPELLING.and, ...SPELLING.or, ...SPELLING.not]);
const BEFORE_COMMAND = words("; { } then do else skip true false");
const OPERATORS = words("+ - * / %");

function follow(before: Context, kind: Token["kind"], text: string): Context {
  const { due, outer } = before;
  if (kind === "comment") return before;
  if (text === "(") return { due: due === "condition" || due === "command" ? due : "value", outer: before };
  if (text !== ")") return { due: dueAfter(due, kind, text), outer };
  // Parentheses that opened a condition hold a whole one, or the start of its left side.
  if (outer?.due === "condition") return { due, outer: outer.outer };
  return { due: outer?.due === "operand" ? "sign" : "command", outer: outer?.outer };
}

function dueAfter(due: Context["due"], kind: Token["kind"], text: string): Context["due"] {
  if (BEFORE_CONDITION.has(text)) return "condition";
  if (BEFORE_COMMAND.has(text)) return "command";
  const onTheLeft = due !== "command" && due !== "value";
  if (kind === "symbol") return onTheLeft && OPERATORS.has(text) ? "operand" : "value";
  if (due === "condition" && TRUTH_NAMES.includes(text)) return "truth";
  if (due === "condition" || due === "operand") return "sign";
  if (due === "command" && text === "until") return "condition";
  return due === "command" && (text === "print" || text === "int") ? "value" : "command";
}
