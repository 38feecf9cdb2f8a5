// Warns of an index beside a bounds test that does not guard it, because `and` and `or` evaluate both sides.
//
// It works out the index at the moment when the test first fails, and speaks only if it can tell that there is no such cell.

import { constantOf } from "../optimizer/fold.ts";
import type { Span } from "../source/source.ts";
import { oneLine } from "../source/text.ts";
import { codeAt } from "../syntax/highlight.ts";
import type { Expression, Loop, NodeOf } from "../syntax/tree.ts";
import { type AnyNode, descendants, ungrouped } from "../syntax/walk.ts";
import type { Comparison } from "../values/integer.ts";
import type { Checked, Warning } from "./rule.ts";

/** `base + offset`, where the base is a variable's name, `len NAME`, or nothing. */
interface Linear {
  readonly base: string;
  readonly offset: number;
}

/** A comparison, with what its sides come to. */
interface BoundsTest {
  readonly test: NodeOf<"compare">;
  readonly left: Linear | undefined;
  readonly right: Linear | undefined;
}

/** The body of a loop whose whole test keeps its left side below its right. */
type BoundedBody = Span & BoundsTest;

interface Facts {
  /** What the variables and the lengths that are set only once stand for. */
  readonly fixed: ReadonlyMap<string, Linear | undefined>;
  /** `ARRAY NAME`, for each variable that indexes an array. */
  readonly indexes: ReadonlySet<string>;
  /** The loops of that kind around the node in hand. */
  readonly bounds: readonly BoundedBody[];
}

const MIRRORED: Readonly<Record<Comparison, Comparison>> = {
  "<": ">",
  "<=": ">=",
  ">": "<",
  ">=": "<=",
  "==": "==",
  "!=": "!=",
};
const NEGATED: Readonly<Record<Comparison, Comparison>> = {
  "<": ">=",
  "<=": ">",
  ">": "<=",
  ">=": "<",
  "==": "!=",
  "!=": "==",
};

/** A condition of more characters than this is not searched, so that checking stays linear. */
const MAX_LENGTH = 500;

export function* guardWarnings({ program, nodes }: Checked): Iterable<Warning> {
  let facts: Facts | undefined;
  const bounds: BoundedBody[] = [];
  const seen = new Set<AnyNode>();
  for (const node of nodes) {
    if (node.kind === "loop") enter(node, bounds);
    if (node.kind !== "logic" || node.shortCircuit || seen.delete(node)) continue;
    if (node.span.end - node.span.start > MAX_LENGTH) continue;
    const parts = clausesOf(node, node.operator, seen);
    const guards = parts.filter((part) => part.kind === "compare").map(guardOf);
    if (guards.length === 0) continue;
    facts ??= { ...gatherFacts(nodes), bounds };
    for (const cell of descendants(parts).filter((each) => each.kind === "cell")) {
      const guard = guards.find((each) => isMeantToGuard(each, node.operator, cell, facts as Facts))?.test;
      if (!guard || seen.has(cell)) continue;
      seen.add(cell);
      const quote = ({ span }: Expression): string => `\`${oneLine(codeAt(program, span), 40)}\``;
      const reason = `${program.dialect.name} evaluates both sides of \`${node.operator}\``;
      yield {
        kind: "unguarded-index",
        span: cell.span,
        message: `${quote(guard)} does not guard ${quote(cell)}: ${reason}`,
        hint: "test the index first, and read the cell inside an `if`",
      };
    }
  }
}

function guardOf(test: NodeOf<"compare">): BoundsTest {
  return { test, left: linear(test.left), right: linear(test.right) };
}

/** Drops the loops that have ended before this one, and adds it if it bounds something. */
function enter({ span, test }: Loop, bounds: BoundedBody[]): void {
  while ((bounds.at(-1)?.end ?? span.end) <= span.start) bounds.pop();
  const { condition } = test;
  if (condition.kind !== "compare" || condition.operator !== "<") return;
  bounds.push({ start: test.span.end, end: span.end, ...guardOf(condition) });
}

