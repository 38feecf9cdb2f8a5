// Recognises a word that is misspelt, misused, or borrowed from another language.

import type { Wording } from "../../source/diagnostic.ts";
import { type Remedy, replacing, suggesting } from "../../source/fixes.ts";
import type { Span } from "../../source/source.ts";
import { nearest } from "../../source/suggest.ts";
import { oneLine } from "../../source/text.ts";
import type { Tokens } from "../tokens.ts";
import type { Type, Variable } from "../tree.ts";
import { type Concept, spelt, type Vocabulary } from "../vocabulary.ts";

export type Mistake = Wording & { readonly span: Span };

/** Whether the parser gets further with `text` in place of `span`. Only then may a hint offer it. */
export type Helps = (span: Span, text: string) => boolean;

/** How the dialects, and the languages that students come from, spell each concept. */
export const SPELLINGS: Readonly<Record<Concept, readonly string[]>> = {
  and: ["&&", "&", "and", "And", "AND"],
  or: ["||", "|", "or", "Or", "OR"],
  "!=": ["!=", "<>", "/=", "~=", "neq"],
  not: ["!", "not", "Not", "NOT"],
  true: ["true", "True", "TRUE"],
  false: ["false", "False", "FALSE"],
  "<=": ["<=", "=<", "leq"],
  ">=": [">=", "=>", "geq"],
  "<": ["<", "lt"],
  ">": [">", "gt"],
  "==": ["==", "eq"],
};

const BOOK_TRUTHS = { true: "tt", false: "ff" };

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

/** The questions that some language asks of a collection, and its type. */
const QUERIES: ReadonlyMap<string, Type> = new Map([
  ...["top", "peek"].map((word) => [word, "stack"] as const),
  ...["first", "front", "qempty"].map((word) => [word, "queue"] as const),
  ...["len", "length", "size"].map((word) => [word, "array"] as const),
]);

/** The dialect's own spelling, if `foreign` is another language's. */
export function respelling(
  { spelling, name }: Vocabulary,
  foreign: string,
): { text: string; hint: string } | undefined {
  const concept = (Object.keys(SPELLINGS) as Concept[]).find((each) => SPELLINGS[each].includes(foreign));
  if (!concept || spelling[concept].includes(foreign)) return undefined;
  const [text] = spelling[concept];
  return { text, hint: `${name} writes \`${foreign}\` as \`${text}\`` };
}

/** For a name that is a truth value elsewhere: in another language, or as `tt` and `ff` in books on semantics. */
export function meantAsTruth(
  { name, spelling }: Vocabulary,
  { span, name: word }: Pick<Variable, "span" | "name">,
): (Remedy & { readonly hint: string }) | undefined {
  const truth = (["true", "false"] as const).find((each) => [...SPELLINGS[each], BOOK_TRUTHS[each]].includes(word));
  if (!truth || spelling[truth].includes(word)) return undefined;
  const [text] = spelling[truth];
  return { hint: `${name} writes \`${word}\` as \`${text}\``, fixes: [{ span, text }] };
}

/** The parser took the word before for a name, but it stands where a keyword could. */
export function misusedWord(parser: Tokens, helps: Helps): Mistake | undefined {
  const { previous, token, dialect } = parser;
  if (!parser.isName(previous)) return undefined;
  const { text, start, end } = previous;
  const unknown = (hint: string | undefined, meant?: string): Mistake | undefined =>
    hint === undefined
      ? undefined
      : {
          span: { start, end },
          message: `\`${oneLine(text, 40)}\` is not a keyword of ${dialect.name}`,
          hint,
          fixes: meant ? [replacing(parser.source, previous, meant)] : undefined,
        };
  const startsCommand = previous === parser.commandStart;
  const respelt = respelling(dialect, text);
  if (respelt && helps(previous, `${respelt.text} `)) return unknown(respelt.hint, respelt.text);
  const borrowed = startsCommand ? insteadOf(dialect, text) : undefined;
  if (borrowed) return unknown(borrowed);
  if (token.text === ".") return misuse(parser, parser.peek().text, "is not written after a dot");

  const called = token.text === "(" && token.start === end;
  if (!startsCommand && !called && !(token.kind === "word" && parser.onOneLine(previous, token))) return undefined;
  const { reserved, keywords } = dialect.lexicon;
  if (keywords.has(text)) return misuse(parser, text, called ? "takes no parentheses" : "cannot be used like this");
  const meant =
    synonymOf(dialect, text) ?? nearest(text, [...reserved, ...keywords]) ?? (text === "fi" ? "if" : undefined);
  const own = meant && spelt(dialect, meant);
  if (own && helps(previous, own)) return unknown(suggesting(previous, own).hint, own);
  return startsCommand ? undefined : unknown(insteadOfQuery(parser));
}

/** For a question that other dialects can ask of a collection: what this one has. */
function insteadOfQuery(parser: Tokens): string | undefined {
  const type = QUERIES.get(parser.previous.text);
  if (!type || synonymOf(parser.dialect, parser.previous.text)) return undefined;
  const { name, advice } = parser.dialect;
  if (!advice.declare[type]) return `${name} has no ${type}s`;
  return advice.use[type]?.replaceAll("NAME", subjectOf(parser));
}

/** The collection in `s.pop`, `pop(s)` or `pop s`, when the first word has been read. */
function subjectOf(parser: Tokens): string {
  const { previous, token } = parser;
  const subject = token.text === "." ? previous : token.text === "(" ? parser.peek() : token;
  return parser.isName(subject) ? oneLine(subject.text, 40) : "NAME";
}

function insteadOf({ advice, lexicon }: Vocabulary, word: string): string | undefined {
  // IMP names what it lacks by itself, and a claim does not know which commands its dialect has.
  if (lexicon.inClaim || lexicon.keywords.has(word) || lexicon.keywords.has("print")) return undefined;
  const foreign = FOREIGN_COMMANDS.find(([words]) => words.includes(word));
  return foreign && (foreign[1] ?? `a variable is made as in \`${advice.declare.int?.replace("NAME", "x")}\``);
}

function synonymOf({ lexicon }: Vocabulary, word: string): string | undefined {
  return SYNONYMS.get(word)?.find((each) => lexicon.keywords.has(each));
}

/** Shows how a collection's keyword is used, if the dialect has advice that mentions it. */
function misuse(parser: Tokens, word: string, fault: string): Mistake | undefined {
  const { dialect, previous, token } = parser;
  const keyword = synonymOf(dialect, word) ?? word;
  if (!dialect.lexicon.keywords.has(keyword)) return undefined;
  const mentions = (use: string): boolean => use.match(/`.*?`/g)?.join().split(/\W+/).includes(keyword) ?? false;
  const hint = Object.values(dialect.advice.use).find(mentions);
  if (!hint) return undefined;
  return {
    span: { start: previous.start, end: token.end },
    message: `\`${word}\` ${fault}`,
    hint: hint.replaceAll("NAME", subjectOf(parser)),
  };
}
