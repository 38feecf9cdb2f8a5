// What a program and its spec say together, and which names that makes inputs.

import type { Contract, Program } from "../syntax/program.ts";
import type { Block, Claim, Command, Expression, Test, Variable } from "../syntax/tree.ts";
import {
  type AnyNode,
  descendants,
  partsOf,
  testsFirst,
  typesCreated,
  ungrouped,
  variablesIn,
} from "../syntax/walk.ts";

export function withSpec(program: Program, spec: Program | undefined): Program {
  return spec ? { ...program, spec } : program;
}

/** A program and its spec, in the order in which their claims are checked. */
export function filesOf(program: Program): readonly Program[] {
  return program.spec ? [program.spec, program] : [program];
}

const CONTRACTS = new WeakMap<Program, Contract>();

/** The spec's contract and the program's own, as one. */
export function contractOf(program: Program): Contract {
  const contract = CONTRACTS.get(program) ?? joinedContract(program);
  CONTRACTS.set(program, contract);
  return contract;
}

function joinedContract(program: Program): Contract {
  const contracts = filesOf(program).flatMap(({ contract }) => contract ?? []);
  const distinct = (uses: readonly Variable[]): Variable[] => [...new Map(uses.map((use) => [use.name, use])).values()];
  return {
    inputs: distinct(contracts.flatMap(({ inputs }) => inputs)),
    outputs: distinct(contracts.flatMap(({ outputs }) => outputs)),
    requires: contracts.flatMap(({ requires }) => requires),
    ensures: contracts.flatMap(({ ensures }) => ensures),
  };
}

/** The parts of a condition that are joined by `and`. */
export function conjunctsOf(condition: Expression): Expression[] {
  const node = ungrouped(condition);
  return node.kind === "logic" && node.operator === "and" ? [node.left, node.right].flatMap(conjunctsOf) : [node];
}

export interface LogicalName {
  readonly definition: Expression;
  readonly file: Program;
}

/** The names that only claims mention, and that the precondition equates with something, as `x0` in `x = x0`. */
export function logicalNames(program: Program): ReadonlyMap<string, LogicalName> {
  const logical = new Map<string, LogicalName>();
  const { inputs, requires } = contractOf(program);
  if (requires.length === 0) return logical;
  const used = new Set([...inputs, ...filesOf(program).flatMap(({ body }) => variablesOfSteps(body))].map(nameOf));
  for (const file of filesOf(program)) {
    for (const node of file.contract?.requires.flatMap(({ expression }) => conjunctsOf(expression)) ?? []) {
      if ((node.kind !== "compare" && node.kind !== "equal") || node.operator !== "==") continue;
      for (const [side, definition] of [
        [node.right, node.left],
        [node.left, node.right],
      ] as const) {
        const use = ungrouped(side);
        const others = variablesIn([definition]).map(nameOf);
        if (use.kind !== "variable" || used.has(use.name) || others.includes(use.name)) continue;
        logical.set(use.name, { definition, file });
        for (const name of [use.name, ...others]) used.add(name);
      }
    }
  }
  return logical;
}

function nameOf({ name }: Variable): string {
  return name;
}

/** The variables that the commands and tests mention, claims aside. */
export function variablesOfSteps(roots: readonly AnyNode[]): Variable[] {
  const nodes = descendants(roots);
  const claimed = new Set(variablesIn(nodes.filter((node) => node.kind === "claim")));
  return nodes.filter((node): node is Variable => node.kind === "variable" && !claimed.has(node));
}

/** The names on the `@input` lines. With none, they are the names that can be read before they are set. */
export function inputNames(program: Program): string[] {
  const { inputs, requires, ensures } = contractOf(program);
  if (inputs.length > 0) return inputs.map(nameOf);
  const logical = logicalNames(program);
  return [...readBeforeSet([...requires, ...program.body, ...ensures])].filter((name) => !logical.has(name));
}

function readBeforeSet(commands: Block): Set<string> {
  const found = new Set<string>();
  const set = new Set<string>();
  /** An array that has been stored into is the program's own, even if that store may not have run. */
  const grown = new Set<string>();

  /** Gives the names that the commands are sure to set, and that were not set before. */
  const block = (nodes: readonly (Command | Test | Claim | undefined)[]): string[] =>
    nodes.flatMap((node) => (node ? step(node) : []));

  const branch = (nodes: readonly (Command | undefined)[]): string[] => {
    const names = block(nodes);
    for (const name of names) set.delete(name);
    return names;
  };

  const step = (node: Command | Test): string[] => {
    if (node.kind === "loop") {
      const { init, claims = [], test, body, update } = node;
      if (!testsFirst(node)) return block([...body, ...claims, test]);
      const names = block([init, ...claims, test]);
      branch([...body, update]);
      return names;
    }
    if (node.kind === "if") {
      step(node.test);
      const first = new Set(branch(node.consequent));
      const both = branch(node.alternative).filter((name) => first.has(name));
      for (const name of both) set.add(name);
      return both;
    }
    const { reads, writes } = partsOf(node);
    const replaces = node.kind === "assign" || (node.kind !== "claim" && typesCreated(node).length > 0);
    for (const { name } of variablesIn(writes && !replaces ? [writes, ...reads] : reads)) {
      if (!set.has(name) && !grown.has(name)) found.add(name);
    }
    if (!writes || set.has(writes.name)) return [];
    if (node.kind === "store") grown.add(writes.name);
    set.add(writes.name);
    return [writes.name];
  };

  block(commands);
  return found;
}
