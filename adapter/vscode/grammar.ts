// A dialect's TextMate grammar and editing rules, from the words that its lexer knows.

import type { Dialect } from "../../src/syntax/dialect.ts";

const TYPE_WORDS = ["int", "bool", "array", "stack", "queue", "set", "let", "as"];

function literal(text: string): string {
  return text.replace(/[^\w]/g, "\\$&");
}

export function grammarOf({ id, name, lexicon, spelling }: Dialect): object {
  const { comment, reserved, keywords } = lexicon;
  const rule = (scope: string, match: string): object => ({ name: `${scope}.${id}`, match });
  // As in the terminal, a keyword that is assigned to or indexed is serving as a name.
  const anyOf = (words: readonly string[]): string =>
    `\\b(?:${words.map((word) => (keywords.has(word) ? `${word}(?!\\s*(?::?=|\\[))` : word)).join("|") || "(?!)"})\\b`;
  const all = [...reserved, ...keywords];
  const comments = comment && {
    name: `comment.block.${id}`,
    begin: (comment.notAfter ? "(?<!=)(?<!= )" : "") + literal(comment.open),
    end: literal(comment.close),
  };
  const patterns = [
    ...(comments ? [comments] : []),
    rule("constant.language", anyOf([...spelling.true, ...spelling.false])),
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
    rule("support.function", anyOf([...keywords])),
    rule("constant.numeric", "\\b[0-9]+\\b"),
    rule("variable.other", "[\\p{L}_][\\p{L}\\p{M}0-9_]*"),
    rule("keyword.operator", "[-+*/%^<>=!&|:@.]"),
  ];
  return { name, scopeName: `source.${id}`, patterns };
}

export function editingRulesOf({ lexicon: { comment }, grammar: { blockOpeners, blockClosers } }: Dialect): object {
  const brackets = [["(", ")"], ["[", "]"], ...(blockOpeners.includes("{") ? [["{", "}"]] : [])];
  const anyOf = (tokens: readonly string[]): string =>
    tokens.map((token) => (/\w/.test(token) ? `\\b${token}\\b` : literal(token))).join("|");
  return {
    comments: comment && { blockComment: [comment.open, comment.close] },
    brackets,
    autoClosingPairs: brackets,
    surroundingPairs: brackets,
    indentationRules: {
      increaseIndentPattern: `(${anyOf([...blockOpeners, "else"])})\\s*$`,
      decreaseIndentPattern: `^\\s*(${anyOf(blockClosers)})`,
    },
  };
}
