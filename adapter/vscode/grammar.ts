// A dialect's TextMate grammar and editing rules, from the words that its lexer knows.

import {
  CALLED_WORDS,
  CLAIM_WORDS,
  type Comment,
  DEFINING_WORDS,
  type Dialect,
  type Lexicon,
  NOTATION_WORDS,
  OPERATORS,
  PASSING_WORDS,
  PLACED_WORDS,
} from "../../src/entry/language.ts";

const TYPE_WORDS = ["int", "nat", "var", "bool", "array", "stack", "queue", "set", "let", "as"];
/** The words that may follow an expression, though they are not reserved. */
const AFTER_AN_OPERAND = ["until", "in", "inv", "invariant", "variant"];

function literal(text: string): string {
  return text.replace(/[^\w\u0080-\uffff]/g, "\\$&");
}

/** Any of the words and signs. A word does not match inside a name. */
function oneOf(tokens: readonly string[]): string {
  const each = (token: string): string => (/^\w/.test(token) ? `\\b${token}\\b(?!')` : literal(token));
  return `(?:${tokens.map(each).join("|") || "(?!)"})`;
}

/** The tokens, with the dialect's other ways to write them. */
function spellings({ aliases = new Map() }: Lexicon, tokens: readonly string[]): string[] {
  return [...tokens, ...[...aliases].filter(([, usual]) => tokens.includes(usual)).map(([written]) => written)];
}

function commentRule(id: string, { open, close, notAfter }: Comment): object {
  const begin = (notAfter ? "(?<!=)(?<!= )" : "") + literal(open);
  return close
    ? { name: `comment.block.${id}`, begin, end: literal(close) }
    : { name: `comment.line.${id}`, begin, end: "$" };
}

/**
 * From the start of a comparison to its sign, where `sign` after an operand opens no comment.
 * In a claim that is a condition, one may also start at its word, and none goes past a line's end or a predicate.
 */
function comparisonRule({ id, lexicon, spelling }: Dialect, sign: string, inClaim: boolean): object {
  const patterns = [{ include: inClaim ? "#notation" : "#tokens" }];
  const claims = [...CLAIM_WORDS.keys()].filter((word) => lexicon.keywords.has(word) && word !== "variant");
  const openers = oneOf(spellings(lexicon, ["if", "while", "until", ...claims, ...spelling.and, ...spelling.or]));
  const others = oneOf([...spellings(lexicon, ["then", "do", "true", "false"]), ..."{;<>=≤≥≠", "!="]);
  return {
    begin: `${openers}(?!\\s*:*=)${inClaim ? "|(?<!put|\\Wvariant)\\G\\s" : ""}`,
    beginCaptures: { 0: { patterns } },
    end: `(?!\\G)(?<=[\\p{L}\\p{M}0-9_')])\\s*(${literal(sign)})|(?=${others}|${openers})${inClaim ? "|$|(?=sorted|permutation)" : ""}`,
    endCaptures: { 1: { name: `keyword.operator.${id}` } },
    patterns,
  };
}

/** The rules for an `@` line. It ends with its line, unless a bracket is open or the line ends in an operator. */
function claimRules({ id, lexicon }: Dialect, comparisons: readonly object[]): Readonly<Record<string, object>> {
  const comments = lexicon.comments.map((comment) => commentRule(id, comment));
  const lineEnd = `\\s*(?:$|${oneOf(lexicon.comments.map(({ open }) => open))})`;
  return {
    claim: {
      begin: `@[ \\t]*${oneOf([...CLAIM_WORDS.keys()])}`,
      beginCaptures: { 0: { name: `keyword.other.claim.${id}` } },
      end: "$",
      patterns: [...comparisons, { include: "#notation" }],
    },
    notation: {
      patterns: [
        ...comments,
        { begin: "[(\\[]", end: "[)\\]]|(?=[;{}@]|:=)", patterns: [{ include: "#notation" }] },
        {
          begin: `${oneOf([...OPERATORS])}(?=${lineEnd})`,
          beginCaptures: { 0: { name: `keyword.operator.${id}` } },
          end: `(?=\\S)(?!${lineEnd})`,
          patterns: comments,
        },
        { name: `keyword.operator.expression.${id}`, match: oneOf([...NOTATION_WORDS, "and", "or", "not", "∀", "∃"]) },
        { name: `support.function.${id}`, match: `${oneOf(CALLED_WORDS)}(?=\\s*\\()` },
        { name: `constant.language.${id}`, match: oneOf(["true", "false", "True", "False"]) },
        { include: "#tokens" },
      ],
    },
  };
}

function namePattern({ names }: Lexicon): string {
  return `[\\p{L}_][\\p{L}\\p{M}0-9_${names.primes ? "'" : ""}]*`;
}

