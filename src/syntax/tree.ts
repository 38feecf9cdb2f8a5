// The one syntax tree. A dialect's peculiarities are fields here, so nothing later asks which dialect it is.

import type { Span } from "../source/source.ts";
import type { CollectionType } from "../values/collection.ts";
import type { ArithmeticOperator, Comparison, Int } from "../values/integer.ts";

export type Type = "int" | "bool" | CollectionType;

export const ALL_TYPES: readonly Type[] = ["int", "bool", "array", "stack", "queue", "set"];

/** Lists for a variable's `accepts`. A list of its own would make each of millions of nodes half as large again. */
export const ONLY: Readonly<Record<Type, readonly Type[]>> = {
  int: ["int"],
  bool: ["bool"],
  array: ["array"],
  stack: ["stack"],
  queue: ["queue"],
  set: ["set"],
};
export const INT_OR_BOOL: readonly Type[] = ["int", "bool"];

type Node<Kind, Fields = unknown> = { readonly kind: Kind; readonly span: Span } & Readonly<Fields>;

interface Operands {
  left: Expression;
  right: Expression;
}

/** A use of a name. A value of any type but those it `accepts` is a `type-mismatch`. */
export type Variable = Node<
  "variable",
  {
    name: string;
    accepts: readonly Type[];
    /** If it does not exist it reads 0, where that would otherwise be `undeclared-variable`. */
    unsetIsZero?: true;
  }
>;

/** An `unbounded` result does not wrap around at 64 bits. */
interface Width {
  unbounded?: true;
}

export type Query = "top" | "first" | "length" | "empty" | "sum" | "product";

export type Expression =
  | Variable
  | Node<"integer", { value: Int; wraps: boolean }>
  | Node<"boolean", { value: boolean }>
  /** Parentheses, kept because warnings and reductions speak of the text as written. */
  | Node<"group", { operand: Expression }>
  | Node<"negate", { operand: Expression } & Width>
  | Node<"not", { operand: Expression }>
  | Node<"arithmetic", { operator: ArithmeticOperator } & Operands & Width>
  | Node<"compare", { operator: Comparison } & Operands>
  | Node<"logic", { operator: "and" | "or"; shortCircuit: boolean } & Operands>
  | Node<"cell", { array: Variable; index: Expression }>
  | Node<"query", { query: Query; operand: Expression }>
  | Node<"list", { type: CollectionType; elements: readonly Expression[] }>
  /** A size below `minimum` is `invalid-size`. With no minimum, a negative size counts as 0. */
  | Node<"zeros", { size: Expression; minimum: number | undefined }>
  /** A set of a collection's members. */
  | Node<"distinct", { operand: Expression }>
  | Node<"scale", Operands>
  | Node<"concat", Operands>
  | Node<"pairwise", { operator: "+" | "*"; lengths: "equal" | "shorter" } & Operands>;

/**
 * How an assignment treats its target.
 * - `keep`: it exists, and has the value's type.
 * - `create`: it is created or replaced, whatever its type.
 * - `convert`: it is an array or a set, and the value is converted to that.
 */
export type AssignMode = "keep" | "create" | "convert";

export type SimpleCommand =
  | Node<"skip">
  | Node<"print", { value: Expression }>
  | Node<"declare", { target: Variable; value: Expression }>
  | Node<"assign", { target: Variable; value: Expression; mode: AssignMode }>
  | Node<"store", { target: Variable; index: Expression; value: Expression }>
  /** Push, enqueue or add, by the target's type. */
  | Node<"insert", { target: Variable; value: Expression }>
  /** Pop or dequeue, by the target's type. */
  | Node<"remove", { target: Variable; whenEmpty: "fail" | "skip" }>;

/** The step that decides an `if` or a loop. Its span includes the keyword. */
export type Test = Node<
  "test",
  {
    condition: Expression;
    /** Reaching it is the error `infinite-loop`. */
    endless?: boolean;
  }
>;

export type LoopKeyword = "while" | "for" | "do" | "repeat";

/** `do` and `repeat` test after the body, and `repeat` goes on while its condition is false. */
export type Loop = Node<
  "loop",
  { keyword: LoopKeyword; init?: SimpleCommand; test: Test; body: Block; update?: SimpleCommand }
>;

export type Command = SimpleCommand | Loop | Node<"if", { test: Test; consequent: Block; alternative: Block }>;

export type Block = readonly Command[];

export type NodeOf<Kind> = Extract<Expression | Command, { kind: Kind }>;
