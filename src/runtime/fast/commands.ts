// Writes the own step of a command that prints or writes.

import { MAX_CELLS } from "../../source/limits.ts";
import type { NodeOf, SimpleCommand } from "../../syntax/tree.ts";
import type { Slots } from "../memory.ts";
import type { Assumptions, ExpressionWriter } from "./expressions.ts";
import { asInt, narrowed, shortened, widened } from "./integers.ts";
import type { Script } from "./script.ts";
import type { TrapWriter } from "./trapping.ts";

/** The condition that compiled code cannot replace what a variable holds. A new variable of the program's joins `order`. */
export function isIrreplaceable(held: string, address: string): string {
  return `typeof ${held} === "object"${address.startsWith("~") ? "" : ` || (${held} === undefined && ${address} >= 0)`}`;
}

export class CommandWriter {
  readonly #script: Script;

  constructor(
    private readonly expressions: ExpressionWriter,
    private readonly traps: TrapWriter,
    private readonly slots: Slots,
    private readonly assumed: Assumptions,
  ) {
    this.#script = expressions.script;
  }

  write(node: Exclude<SimpleCommand, NodeOf<"perform" | "return">>): void {
    const [script, expressions] = [this.#script, this.expressions];
    switch (node.kind) {
      case "skip":
        break;
      case "print-text":
        script.emit(`print(state.output, ${script.helper(node.text)});`);
        break;
      case "print":
        script.emit(`print(state.output, ${expressions.scalar(node.value)});`);
        break;
      case "assign":
        if (expressions.variables.isDynamic(node.target)) this.#rebind(node);
        else this.#assign(node);
        break;
      case "store":
        this.#store(node);
        break;
      case "insert":
      case "remove":
        this.#resize(node);
        break;
      default:
        node.kind satisfies "declare" | "read";
        script.giveUp();
    }
  }

  #assign(node: NodeOf<"assign">): void {
    const { expressions, traps, assumed } = this;
    const script = this.#script;
    const type = expressions.typeOf(node.target);
    if (!type || expressions.scalarType(node.value, type) !== type) return void script.giveUp();
    const slot = this.slots.of(node.target.name);
    const [target, given] = [expressions.termOf(slot), expressions.value(node.value, type)];
    let value = script.isWide(target) ? widened(script, given) : narrowed(script, given, slot);
    if (assumed.small.has(slot) && type === "int") value = shortened(script, value, slot);
    const wraps = node.value.kind === "arithmetic" && !node.value.unbounded;
    if (assumed.within64 && script.isWide(target) && script.isWide(given) && !wraps) {
      script.handBackIf(`BigInt.asIntN(64, ${value}) !== ${value}`);
    }
    const address = `${slot}`;
    traps.sample(address);
    traps.watch(address, `${target} !== ${value}`, "-1");
    script.emit(
      `${target} = ${value}; ${traps.report(node, { address, value: node.value, term: asInt(script, value) })}`,
    );
  }

  #rebind(node: NodeOf<"assign">): void {
    const [script, { expressions, traps }] = [this.#script, this];
    const [{ variables }, { target }] = [expressions, node];
    if (node.mode !== "create") return void script.giveUp();
    const [value, address] = [expressions.scalar(node.value), variables.address(target)];
    const held = script.temporary(variables.read(target));
    script.handBackIf(isIrreplaceable(held, address));
    traps.sample(address);
    traps.watch(address, target.declared && target.local ? "true" : `${held} !== ${value}`, "-1");
    script.emit(`${variables.write(target, value)} ${traps.report(node, { address, value: node.value, term: value })}`);
  }

  #store(node: NodeOf<"store">): void {
    const [script, { expressions, traps }] = [this.#script, this];
    const [cells, array] = [expressions.cells(node.target), expressions.collection(node.target)];
    const at = expressions.indexInto(cells, node.index);
    expressions.stored.set(node.index, at);
    const [value, address] = [expressions.value(node.value), expressions.variables.address(node.target)];
    expressions.stored.clear();
    if (node.target.local) script.handBackIf(`${array}.frozen`);
    traps.sample(address);
    traps.watch(address, `${cells}[${at}] !== ${asInt(script, value)}`, at);
    if (node.grows) this.#lengthen(node, array, at, address);
    script.emit(
      script.isWide(value) ? `put(${array}, ${at}, ${asInt(script, value)});` : `${cells}[${at}] = ${value};`,
    );
    script.emit(traps.report(node, { address, at, value: node.value, term: asInt(script, value) }));
  }

  /** Lengthens an array for a store past its end, into its spare cells. If its writes are followed, the generator does it. */
  #lengthen(node: NodeOf<"store">, array: string, index: string, address: string): void {
    const script = this.#script;
    script.emit(`if (${index} >= ${array}.length) {`);
    const total = script.temporary(`cells + ${index} + 1 - ${array}.length`);
    script.handBackIf(this.traps.isHeard(node) ? "true" : `${total} > ${MAX_CELLS}`);
    this.traps.watch(address);
    script.emit(`cells = ${total}; ${array}.length = ${index} + 1; }`);
  }

  #resize(node: NodeOf<"insert" | "remove">): void {
    const [script, { expressions, traps }] = [this.#script, this];
    const type = expressions.typeOf(node.target);
    if (!type) return void script.giveUp();
    const [target, address] = [expressions.collection(node.target), expressions.variables.address(node.target)];
    traps.sample(address);
    traps.watch(address);
    if (node.kind === "insert") {
      const value = asInt(script, expressions.value(node.value));
      script.handBackIf(`cells >= ${MAX_CELLS}`);
      const report = traps.report(node, { address, at: `${target}.length - 1`, value: node.value, term: value });
      script.emit(`if (insert(${target}, ${value})) { cells++; ${report} }`);
    } else {
      if (node.whenEmpty === "fail") script.handBackIf(`${target}.length === 0`);
      const report = traps.report(node, { address, at: type === "queue" ? "0" : `${target}.length` });
      script.emit(`if (${target}.length > 0) { drop(${target}); cells--; ${report} }`);
    }
  }
}
