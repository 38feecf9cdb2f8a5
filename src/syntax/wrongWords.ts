// Recognises a word that is misspelt, misused, or borrowed from another language.

import type { Wording } from "../source/diagnostic.ts";
import type { Span } from "../source/source.ts";
import { nearest } from "../source/suggest.ts";
import { oneLine } from "../source/text.ts";
import type { Tokens } from "./tokens.ts";
import type { Concept, Vocabulary } from "./vocabulary.ts";

export type Mistake = Wording & { readonly span: Span };

/** How the dialects, and the languages that students come from, spell each concept. */
export const SPELLINGS: Readonly<Record<Concept, readonly string[]>> = {
  and: ["&&", "&", "and", "And", "AND"],
  or: ["||", "|", "or", "Or", "OR"],
  "!=": ["!=", "<>", "/=", "neq"],
  not: ["!", "not", "Not", "NOT"],
  true: ["true", "True", "TRUE"],
  false: ["false", "False", "FALSE"],
  "<=": ["<=", "=<", "leq"],
  ">=": [">=", "=>", "geq"],
  "<": ["<", "lt"],
  ">": [">", "gt"],
  "==": ["==", "eq"],
};

/** Commands of other languages, and what to do without them. For a declaration, the dialect says. */
const FOREIGN_COMMANDS: readonly (readonly [words: readonly string[], hint?: string])[] = [
  [["for", "do", "repeat"], "write the loop with `while`"],
  [["var", "let", "const", "float", "double", "string", "char", "long", "boolean"]],
  [["break", "continue", "return"], "a loop ends only when its condition fails"],
  [
    ["print", "printf", "write", "read", "input"],
    "there is no input or output: a program's result is its final memory",
  ],
];

/** Other names for a collection's operations, and the keywords that may mean the same. */
const SYNONYMS: ReadonlyMap<string, readonly string[]> = new Map([
  ["len", ["length"]],
  ["length", ["len"]],
  ["size", ["length", "len"]],
  ["peek", ["top"]],
  ["front", ["first"]],
]);

/** The dialect's own spelling, if `text` is another language's. */
export function respell({ spelling, name }: Vocabulary, text: string): string | undefined {
  const concept = (Object.keys(SPELLINGS) as Concept[]).find((each) => SPELLINGS[each].includes(text));
  if (!concept || spelling[concept].includes(text)) return undefined;
  return `${name} writes \`${text}\` as \`${spelling[concept][0]}\``;
}

/** The parser took the word before for a name, but it stands where a keyword could. */
export function misusedWord(parser: Tokens): Mistake | undefined {
  const { previous, token, dialect } = parser;
  if (!parser.isName(previous)) return undefined;
  const { text, start, end } = previous;
  const unknown = (hint: string | undefined): Mistake | undefined =>
    hint === undefined
      ? undefined
      : { span: { start, end }, message: `\`${oneLine(text, 40)}\` is not a keyword of ${dialect.name}`, hint };
  const startsCommand = previous === parser.commandStart;
  const borrowed = respell(dialect, text) ?? (startsCommand ? insteadOf(dialect, text) : undefined);
  if (borrowed) return unknown(borrowed);
  if (token.text === ".") return misuse(parser, parser.peek().text, "is not written after a dot");

  const called = token.text === "(" && token.start === end;
  if (!startsCommand && !called && !(token.kind === "word" && parser.onOneLine(previous, token))) return undefined;
  const { reserved, keywords } = dialect.lexicon;
  if (keywords.has(text)) return misuse(parser, text, called ? "takes no parentheses" : "cannot be used like this");
  const meant =
    synonymOf(dialect, text) ?? nearest(text, [...reserved, ...keywords]) ?? (text === "fi" ? "if" : undefined);
  return unknown(meant && `did you mean \`${meant}\`?`);
}

function insteadOf({ advice }: Vocabulary, word: string): string | undefined {
  const foreign = FOREIGN_COMMANDS.find(([words]) => words.includes(word));
  return foreign && (foreign[1] ?? `a variable is made as in \`${advice.declare.int?.replace("NAME", "x")}\``);
}

function synonymOf({ lexicon }: Vocabulary, word: string): string | undefined {
  return SYNONYMS.get(word)?.find((each) => lexicon.keywords.has(each));
}

/** Shows how a collection's keyword is used, if the dialect has advice that mentions it. */
function misuse({ dialect, previous, token }: Tokens, word: string, fault: string): Mistake | undefined {
  const keyword = synonymOf(dialect, word) ?? word;
  if (!dialect.lexicon.keywords.has(keyword)) return undefined;
  const mentions = (use: string): boolean => use.match(/`.*?`/g)?.join().split(/\W+/).includes(keyword) ?? false;
  const hint = Object.values(dialect.advice.use).find(mentions);
  if (!hint) return undefined;
  return {
    span: { start: previous.start, end: token.end },
    message: `\`${word}\` ${fault}`,
    hint: hint.replaceAll("NAME", "x"),
  };
}
