// Writes one loop as JavaScript, for the types that its variables have now.
//
// The code takes only the ordinary path. Before a command would fail, outgrow its integers, work on
// a whole collection or meet a breakpoint, it hands back: it leaves the state just before that command.
// Variables are named by slot and numbers are printed afresh, so no text of the user's gets in.

import { MAX_CELLS } from "../../source/limits.ts";
import type { Block, NodeOf, SimpleCommand, Test, Type, Variable } from "../../syntax/tree.ts";
import { testsFirst, ungrouped, valueWritten, variablesIn } from "../../syntax/walk.ts";
import { cellsInUse, drop, insert, listedAt, put } from "../../values/collection.ts";
import { exactPower, power, toInt } from "../../values/integer.ts";
import type { Code, FlatLoop, Instruction } from "../code.ts";
import { print } from "../output.ts";
import { MAX_QUANTIFIED } from "../quantifiers.ts";
import type { State } from "../state.ts";
import { ClaimWriter } from "./claims.ts";
import { CountWriter } from "./counts.ts";
import { type Assumptions, ExpressionWriter } from "./expressions.ts";
import { asInt, comparison, constants, narrowed, shortened, widened } from "./integers.ts";
import { FUNCTIONS } from "./notation.ts";
import { type Narrow, Script } from "./script.ts";
import type { Traps } from "./traps.ts";

/**
 * Starts at the loop's test, and does at most `budget` steps. It never takes the step that leaves the loop.
 * If it handed back because something outgrew 32 bits or a double, it says what. With no budget it changes nothing.
 */
export type CompiledLoop = (state: State, budget: number) => Narrow | undefined;

const HELPERS = { cellsInUse, insert, drop, listedAt, put, print, power, exactPower, toInt, ...FUNCTIONS };

/** Throws an `EvalError` where code generation is forbidden. */
export function compileLoop(code: Code, loop: FlatLoop, assumed: Assumptions, traps: Traps): CompiledLoop {
  const writer = new LoopWriter(code, loop, assumed, traps);
  const source = writer.write();
  return new Function(...Object.keys(writer.helpers), source)(...Object.values(writer.helpers));
}

class LoopWriter {
  readonly #script = new Script();
  readonly helpers: Record<string, unknown> = { ...HELPERS, narrows: this.#script.narrows };
  readonly #expressions: ExpressionWriter;
  readonly #counts: CountWriter;
  readonly #claims: ClaimWriter;
  readonly #instructions: ReadonlyMap<SimpleCommand | Test, Instruction>;

  constructor(
    private readonly code: Code,
    private readonly root: FlatLoop,
    private readonly assumed: Assumptions,
    private readonly traps: Traps,
  ) {
    this.#expressions = new ExpressionWriter(this.#script, code.slots, assumed);
    this.#counts = new CountWriter(this.#script, root);
    Object.assign(this.helpers, this.#counts.helpers());
    this.#claims = new ClaimWriter(this.#expressions, code, root);
    this.#instructions = new Map(code.instructions.slice(root.first, root.end).map((each) => [each.node, each]));
  }

  write(): string {
    const script = this.#script;
    const slots = [...this.assumed.types].flatMap(([slot, type]) => (type ? [{ slot, type }] : []));
    const loads = slots.map(({ slot, type }) => this.#load(slot, type));
    const scalars = slots.filter(({ type }) => type === "int" || type === "bool");

    script.emit("for (;;) {");
    script.handBackIf(this.#leaves(this.root.node));
    this.#count(`${this.root.node.keyword !== "repeat"}`);
    this.#pass(this.root.node);
    this.#counts.join();
    script.emit("}");

    // V8 takes the address of an array as a constant only if the array has a buffer of its own.
    this.helpers.words = new BigInt64Array(new ArrayBuffer(8 * script.words.length));
    const stores = scalars.map(({ slot }) => this.#save(slot));
    return `"use strict"; ${constants(script)} return function (state, budget) {
      const { memory, counts, enteredAt, testsBefore, held } = state, { values } = memory, until = state.steps + budget;
      let pc = state.pc, left = budget | 0, cells = memory.cells, due = state.due | 0, work = ${MAX_QUANTIFIED}, overflow = 0;
      ${this.#counts.declarations()}
      ${this.#expressions.usesFirst ? "const first = memory.start.first().values;" : ""}
      ${loads.join("\n")}
      run: if (left > 0) { ${script.text()} }
      ${stores.join("\n")}
      ${this.#counts.settlement()}
      state.pc = pc; state.due = due; state.steps = until - left; memory.cells = cells;
      return narrows[overflow];
    };`;
  }

  #load(slot: number, type: Type): string {
    if (type === "array") {
      const cells = this.assumed.growing.has(slot) ? `c${slot}.cells` : `cellsInUse(c${slot})`;
      return `const c${slot} = values[${slot}], v${slot} = ${cells};`;
    }
    if (type === "int" && this.assumed.small.has(slot)) return `let v${slot} = values[${slot}] | 0;`;
    if (type !== "int" || !this.assumed.wide.has(slot)) return `let v${slot} = values[${slot}];`;
    return `${this.assumed.within64 ? "" : "let "}${this.#expressions.termOf(slot)} = BigInt(values[${slot}]);`;
  }

  /** It has no branch, so that a rehearsal runs all of it. */
  #save(slot: number): string {
    const term = this.#expressions.termOf(slot);
    return `values[${slot}] = ${this.#script.isWide(term) ? `toInt(${term})` : term};`;
  }

  #begin(node: SimpleCommand | Test): void {
    const script = this.#script;
    const { index } = this.#instructions.get(node) as Instruction;
    this.#counts.begin(index);
    for (const [at, { index: trapped, hits, condition, tell }] of this.traps.arrivals.entries()) {
      if (trapped !== index) continue;
      const arrival = hits ? `(${this.#counts.runsOf(index)} + 1)` : "";
      const due =
        hits?.operator === "%"
          ? `${arrival} % ${hits.count} === 0`
          : hits && comparison(script, arrival, hits.operator, `${hits.count}`);
      script.emit(`if (${due ?? true}) {`);
      const matters = condition ? this.#expressions.value(condition) : "true";
      if (tell) {
        this.helpers[`tell${at}`] = tell;
        script.emit(`if (${matters}) tell${at}(${this.#counts.steps()} + 1);`);
      } else script.handBackIf(matters);
      script.emit("}");
    }
    this.#claims.before(index);
  }

  /** Ends a step. For a test, `outcome` is the term of its condition, which decides the checks that are due next. */
  #count(outcome = "true"): void {
    this.#counts.finish();
    this.#claims.after(this.#script.index, outcome);
  }

  #condition(test: Test): string {
    return test.endless ? this.#script.giveUp() : this.#expressions.value(test.condition);
  }

