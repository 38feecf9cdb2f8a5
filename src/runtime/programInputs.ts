// A program's inputs: their names, their types, and the values that it has written in for them.

import { contractOf, inputNames } from "../inputs/contract.ts";
import { type Data, dataOf, replacementOf } from "../inputs/data.ts";
import type { InputValue } from "../inputs/given.ts";
import { unlessFailure } from "../source/diagnostic.ts";
import type { Program } from "../syntax/program.ts";
import { proceduresOf } from "../syntax/scopes/effects.ts";
import { ALL_TYPES, type Expression, type Type, type Variable } from "../syntax/tree.ts";
import { type AnyNode, descendants, type Identity, identityOf, ungrouped, variablesIn } from "../syntax/walk.ts";
import { fromListing } from "../values/collection.ts";
import type { Int } from "../values/integer.ts";
import { evaluator } from "./evaluate.ts";
import type { Origin } from "./faults.ts";
import { cellList } from "./format.ts";
import { emptyMemory, type Memory, type Value } from "./memory.ts";

interface ProgramInput {
  readonly name: string;
  readonly type: Type;
  /** What it is when it is not given. */
  readonly written?: InputValue | undefined;
}

export function programInputs(program: Program): ProgramInput[] {
  const written = writtenValues(program);
  return inputNames(program).map((name) => {
    const value = written.get(name);
    return { name, type: typesFor(program, name)[0] ?? "int", written: value === undefined ? value : asInput(value) };
  });
}

export function asInput(value: Value): InputValue {
  return typeof value === "object" ? cellList(value) : value;
}

/** What stands in for an input that has no value. */
export function plainValue(type: Type): InputValue {
  return type === "int" ? 0 : type === "bool" ? false : [];
}

const ACCEPTED = new WeakMap<Program, ReadonlyMap<string, readonly Type[]>>();

/** The types that suit a variable: that of its data, or else those that its uses accept, the narrowest use first. */
export function typesFor(program: Program, name: string): readonly Type[] {
  const { type } = replacementOf(program, name);
  if (type) return [type];
  const accepted = ACCEPTED.get(program) ?? acceptedTypes(program);
  ACCEPTED.set(program, accepted);
  return accepted.get(name) ?? ALL_TYPES;
}

function acceptedTypes(program: Program): Map<string, readonly Type[]> {
  const { requires, ensures } = contractOf(program);
  const accepted = new Map<string, readonly Type[]>();
  for (const { name, accepts } of usesOfOwn(program, [...program.body, ...requires, ...ensures])) {
    const shared = (accepted.get(name) ?? ALL_TYPES).filter((each) => accepts.includes(each));
    if (shared.length > 0) accepted.set(name, shared);
  }
  return accepted;
}

/** The uses of the program's own variables. A parameter's uses count for a variable that is passed to it. */
function usesOfOwn(program: Program, roots: readonly AnyNode[]): Pick<Variable, "name" | "accepts">[] {
  const [nodes, procedures] = [descendants(roots), proceduresOf(program)];
  const passed = new Map<Identity, Identity[]>();
  for (const call of nodes.filter((node) => node.kind === "invoke")) {
    for (const [at, operand] of call.operands.map(ungrouped).entries()) {
      const parameter = procedures[call.procedure]?.parameters[at];
      if (operand.kind !== "variable" || !parameter || parameter.passing === "res") continue;
      const identity = identityOf(parameter.variable);
      passed.set(identity, [...(passed.get(identity) ?? []), identityOf(operand)]);
    }
  }
  return nodes.flatMap((node) => {
    if (node.kind !== "variable" || !node.local) return node.kind === "variable" ? node : [];
    const sources = new Set<Identity>([node.local]);
    for (const each of sources) for (const source of passed.get(each) ?? []) sources.add(source);
    return [...sources].flatMap((name) => (typeof name === "string" ? { name, accepts: node.accepts } : []));
  });
}

const WRITTEN = new WeakMap<Program["body"], ReadonlyMap<string, Value>>();

/** The value of each variable's data. Nothing may change these collections. */
export function writtenValues(program: Program): ReadonlyMap<string, Value> {
  const known = WRITTEN.get(program.body);
  if (known) return known;
  const written = new Map<string, Value>();
  for (const [name, data] of dataOf(program)) {
    const value = valueOfData(program, data);
    if (value !== undefined) written.set(name, value);
  }
  WRITTEN.set(program.body, written);
  return written;
}

function valueOfData(program: Program, { setters, stores }: Data): Value | undefined {
  const constant = (node: Expression | undefined): Value | undefined =>
    node && variablesIn([node]).length === 0 ? valueIfAny(program, node, emptyMemory()) : undefined;
  if (stores.length > 0) {
    const cells = stores.map(({ value }) => constant(value));
    return cells.includes(undefined) ? undefined : fromListing("array", cells as Int[]);
  }
  const [declared, value] = [constant(setters[0]?.value), constant(setters.at(-1)?.value)];
  const converts = typeof declared === "object" && typeof value === "object" && declared.type !== value.type;
  return converts ? fromListing(declared.type, cellList(value)) : value;
}

/** Nothing, if it fails. The run reports that when it gets there. */
export function valueIfAny({ source, dialect }: Origin, node: Expression, memory: Memory): Value | undefined {
  return unlessFailure(() => evaluator(node, { source, dialect, slots: memory.slots })(memory));
}