function clausesOf(node: Expression, operator: "and" | "or", seen: Set<AnyNode>): Expression[] {
  const inner = ungrouped(node);
  if (inner.kind !== "logic" || inner.operator !== operator) return [inner];
  seen.add(inner);
  return [...clausesOf(inner.left, operator, seen), ...clausesOf(inner.right, operator, seen)];
}

function isMeantToGuard(
  { test, left, right }: BoundsTest,
  joiner: "and" | "or",
  cell: NodeOf<"cell">,
  facts: Facts,
): boolean {
  const index = linear(cell.index);
  if (!index?.base || !left || !right || (left.base === index.base) === (right.base === index.base)) return false;
  const [own, bound, written] =
    left.base === index.base ? [left, right, test.operator] : [right, left, MIRRORED[test.operator]];
  const operator = joiner === "and" ? written : NEGATED[written];
  const array = cell.array.name;
  // Two cursors into one array, as in `low < high`, keep each other inside it.
  if (operator === "==" || facts.indexes.has(`${array} ${bound.base}`)) return false;

  const beyond = operator === "<=" ? 1 : operator === ">=" ? -1 : 0;
  const stated = { base: bound.base, offset: bound.offset + beyond - own.offset + index.offset };
  const [reached, length] = [resolve(stated, facts), resolve({ base: `len ${array}`, offset: 0 }, facts)];
  if (operator === ">" || operator === ">=") return reached.base === "" && reached.offset < 0;
  if (reached.base === "" && reached.offset < 0) return true;
  // A loop further out may keep the index from ever getting that far.
  const keepsInside = ({ start, end, left: kept, right: below }: BoundedBody): boolean => {
    if (kept?.base !== index.base || cell.span.start < start || cell.span.end > end) return false;
    return !(below && isPast(resolve({ ...below, offset: below.offset + index.offset }, facts), length, 1));
  };
  return isPast(reached, length, 0) && !facts.bounds.some(keepsInside);
}

function isPast(index: Linear, length: Linear, by: number): boolean {
  return index.base === length.base && index.offset >= length.offset + by;
}

function linear(expression: Expression): Linear | undefined {
  const node = ungrouped(expression);
  if (node.kind === "variable") return { base: node.name, offset: 0 };
  if (node.kind === "query" && node.operand.kind === "variable") return { base: `len ${node.operand.name}`, offset: 0 };
  if (node.kind === "arithmetic" && (node.operator === "+" || node.operator === "-")) {
    const [left, right] = [linear(node.left), linear(node.right)];
    if (!left || !right || (right.base && (left.base || node.operator === "-"))) return undefined;
    return {
      base: left.base || right.base,
      offset: left.offset + (node.operator === "+" ? right.offset : -right.offset),
    };
  }
  const value = constantOf(node);
  return typeof value === "number" ? { base: "", offset: value } : undefined;
}

function resolve(term: Linear, facts: Facts, depth = 4): Linear {
  const meaning = facts.fixed.get(term.base);
  return meaning && depth > 0 ? resolve({ ...meaning, offset: meaning.offset + term.offset }, facts, depth - 1) : term;
}

function gatherFacts(nodes: readonly AnyNode[]): Omit<Facts, "bounds"> {
  const fixed = new Map<string, Linear | undefined>();
  const [indexes, zeros] = [new Set<string>(), [] as string[]];
  const set = (name: string, value: Linear | undefined): unknown =>
    fixed.set(name, fixed.has(name) ? undefined : value);
  for (const node of nodes) {
    if (node.kind === "cell" || node.kind === "store") {
      const base = linear(node.index)?.base;
      if (base) indexes.add(`${node.kind === "cell" ? node.array.name : node.target.name} ${base}`);
    }
    if (node.kind !== "declare" && node.kind !== "assign") continue;
    const { target, value } = node;
    if (value.kind === "zeros") set(`len ${target.name}`, linear(value.size));
    else if (value.kind === "list") set(`len ${target.name}`, { base: "", offset: value.elements.length });
    // A declaration as 0 often only holds the place, and counts if nothing else sets the variable.
    else if (node.kind === "declare" && value.kind === "integer" && value.value === 0) zeros.push(target.name);
    else set(target.name, linear(value));
  }
  for (const name of zeros) if (!fixed.has(name)) set(name, { base: "", offset: 0 });
  return { fixed, indexes };
}
