// Writes the uses of the variables whose types are checked as the code runs: locals, and those that functions share.
// Compiled code never gives a variable a collection nor takes one away, so a function looks each array up only once.

import type { Local, Variable } from "../../syntax/tree.ts";
import { type Identity, identityOf, isSameVariable } from "../../syntax/walk.ts";
import { zeros } from "../../values/collection.ts";
import type { Code, FlatProcedure } from "../code.ts";
import { frameOf, type Value } from "../memory.ts";
import { enclosing, isPrivate, type Routine, type Unit } from "./unit.ts";

const NO_ARRAY = zeros("array", 0);

/** What the generated code names. */
export const VARIABLE_HELPERS = {
  NO_ARRAY,
  frameOf,
  arrayIn: (value: Value | undefined) => (typeof value === "object" && value.type === "array" ? value : NO_ARRAY),
};

/** The names by which a function knows a procedure's frame: its base, and the address of each variable that it was lent. */
export function frameNames({ node: { id, parameters } }: FlatProcedure): string[] {
  return [`b${id}`, ...parameters.flatMap(({ passing }, at) => (passing === "value" ? [] : `a${id}_${at}`))];
}

export function readAt(address: string): string {
  return `(${address} < 0 ? locals[~${address}] : values[${address}])`;
}

export function writeAt(address: string, value: string): string {
  return `if (${address} < 0) locals[~${address}] = ${value}; else values[${address}] = ${value};`;
}

export class VariableWriter {
  readonly #arrays = new Map<Identity, Variable>();

  constructor(
    private readonly code: Code,
    private readonly unit: Unit,
    private readonly routine: Routine,
  ) {}

  isDynamic({ name, local }: Variable): boolean {
    return local !== undefined || this.unit.shared.has(name);
  }

  /** An expression for whatever the variable holds. */
  read(variable: Variable): string {
    const { name, local } = variable;
    if (!local) return `values[${this.code.slots.of(name)}]`;
    return local.origin === "var" ? readAt(this.address(variable)) : this.#cell(local);
  }

  write(variable: Variable, value: string): string {
    if (variable.local?.origin === "var") return writeAt(this.address(variable), value);
    return `${this.read(variable)} = ${value};`;
  }

  address({ name, local }: Variable): string {
    if (!local) return `${this.code.slots.of(name)}`;
    return local.origin === "var" ? `a${local.owner}_${local.offset}` : `~(${indexOf(local)})`;
  }

  /** The name of the array that the variable holds, or of `NO_ARRAY`. With `v` before it, it is the name of the cells. */
  array(variable: Variable): string {
    if (!this.#arrays.has(identityOf(variable))) this.#arrays.set(identityOf(variable), variable);
    return `r${[...this.#arrays.keys()].indexOf(identityOf(variable))}`;
  }

  /** The name of the variable's value at the call, if the procedure remembers that. */
  atCall(variable: Variable): string | undefined {
    const at = this.routine.procedure?.node.remembers.findIndex((each) => isSameVariable(each.variable, variable));
    return at === undefined || at < 0 ? undefined : `f${at}`;
  }

  /** The base of the frame of a procedure that this function calls. */
  nextBase(): string {
    const node = this.routine.procedure?.node;
    return node ? `b${node.id} + ${node.locals.length}` : `${this.code.blockLocals}`;
  }

  /** The parameters of a procedure's function, after `left` and `depth`. */
  parameters(): string[] {
    return [...enclosing(this.code, this.routine.procedure).flatMap(frameNames), ...this.#remembered()];
  }

  /** The statements with which a procedure's function starts. */
  creation(): string {
    const locals = this.#locals().filter(({ origin }) => origin !== "var");
    const grows = `while (locals.length < ${this.nextBase()}) locals.push(undefined);`;
    const bindings = locals.map((local) => {
      const value = local.origin === "value" ? `f${local.offset}` : "undefined";
      return `${isPrivate(this.unit, local) ? "let " : ""}${this.#cell(local)} = ${value};`;
    });
    return [locals.every((local) => isPrivate(this.unit, local)) ? "" : grows, ...bindings, this.#lookUps()].join("\n");
  }

  /** The terms of all the cells of the frame of a procedure's function. */
  cells(): string[] {
    return this.#locals().map((local) => (local.origin === "var" ? "undefined" : this.#cell(local)));
  }

  /** The statements with which the root's function starts. Its frame is in the memory. */
  loads(): string {
    const frames = enclosing(this.code, this.routine.procedure).map((procedure) => {
      const frame = `frameOf(memory, ${procedure.node.id})`;
      const lent = procedure.node.parameters.flatMap(({ passing }, at) => (passing === "value" ? [] : at));
      const values = [`${frame}.base`, ...lent.map((at) => `${frame}.addresses[${at}]`)];
      return `const ${frameNames(procedure).map((name, at) => `${name} = ${values[at]} | 0`)};`;
    });
    const first = this.#remembered().map((name, at) => `const ${name} = memory.frame.first[${at}];`);
    const locals = this.#usedPrivately().map((local) => `let ${this.#cell(local)} = locals[${indexOf(local)}];`);
    return [...frames, ...first, ...locals, this.#lookUps()].join("\n");
  }

  /** The statements with which the root's function ends. */
  saves(): string {
    return this.#usedPrivately()
      .map((local) => `locals[${indexOf(local)}] = ${this.#cell(local)};`)
      .join("\n");
  }

  #cell(local: Local): string {
    return isPrivate(this.unit, local) ? `l${local.offset}` : `locals[${indexOf(local)}]`;
  }

  #locals(): readonly Local[] {
    return this.routine.procedure?.node.locals ?? [];
  }

  #remembered(): string[] {
    return this.routine.procedure?.node.remembers.map((_, at) => `f${at}`) ?? [];
  }

  #usedPrivately(): Local[] {
    const used = this.routine.nodes.flatMap((node) => (node.kind === "variable" && node.local) || []);
    return [...new Set(used)].filter((local) => isPrivate(this.unit, local));
  }

  #lookUps(): string {
    return [...this.#arrays.values()]
      .map((variable, at) => `const r${at} = arrayIn(${this.read(variable)}), vr${at} = r${at}.cells;`)
      .join("\n");
  }
}

function indexOf({ owner, offset }: Local): string {
  return owner === undefined ? `${offset}` : `b${owner} + ${offset}`;
}
