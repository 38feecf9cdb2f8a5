// Starts a run. A program is compiled once for each set of given names, and then runs on any number of inputs.

import { inputNames, logicalNames } from "../inputs/contract.ts";
import { replaced, replacementOf } from "../inputs/data.ts";
import { type Inputs, type InputValue, NO_INPUTS } from "../inputs/given.ts";
import { once } from "../source/once.ts";
import type { Program } from "../syntax/program.ts";
import type { Command, SimpleCommand } from "../syntax/tree.ts";
import { type CollectionType, copyCollection, fromListing } from "../values/collection.ts";
import { type Code, flatten } from "./code.ts";
import { bind, emptyMemory, type Memory, Slots, type Start, type Value } from "./memory.ts";
import { typesFor, valueIfAny, writtenValues } from "./programInputs.ts";
import { comparison } from "./reference.ts";
import { initialState, type Run } from "./state.ts";

/** What is the same for all runs of a program that are given the same names. */
interface Compiled {
  readonly code: Code;
  readonly names: ReadonlyMap<string, { readonly atStart: boolean; readonly list: () => CollectionType }>;
  readonly inputs: Start["inputs"];
  readonly logical: () => ReturnType<typeof logicalNames>;
}

const COMPILED = new WeakMap<Program, Map<string, Compiled>>();

/** `optimize` comes after the given values have taken their places, which it would otherwise move. */
export function startRun(program: Program, inputs: Inputs = NO_INPUTS, optimize?: (program: Program) => Program): Run {
  const givenNames = [...inputs.given.keys()];
  const compiled = optimize ? compile(program, givenNames, optimize) : compiledFor(program, givenNames);
  const { code, names } = compiled;
  const given = new Map<string, Value>();
  const start: Start = {
    given,
    read: inputs.read.slice(),
    inputs: compiled.inputs,
    first: () => first ?? firstValues(),
  };
  let first: Memory | undefined;
  const firstValues = (): Memory => {
    first = emptyMemory(code.slots, start);
    return withFirstValues(first, program, compiled);
  };
  const memory = emptyMemory(code.slots, start);
  for (const [name, { atStart, list }] of names) {
    const input = inputs.given.get(name) as InputValue;
    const value = typeof input === "object" ? fromListing(list(), input) : input;
    given.set(name, value);
    if (atStart) bind(memory, code.slots.of(name), typeof value === "object" ? copyCollection(value) : value);
  }
  return { code, state: initialState(code, memory) };
}

function withFirstValues(memory: Memory, program: Program, { logical }: Compiled): Memory {
  const { slots, start } = memory;
  for (const values of [writtenValues(program), start.given]) {
    for (const [name, value] of values) bind(memory, slots.of(name), value);
  }
  for (const [name, { definition, file }] of logical()) {
    const value = start.given.get(name) ?? valueIfAny(file, definition, memory);
    if (value !== undefined) bind(memory, slots.of(name), value);
  }
  return memory;
}

function compiledFor(program: Program, names: readonly string[]): Compiled {
  const all = COMPILED.get(program) ?? new Map<string, Compiled>();
  const key = names.join(" ");
  const known = all.get(key);
  if (known) return known;
  const compiled = compile(program, names);
  COMPILED.set(program, all.set(key, compiled));
  return compiled;
}

function compile(program: Program, given: readonly string[], optimize = (same: Program): Program => same): Compiled {
  const replacements = new Map<Command, SimpleCommand>();
  const names = given.map((name) => {
    const { setters, stores, atStart } = replacementOf(program, name);
    const types = once(() => typesFor(program, name));
    for (const setter of setters) {
      const type = types()[0] ?? "int";
      replacements.set(setter, { ...setter, value: { kind: "given", span: setter.value.span, name, type } });
    }
    for (const store of stores) replacements.set(store, { kind: "skip", span: store.span });
    const list = once(() => types().find((type) => type !== "int" && type !== "bool") ?? "array");
    return [name, { atStart, list }] as const;
  });
  return {
    code: flatten(optimize(replaced(program, replacements)), new Slots(), comparison(program, startRun)),
    names: new Map(names),
    inputs: once(() => new Set(inputNames(program))),
    logical: once(() => logicalNames(program)),
  };
}
