// What each token of textbook IMP or of a claim leaves to come, which tells the two meanings of `#` apart.

import type { Context, Token } from "./lexicon.ts";
import { TEXTBOOK_SPELLING, words } from "./vocabulary.ts";

const { and, or, not } = TEXTBOOK_SPELLING;
const BEFORE_CONDITION = new Set(["if", "while", ...and, ...or, ...not]);
const BEFORE_COMMAND = words("; { } then do else skip true false");
const BEFORE_VALUE = words("print int write read var return");
/** These are names except at the start of a command. */
const BEFORE_CLAIM = words("until assert assume inv invariant pre post requires ensures");
const OPERATORS = words("+ - * / % ^");
const TRUTHS = words("True False");

export function follow(before: Context, kind: Token["kind"], text: string): Context {
  const { due, outer } = before;
  if (kind === "comment" || kind === "claim") return before;
  if (text === "(" || text === "[")
    return { due: due === "condition" || due === "command" ? due : "value", outer: before };
  if (text !== ")" && text !== "]") {
    const next = dueAfter(due, kind, text);
    return next === due ? before : { due: next, outer };
  }
  // Parentheses that opened a condition hold a whole one, or the start of its left side.
  if (outer?.due === "condition") return { due, outer: outer.outer };
  return { due: outer?.due === "operand" || outer?.due === "sign" ? "sign" : "command", outer: outer?.outer };
}

function dueAfter(due: Context["due"], kind: Token["kind"], text: string): Context["due"] {
  if (BEFORE_CONDITION.has(text)) return "condition";
  if (BEFORE_COMMAND.has(text)) return "command";
  const onTheLeft = due !== "command" && due !== "value";
  if (kind === "symbol") return onTheLeft && OPERATORS.has(text) ? "operand" : "value";
  if (due === "condition" && TRUTHS.has(text)) return "truth";
  if (due === "condition" || due === "operand") return "sign";
  if (due === "command" && BEFORE_CLAIM.has(text)) return "condition";
  return due === "command" && BEFORE_VALUE.has(text) ? "value" : "command";
}
