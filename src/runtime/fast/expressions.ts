// Writes the statements that compute an expression.

import type { Expression, Invocation, NodeOf, Type, Variable } from "../../syntax/tree.ts";
import { typesOf, ungrouped, variablesIn } from "../../syntax/walk.ts";
import { meansFirst } from "../evaluate.ts";
import { lookUp, type Slots, type Start, typeOf } from "../memory.ts";
import { alike, asInt, comparison, fromInt, literal, narrowed, operation, widened } from "./integers.ts";
import { call, chain, equality, member, quantifier, type Terms } from "./notation.ts";
import type { Narrow, Script } from "./script.ts";
import type { VariableWriter } from "./variables.ts";

/** What a unit is compiled for. */
export interface Assumptions {
  /** The type of each of the unit's slots. A missing variable or a huge integer has none. */
  readonly types: ReadonlyMap<number, Type | undefined>;
  /** The slots whose integers have 32 bits at most. None of them is wide. */
  readonly small: ReadonlySet<number>;
  readonly wide: ReadonlySet<Narrow>;
  /** The slots of the arrays that the code may lengthen. Their buffers may have spare cells. */
  readonly growing: ReadonlySet<number>;
  readonly start: Start;
  /** The wide variables have 64 bits at most, so they are kept in `words`. The code hands back at a larger cell. */
  readonly within64: boolean;
}

/** Writes the calls in a command. */
interface Calls {
  call(node: Invocation): string;
  read(node: Expression, value: () => string): void;
}

/** What has a type only as the code runs. */
type Dynamic = NodeOf<"variable" | "invoke" | "result">;

export class ExpressionWriter implements Terms {
  /** Where each cell or member that has been read lies in its collection. */
  readonly positions = new Map<Expression, string>();
  readonly bound = new Map<string, string>();
  /** The term of the index that is stored into. `a[f()] += 1` holds its index twice, but calls `f` once. */
  readonly stored = new Map<Expression, string>();
  /** The term of `result`, in a postcondition. */
  result = "undefined";
  /** Inside `old`: the names in its operand. */
  #old: readonly string[] | undefined;

  constructor(
    readonly script: Script,
    private readonly slots: Slots,
    private readonly assumed: Assumptions,
    readonly variables: VariableWriter,
    private readonly calls: () => Calls,
  ) {}

  /** The variable's type, unless it is unset or this use does not accept that type. */
  typeOf({ name, local, accepts }: Variable): Type | undefined {
    const type = local ? undefined : this.assumed.types.get(this.slots.of(name));
    return type && accepts.includes(type) ? type : undefined;
  }

  /** The type of a value, if that is an integer or a boolean. */
  scalarType(node: Expression, wanted?: Type): Type | undefined {
    const type = this.typeOfValue(node, wanted);
    return type === "int" || type === "bool" ? type : undefined;
  }

  /**
   * `old(x)` is taken to have the type that it has in this run. The code checks that, since later runs use it too.
   * What is dynamic is taken to have the `wanted` type, if its use accepts that.
   */
  typeOfValue(node: Expression, wanted: Type = "int"): Type | undefined {
    const inner = ungrouped(node);
    if (inner.kind === "old") return this.#inOld(inner, () => this.typeOfValue(inner.operand, wanted));
    if (this.#isDynamic(inner)) return typesOf(inner).includes(wanted) ? wanted : typesOf(inner)[0];
    if (inner.kind !== "variable") return typesOf(inner)[0];
    const first = this.#meansFirst(inner) ? lookUp(this.assumed.start.first(), inner.name) : undefined;
    const type = first === undefined ? this.typeOf(inner) : inner.accepts.find((each) => each === typeOf(first));
    return type ?? (inner.unsetIsZero ? inner.accepts[0] : undefined);
  }

  isWide(node: Expression): boolean {
    return this.assumed.wide.has(node);
  }

  /** Gives the name or literal that then holds the value, which is an integer or a boolean. */
  value(node: Expression, wanted?: Type): string {
    const [{ script }, stored] = [this, this.stored.get(node)];
    if (stored) return stored;
    const value = this.#isDynamic(node) ? this.#checked(node as Dynamic, wanted) : this.#computed(node, wanted);
    this.calls().read(node, () => asInt(script, value));
    // A call later in the command may use the same word.
    return script.parts && value.startsWith("words") ? script.markWide(script.temporary(value)) : value;
  }

  /** Gives the name of an integer or a boolean, in the form that it has in the memory. */
  scalar(node: Expression): string {
    return this.#moved(node, ["int", "bool"]);
  }

  /** Gives the name of an integer, a boolean or an array that is frozen already, in the form that it has in the memory. */
  argument(node: Expression): string {
    return this.#moved(node, ["int", "bool", "array"]);
  }

  #moved(expression: Expression, types: readonly Type[]): string {
    const [{ script }, node] = [this, ungrouped(expression)];
    if (!this.#isDynamic(node)) {
      return this.scalarType(node) ? script.temporary(asInt(script, this.value(node))) : script.giveUp();
    }
    const value = this.#held(node as Dynamic);
    const tests: Partial<Record<Type, string>> = {
      int: `typeof ${value} === "number" || typeof ${value} === "bigint"`,
      bool: `typeof ${value} === "boolean"`,
      array: `${value}?.frozen && ${value}.type === "array"`,
    };
    const fits = types.filter((type) => typesOf(node).includes(type)).map((type) => tests[type]);
    script.handBackIf(`!(${fits.join(" || ") || false})`);
    this.calls().read(node, () => value);
    return value;
  }

