// Questions that any pass may ask of the tree: what a node reads, writes and contains, and an expression's type.

import type { Source } from "../source/source.ts";
import {
  type Block,
  type Command,
  type Expression,
  type Invocation,
  type Local,
  type Loop,
  type NodeOf,
  ONLY,
  type SimpleCommand,
  type Test,
  type Type,
  type Variable,
} from "./tree.ts";

export type AnyNode = Command | Test | Expression;

/** All that a node touches. A pass that needs no more than this works for every node, also for one added later. */
interface Parts {
  /** The expressions that it evaluates, in that order. Its target is not among them, but what a call is lent is. */
  readonly reads: readonly Expression[];
  readonly writes: Variable | undefined;
  /** The commands, tests and claims inside it. */
  readonly contains: readonly (Command | Test)[];
}

const NONE: readonly never[] = [];
const LEAF = reading(NONE);

function reading(reads: readonly Expression[], writes?: Variable): Parts {
  return { reads, writes, contains: NONE };
}

export function partsOf(node: AnyNode): Parts {
  switch (node.kind) {
    case "variable":
    case "integer":
    case "boolean":
    case "given":
    case "bound":
    case "skip":
    case "print-text":
      return LEAF;
    case "group":
    case "negate":
    case "not":
    case "query":
    case "distinct":
    case "old":
      return reading([node.operand]);
    case "arithmetic":
    case "compare":
    case "equal":
    case "logic":
    case "implies":
    case "scale":
    case "concat":
    case "pairwise":
      return reading([node.left, node.right]);
    case "cell":
      return reading([node.array, node.index]);
    case "member":
      return reading([node.collection, node.index]);
    case "zeros":
      return reading([node.size]);
    case "list":
      return reading(node.elements);
    case "chain":
    case "call":
    case "invoke":
      return reading(node.operands);
    case "result":
      return node.operand ? reading([node.operand]) : LEAF;
    case "perform":
      return reading([node.call]);
    case "return":
      return node.value ? reading([node.value]) : LEAF;
    case "block":
      return { ...LEAF, contains: node.body };
    case "procedure":
      return { ...LEAF, contains: [...node.requires, ...node.ensures, ...node.body] };
    case "quantifier":
      return reading([node.from.value, node.to.value, node.body]);
    case "test":
      return reading([node.condition]);
    case "claim":
      return reading([node.expression]);
    case "print":
      return reading([node.value]);
    case "declare":
    case "assign":
    case "insert":
      return reading([node.value], node.target);
    case "store":
      return reading([node.index, node.value], node.target);
    case "read":
    case "remove":
      return reading(NONE, node.target);
    case "if":
      return { ...LEAF, contains: [node.test, ...node.consequent, ...node.alternative] };
    case "loop": {
      const { init, claims = NONE, test, body, update } = node;
      return { ...LEAF, contains: [init, ...claims, test, ...body, update].filter((part) => part !== undefined) };
    }
  }
}

/** An expression's operands, in the order in which they are evaluated. */
export function operandsOf(node: Expression): readonly Expression[] {
  return partsOf(node).reads;
}

/** The expressions that one step evaluates. Its target is not among them. */
export function expressionsOf(node: Command | Test): readonly Expression[] {
  return partsOf(node).reads;
}

export function targetOf(node: AnyNode): Variable | undefined {
  return partsOf(node).writes;
}

/** The expression whose value a command puts into its target. */
export function valueWritten(node: AnyNode): Expression | undefined {
  const { reads, writes } = partsOf(node);
  return writes && reads.at(-1);
}

export function childrenOf(node: AnyNode): readonly AnyNode[] {
  const { reads, writes, contains } = partsOf(node);
  if (contains.length > 0) return contains;
  return writes ? [writes, ...reads] : reads;
}

/** The given nodes and all below them, parents first. A node that it `skips` is left out with all below it. */
export function descendants(roots: readonly AnyNode[], skips?: (node: AnyNode) => boolean): AnyNode[] {
  const found: AnyNode[] = [];
  const pending = roots.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (skips?.(node)) continue;
    found.push(node);
    const children = childrenOf(node);
    for (let at = children.length - 1; at >= 0; at--) pending.push(children[at] as AnyNode);
  }
  return found;
}

/** The `descendants` without definitions, whose bodies run only when they are called. */
export function ownNodes(roots: readonly AnyNode[], skips?: (node: AnyNode) => boolean): AnyNode[] {
  return descendants(roots, (node) => node.kind === "procedure" || (skips?.(node) ?? false));
}

/** What tells one variable of a program from another: a local itself, or the name of one of the program's own. */
export type Identity = Local | string;

export function identityOf({ name, local }: Pick<Variable, "name" | "local">): Identity {
  return local ?? name;
}

export function isSameVariable(a: Variable, b: Variable): boolean {
  return identityOf(a) === identityOf(b);
}

/** The calls that a step makes itself, in the order in which they are made: those in an argument come first. */
export function callsIn(node: SimpleCommand | Test): Invocation[] {
  const calls = descendants(expressionsOf(node)).filter((each) => each.kind === "invoke");
  // In `a[f()] += 1`, the store and the read of the cell share one call.
  return [...new Set(calls)].sort((a, b) => a.span.end - b.span.end);
}

