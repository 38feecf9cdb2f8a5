// IMP's words and signs in all their spellings.

import { NOTATION_WORDS } from "../../syntax/claims/words.ts";
import { follow } from "../../syntax/context.ts";
import type { Lexicon } from "../../syntax/lexicon.ts";
import { FUNCTION_WORDS, PROCEDURE_WORDS, words } from "../../syntax/vocabulary.ts";

/** `--set endw=1` makes a name of `endw`, but only an assignment in the text makes one of these END words. */
export const PLAIN_END_WORDS = ["end", "fi", "od", "done", "endif", "endwhile"];
export const END_WORDS: readonly string[] = [...PLAIN_END_WORDS, "endw", "endwh"];
export const ASSIGNMENT_SIGNS: readonly string[] = [":=", "=", "+=", "-=", "*="];
/** `True` and `False` are constants alone in a condition. Elsewhere they are names, in a text that uses them so. */
export const TRUTH_NAMES: readonly string[] = ["True", "False"];
export const TYPE_WORDS: readonly string[] = ["int", "nat", "bool"];

const RESERVED = [...words("skip if then else while do true false not and or")];
/** `WHILE` and its like are never names, whereas `END` or `TRUE` may be. */
const RESERVED_CAPITALS = words("skip if then else while do");
/** These are keywords only where they fit, and names before an assignment sign. */
const COMMAND_KEYWORDS = ["int", "print", "repeat", "until"];
const CLAIM_KEYWORDS = [...words("assert assume pre post requires ensures inv invariant variant"), ...NOTATION_WORDS];
const ADDED_KEYWORDS = [
  ...words("program is begin var nat bool read write len let call return val res"),
  ...FUNCTION_WORDS,
  ...PROCEDURE_WORDS,
];

/** Any of these may be written in capitals. */
const ALL_WORDS: readonly string[] = [...RESERVED, ...END_WORDS, ...COMMAND_KEYWORDS, ...ADDED_KEYWORDS];

/** The words that are names throughout a text which assigns to them. */
export const FREE_WORDS: ReadonlySet<string> = new Set([
  ...END_WORDS,
  ...TRUTH_NAMES,
  ...ADDED_KEYWORDS,
  ...CLAIM_KEYWORDS,
  ...ALL_WORDS.filter((word) => !RESERVED_CAPITALS.has(word)).map(capitals),
  "tt",
  "ff",
]);

const SIGNS: readonly (readonly [string, string])[] = [
  ["::=", ":="],
  [";;", ";"],
  ["×", "*"],
  ["×=", "*="],
  ["−", "-"],
  ["−=", "-="],
];

function capitals(word: string): string {
  return word.toUpperCase();
}

/** The lexicon of a text that uses these words as names. */
export function lexiconWith(names: ReadonlySet<string>, procedures?: ReadonlySet<string>): Lexicon {
  const free = (word: string): boolean => !names.has(word);
  const reserved = [...RESERVED, ...END_WORDS, ...TRUTH_NAMES];
  const inCapitals = ALL_WORDS.filter((word) => free(capitals(word)));
  const keywords = [...COMMAND_KEYWORDS, ...ADDED_KEYWORDS, ...CLAIM_KEYWORDS];
  return {
    reserved: new Set([
      ...reserved.filter(free),
      ...inCapitals.filter((word) => reserved.includes(word)).map(capitals),
    ]),
    keywords: new Set(keywords.filter(free)),
    procedures,
    notBooleans: new Set(["tt", "ff"].filter(free)),
    names: {
      pattern: /^[\p{L}_]/u,
      rule: "a name starts with a letter or `_`, and goes on with letters, digits, `_` and `'`",
      digits: true,
      primes: true,
    },
    comments: [{ open: "//" }, { open: "#", compares: true }, { open: "/*", close: "*/" }, { open: "(*", close: "*)" }],
    symbols: /::=|;;|[-+*−×<>=!:]=|<>|&&|\|\||\/\\|\\\//y,
    aliases: new Map([...SIGNS, ...inCapitals.map((word) => [capitals(word), word] as const)]),
    texts: true,
    follow,
  };
}
