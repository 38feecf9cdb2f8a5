// Works out what can steer a loop: what its tests, and anything in it that can fail, depend on.
//
// Two moments of a loop that agree in all of this have the same future. So in doubt, a variable counts as steering.

import { constantOf } from "../optimizer/fold.ts";
import { unsetReads } from "../syntax/assignments.ts";
import type { Program } from "../syntax/program.ts";
import { reachedFrom, writtenBy } from "../syntax/scopes/effects.ts";
import type { Command, Expression, Loop, Test, Variable } from "../syntax/tree.ts";
import {
  type AnyNode,
  type Identity,
  identityOf,
  lentBy,
  operandsOf,
  ownNodes,
  partsOf,
  targetOf,
} from "../syntax/walk.ts";

/** How much of a variable matters. Each includes those before it, and the type of every variable matters. */
type Dependence = "type" | "length" | "value";

/** A variable that the loop writes, itself or by a call. The others cannot differ between two of its moments. */
export interface Steering {
  readonly variable: Variable;
  readonly aspect: Dependence;
  /** Each pass assigns it before reading it, so what it holds at the loop's test makes no difference. */
  readonly overwritten: boolean;
  /** The loop cannot tell whether it is 0 or does not exist. */
  readonly unsetIsZero: boolean;
}

type Need = readonly [node: Expression, aspect: "length" | "value"];

export function steeringOf(program: Program, loop: Loop): Steering[] {
  const callees = reachedFrom(program, partsOfPass(loop));
  const inCallees = callees.map((callee) => ownNodes(partsOf(callee).contains));
  const nodes = [...ownNodes(partsOfPass(loop)), ...inCallees.flat()];
  const written = new Map(writtenBy(program, partsOfPass(loop)).map((each) => [identityOf(each), each]));
  const writers = new Map<Identity, AnyNode[]>();
  for (const node of nodes) {
    const target = targetOf(node);
    const identity = target && identityOf(target);
    if (identity !== undefined) (writers.get(identity) ?? writers.set(identity, []).get(identity))?.push(node);
  }
  // A variable with a second name steers in every way. A call gives one to what it is lent, and a claim may read a
  // `var` parameter by the caller's name for it.
  const hasClaims = nodes.some(({ kind }) => kind === "claim");
  const renamed = [
    ...nodes.flatMap((node) => (node.kind === "invoke" ? lentBy(node) : [])),
    ...callees.flatMap(({ parameters }) =>
      parameters.flatMap((each) => (each.passing === "value" ? [] : each.variable)),
    ),
    ...[...written.values()].filter(({ local }) => hasClaims && local?.origin === "var"),
  ];
  const aspects = aspectsNeeded([...nodes.flatMap(decidingParts), ...renamed.map(wholeOf)], writers);
  const outsideCallees = inCallees.flatMap((inside, at) =>
    inside.filter((node): node is Variable => node.kind === "variable" && node.local?.owner !== callees[at]?.id),
  );
  const readFirst = unsetReads({ body: [] }, partsOfPass(loop), (node) =>
    node.kind === "assign" && node.mode !== "convert" ? "sets" : "changes",
  );
  const exposed = new Set([...readFirst.values(), ...outsideCallees, ...renamed].map(identityOf));
  const created = new Set(nodes.map((node) => node.kind === "assign" && node.mode === "create" && node.target));
  const tellsUnset = (use: Variable): boolean => !created.has(use) && !(use.unsetIsZero && use.accepts.includes("int"));
  const strict = new Set(
    [...nodes.filter((node) => node.kind === "variable").filter(tellsUnset), ...renamed].map(identityOf),
  );
  return [...written].map(([identity, variable]) => ({
    variable,
    aspect: aspects.get(identity) ?? "type",
    overwritten: !exposed.has(identity),
    unsetIsZero: !strict.has(identity),
  }));
}

/** What runs from one test of the loop to the next. */
function partsOfPass({ claims = [], test, body, update }: Loop): (Command | Test)[] {
  return [...claims, test, ...body, ...(update ? [update] : [])];
}

/** Follows each need through operators, and through the commands that write a variable. */
function aspectsNeeded(pending: Need[], writers: ReadonlyMap<Identity, readonly AnyNode[]>): Map<Identity, Dependence> {
  const aspects = new Map<Identity, Dependence>();
  for (let need = pending.pop(); need; need = pending.pop()) {
    const [node, aspect] = need;
    if (node.kind !== "variable") {
      for (const each of sourcesOf(node, aspect)) pending.push(each);
      continue;
    }
    const identity = identityOf(node);
    if (aspects.get(identity) === "value" || aspects.get(identity) === aspect) continue;
    aspects.set(identity, aspect);
    for (const writer of writers.get(identity) ?? []) pending.push(...sourcesOfWrite(writer, aspect));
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

/** What decides which way a node goes, or whether it fails, apart from types and impdb's own limits. In doubt, so does all that goes into a call or comes out. */
function decidingParts(node: AnyNode): Need[] {
  switch (node.kind) {
    case "test":
    case "claim":
    case "return":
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