  /** The test of a loop, as the condition for leaving it. */
  #leaves({ test, keyword }: NodeOf<"loop">): string {
    this.#begin(test);
    // Between two tests of loops no instruction runs twice, so the budget need be checked only here.
    this.#script.handBackIf(`left <= ${this.#counts.path.length + this.root.end - this.root.first}`);
    const condition = this.#condition(test);
    return keyword === "repeat" ? condition : `!${condition}`;
  }

  #pass({ body, update }: NodeOf<"loop">): void {
    this.#block(update ? [...body, update] : body);
  }

  #block(commands: Block): void {
    for (const command of commands) {
      if (command.kind === "claim" || command.kind === "procedure" || command.kind === "block") continue;
      if (command.kind === "loop") this.#innerLoop(command);
      else if (command.kind === "if") this.#if(command);
      else {
        this.#begin(command);
        this.#simple(command);
        this.#count();
      }
    }
  }

  #if({ test, consequent, alternative }: NodeOf<"if">): void {
    const [script, counts] = [this.#script, this.#counts];
    this.#begin(test);
    const condition = this.#condition(test);
    this.#count(condition);
    const { path } = counts;
    script.emit(`if (${condition}) {`);
    this.#block(consequent);
    counts.join();
    script.emit("} else {");
    counts.path = path;
    this.#block(alternative);
    counts.join();
    script.emit("}");
  }

  #innerLoop(node: NodeOf<"loop">): void {
    const [script, counts] = [this.#script, this.#counts];
    const { id, test } = (this.#instructions.get(node.test) as Instruction).loop as FlatLoop;
    if (node.init) this.#block([node.init]);
    counts.join();
    script.emit(`enteredAt[${id}] = ${counts.steps()}; testsBefore[${id}] = ${counts.runsOf(test)}; for (;;) {`);
    if (!testsFirst(node)) this.#pass(node);
    const leaves = this.#leaves(node);
    this.#count(node.keyword === "repeat" ? leaves : `!${leaves}`);
    script.emit(`if (${leaves}) break;`);
    const { path } = counts;
    if (testsFirst(node)) this.#pass(node);
    counts.join();
    script.emit("}");
    counts.path = path;
  }

  #simple(node: SimpleCommand): void {
    const [script, expressions] = [this.#script, this.#expressions];
    if (node.kind === "skip" || node.kind === "perform" || node.kind === "return") return;
    if (node.kind === "print-text") {
      this.helpers[`text${script.index}`] = node.text;
      script.emit(`print(state.output, text${script.index});`);
      return;
    }
    if (node.kind === "print") {
      script.emit(`print(state.output, ${asInt(script, expressions.value(node.value))});`);
      return;
    }
    const type = expressions.typeOf(node.target);
    const changesType = node.kind === "assign" && expressions.scalarType(node.value) !== type;
    if (node.kind === "declare" || node.kind === "read" || !type || changesType) {
      script.giveUp();
      return;
    }
    const target = expressions.value(node.target);
    this.#sampler(node.target);
    if (node.kind === "assign") this.#assign(node, target);
    else if (node.kind === "store") this.#store(node, target);
    else if (this.#watched(node.target).length > 0) script.giveUp();
    else if (node.kind === "insert") {
      const value = asInt(script, expressions.value(node.value));
      script.handBackIf(`cells >= ${MAX_CELLS}`);
      script.emit(`if (insert(${target}, ${value})) { cells++; ${this.#report(node, `${target}.length - 1`)} }`);
    } else {
      node.kind satisfies "remove";
      if (node.whenEmpty === "fail") script.handBackIf(`${target}.length === 0`);
      const listener = this.#report(node, type === "queue" ? "0" : `${target}.length`);
      script.emit(`if (${target}.length > 0) { drop(${target}); cells--; ${listener} }`);
    }
  }

  #assign(node: NodeOf<"assign">, target: string): void {
    const script = this.#script;
    const given = this.#expressions.value(node.value);
    const slot = this.code.slots.of(node.target.name);
    let value = script.isWide(target) ? widened(script, given) : narrowed(script, given, slot);
    if (this.assumed.small.has(slot) && this.assumed.types.get(slot) === "int") value = shortened(script, value, slot);
    const wraps = node.value.kind === "arithmetic" && !node.value.unbounded;
    if (this.assumed.within64 && script.isWide(target) && script.isWide(given) && !wraps) {
      script.handBackIf(`BigInt.asIntN(64, ${value}) !== ${value}`);
    }
    this.#watch(node.target, `${target} !== ${value}`);
    script.emit(`${target} = ${value}; ${this.#report(node, "0")}`);
  }

  #store(node: NodeOf<"store">, cells: string): void {
    const [script, expressions] = [this.#script, this.#expressions];
    const index = expressions.indexInto(cells, node.index);
    const value = expressions.value(node.value);
    this.#watch(node.target, `${cells}[${index}] !== ${asInt(script, value)}`, index);
    if (node.grows) this.#lengthen(node, index);
    if (script.isWide(value))
      script.emit(`put(${expressions.collection(node.target)}, ${index}, ${asInt(script, value)});`);
    else script.emit(`${cells}[${index}] = ${value};`);
    script.emit(this.#report(node, index));
  }

  /** Lengthens an array for a store past its end, into its spare cells. If its writes are followed, the generator does it. */
  #lengthen(node: NodeOf<"store">, index: string): void {
    const [script, array] = [this.#script, this.#expressions.collection(node.target)];
    const isHeard = this.traps.listenerFor?.(node) || this.#watched(node.target).length > 0;
    script.emit(`if (${index} >= ${array}.length) {`);
    const total = script.temporary(`cells + ${index} + 1 - ${array}.length`);
    script.handBackIf(isHeard ? "true" : `${total} > ${MAX_CELLS}`);
    script.emit(`cells = ${total}; ${array}.length = ${index} + 1; }`);
  }

  #watched({ name }: Variable): Traps["writes"] {
    const slot = this.code.slots.of(name);
    return this.traps.writes.filter((each) => (each.address ?? this.code.slots.of(each.name)) === slot);
  }

  /** Hands back before a write that `changes` a watched place. */
  #watch(target: Variable, changes: string, index?: string): void {
    for (const place of this.#watched(target)) {
      const here = place.index === undefined || `${index ?? -1} === ${place.index}`;
      this.#script.handBackIf(`${here} && ${changes}`);
    }
  }

  /** The statement that reports a write at a position, if anyone listens. */
  #report(node: SimpleCommand, at: string): string {
    const listener = this.traps.listenerFor?.(node);
    if (!listener) return "";
    const name = `listener${this.#script.index}`;
    this.helpers[name] = listener;
    const value = valueWritten(node);
    const from = value && this.#expressions.positions.get(ungrouped(value));
    const [target, source] = [node, value].map(
      (each) => variablesIn(each ? [each] : []).map(({ name }) => this.code.slots.of(name))[0] ?? 0,
    );
    return `${name}(${this.#counts.steps()} + 1, ${at}, ${from ?? 0}, ${target}, ${source});`;
  }

  #sampler(target: Variable): void {
    const { sampler } = this.traps;
    if (!sampler || !variablesIn([sampler.expression]).some(({ name }) => name === target.name)) return;
    this.helpers.sampler = sampler.tell;
    if (this.#expressions.scalarType(sampler.expression) === "bool") return;
    this.#script.emit(`sampler(${this.#counts.steps()}, ${this.#expressions.measure(sampler.expression)});`);
  }
}