  #isDynamic(node: Expression): boolean {
    if (node.kind !== "variable") return node.kind === "invoke" || node.kind === "result";
    return this.#atCall(node) !== undefined || (this.variables.isDynamic(node) && !this.#meansFirst(node));
  }

  /** Gives the name of a value of any type, or of none. */
  #held(node: Dynamic): string {
    if (node.kind === "invoke") return this.calls().call(node);
    if (node.kind === "result") return this.script.temporary(this.result);
    const atCall = this.#atCall(node);
    // A frame remembers no array that is lent to it, unless a claim asks.
    if (atCall) this.script.handBackIf(`${atCall} === undefined`);
    const unset = node.unsetIsZero && node.accepts.includes("int") ? " ?? 0" : "";
    return this.script.temporary(atCall ?? `${this.variables.read(node)}${unset}`);
  }

  #checked(node: Dynamic, wanted: Type | undefined): string {
    const type = this.scalarType(node, wanted);
    return type ? this.#typed(this.#held(node), type, node) : this.script.giveUp();
  }

  #typed(value: string, type: Type, node: Expression): string {
    const { script } = this;
    if (type === "bool") script.handBackIf(`typeof ${value} !== "boolean"`);
    else if (!this.isWide(node)) script.handBackIf(`typeof ${value} !== "number"`, node);
    else {
      script.handBackIf(`typeof ${value} !== "number" && typeof ${value} !== "bigint"`);
      return fromInt(script, value, node, true);
    }
    return value;
  }

  #computed(node: Expression, wanted: Type | undefined): string {
    const { script } = this;
    const wide = this.isWide(node);
    switch (node.kind) {
      case "integer":
        return literal(script, node.value);
      case "boolean":
        return `${node.value}`;
      case "variable":
        return this.#meansFirst(node) ? this.#firstScalar(node) : this.#variable(node);
      case "group":
        return this.value(node.operand, wanted);
      case "negate":
        return operation(script, node, "-", alike(script, literal(script, 0), this.value(node.operand), wide));
      case "not":
        return script.temporary(`!${this.value(node.operand)}`);
      case "compare":
        return script.temporary(comparison(script, this.value(node.left), node.operator, this.value(node.right)));
      case "arithmetic": {
        const [a, b] = [this.value(node.left), this.value(node.right)];
        if (node.operator !== "^") return operation(script, node, node.operator, alike(script, a, b, wide));
        const power = node.unbounded ? "exactPower" : "power";
        return fromInt(script, `${power}(${asInt(script, a)}, ${asInt(script, b)})`, node, wide);
      }
      case "logic":
        return this.#logic(node);
      case "cell": {
        const isArray = this.typeOf(node.array) === "array" || this.variables.isDynamic(node.array);
        const isPlain = isArray && !this.#meansFirst(node.array) && !this.#atCall(node.array);
        return isPlain ? this.#cell(node, wide) : member(this, node, node.array);
      }
      case "query":
        return this.#query(node, wide);
      case "implies": {
        const result = script.temporary(`!${this.value(node.left)}`);
        script.emit(`if (!${result}) {`);
        script.emit(`${result} = ${this.value(node.right)}; }`);
        return result;
      }
      case "equal":
        return equality(this, node);
      case "chain":
        return chain(this, node);
      case "call":
        return call(this, node);
      case "member":
        return member(this, node, node.collection);
      case "quantifier":
        return quantifier(this, node);
      case "bound":
        return this.bound.get(node.name) as string;
      case "old":
        return this.#inOld(node, () => this.value(node.operand, wanted));
      case "invoke":
      case "result":
      case "given":
      case "list":
      case "zeros":
      case "distinct":
      case "scale":
      case "concat":
      case "pairwise":
        return script.giveUp();
    }
  }

  /** Gives the name that then holds a `Collection`. It gives up on one that no variable holds, such as `[1, 2]`. */
  collection(expression: Expression): string {
    const { script } = this;
    const node = ungrouped(expression);
    if (node.kind === "old") return this.#inOld(node, () => this.collection(node.operand));
    if (node.kind !== "variable") return script.giveUp();
    if (this.#isDynamic(node)) {
      const atCall = this.#atCall(node);
      const array = atCall ? script.temporary(`arrayIn(${atCall})`) : this.variables.array(node);
      script.handBackIf(node.accepts.includes("array") ? `${array} === NO_ARRAY` : "true");
      return array;
    }
    const [slot, type] = [this.slots.of(node.name), this.typeOf(node)];
    const isHeld = type !== undefined && type !== "int" && type !== "bool";
    if (!this.#meansFirst(node)) return isHeld ? `${type === "array" ? "c" : "v"}${slot}` : script.giveUp();
    const first = script.temporary(`first[${slot}]`);
    const isRight = node.accepts.map((each) => `${first}.type === "${each}"`).join(" || ");
    script.handBackIf(`typeof ${first} !== "object" || !(${isRight})`);
    return first;
  }

  /** Gives the name of an array's cells. */
  cells(node: Variable): string {
    if (this.variables.isDynamic(node)) return `v${this.variables.array(node)}`;
    return this.typeOf(node) === "array" ? this.termOf(this.slots.of(node.name)) : this.script.giveUp();
  }

  /** Where the code keeps a variable. */
  termOf(slot: number): string {
    const { types, small, wide, within64 } = this.assumed;
    if (small.has(slot)) this.script.bounds.set(`v${slot}`, 2 ** 31);
    if (types.get(slot) !== "int" || !wide.has(slot)) return `v${slot}`;
    return this.script.markWide(within64 ? this.script.word(slot) : `v${slot}`);
  }

  /** What a plot shows of a value: an integer itself, or a collection's length. */
  measure(node: Expression): string {
    return this.scalarType(node) ? asInt(this.script, this.value(node)) : `${this.collection(node)}.length`;
  }

  indexInto(cells: string, node: Expression): string {
    const index = narrowed(this.script, this.value(node));
    this.script.handBackIf(`${cells}[${index}] === undefined`);
    return index;
  }

  #inOld<T>(node: NodeOf<"old">, write: () => T): T {
    const outer = this.#old;
    this.#old = variablesIn([node]).map(({ name }) => name);
    const term = write();
    this.#old = outer;
    return term;
  }

  #atCall(node: Variable): string | undefined {
    return this.#old && this.variables.atCall(node);
  }

  #meansFirst({ name, local }: Variable): boolean {
    const first = this.#old !== undefined && !local && meansFirst(this.assumed.start, name, this.#old);
    this.script.usesFirst ||= first;
    return first;
  }

  #firstScalar(node: Variable): string {
    const { script } = this;
    const type = this.scalarType(node);
    if (!type) return script.giveUp();
    const unset = node.unsetIsZero && type === "int" ? " ?? 0" : "";
    return this.#typed(script.temporary(`first[${this.slots.of(node.name)}]${unset}`), type, node);
  }

  #variable(node: Variable): string {
    const slot = this.slots.of(node.name);
    if (this.typeOf(node)) return this.termOf(slot);
    if (!node.unsetIsZero || !node.accepts.includes("int")) return this.script.giveUp();
    this.script.handBackIf(`values[${slot}] !== undefined`);
    return "(0)";
  }

  #cell(node: NodeOf<"cell">, wide: boolean): string {
    const { script } = this;
    const [cells, array] = [this.cells(node.array), this.collection(node.array)];
    const index = node.grows ? narrowed(script, this.value(node.index)) : this.indexInto(cells, node.index);
    if (node.grows) script.handBackIf(`${index} < 0`);
    else if (this.#mayGrow(node.array)) script.handBackIf(`${index} >= ${array}.length`);
    const cell = script.temporary(
      node.grows ? `${index} < ${cells}.length ? ${cells}[${index}] : 0` : `${cells}[${index}]`,
    );
    this.positions.set(node, index);
    if (!wide) {
      script.handBackIf(`${cell} !== ${cell}`, node);
      return cell;
    }
    const { within64 } = this.assumed;
    const result = script.markWide(within64 ? script.word(node) : script.temporary("0n"));
    if (within64) script.handBackIf(`${array}.huge !== undefined`);
    const large = within64 ? `${array}.wide[${index}]` : `listedAt(${array}, ${index})`;
    script.emit(`if (${cell} !== ${cell}) ${result} = ${large}; else {`);
    script.emit(`${result} = ${widened(script, cell)}; }`);
    return result;
  }

  #mayGrow(node: Variable): boolean {
    return this.variables.isDynamic(node) || this.assumed.growing.has(this.slots.of(node.name));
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
    const isFixed = operand.kind === "variable" && !this.#mayGrow(operand) && !this.#meansFirst(operand);
    // V8 drops the bounds checks of a loop that compares its index with the cells' own length.
    const collection =
      isFixed && query === "length" && this.typeOf(operand) === "array"
        ? this.cells(operand)
        : this.collection(operand);
    if (query === "length") return script.temporary(`${collection}.length`);
    if (query === "empty") return script.temporary(`${collection}.length === 0`);
    script.handBackIf(`${collection}.length === 0`);
    if (query === "top") this.positions.set(node, script.temporary(`${collection}.length - 1`));
    return fromInt(script, `listedAt(${collection}, 0)`, node, wide);
  }
}
