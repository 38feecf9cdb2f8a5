// What a dialect gives the shared toolkit: its words, its spellings, and the grammar rules that are its own.

import type { ArithmeticOperator, Comparison } from "../runtime/integer.ts";
import type { Source } from "../source/source.ts";
import type { Parser } from "./parser.ts";
import type { Block, Command, Expression, Type } from "./tree.ts";

/** Something that every dialect has, and that each may spell its own way. */
export type Concept = Comparison | "true" | "false" | "and" | "or" | "not";

export interface Lexicon {
  /** Words that are never names. */
  readonly reserved: ReadonlySet<string>;
  /** Words that are keywords only where the tokens after them fit. */
  readonly keywords: ReadonlySet<string>;
  readonly names: { readonly pattern: RegExp; readonly rule: string; readonly digits: boolean };
  readonly comment?: {
    readonly open: string;
    readonly close: string;
    /** The tokens after which `open` opens something else. */
    readonly notAfter?: readonly string[];
  };
}

export interface Grammar {
  /** The operators that bind like `*`. */
  readonly products: readonly ArithmeticOperator[];
  readonly sumsGroup: "left" | "right";
  readonly shortCircuit: boolean;
  /** What `not` applies to: all that follows it, or one factor. */
  readonly notTakes: "rest" | "factor";
  /** Whether a name alone can be a condition. */
  readonly bareBooleans: boolean;
  /** Whether `{ }` is a block. */
  readonly emptyBlocks: boolean;
  /** The tokens that open and close a block, by which the parser finds its feet after an error. */
  readonly blockOpeners: readonly string[];
  readonly blockClosers: readonly string[];
  /** For a dialect whose programs are more than a list of commands. */
  readonly program?: (parser: Parser) => Block;
  readonly command: (parser: Parser) => Command;
  /** A factor of the dialect's own, if one starts here. */
  readonly factor?: (parser: Parser) => Expression | undefined;
  /** A boolean factor of the dialect's own, if one starts here. */
  readonly booleanFactor?: (parser: Parser) => Expression | undefined;
  /** An expression over whole collections, if one starts here. */
  readonly collection?: (parser: Parser) => Expression | undefined;
}

/** Examples for hints, in which NAME stands for the variable in question. */
export interface Advice {
  /** How a variable of each type comes to exist. */
  readonly declare: { readonly how: string } & Readonly<Partial<Record<Type, string>>>;
  readonly assign: string;
  /** How a variable of each type is used, for one that was used as another. */
  readonly use: Readonly<Partial<Record<Type, string>>>;
}

export interface Dialect {
  readonly id: string;
  readonly name: string;
  readonly extension: string;
  readonly lexicon: Lexicon;
  /** Each concept's spellings, the usual one first. */
  readonly spelling: Readonly<Record<Concept, readonly [string, ...string[]]>>;
  readonly grammar: Grammar;
  readonly advice: Advice;
  /** The grammar, as the shell prints it. */
  readonly reference: string;
  /** Lines to try in the shell. They run in order. */
  readonly samples: readonly string[];
}

export interface Program {
  readonly source: Source;
  readonly dialect: Dialect;
  readonly body: Block;
}

export const SYMBOLIC_COMPARISONS: Pick<Dialect["spelling"], Comparison> = {
  "<": ["<"],
  "<=": ["<="],
  ">": [">"],
  ">=": [">="],
  "==": ["=="],
  "!=": ["!="],
};

export function words(list: string): ReadonlySet<string> {
  return new Set(list.split(" "));
}
