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
    /** If it does not exist it reads 0, or no cells where only a collection fits. Otherwise that is an error. */
    unsetIsZero?: true;
  }
>;

/** An `unbounded` result does not wrap around at 64 bits. */
interface Width {
  unbounded?: true;
}

/** In an array that `grows`, a cell past the end reads 0, and a store there lengthens the array. */
interface Growth {
  grows?: true;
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
  /** In a claim the variable may be any collection, whose members count as they are listed. */
  | Node<"cell", { array: Variable; index: Expression } & Growth>
  | Node<"query", { query: Query; operand: Expression }>
  | Node<"list", { type: CollectionType; elements: readonly Expression[] }>
  /** A size below `minimum` is `invalid-size`. With no minimum, a negative size counts as 0. */
  | Node<"zeros", { size: Expression; minimum: number | undefined }>
  /** A set of a collection's members. */
  | Node<"distinct", { operand: Expression }>
  | Node<"scale", Operands>
  | Node<"concat", Operands>
  | Node<"pairwise", { operator: "+" | "*"; lengths: "equal" | "shorter" } & Operands>
  /** Compares two booleans, two collections or two integers, where the text does not tell which. */
  | Node<"equal", { operator: "==" | "!=" } & Operands>
  /** The run's input of that name. No parser makes it: it takes the place of data that a program has written in. */
  | Node<"given", { name: string; type: Type }>
  | Notation;

export type FunctionName = "abs" | "min" | "max" | "gcd" | "fact" | "sum" | "sorted" | "permutation";

export type Quantifier = "forall" | "exists" | "sum" | "product" | "count";

/** What claims add to the expressions of programs. Their integers never wrap. */
export type Notation =
  | Node<"implies", Operands>
  /** As in `0 <= i < n`. It has one more operand than operators. */
  | Node<"chain", { operators: readonly Comparison[]; operands: readonly Expression[] }>
  /** `min` and `max` take integers, or one collection. */
  | Node<"call", { name: FunctionName; operands: readonly Expression[] }>
  /** A cell of a collection that is not a variable, as in `old(a)[i]`. */
  | Node<"member", { collection: Expression; index: Expression } & Growth>
  /** The operand, with the inputs' first values. */
  | Node<"old", { operand: Expression }>
  /** Binds `name` in the body. Bounds that were found in a guard are nodes of the body too. */
  | Node<"quantifier", { operator: Quantifier; name: string; from: Bound; to: Bound; body: Expression }>
  /** A use of the name that a quantifier binds. */
  | Node<"bound", { name: string }>;

export interface Bound {
  readonly value: Expression;
  readonly included: boolean;
}

/**
 * How an assignment treats its target.
 * - `keep`: it exists, and has the value's type.
 * - `create`: it is created or replaced, whatever its type.
 * - `convert`: it is an array or a set, and the value is converted to that.
 */
export type AssignMode = "keep" | "create" | "convert";

/**
 * How an assignment was written, where the text does not hold its whole value.
 * - `declaration`: one name of `int a, b`.
 * - `increment`: `i++` or `i--`.
 * - `compound`: `x += e` and its like.
 */
export type AssignForm = "declaration" | "increment" | "compound";

export type SimpleCommand =
  | Node<"skip">
  | Node<"print", { value: Expression }>
  | Node<"print-text", { text: string }>
  /** Takes the next of the run's values to read. */
  | Node<"read", { target: Variable }>
  /** A `bare` one has no value in the text, as in `stack s;` or `let n as int;`. */
  | Node<"declare", { target: Variable; value: Expression; bare?: true }>
  | Node<"assign", { target: Variable; value: Expression; mode: AssignMode; form?: AssignForm }>
  | Node<"store", { target: Variable; index: Expression; value: Expression; form?: "compound" } & Growth>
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

export type ClaimRole = "requires" | "ensures" | "assert" | "assume" | "invariant" | "variant";

/**
 * What must hold. It is not a step. An `assert` or an `assume` stands in a block, an invariant or a variant belongs to
 * its loop, and the others to the program's contract. A variant's expression is an integer, and any other a condition.
 */
export type Claim = Node<
  "claim",
  {
    role: ClaimRole;
    expression: Expression;
    /** It is written in braces, as the assertions of a proof outline are. */
    braced?: true;
  }
>;

/** An input that a test always tries, and the values that the run must then end with. */
export interface Case {
  readonly span: Span;
  readonly given: readonly Setting[];
  readonly expected: readonly Setting[];
}

export interface Setting {
  readonly target: Variable;
  readonly value: Int | boolean | readonly Int[];
}

export type LoopKeyword = "while" | "for" | "do" | "repeat";

/** `do` and `repeat` test after the body, and `repeat` goes on while its condition is false. */
export type Loop = Node<
  "loop",
  {
    keyword: LoopKeyword;
    init?: SimpleCommand;
    test: Test;
    body: Block;
    update?: SimpleCommand;
    claims?: readonly Claim[];
  }
>;

export type Command = SimpleCommand | Claim | Loop | Node<"if", { test: Test; consequent: Block; alternative: Block }>;

export type Block = readonly Command[];

export type NodeOf<Kind> = Extract<Expression | Command, { kind: Kind }>;
