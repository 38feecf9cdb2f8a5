// Warns of an index beside a bounds test that does not guard it, because `and` and `or` evaluate both sides.
//
// It works out the index at the moment when the test first fails, and speaks only if it can tell that there is no such cell.

import type { Span } from "../source/source.ts";
import { oneLine } from "../source/text.ts";
import { codeAt } from "../syntax/highlight.ts";
import type { Program } from "../syntax/program.ts";
import type { Expression, NodeOf } from "../syntax/tree.ts";
import { type AnyNode, descendants, ungrouped } from "../syntax/walk.ts";
import type { Comparison } from "../values/integer.ts";
import { constantOf } from "./fold.ts";
import type { Finding } from "./rule.ts";

/** `base + offset`, where the base is a variable's name, `len NAME`, or nothing. */
interface Linear {
  readonly base: string;
  readonly offset: number;
}

/** The body of a loop whose whole test keeps a variable below something. */
interface Bound extends Span {
  readonly below: Linear | undefined;
}

interface Facts {
  /** What the variables and the lengths that are set only once stand for. */
  readonly fixed: ReadonlyMap<string, Linear | undefined>;
  /** `ARRAY NAME`, for each variable that indexes an array. */
  readonly indexes: ReadonlySet<string>;
  /** By the variable that is kept. */
  readonly bounded: ReadonlyMap<string, readonly Bound[]>;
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

/** A condition with more parts than this is not searched, so that checking stays linear. */
const MAX_PARTS = 32;

export function* guardWarnings(program: Program, nodes: readonly AnyNode[]): Iterable<Finding> {
  let facts: Facts | undefined;
  const seen = new Set<AnyNode>();
  for (const node of nodes) {
    if (node.kind !== "logic" || node.shortCircuit || seen.has(node)) continue;
    const parts = partsOf(node, node.operator, seen);
    if (parts.length > MAX_PARTS) continue;
    facts ??= gatherFacts(nodes);
    for (const cell of descendants(parts).filter((each) => each.kind === "cell")) {
      const guard = parts.find(
        (part) => part.kind === "compare" && isMeantToGuard(part, node.operator, cell, facts as Facts),
      );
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

function partsOf(node: Expression, operator: "and" | "or", seen: Set<AnyNode>): Expression[] {
  const inner = ungrouped(node);
  if (inner.kind !== "logic" || inner.operator !== operator) return [inner];
  seen.add(inner);
  return [...partsOf(inner.left, operator, seen), ...partsOf(inner.right, operator, seen)];
}

function isMeantToGuard(test: NodeOf<"compare">, joiner: "and" | "or", cell: NodeOf<"cell">, facts: Facts): boolean {
  const [index, left, right] = [linear(cell.index), linear(test.left), linear(test.right)];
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
  const keepsInside = ({ start, end, below }: Bound): boolean => {
    const limit = below && resolve({ ...below, offset: below.offset + index.offset }, facts);
    return start <= cell.span.start && cell.span.end <= end && !(limit && isPast(limit, length, 1));
  };
  return isPast(reached, length, 0) && !facts.bounded.get(index.base)?.some(keepsInside);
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

function gatherFacts(nodes: readonly AnyNode[]): Facts {
  const fixed = new Map<string, Linear | undefined>();
  const [indexes, zeros] = [new Set<string>(), [] as string[]];
  const bounded = new Map<string, Bound[]>();
  const set = (name: string, value: Linear | undefined): unknown =>
    fixed.set(name, fixed.has(name) ? undefined : value);
  for (const node of nodes) {
    if (node.kind === "cell" || node.kind === "store") {
      const base = linear(node.index)?.base;
      if (base) indexes.add(`${node.kind === "cell" ? node.array.name : node.target.name} ${base}`);
    }
    if (node.kind === "loop" && node.test.condition.kind === "compare" && node.test.condition.operator === "<") {
      const base = linear(node.test.condition.left)?.base ?? "";
      bounded
        .set(base, bounded.get(base) ?? [])
        .get(base)
        ?.push({ start: node.test.span.end, end: node.span.end, below: linear(node.test.condition.right) });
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
  return { fixed, indexes, bounded };
}
