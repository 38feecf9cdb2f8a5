// Writes the statements that compute an expression.

import type { Expression, NodeOf, Type, Variable } from "../../syntax/tree.ts";
import { typesOf, ungrouped } from "../../syntax/walk.ts";
import type { Comparison } from "../../values/integer.ts";
import type { Slots } from "../memory.ts";
import { alike, asInt, fromInt, literal, narrowed, operation, widened } from "./integers.ts";
import type { Narrow, Script } from "./script.ts";

/** What a loop is compiled for. */
export interface Assumptions {
  /** The type of each slot that the loop uses. A missing variable or a huge integer has none. */
  readonly types: ReadonlyMap<number, Type | undefined>;
  readonly wide: ReadonlySet<Narrow>;
}

export function comparison(left: string, operator: Comparison, right: string): string {
  return `${left} ${operator === "==" || operator === "!=" ? `${operator}=` : operator} ${right}`;
}

export class ExpressionWriter {
  /** Where each cell or member that has been read lies in its collection. */
  readonly positions = new Map<Expression, string>();

  constructor(
    private readonly script: Script,
    private readonly slots: Slots,
    private readonly assumed: Assumptions,
  ) {}

  /** The variable's type, if this use of it is a right one. */
  typeOf({ name, accepts }: Variable): Type | undefined {
    const type = this.assumed.types.get(this.slots.of(name));
    return type && accepts.includes(type) ? type : undefined;
  }

  /** The type of a value, if that is an integer or a boolean. */
  scalarType(node: Expression): Type | undefined {
    const inner = ungrouped(node);
    const type = inner.kind === "variable" && !inner.unsetIsZero ? this.typeOf(inner) : typesOf(inner)[0];
    return type === "int" || type === "bool" ? type : undefined;
  }

  /** Gives the name or literal that then holds the value. */
  value(node: Expression): string {
    const { script } = this;
    const wide = this.assumed.wide.has(node);
    switch (node.kind) {
      case "integer":
        return literal(script, node.value);
      case "boolean":
        return `${node.value}`;
      case "variable":
        return this.#variable(node);
      case "group":
        return this.value(node.operand);
      case "negate":
        return operation(script, node, "-", alike(script, "(0)", this.value(node.operand), wide));
      case "not":
        return script.temporary(`!${this.value(node.operand)}`);
      case "compare": {
        const [a, b] = alike(script, this.value(node.left), this.value(node.right), false);
        return script.temporary(comparison(a, node.operator, b));
      }
      case "arithmetic": {
        const [a, b] = [this.value(node.left), this.value(node.right)];
        if (node.operator !== "^") return operation(script, node, node.operator, alike(script, a, b, wide));
        return fromInt(script, `power(${asInt(script, a)}, ${asInt(script, b)})`, node, wide);
      }
      case "logic":
        return this.#logic(node);
      case "cell":
        return this.#cell(node, wide);
      case "query":
        return this.#query(node, wide);
      default:
        return script.giveUp();
    }
  }

  /** The collection itself, where the variable's own name stands for an array's cells. */
  collection({ name }: Variable): string {
    return `c${this.slots.of(name)}`;
  }

  indexInto(cells: string, node: Expression): string {
    const index = narrowed(this.script, this.value(node));
    this.script.handBackIf(`${cells}[${index}] === undefined`);
    return index;
  }

  #variable(node: Variable): string {
    const slot = this.slots.of(node.name);
    if (this.typeOf(node)) return `v${slot}`;
    if (!node.unsetIsZero) return this.script.giveUp();
    this.script.handBackIf(`values[${slot}] !== undefined`);
    return "(0)";
  }

  #cell(node: NodeOf<"cell">, wide: boolean): string {
    const { script } = this;
    if (!this.typeOf(node.array)) return script.giveUp();
    const cells = this.value(node.array);
    const index = this.indexInto(cells, node.index);
    const cell = script.temporary(`${cells}[${index}]`);
    this.positions.set(node, index);
    if (!wide) {
      script.handBackIf(`${cell} !== ${cell}`, node);
      return cell;
    }
    const result = script.markWide(script.temporary("0n"));
    script.emit(`if (${cell} !== ${cell}) ${result} = ${this.collection(node.array)}.wide[${index}]; else {`);
    script.emit(`${result} = ${widened(script, cell)}; }`);
    return result;
  }

  #logic({ operator, shortCircuit, left, right }: NodeOf<"logic">): string {
    const { script } = this;
    const result = script.temporary(this.value(left));
    const undecided = `if (${operator === "or" ? "!" : ""}${result}) {`;
    if (shortCircuit) script.emit(undecided);
    const other = this.value(right);
    script.emit(`${shortCircuit ? "" : undecided} ${result} = ${other}; }`);
    return result;
  }

  #query(node: NodeOf<"query">, wide: boolean): string {
    const { script } = this;
    const { query, operand } = node;
    if (query === "sum" || query === "product") return script.giveUp();
    const collection = this.value(operand);
    if (query === "length") return script.temporary(`${collection}.length`);
    if (query === "empty") return script.temporary(`${collection}.length === 0`);
    script.handBackIf(`${collection}.length === 0`);
    if (query === "top") this.positions.set(node, script.temporary(`${collection}.length - 1`));
    return fromInt(script, `listedAt(${collection}, 0)`, node, wide);
  }
}
