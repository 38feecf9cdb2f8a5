// Writes one loop as JavaScript, for the types that its variables have now.
//
// The code takes only the ordinary path. Before a command would fail, leave the safe integers, work on
// a whole collection or spring a trap, it hands back: it leaves the state just before that command.
// Variables are named by slot and numbers are printed afresh, so no text of the user's gets in.

import { MAX_CELLS } from "../../source/limits.ts";
import type { Block, Expression, NodeOf, SimpleCommand, Test, Type, Variable } from "../../syntax/tree.ts";
import { testsFirst, typesOf, ungrouped, variablesIn } from "../../syntax/walk.ts";
import { insert, listedAt, remove } from "../../values/collection.ts";
import { ARITHMETIC, type Comparison } from "../../values/integer.ts";
import type { Code, FlatLoop, Instruction } from "../code.ts";
import { print } from "../output.ts";
import type { State } from "../state.ts";
import type { Traps } from "./traps.ts";

/** Starts at the loop's test, and does at most `budget` steps. It never takes the step that leaves the loop. */
export type CompiledLoop = (state: State, budget: number) => void;

/** The type of each slot that the loop uses. A missing variable or a wide integer has none. */
export type SlotTypes = ReadonlyMap<number, Type | undefined>;

const HELPERS = { insert, remove, listedAt, print, power: ARITHMETIC["^"] };
const SAFE = Number.MAX_SAFE_INTEGER;

/** Throws an `EvalError` where code generation is forbidden. */
export function compileLoop(code: Code, loop: FlatLoop, types: SlotTypes, traps: Traps): CompiledLoop {
  const writer = new LoopWriter(code, loop, types, traps);
  const source = writer.write();
  return new Function(...Object.keys(writer.helpers), source)(...Object.values(writer.helpers));
}

function comparison(left: string, operator: Comparison, right: string): string {
  return `${left} ${operator === "==" || operator === "!=" ? `${operator}=` : operator} ${right}`;
}

class LoopWriter {
  readonly helpers: Record<string, unknown> = { ...HELPERS };
  readonly #lines: string[] = [];
  /** Where each cell or member that has been read lies in its collection. */
  readonly #positions = new Map<Expression, string>();
  readonly #instructions: ReadonlyMap<SimpleCommand | Test, Instruction>;
  #temporaries = 0;
  /** The instruction being written. */
  #index = 0;

  constructor(
    private readonly code: Code,
    private readonly root: FlatLoop,
    private readonly types: SlotTypes,
    private readonly traps: Traps,
  ) {
    this.#instructions = new Map(code.instructions.slice(root.first, root.end).map((each) => [each.node, each]));
  }

  write(): string {
    const { node } = this.root;
    this.#emit("for (;;) {");
    this.#handBackIf(this.#leaves(node));
    this.#count();
    this.#pass(node);
    this.#emit("}");

    const slots = [...this.types].filter(([, type]) => type !== undefined);
    const scalars = slots.filter(([, type]) => type === "int" || type === "bool");
    return `"use strict"; return function (state, budget) {
      const { memory, counts, enteredAt, testsBefore } = state, { values } = memory, until = state.steps + budget;
      let pc = 0, left = budget | 0, cells = memory.cells;
      ${slots.map(([slot, type]) => `let v${slot} = values[${slot}]${type === "array" ? ".cells" : ""};`).join("\n")}
      run: { ${this.#lines.join("\n")} }
      ${scalars.map(([slot]) => `values[${slot}] = v${slot};`).join("\n")}
      state.pc = pc; state.steps = until - left; memory.cells = cells;
    };`;
  }

