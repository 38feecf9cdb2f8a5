// Follows the commands in the order in which they run, and warns of those that are certain to fail when reached.
// It passes over what is known never to run, and over procedures, whose callers decide what they meet.

import { namesOf } from "../inputs/uses.ts";
import { apply, type Constant, constantOf } from "../optimizer/fold.ts";
import { misindexing, missizing, redeclaration } from "../runtime/faults.ts";
import { lineOf, partitionPoint } from "../source/source.ts";
import { oneLine } from "../source/text.ts";
import { codeAt } from "../syntax/highlight.ts";
import type { Program } from "../syntax/program.ts";
import { writtenBy } from "../syntax/scopes/effects.ts";
import type { Block, Command, Expression, Invocation, Loop, NodeOf, Variable } from "../syntax/tree.ts";
import { type AnyNode, childrenOf, creates, operandsOf, ownNodes, storedCell, testsFirst } from "../syntax/walk.ts";
import type { Int } from "../values/integer.ts";
import { type Changes, Exhausted, Knowledge, type KnownValue } from "./knowledge.ts";
import { type Checked, inOrder, MAX_WARNINGS, type Warning } from "./rule.ts";
import { isSetter, mayCreate, type SettingCommand } from "./setters.ts";
import { forgottenInput } from "./strayInputs.ts";

/** A stretch that runs only if a test lets it. */
interface Region {
  /** Whether the tests around it are known to let it. If not, they may be keeping out the value that would fail. */
  readonly certain: boolean;
}

const UNKNOWN: KnownValue = {};

export function flowWarnings({ program, nodes, initial }: Checked): Iterable<Warning> {
  const flow = new FlowCheck(program, nodes, initial.keys());
  try {
    flow.block(program.body);
  } catch (thrown) {
    if (!(thrown instanceof Exhausted)) throw thrown;
  }
  return flow.findings;
}

class FlowCheck {
  readonly findings: Warning[] = [];
  readonly #known = new Knowledge();
  /** The first command that creates each name. A name leaves once it has been warned of. */
  readonly #creators = new Map<string, SettingCommand>();
  /** In the order of the source. */
  readonly #setters: readonly SettingCommand[];
  #region: Region = { certain: true };

  readonly #given: ReadonlySet<string>;

  constructor(
    private readonly program: Program,
    nodes: readonly AnyNode[],
    initial: Iterable<string>,
  ) {
    this.#setters = nodes.filter(isSetter).sort(inOrder);
    for (const node of this.#setters.filter(mayCreate).reverse()) this.#creators.set(node.target.name, node);
    this.#given = new Set(initial);
    for (const name of this.#given) this.#known.learn(name, { exists: "surely" });
  }

  block(commands: Block): void {
    for (const command of commands) this.#command(command);
  }

  #warn(finding: Warning): void {
    if (this.findings.push(finding) > MAX_WARNINGS) throw new Exhausted();
  }

  #command(node: Command): void {
    switch (node.kind) {
      case "if":
        this.#conditional(node);
        break;
      case "loop":
        this.#loop(node);
        break;
      case "declare":
      case "assign":
        this.#bind(node);
        break;
      case "read":
        if (isSetter(node)) this.#known.learn(node.target.name, { exists: "surely" });
        break;
      case "block":
        this.block(node.body);
        break;
      case "store":
        this.#store(node);
        break;
      case "insert":
      case "remove":
      case "print":
      case "perform":
        for (const part of childrenOf(node)) this.#evaluate(part as Expression);
        break;
      case "skip":
      case "print-text":
      case "claim":
      case "procedure":
      case "return":
        break;
      default:
        node satisfies never;
    }
  }