/** For a definition's header, and for the words that are keywords only before a name, as `call` is. */
function procedureRules({ id, lexicon }: Dialect): object[] {
  const name = namePattern(lexicon);
  const before = (words: readonly string[]): string => `(${oneOf(spellings(lexicon, words))})[ \\t]+`;
  const unlessOperand = `(?!${oneOf([...lexicon.reserved, ...spellings(lexicon, AFTER_AN_OPERAND)])})`;
  const captures = (scope: string): object => ({
    1: { name: `${scope}.${id}` },
    2: { name: `entity.name.function.${id}` },
  });
  return [
    {
      begin: `${before(DEFINING_WORDS)}(${name})[ \\t]*\\(`,
      beginCaptures: captures("storage.type.function"),
      end: "\\)|(?=[{}:=])",
      patterns: [
        ...lexicon.comments.map((comment) => commentRule(id, comment)),
        { name: `storage.modifier.${id}`, match: `${before(PASSING_WORDS)}(?=${name})` },
        { name: `variable.parameter.${id}`, match: name },
      ],
    },
    { match: `${before(DEFINING_WORDS)}${unlessOperand}(${name})`, captures: captures("storage.type.function") },
    { match: `${before(["call"])}${unlessOperand}(${name})`, captures: captures("keyword.control") },
    { name: `storage.type.${id}`, match: `${before(["let"])}${unlessOperand}(?=${name})` },
  ];
}

export function grammarOf(dialect: Dialect): object {
  const { id, name, lexicon, spelling } = dialect;
  const { comments, reserved, keywords, aliases, procedures } = lexicon;
  const rule = (scope: string, match: string): object => ({ name: `${scope}.${id}`, match });
  // As in the terminal, a word that is assigned to is serving as a name, and so is a keyword that is indexed.
  const isSoft = (word: string): boolean => keywords.has(aliases?.get(word) ?? word);
  const anyOf = (words: readonly string[]): string =>
    `${oneOf(words.filter((word) => !isSoft(word)))}(?!\\s*(?::+=|[-+*]=))|${oneOf(words.filter(isSoft))}(?!\\s*[-+*:]*=|\\[)`;
  const soft = [...keywords].filter((word) => !procedures || !PLACED_WORDS.includes(aliases?.get(word) ?? word));
  const all = [...reserved, ...soft];
  const tokens = [
    ...comments.map((comment) => commentRule(id, comment)),
    ...(lexicon.texts ? [rule("string.quoted.double", '"[^"]*"?')] : []),
    ...(procedures ? [...procedureRules(dialect), rule("keyword.control", anyOf(spellings(lexicon, ["return"])))] : []),
    rule("constant.language", anyOf(spellings(lexicon, [...spelling.true, ...spelling.false]))),
    rule("storage.type", anyOf(all.filter((word) => TYPE_WORDS.includes(word)))),
    rule(
      "keyword.operator.expression",
      anyOf(
        Object.values(spelling)
          .flat()
          .filter((word) => reserved.has(word)),
      ),
    ),
    rule("keyword.control", anyOf([...reserved])),
    rule("support.function", anyOf(spellings(lexicon, soft))),
    ...(procedures ? [rule("entity.name.function", `${namePattern(lexicon)}(?=[ \\t]*\\()`)] : []),
    rule("constant.numeric", "\\b[0-9]+\\b"),
    rule("variable.other", namePattern(lexicon)),
    rule("keyword.operator", "[-+*/%^<>=!&|:@.~\\\\¬∧∨≠≤≥×−]"),
  ];
  const comparisons = (inClaim: boolean): object[] =>
    comments.filter(({ compares }) => compares).map(({ open }) => comparisonRule(dialect, open, inClaim));
  const patterns = [{ include: "#claim" }, ...comparisons(false), { include: "#tokens" }];
  const repository = { tokens: { patterns: tokens }, ...claimRules(dialect, comparisons(true)) };
  return { name, scopeName: `source.${id}`, patterns, repository };
}

export function editingRulesOf({ lexicon, grammar: { blockOpeners, blockClosers } }: Dialect): object {
  const block = lexicon.comments.find(({ close }) => close);
  const lineComment = lexicon.comments.find(({ close }) => !close)?.open;
  const quotes = lexicon.texts ? [['"', '"']] : [];
  const brackets = [["(", ")"], ["[", "]"], ...(blockOpeners.includes("{") ? [["{", "}"]] : [])];
  return {
    comments: { lineComment, blockComment: block && [block.open, block.close] },
    brackets,
    autoClosingPairs: [...brackets, ...quotes],
    surroundingPairs: brackets,
    indentationRules: {
      increaseIndentPattern: `${oneOf(spellings(lexicon, [...blockOpeners, "else"]))}\\s*$`,
      decreaseIndentPattern: `^\\s*${oneOf(spellings(lexicon, blockClosers))}(?!\\s*:*=)`,
    },
  };
}
