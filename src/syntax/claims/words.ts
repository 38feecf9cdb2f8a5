// The words and signs of claims. They are textbook IMP's in every dialect, with the dialect's own beside them.

import type { Wording } from "../../source/diagnostic.ts";
import { follow } from "../context.ts";
import type { Lexicon } from "../lexicon.ts";
import type { ClaimRole, FunctionName, Query } from "../tree.ts";
import { TEXTBOOK_SPELLING, words } from "../vocabulary.ts";

export type ClaimWord = ClaimRole | "input" | "output" | "case";

/** What may follow an `@`, and what it means. */
export const CLAIM_WORDS: ReadonlyMap<string, ClaimWord> = new Map([
  ["input", "input"],
  ["output", "output"],
  ["case", "case"],
  ["requires", "requires"],
  ["pre", "requires"],
  ["ensures", "ensures"],
  ["post", "ensures"],
  ["assert", "assert"],
  ["assume", "assume"],
  ["invariant", "invariant"],
  ["inv", "invariant"],
  ["variant", "variant"],
]);

/** The least and the most operands of each function. */
export const FUNCTIONS: Readonly<Record<FunctionName, readonly [least: number, most: number]>> = {
  abs: [1, 1],
  min: [1, Number.POSITIVE_INFINITY],
  max: [1, Number.POSITIVE_INFINITY],
  gcd: [2, 2],
  fact: [1, 1],
  sum: [1, 1],
  sorted: [1, 1],
  permutation: [2, 2],
};

export const QUERIES: ReadonlyMap<string, Query> = new Map([
  ["len", "length"],
  ["length", "length"],
  ["top", "top"],
  ["first", "first"],
  ["empty", "empty"],
  ["qempty", "empty"],
]);

/** These have a meaning before `(`, and are names elsewhere. */
export const CALLED_WORDS: readonly string[] = [
  ...Object.keys(FUNCTIONS),
  ...QUERIES.keys(),
  "product",
  "count",
  "old",
];

export function builtInOrOwn(name: string): Wording {
  return {
    message: `this \`${name}\` could be the built-in one or the program's own, and only a command can call the program's`,
    hint: `for yours, let a command put its result into a variable, and name that; for the built-in \`${name}\`, give yours another name`,
  };
}

/** These have a meaning where they fit, and are names elsewhere. */
export const NOTATION_WORDS: readonly string[] = ["forall", "exists", "in", "implies"];

const ALIASES: readonly (readonly [string, string])[] = [
  ...["->", "=>", "⇒", "→", "⟹"].map((sign) => [sign, "==>"] as const),
  ...["<=>", "<->", "⇔", "↔", "⟺"].map((sign) => [sign, "<==>"] as const),
  ["∀", "forall"],
  ["∃", "exists"],
  ["∈", "in"],
  ["×", "*"],
  ["−", "-"],
  ["&", "&&"],
  ["|", "||"],
];

/** What is due after each of these is what is due after a word of textbook IMP. */
const FOLLOWED_AS: ReadonlyMap<string, string> = new Map([
  ...["==>", "<==>", "implies", ":"].map((sign) => [sign, "and"] as const),
  ...["sorted", "permutation"].map((word) => [word, "True"] as const),
]);

const LEXICONS = new WeakMap<Lexicon, Lexicon>();

/** The lexicon of the claims in a text that has the given one. */
export function claimLexicon(host: Lexicon): Lexicon {
  const lexicon: Lexicon = LEXICONS.get(host) ?? {
    procedures: host.procedures,
    reserved: new Set([...host.reserved, ...words("and or not true false")]),
    keywords: new Set(NOTATION_WORDS),
    names: { pattern: /^[\p{L}_]/u, rule: "a name starts with a letter or `_`", digits: true, primes: true },
    comments: host.comments,
    symbols: /<==>|<=>|<->|==>|->>|->|=>|\.\.|::=|::|;;|[<>=!:|]=|<>|&&|\|\||\/\\|\\\//y,
    aliases: new Map([...(host.aliases ?? []), ...ALIASES]),
    follow: (before, kind, text) => follow(before, kind, FOLLOWED_AS.get(text) ?? text),
    inClaim: true,
  };
  LEXICONS.set(host, lexicon);
  return lexicon;
}

/** A line that ends in one of these goes on. `!` is not among them, as it may be a factorial. */
export const OPERATORS: ReadonlySet<string> = new Set([
  ...words("+ - * / % ^ , : :: . .. ==> <==> implies And Or Not eq neq lt leq gt geq"),
  ...Object.values(TEXTBOOK_SPELLING)
    .flat()
    .filter((sign) => sign !== "!" && !/^(true|false)$/i.test(sign)),
]);