  #conditional({ test, consequent, alternative }: NodeOf<"if">): void {
    const { value } = this.#evaluate(test.condition);
    if (typeof value === "boolean") this.block(value ? consequent : alternative);
    else this.#known.join(this.#branch(consequent), this.#branch(alternative));
  }

  /** Follows a block that may or may not run. */
  #branch(block: Block): Changes {
    const outer = this.#region;
    const end = this.#known.trial();
    this.#region = { certain: false };
    this.block(block);
    this.#region = outer;
    return end();
  }

  #loop(loop: Loop): void {
    const { init, test, body, update } = loop;
    if (init) this.#command(init);
    const calls = this.program.locals ? ownNodes([loop]).filter((node) => node.kind === "invoke") : [];
    const forgotten =
      testsFirst(loop) && calls.length === 0 && forgottenInput(loop, this.#known, () => this.#settersIn(loop));
    if (forgotten) this.#warn(forgotten);
    const entered = testsFirst(loop) ? this.#evaluate(test.condition).value : true;
    if (entered === false) return;
    const outer = this.#region;
    this.#region = this.#behind(entered, true);
    this.#forgetChangesBy(loop, this.#region);
    for (const call of calls) this.#forgetWritesOf(call);
    const end = entered === true ? undefined : this.#known.trial();
    this.block(body);
    if (update) this.#command(update);
    if (!testsFirst(loop)) this.#evaluate(test.condition);
    end?.();
    this.#region = outer;
  }

  #settersIn({ init, span }: Loop): SettingCommand[] {
    const indexAt = (offset: number): number => partitionPoint(this.#setters, (node) => node.span.start < offset);
    return this.#setters.slice(indexAt(init?.span.end ?? span.start), indexAt(span.end));
  }

  /** Leaves what holds at the start of every pass. */
  #forgetChangesBy(loop: Loop, region: Region): void {
    for (const node of this.#settersIn(loop)) {
      const { name } = node.target;
      const fact = this.#known.of(name);
      if (fact && fact.awaitedIn !== region) this.#known.learn(name, { exists: fact.exists });
      else this.#known.learn(name, mayCreate(node) ? { exists: "maybe", awaitedIn: region } : fact);
    }
  }

  #forgetWritesOf(call: Invocation): void {
    for (const name of namesOf(writtenBy(this.program, [call]))) this.#known.learn(name, { exists: "maybe" });
  }

  /** The region that runs `when` a test has that outcome. */
  #behind(outcome: Constant | undefined, when: boolean): Region {
    return { certain: outcome === when && this.#region.certain };
  }

  #store(node: NodeOf<"store">): void {
    this.#evaluate(storedCell(this.program.source, node));
    this.#evaluate(node.value);
    if (isSetter(node)) this.#known.learn(node.target.name, { exists: "surely" });
  }

  #bind(node: NodeOf<"declare" | "assign">): void {
    const { name, span, local } = node.target;
    if (local) return void this.#evaluate(node.value);
    const [mode, fact] = [node.kind === "assign" ? node.mode : "declare", this.#known.of(name)];
    if (mode === "declare" && fact?.exists === "surely") {
      this.#warn({ kind: "already-declared", span, ...redeclaration(name, false, this.#given.has(name)) });
    }
    if (mode === "keep" || mode === "convert") this.#read(node.target);
    const known = this.#evaluate(node.value);
    const { value, length } = mode === "convert" ? UNKNOWN : known;
    if (fact || creates(node)) this.#known.learn(name, { exists: "surely", value, length });
  }

  /** One stack frame for each level of the expression, so that the deepest fits on the stack. */
  #evaluate(node: Expression): KnownValue {
    if (node.kind === "variable") return this.#read(node);
    const outer = this.#region;
    const operands = operandsOf(node);
    let first = UNKNOWN;
    let second = UNKNOWN;
    for (let at = 0; at < operands.length; at++) {
      second = this.#evaluate(operands[at] as Expression);
      if (at > 0) continue;
      first = second;
      if (node.kind !== "logic" || !node.shortCircuit) continue;
      if (first.value === (node.operator === "or")) return first;
      this.#region = this.#behind(first.value, node.operator === "and");
    }
    this.#region = outer;
    return this.#result(node, first, second);
  }

  #result(node: Expression, first: KnownValue, second: KnownValue): KnownValue {
    switch (node.kind) {
      case "integer":
      case "boolean":
        return { value: node.value };
      case "cell":
        this.#checkIndex(node, first.length, this.#blamable(node.index, second));
        return UNKNOWN;
      case "zeros":
        this.#checkSize(node, this.#blamable(node.size, first));
        return { length: typeof first.value === "number" ? Math.max(0, first.value) : undefined };
      case "invoke":
        this.#forgetWritesOf(node);
        return UNKNOWN;
      case "list":
        return { length: node.type === "array" ? node.elements.length : undefined };
      case "query":
        return { value: node.query === "length" ? first.length : undefined };
      default: {
        if (node.kind === "arithmetic") this.#checkDivisor(node, second);
        const value = apply(node, first.value, second.value);
        // Following wide integers could take as long as running the program.
        return { value: typeof value === "bigint" ? undefined : value };
      }
    }
  }

  #read({ name, span, unsetIsZero, local }: Variable): KnownValue {
    if (local) return UNKNOWN;
    const [fact, creator] = [this.#known.of(name), this.#creators.get(name)];
    if (creator && !unsetIsZero && (!fact || fact.awaitedIn === this.#region)) {
      this.#creators.delete(name);
      const verb = creator.kind === "declare" ? "declares" : "assigns to";
      const hint = `line ${lineOf(this.program.source, creator.span)} ${verb} it, but has not run by then`;
      this.#warn({ kind: "undeclared-variable", span, message: `${name} is used before it exists`, hint });
    }
    return { value: fact?.value, length: fact?.length };
  }

  #blamable(node: Expression, { value }: KnownValue): Int | undefined {
    const blamed = this.#region.certain ? value : constantOf(node);
    return typeof blamed === "boolean" ? undefined : blamed;
  }

  #checkIndex(cell: NodeOf<"cell">, length: number | undefined, index: Int | undefined): void {
    if (length === undefined || index === undefined || (index >= 0 && (cell.grows || index < length))) return;
    this.#warn({ kind: "index-out-of-bounds", span: cell.span, ...misindexing(cell, index, length) });
  }

  /** A constant divisor is warned of wherever it stands, by another rule. */
  #checkDivisor({ operator, right, span }: NodeOf<"arithmetic">, { value }: KnownValue): void {
    if (!"/%".includes(operator) || value !== 0 || !this.#region.certain || constantOf(right) === 0) return;
    const message = `this divides by zero: \`${oneLine(codeAt(this.program, right.span), 40)}\` is 0 here`;
    this.#warn({ kind: "division-by-zero", span, message });
  }

  #checkSize(node: NodeOf<"zeros">, size: Int | undefined): void {
    if (size === undefined || node.minimum === undefined || size >= node.minimum) return;
    this.#warn({ kind: "invalid-size", span: node.size.span, ...missizing(node, size) });
  }
}
