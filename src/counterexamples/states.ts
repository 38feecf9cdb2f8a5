// Makes states in which some conditions hold, by giving other values to some of the variables of a real state.

import type { Inputs, InputValue } from "../inputs/given.ts";
import type { Code, Instruction } from "../runtime/code.ts";
import { evaluator } from "../runtime/evaluate.ts";
import { bind, lookUp, type Memory, type Value } from "../runtime/memory.ts";
import { asInput, typesFor } from "../runtime/programInputs.ts";
import type { Evaluator } from "../runtime/scope.ts";
import { unlessFailure } from "../source/diagnostic.ts";
import type { Expression } from "../syntax/tree.ts";
import { conjunctsOf, targetOf, ungrouped, variablesIn } from "../syntax/walk.ts";
import { fromListing } from "../values/collection.ts";
import { constrain, relationsOf } from "./constraints.ts";
import { type Candidate, type Dimension, isList, originOf, type Space, unconstrained } from "./space.ts";

/** A condition such as `f = n!` can take long on large values, though no step is taken, so they count as this many. */
export const LARGE_WORK = 100_000;

export class States {
  /** One dimension for each variable that gets another value. */
  readonly space: Space;
  /** The arrays that are only stored into. They keep their length, unless they are empty and can grow. */
  readonly #sized: ReadonlySet<string>;
  readonly #growing: ReadonlySet<string>;
  readonly #solved: readonly (readonly [string, Evaluator])[];
  readonly #conditions: readonly Evaluator[];

  /** `instructions` are those that may have changed the variables, and `inputs` come first in a candidate. */
  constructor(
    { program, slots }: Code,
    names: readonly string[],
    conditions: readonly Expression[],
    instructions: readonly Instruction[],
    inputs: Space,
  ) {
    const compile = (node: Expression): Evaluator =>
      evaluator(node, { source: program.source, dialect: program.dialect, slots });
    const writers = instructions.map(({ node }) => node);
    const writersOf = (name: string): typeof writers => writers.filter((node) => targetOf(node)?.name === name);
    const free = names.map((name) => unconstrained(name, typesFor(program, name)[0] ?? "int"));
    const solved = equations(conditions, free);
    this.#sized = new Set(names.filter((name) => writersOf(name).every(({ kind }) => kind === "store")));
    this.#growing = new Set(writers.flatMap((node) => (node.kind === "store" && node.grows ? [node.target.name] : [])));
    this.space = constrain([...free, ...inputs.map((each) => ({ ...each, follows: undefined }))], conditions)
      .slice(0, free.length)
      .map((dimension): Dimension => {
        const input = inputs.findIndex(({ name }) => name === dimension.name && this.#sized.has(name));
        return {
          ...dimension,
          fixed: solved.has(dimension.name) ? 0 : undefined,
          follows: input < 0 ? undefined : input,
        };
      });
    this.#solved = [...solved].map(([name, value]) => [name, compile(value)]);
    this.#conditions = conditions.map(compile);
  }

  /** Puts the chosen values into the memory, and gives them, unless the conditions do not hold of them. */
  choose(memory: Memory, choices: Candidate): Inputs["given"] | undefined {
    for (const [at, { name, values }] of this.space.entries()) {
      const [choice, now] = [choices[at] as InputValue, lookUp(memory, name)];
      const length = typeof now === "object" && this.#sized.has(name) ? now.length : undefined;
      const isFree = length === undefined || (length === 0 && this.#growing.has(name)) || !isList(choice);
      this.set(memory, name, isFree ? choice : Array.from({ length }, (_, cell) => choice[cell] ?? originOf(values)));
    }
    return unlessFailure(() => {
      for (const [name, value] of this.#solved) bind(memory, memory.slots.of(name), value(memory));
      const fits = this.#solved.every(([name]) => typeof lookUp(memory, name) === "number");
      if (!fits || !this.#conditions.every((holds) => holds(memory))) return undefined;
      return new Map(this.space.map(({ name }) => [name, asInput(lookUp(memory, name) as Value)]));
    });
  }

  set(memory: Memory, name: string, value: InputValue): void {
    const type = this.space.find((each) => each.name === name)?.type;
    const listed = type === undefined || type === "int" || type === "bool" ? "array" : type;
    bind(memory, memory.slots.of(name), isList(value) ? fromListing(listed, value) : value);
  }
}

/** The integers that a condition equates with something, as in `s = i * i`. Guessing those would seldom succeed. */
function equations(conditions: readonly Expression[], dimensions: Space): Map<string, Expression> {
  const solved = new Map<string, Expression>();
  const free = new Set(dimensions.filter(({ type }) => type === "int").map(({ name }) => name));
  for (const [left, operator, right] of conditions.flatMap(conjunctsOf).flatMap(relationsOf)) {
    const [use, reads] = [ungrouped(left), variablesIn([right]).map(({ name }) => name)];
    if (operator !== "==" || use.kind !== "variable" || !free.has(use.name) || reads.includes(use.name)) continue;
    solved.set(use.name, right);
    for (const name of [use.name, ...reads]) free.delete(name);
  }
  return solved;
}