/** The variables that a call is given for its `var` and `res` parameters. */
export function lentBy({ operands, passing }: Invocation): Variable[] {
  return operands
    .map(ungrouped)
    .filter((each, at): each is Variable => each.kind === "variable" && passing[at] !== "value");
}

/** The operand for a `var` or a `res` parameter, in a program that has been accepted. */
export function lentAt({ operands }: Invocation, parameter: number): Variable {
  return ungrouped(operands[parameter] as Expression) as Variable;
}

/** A command's target, or what a call is lent. */
export function writtenAt(node: AnyNode): readonly Variable[] {
  const { writes } = partsOf(node);
  return node.kind === "invoke" ? lentBy(node) : writes ? [writes] : NONE;
}

export function variablesIn(roots: readonly AnyNode[]): Variable[] {
  return descendants(roots).filter((node) => node.kind === "variable");
}

export function ungrouped(node: Expression): Expression {
  return node.kind === "group" ? ungrouped(node.operand) : node;
}

export function isSum(node: Expression | undefined): boolean {
  return node?.kind === "arithmetic" && (node.operator === "+" || node.operator === "-");
}

/** The conditions that `and` joins, however they are grouped. */
export function conjunctsOf(condition: Expression): Expression[] {
  const node = ungrouped(condition);
  return node.kind === "logic" && node.operator === "and" ? [node.left, node.right].flatMap(conjunctsOf) : [node];
}

/** The types that an expression can have. Only a variable or a result can have more than one. */
export function typesOf(node: Expression): readonly Type[] {
  switch (node.kind) {
    case "variable":
    case "invoke":
    case "result":
      return node.accepts;
    case "group":
    case "old":
      return typesOf(node.operand);
    case "integer":
    case "negate":
    case "arithmetic":
    case "cell":
    case "member":
    case "bound":
      return ONLY.int;
    case "boolean":
    case "not":
    case "compare":
    case "equal":
    case "chain":
    case "logic":
    case "implies":
      return ONLY.bool;
    case "call":
      return node.name === "sorted" || node.name === "permutation" ? ONLY.bool : ONLY.int;
    case "quantifier":
      return node.operator === "forall" || node.operator === "exists" ? ONLY.bool : ONLY.int;
    case "query":
      return node.query === "empty" ? ONLY.bool : ONLY.int;
    case "list":
    case "given":
      return ONLY[node.type];
    case "distinct":
      return ONLY.set;
    case "zeros":
    case "scale":
    case "concat":
    case "pairwise":
      return ONLY.array;
  }
}

const COMMANDS: Readonly<Record<Command["kind"], true>> = {
  skip: true,
  print: true,
  "print-text": true,
  read: true,
  declare: true,
  assign: true,
  store: true,
  insert: true,
  remove: true,
  perform: true,
  return: true,
  procedure: true,
  block: true,
  claim: true,
  if: true,
  loop: true,
};

export function isCommand(node: AnyNode): node is Command {
  return Object.hasOwn(COMMANDS, node.kind);
}

export function blocksOf(node: AnyNode): readonly Block[] {
  if (node.kind === "if") return [node.consequent, node.alternative];
  return node.kind === "loop" || node.kind === "block" || node.kind === "procedure" ? [node.body] : NONE;
}

/** The last command of an `if`, a loop or a `proc`, if no bracket or END word closes its body. */
export function openBody(owner: Command): Command | undefined {
  const body = blocksOf(owner)
    .findLast((block) => block.length > 0)
    ?.at(owner.kind === "procedure" ? -2 : -1);
  return body?.span.end === owner.span.end ? body : undefined;
}

export function testsFirst({ keyword }: Loop): boolean {
  return keyword === "while" || keyword === "for";
}

/** Whether the node is a command that can bring its target into being, with a value that the text gives. */
export function creates(node: AnyNode): node is NodeOf<"declare" | "assign"> {
  return node.kind === "declare" || (node.kind === "assign" && node.mode === "create");
}

/** The types that a command can bring its target into being with. */
export function typesCreated(node: SimpleCommand | Test): readonly Type[] {
  switch (node.kind) {
    case "declare":
    case "assign":
      return creates(node) ? typesOf(node.value) : NONE;
    case "read":
      return ONLY.int;
    case "store":
      return node.grows ? ONLY.array : NONE;
    case "insert":
    case "remove":
    case "skip":
    case "print":
    case "print-text":
    case "perform":
    case "return":
    case "test":
      return NONE;
  }
}

/** Whether the command is one name of IMP's `int a, b`, which assigns a 0 that the text does not hold. */
export function isBareDeclaration(node: Command): boolean {
  return node.kind === "assign" && node.form === "declaration";
}

/** The left side of a store, as the expression that would read the same cell. */
export function storedCell({ text }: Source, { target, index, grows }: NodeOf<"store">): NodeOf<"cell"> {
  return {
    kind: "cell",
    span: { start: target.span.start, end: text.indexOf("]", index.span.end) + 1 },
    array: target,
    index,
    grows,
  };
}
