// IMP's words and signs in all their spellings.

import { follow } from "../../syntax/context.ts";
import type { Lexicon } from "../../syntax/lexicon.ts";
import { words } from "../../syntax/vocabulary.ts";

export const END_WORDS: readonly string[] = ["end", "fi", "od", "done", "endif", "endwhile"];
export const ASSIGNMENT_SIGNS: readonly string[] = [":=", "=", "+=", "-=", "*="];
/** Constants alone in a condition, and names elsewhere. */
export const TRUTH_NAMES: readonly string[] = ["True", "False"];
export const ALSO_IN_CAPITALS: readonly string[] = ["skip", "if", "then", "else", "while", "do", "end", "fi", "od"];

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
