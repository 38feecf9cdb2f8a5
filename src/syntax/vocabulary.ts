// The part of a dialect that is plain data: its words, its spellings, and how the shared rules behave in it.

import type { ArithmeticOperator, Comparison } from "../values/integer.ts";
import type { Lexicon } from "./lexicon.ts";
import type { Type } from "./tree.ts";

/** The words that start a definition. */
export const FUNCTION_WORDS: readonly string[] = ["function", "fun", "def"];
export const PROCEDURE_WORDS: readonly string[] = ["proc", "procedure"];

/** Something that every dialect has, and that each may spell its own way. */
export type Concept = Comparison | "true" | "false" | "and" | "or" | "not";

export interface Switches {
  /** The operators that bind like `*`. */
  readonly products: readonly ArithmeticOperator[];
  readonly sumsGroup: "left" | "right";
  readonly shortCircuit: boolean;
  /** What `not` applies to: all that follows it, or one factor. */
  readonly notTakes: "rest" | "factor";
  /** The same for a leading `-`, where `-1 + 2` may be -3. */
  readonly minusTakes: "rest" | "factor";
  /** Whether a name alone can be a condition. */
  readonly bareBooleans: boolean;
  /** Whether `=` and `!=` also compare two booleans. */
  readonly comparesBooleans?: boolean;
  /** Whether integers have any size, where they would wrap at 64 bits. */
  readonly unbounded?: true;
  /** Whether a variable or a cell that was never set reads 0. */
  readonly unsetIsZero?: true;
  /** In a claim: the words that ask about a collection without parentheses. */
  readonly bareQueries?: ReadonlySet<string> | undefined;
  /** Whether `{ }` is a block. */
  readonly emptyBlocks: boolean;
  /** The tokens that open and close a block, by which the parser finds its feet after an error. */
  readonly blockOpeners: readonly string[];
  readonly blockClosers: readonly string[];
}

/** Examples for hints, in which NAME stands for the variable in question. */
interface Advice {
  /** How a variable of each type comes to exist. */
  readonly declare: { readonly how: string } & Readonly<Partial<Record<Type, string>>>;
  readonly assign: string;
  /** How a variable of each type is used, for one that was used as another. */
  readonly use: Readonly<Partial<Record<Type, string>>>;
}

/** How to write commands that the text does not hold, as a derivation must. */
export interface Layout {
  /** COND stands for the condition, and FIRST and SECOND for the bodies. */
  readonly if: string;
  readonly while: string;
  /** Where a `;` goes: `between` commands, after `every` one, or after each `simple` one. */
  readonly semicolon: "between" | "every" | "simple";
  /** The brackets that make one command of a sequence, if the dialect has any. */
  readonly group?: readonly [open: string, close: string];
  /** Whether a body is one command, with nothing to mark its end. */
  readonly bareBodies?: true;
}

export const BRACES: Layout = {
  if: "if (COND) { FIRST } else { SECOND }",
  while: "while (COND) { FIRST }",
  semicolon: "simple",
};

export interface Vocabulary {
  readonly name: string;
  readonly lexicon: Lexicon;
  /** Each concept's spellings, the usual one first. */
  readonly spelling: Readonly<Record<Concept, readonly [string, ...string[]]>>;
  /** How the text in hand writes a keyword or a sign, where that is not the usual way. `spelt` reads it. */
  readonly written?: ReadonlyMap<string, string>;
  readonly grammar: Switches;
  readonly layout: Layout;
  readonly advice: Advice;
}

export const SYMBOLIC_COMPARISONS: Pick<Vocabulary["spelling"], Comparison> = {
  "<": ["<"],
  "<=": ["<="],
  ">": [">"],
  ">=": [">="],
  "==": ["=="],
  "!=": ["!="],
};

/** Textbook IMP's, which claims use in every dialect. */
export const TEXTBOOK_SPELLING: Vocabulary["spelling"] = {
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

/** A keyword or a sign, such as `while`, `;` or `:=`, as the dialect's text writes it. */
export function spelt({ written }: Pick<Vocabulary, "written">, text: string): string {
  return written?.get(text) ?? text;
}

export function words(list: string): ReadonlySet<string> {
  return new Set(list.split(" "));
}
