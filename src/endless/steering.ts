// Works out what can steer a loop: what its tests, and anything in it that can fail, depend on.
//
// Two moments of a loop that agree in all of this have the same future. So in doubt, a variable counts as steering.

import { constantOf } from "../optimizer/fold.ts";
import { unsetReads } from "../syntax/assignments.ts";
import type { Command, Expression, Loop, Test, Variable } from "../syntax/tree.ts";
import { type AnyNode, descendants, operandsOf, partsOf, targetOf } from "../syntax/walk.ts";

/** How much of a variable matters. Each includes those before it, and the type of every variable matters. */
export type Dependence = "type" | "length" | "value";

/** A variable that the loop writes. The others cannot differ between two of its moments. */
export interface Steering {
  readonly name: string;
  readonly aspect: Dependence;
  /** Each pass assigns it before reading it, so what it holds at the loop's test makes no difference. */
  readonly overwritten: boolean;
  /** The loop cannot tell whether it is 0 or does not exist. */
  readonly unsetIsZero: boolean;
}

type Need = readonly [node: Expression, aspect: "length" | "value"];

export function steeringOf(loop: Loop): Steering[] {
  const nodes = descendants(partsOfPass(loop));
  const writers = new Map<string, AnyNode[]>();
  for (const node of nodes) {
    const name = targetOf(node)?.name;
    if (name !== undefined) (writers.get(name) ?? writers.set(name, []).get(name))?.push(node);
  }
  const aspects = aspectsNeeded(nodes.flatMap(decidingParts), writers);
  const exposed = unsetReads({ body: [] }, partsOfPass(loop), (node) =>
    node.kind === "assign" && node.mode !== "convert" ? "sets" : "changes",
  );
  const created = new Set(nodes.map((node) => node.kind === "assign" && node.mode === "create" && node.target));
  const tellsUnset = (use: Variable): boolean => !created.has(use) && !(use.unsetIsZero && use.accepts.includes("int"));
  const strict = new Set(nodes.flatMap((node) => (node.kind === "variable" && tellsUnset(node) ? [node.name] : [])));
  return [...writers.keys()].map((name) => ({
    name,
    aspect: aspects.get(name) ?? "type",
    overwritten: !exposed.has(name),
    unsetIsZero: !strict.has(name),
  }));
}

/** What runs from one test of the loop to the next. */
function partsOfPass({ claims = [], test, body, update }: Loop): (Command | Test)[] {
  return [...claims, test, ...body, ...(update ? [update] : [])];
}

/** Follows each need through operators, and through the commands that write a variable. */
function aspectsNeeded(pending: Need[], writers: ReadonlyMap<string, readonly AnyNode[]>): Map<string, Dependence> {
  const aspects = new Map<string, Dependence>();
  for (let need = pending.pop(); need; need = pending.pop()) {
    const [node, aspect] = need;
    if (node.kind !== "variable") {
      for (const each of sourcesOf(node, aspect)) pending.push(each);
    } else if (aspects.get(node.name) !== "value" && aspects.get(node.name) !== aspect) {
      aspects.set(node.name, aspect);
      for (const writer of writers.get(node.name) ?? []) pending.push(...sourcesOfWrite(writer, aspect));
    }
  }
  return aspects;
}

const wholeOf = (node: Expression): Need => [node, "value"];
const lengthOf = (node: Expression): Need => [node, "length"];

/** What that aspect of an expression depends on. The whole of each operand is always a safe answer. */
function sourcesOf(node: Expression, aspect: Need[1]): Need[] {
  if (node.kind === "group") return [[node.operand, aspect]];
  if (node.kind === "query" && (node.query === "length" || node.query === "empty")) return [lengthOf(node.operand)];
  if (aspect === "length" && node.kind === "scale") return [lengthOf(node.left)];
  if (aspect === "length" && node.kind === "list" && node.type !== "set") return [];
  const byLength = aspect === "length" && (node.kind === "concat" || node.kind === "pairwise");
  return operandsOf(node).map(byLength ? lengthOf : wholeOf);
}

/** What that aspect of a command's target depends on afterwards, apart from what it was before. */
function sourcesOfWrite(node: AnyNode, aspect: Need[1]): Need[] {
  const { reads } = partsOf(node);
  if (aspect === "value") return reads.map(wholeOf);
  if (node.kind === "store") return [wholeOf(node.index)];
  // A set takes only a value that it lacks.
  if (node.kind === "insert") return node.target.accepts.includes("set") ? [wholeOf(node.target)] : [];
  const copies = node.kind === "declare" || (node.kind === "assign" && node.mode !== "convert");
  return reads.map(copies ? lengthOf : wholeOf);
}

/** What decides which way a node goes, or whether it fails, apart from types and impdb's own limits. */
function decidingParts(node: AnyNode): Need[] {
  switch (node.kind) {
    case "test":
    case "claim":
      return partsOf(node).reads.map(wholeOf);
    case "arithmetic": {
      if (node.operator !== "/" && node.operator !== "%" && node.operator !== "^") return [];
      const mayOverflow = node.operator === "/" && !node.unbounded && (constantOf(node.right) ?? -1) === -1;
      return (mayOverflow ? [node.left, node.right] : [node.right]).map(wholeOf);
    }
    case "logic":
      return node.shortCircuit ? [wholeOf(node.left)] : [];
    case "cell":
      return node.grows ? [wholeOf(node.index)] : [wholeOf(node.index), lengthOf(node.array)];
    case "store":
      return node.grows ? [wholeOf(node.index)] : [wholeOf(node.index), lengthOf(node.target)];
    case "query":
      return node.query === "top" || node.query === "first" ? [lengthOf(node.operand)] : [];
    case "remove":
      return node.whenEmpty === "fail" ? [lengthOf(node.target)] : [];
    case "zeros":
      return node.minimum === undefined ? [] : [wholeOf(node.size)];
    case "pairwise":
      return node.lengths === "equal" ? [lengthOf(node.left), lengthOf(node.right)] : [];
    case "assign":
      return node.mode === "convert" ? [lengthOf(node.target), lengthOf(node.value)] : [];
    case "implies":
    case "chain":
    case "call":
    case "member":
    case "quantifier":
    case "invoke":
    case "result":
      return operandsOf(node).map(wholeOf);
    case "block":
    case "procedure":
    case "perform":
    case "return":
    case "variable":
    case "integer":
    case "boolean":
    case "given":
    case "bound":
    case "old":
    case "group":
    case "negate":
    case "not":
    case "compare":
    case "equal":
    case "list":
    case "distinct":
    case "scale":
    case "concat":
    case "skip":
    case "print":
    case "print-text":
    case "read":
    case "declare":
    case "insert":
    case "if":
    case "loop":
      return [];
  }
}
