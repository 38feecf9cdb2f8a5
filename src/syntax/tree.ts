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
    /** It is the target of a declaration such as `var x := 1`, which makes a new variable inside a group. */
    declared?: true;
    /** The variable that it means. Without one, it means the program's own variable of that name. */
    local?: Local;
  }
>;

/** How a parameter gets its argument: a copy, the caller's variable itself, or a result that is copied back. */
export type Passing = "value" | "var" | "res";

/** A variable of a block or of a procedure. Each call has its own, and all uses of it hold this same object. */
export interface Local {
  readonly name: string;
  /** Where it is declared, or else first assigned. */
  readonly span: Span;
  /** The stretch of the text in which its name means it, unless a later local hides it. */
  readonly scope: Span;
  /** The id of the procedure in whose frame it lies. A block outside all procedures has none. */
  readonly owner: number | undefined;
  /** Its place in that frame. The parameters come first, in their order. */
  readonly offset: number;
  readonly origin: Passing | "declared" | "undeclared";
}

/** A call of a procedure or a function that the program defines. It is a step of its own, before that of its command. */
export type Invocation = Node<
  "invoke",
  {
    name: string;
    nameSpan: Span;
    /** The id of the procedure. */
    procedure: number;
    operands: readonly Expression[];
    /** One for each operand. Any but a `value` is a variable, which the call may write. */
    passing: readonly Passing[];
    /** The types that its result may have. */
    accepts: readonly Type[];
    /** How many operands stand before the `;` of `p(x, y; r)`. */
    semicolonAt?: number | undefined;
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
  | Invocation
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
type Notation =
  | Node<"implies", Operands>
  /** As in `0 <= i < n`. It has one more operand than operators. */
  | Node<"chain", { operators: readonly Comparison[]; operands: readonly Expression[] }>
  /** `min` and `max` take integers, or one collection. */
  | Node<"call", { name: FunctionName; operands: readonly Expression[] }>
  /** A cell of a collection that is not a variable, as in `old(a)[i]`. */
  | Node<"member", { collection: Expression; index: Expression } & Growth>
  /** The operand, with the inputs' first values. In a procedure, those are the values at its call. */
  | Node<"old", { operand: Expression }>
  /** What a function returns, in its postcondition. The check at each `return` has that one's expression as `operand`. */
  | Node<"result", { accepts: readonly Type[]; operand?: Expression | undefined }>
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
  | Node<"remove", { target: Variable; whenEmpty: "fail" | "skip" }>
  /** A call as a command. It is done when the call has returned, and so has no step of its own. */
  | Node<"perform", { call: Invocation }>
  /** An `implicit` one stands for the end of a procedure's body. */
  | Node<"return", { value: Expression | undefined; implicit?: true }>;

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
    /** It is a procedure's precondition or postcondition, and not the program's. */
    ofProcedure?: true;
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

type LoopKeyword = "while" | "for" | "do" | "repeat";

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

export interface Parameter {
  readonly variable: Variable;
  readonly passing: Passing;
}

/** A definition. It is no step, and is known in all of the group in which it stands. */
export type Procedure = Node<
  "procedure",
  {
    /** Its place among the program's procedures. */
    id: number;
    name: string;
    nameSpan: Span;
    /** From its keyword to the end of its parameters. */
    header: Span;
    parameters: readonly Parameter[];
    /** Only a function may use `return`, and be called in an expression. */
    isFunction: boolean;
    /** Which of the names that nothing declares are its own, and not the program's. */
    owns: "none" | "assigned" | "all";
    requires: readonly Claim[];
    ensures: readonly Claim[];
    /** It ends with an implicit `return`. */
    body: Block;
    /** By offset, those of its blocks too. */
    locals: readonly Local[];
    /** The variables whose values at the call are kept: its parameters, and then the others that its claims put in `old`. */
    remembers: readonly Remembered[];
  }
>;

export interface Remembered {
  readonly variable: Variable;
  /** A claim asks for its value at the call, so that even a collection that goes on changing must be kept. */
  readonly isAsked: boolean;
}

export type Command =
  | SimpleCommand
  | Claim
  | Loop
  | Node<"if", { test: Test; consequent: Block; alternative: Block }>
  | Procedure
  /** A `group` that declares or defines something, or the `let` of `var x := e in S end`. It is no step. */
  | Node<"block", { form: "group" | "let"; body: Block }>;

export type Block = readonly Command[];

export type NodeOf<Kind> = Extract<Expression | Command, { kind: Kind }>;