  #emit(line: string): void {
    this.#lines.push(line);
  }

  #handBackIf(condition: string): void {
    this.#emit(`if (${condition}) { pc = ${this.#index}; break run; }`);
  }

  /** Hands back whatever the values, and gives a stand-in for the value that is never computed. */
  #giveUp(): string {
    this.#handBackIf("true");
    return "(0)";
  }

  #temporary(value: string): string {
    const name = `t${this.#temporaries++}`;
    this.#emit(`let ${name} = ${value};`);
    return name;
  }

  #begin(node: SimpleCommand | Test): void {
    const { index } = this.#instructions.get(node) as Instruction;
    this.#index = index;
    for (const { hits, condition } of this.traps.arrivals.filter((trap) => trap.index === index)) {
      const arrival = `(counts[${index}] + 1)`;
      const due =
        hits?.operator === "%"
          ? `${arrival} % ${hits.count} === 0`
          : hits && comparison(arrival, hits.operator, `${hits.count}`);
      this.#emit(`if (${due ?? true}) {`);
      this.#handBackIf(condition ? this.#value(condition) : "true");
      this.#emit("}");
    }
  }

  #count(): void {
    this.#emit(`counts[${this.#index}]++; left = (left - 1) | 0;`);
  }

  #condition(test: Test): string {
    this.#begin(test);
    return test.endless ? this.#giveUp() : this.#value(test.condition);
  }

  /** The test of a loop, as the condition for leaving it. */
  #leaves({ test, keyword }: NodeOf<"loop">): string {
    const condition = this.#condition(test);
    // Between two tests of loops, no instruction runs twice.
    this.#handBackIf(`left <= ${this.root.end - this.root.first}`);
    return keyword === "repeat" ? condition : `!${condition}`;
  }

  #pass({ body, update }: NodeOf<"loop">): void {
    this.#block(update ? [...body, update] : body);
  }

  #block(commands: Block): void {
    for (const command of commands) {
      if (command.kind === "loop") this.#innerLoop(command);
      else if (command.kind === "if") {
        const condition = this.#condition(command.test);
        this.#count();
        this.#emit(`if (${condition}) {`);
        this.#block(command.consequent);
        this.#emit("} else {");
        this.#block(command.alternative);
        this.#emit("}");
      } else {
        this.#begin(command);
        this.#simple(command);
        this.#count();
      }
    }
  }

  #innerLoop(node: NodeOf<"loop">): void {
    const { id, test } = (this.#instructions.get(node.test) as Instruction).loop as FlatLoop;
    if (node.init) this.#block([node.init]);
    this.#emit(`enteredAt[${id}] = until - left; testsBefore[${id}] = counts[${test}]; for (;;) {`);
    if (!testsFirst(node)) this.#pass(node);
    const leaves = this.#leaves(node);
    this.#count();
    this.#emit(`if (${leaves}) break;`);
    if (testsFirst(node)) this.#pass(node);
    this.#emit("}");
  }

  #simple(node: SimpleCommand): void {
    if (node.kind === "skip") return;
    if (node.kind === "print") {
      this.#emit(`print(state.output, ${this.#value(node.value)});`);
      return;
    }
    const type = this.#typeOf(node.target);
    if (node.kind === "declare" || !type || (node.kind === "assign" && this.#scalarType(node.value) !== type)) {
      this.#giveUp();
      return;
    }
    const target = this.#value(node.target);
    this.#gauge(node.target);
    if (node.kind === "assign") {
      this.#write(node.target, target, this.#value(node.value));
      this.#emit(this.#tap(node, "0"));
    } else if (node.kind === "store") {
      const index = this.#indexInto(target, node.index);
      this.#write(node.target, `${target}[${index}]`, this.#value(node.value), index);
      this.#emit(this.#tap(node, index));
    } else if (this.traps.writes.some((place) => place.name === node.target.name)) this.#giveUp();
    else if (node.kind === "insert") {
      const value = this.#value(node.value);
      this.#handBackIf(`cells >= ${MAX_CELLS}`);
      this.#emit(`if (insert(${target}, ${value})) { cells++; ${this.#tap(node, `${target}.length - 1`)} }`);
    } else {
      if (node.whenEmpty === "fail") this.#handBackIf(`${target}.length === 0`);
      const tap = this.#tap(node, type === "queue" ? "0" : `${target}.length`);
      this.#emit(`if (${target}.length > 0) { remove(${target}); cells--; ${tap} }`);
    }
  }

  /** The statement that reports a write at a position, if anyone listens. */
  #tap(node: SimpleCommand, at: string): string {
    const tap = this.traps.tapFor?.(node);
    if (!tap) return "";
    this.helpers[`tap${this.#index}`] = tap;
    const from = "value" in node ? this.#positions.get(ungrouped(node.value)) : undefined;
    return `tap${this.#index}(until - left + 1, ${at}, ${from ?? 0});`;
  }

  #gauge(target: Variable): void {
    const { gauge } = this.traps;
    if (!gauge || !variablesIn([gauge.expression]).some(({ name }) => name === target.name)) return;
    this.helpers.gauge = gauge.tell;
    const [value, type] = [this.#value(gauge.expression), this.#scalarType(gauge.expression)];
    if (type !== "bool") this.#emit(`gauge(until - left, ${value}${type ? "" : ".length"});`);
  }

  #write({ name }: Variable, location: string, value: string, index?: string): void {
    for (const place of this.traps.writes.filter((each) => each.name === name)) {
      const here = place.index === undefined || `${index ?? -1} === ${place.index}`;
      this.#handBackIf(`${here} && ${location} !== ${value}`);
    }
    this.#emit(`${location} = ${value};`);
  }

  /** The variable's type, if this use of it is a right one. */
  #typeOf({ name, accepts }: Variable): Type | undefined {
    const type = this.types.get(this.code.slots.of(name));
    return type && accepts.includes(type) ? type : undefined;
  }

  /** The type of an assigned value, if that is an integer or a boolean. */
  #scalarType(node: Expression): Type | undefined {
    const inner = ungrouped(node);
    const type = inner.kind === "variable" ? this.#typeOf(inner) : typesOf(inner)[0];
    return type === "int" || type === "bool" ? type : undefined;
  }

  /** Writes the statements that compute an expression, and gives the name or literal that then holds it. */
  #value(node: Expression): string {
    switch (node.kind) {
      case "integer":
        return typeof node.value === "number" ? `(${node.value})` : this.#giveUp();
      case "boolean":
        return `${node.value}`;
      case "variable":
        return this.#typeOf(node) ? `v${this.code.slots.of(node.name)}` : this.#giveUp();
      case "group":
        return this.#value(node.operand);
      case "negate":
        return this.#temporary(`0 - ${this.#value(node.operand)}`);
      case "not":
        return this.#temporary(`!${this.#value(node.operand)}`);
      case "compare":
        return this.#temporary(comparison(this.#value(node.left), node.operator, this.#value(node.right)));
      case "arithmetic":
        return this.#arithmetic(node);
      case "logic":
        return this.#logic(node);
      case "cell": {
        const cells = this.#value(node.array);
        const index = this.#indexInto(cells, node.index);
        const cell = this.#temporary(`${cells}[${index}]`);
        this.#positions.set(node, index);
        this.#handBackIf(`${cell} !== ${cell}`);
        return cell;
      }
      case "query":
        return this.#query(node);
      default:
        return this.#giveUp();
    }
  }

  #indexInto(cells: string, node: Expression): string {
    const index = this.#value(node);
    this.#handBackIf(`${index} < 0 || ${index} >= ${cells}.length`);
    return index;
  }

  #arithmetic({ operator, left, right }: NodeOf<"arithmetic">): string {
    const [a, b] = [this.#value(left), this.#value(right)];
    if (operator === "^") return this.#number(`power(${a}, ${b})`);
    if (operator === "/" || operator === "%") this.#handBackIf(`${b} === 0`);
    // Adding zero turns a negative zero into zero.
    if (operator === "/") return this.#temporary(`Math.floor(${a} / ${b}) + 0`);
    const result = this.#temporary(`${a} ${operator} ${b} + 0`);
    if (operator === "%") this.#emit(`if (${result} !== 0 && ${result} < 0 !== ${b} < 0) ${result} += ${b};`);
    else this.#handBackIf(`${result} > ${SAFE} || ${result} < ${-SAFE}`);
    return result;
  }

  #logic({ operator, shortCircuit, left, right }: NodeOf<"logic">): string {
    const result = this.#temporary(this.#value(left));
    const undecided = `if (${operator === "or" ? "!" : ""}${result}) {`;
    if (shortCircuit) this.#emit(undecided);
    const other = this.#value(right);
    this.#emit(`${shortCircuit ? "" : undecided} ${result} = ${other}; }`);
    return result;
  }

  #query(node: NodeOf<"query">): string {
    const { query, operand } = node;
    if (query === "sum" || query === "product") return this.#giveUp();
    const collection = this.#value(operand);
    if (query === "length") return this.#temporary(`${collection}.length`);
    if (query === "empty") return this.#temporary(`${collection}.length === 0`);
    this.#handBackIf(`${collection}.length === 0`);
    if (query === "top") this.#positions.set(node, this.#temporary(`${collection}.length - 1`));
    return this.#number(`listedAt(${collection}, 0)`);
  }

  /** A helper's result, which may be a wide integer or a fault. */
  #number(call: string): string {
    const result = this.#temporary(call);
    this.#handBackIf(`typeof ${result} !== "number"`);
    return result;
  }
}
