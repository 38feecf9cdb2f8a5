// Writes calls and returns as JavaScript's own. A function is given how much of the budget is `left`, and leaves the
// rest in `rest[0]`. One that hands back leaves -1 there, and so each of its callers hands back in turn.

import type { Expression, Invocation, NodeOf, SimpleCommand, Test } from "../../syntax/tree.ts";
import { callsIn, lentAt } from "../../syntax/walk.ts";
import { keptIn, operandsBefore } from "../calls.ts";
import { type Code, type FlatLoop, type FlatProcedure, type Instruction, loopsAround } from "../code.ts";
import type { ClaimWriter } from "./claims.ts";
import { isIrreplaceable } from "./commands.ts";
import type { CountWriter } from "./counts.ts";
import type { ExpressionWriter } from "./expressions.ts";
import type { Script, Settling } from "./script.ts";
import type { TrapWriter } from "./trapping.ts";
import { enclosing, leadsTo, type Unit } from "./unit.ts";
import { frameNames, readAt, writeAt } from "./variables.ts";

interface Progress {
  /** The terms of a `LoopProgress`. */
  readonly saved: readonly string[];
  /** Writes the statements that put it back. */
  readonly resume: () => void;
}

export class CallWriter {
  readonly #script: Script;
  /** The reads of the command being written that one of its calls may settle. */
  #kept: ReadonlySet<Expression> = new Set();
  /** The reads whose code has been written, and that the next call settles unless they are its own operands. */
  #open: Settling[] = [];
  /** The names that the command declares at its start, since an `and` or an `or` may skip what sets them. */
  #names: string[] = [];

  constructor(
    private readonly code: Code,
    private readonly unit: Unit,
    private readonly expressions: ExpressionWriter,
    private readonly counts: CountWriter,
    private readonly claims: ClaimWriter,
    private readonly traps: TrapWriter,
  ) {
    this.#script = expressions.script;
  }

  /** Starts a command that has calls. Its path has been counted. */
  begin(command: SimpleCommand | Test): void {
    const names: string[] = [];
    this.#kept = keptIn(callsIn(command).flatMap((call) => operandsBefore(command, call).map(({ node }) => node)));
    [this.#open, this.#names, this.#script.parts] = [[], names, []];
    this.#script.emit(() => (names.length > 0 ? `let ${names};` : ""));
  }

  end(): void {
    [this.#kept, this.#script.parts] = [new Set(), undefined];
  }

  /** Notes a value that the command has read, in case a call comes before its own step. */
  read(node: Expression, value: () => string): void {
    const { parts } = this.#script;
    if (!parts || !this.#kept.has(node) || parts.some((part) => part.node === node)) return;
    const part = { node, value: this.#named(value()), left: this.#named("undefined"), given: [] };
    this.#open.push(part);
    parts.push(part);
  }

  /** Gives the name of whatever the call returns. */
  call(node: Invocation): string {
    const { code, expressions, traps } = this;
    const { script, variables } = expressions;
    const [instruction, callee] = [code.instructions[script.index] as Instruction, code.procedures[node.procedure]];
    const { node: procedure } = callee as FlatProcedure;
    const earlier = [...this.#open];
    const values = node.operands.map((each, at) => (node.passing[at] === "value" ? expressions.argument(each) : ""));
    this.#open = earlier;
    const addresses = node.passing.map((how, at) =>
      how === "value" ? "undefined" : variables.address(lentAt(node, at)),
    );
    const given = this.#remembered(node, values).map((value) => this.#named(value));
    const base = variables.nextBase();
    const bound = values.flatMap((value, at) => (value ? { at, address: `~(${base} + ${at})` } : []));
    script.handBackIf(`${script.isSpent()} || depth === 0`);
    for (const { address } of bound) traps.watch(address);
    for (const { at, address } of bound)
      script.emit(traps.reportParameter(node, at, { address, value: node.operands[at], term: values[at] }));

    const left = script.temporary("(left - 1) | 0");
    for (const part of earlier) script.emit(`${part.left} ??= ${left};`);
    const progress = (): Progress[] => loopsAround(instruction).map((loop) => this.#progressOf(loop));
    // Only a call that can come back to this procedure runs these same loops.
    const kept = leadsTo(this.unit, node, instruction.procedure) ? progress() : undefined;
    const frames = [base, ...addresses.filter((_, at) => node.passing[at] !== "value")];
    frames.push(...enclosing(code, callee).slice(1).flatMap(frameNames));
    const site = procedure.parameters.some(({ passing }) => passing === "res") ? script.helper(node) : "undefined";
    const value = this.#named(`p${node.procedure}(${[left, "(depth - 1) | 0", site, ...frames, ...given]})`);
    script.emit("left = rest[0]; if (left < 0) {");
    const loops = (kept ?? progress()).flatMap(({ saved }) => saved);
    script.unwind(node, [left, ...addresses, ...given, ...loops]);
    script.emit("}");

    for (const { resume } of kept ?? []) resume();
    script.parts?.push({ node, value, left: this.#named("left"), given });
    this.claims.makeDue(instruction.resumeChecks);
    return value;
  }

  /** The generator takes the return of the root's frame. */
  return(node: NodeOf<"return">, isRoot: boolean): void {
    const { expressions, traps, counts } = this;
    const { script } = expressions;
    const value = node.value ? expressions.scalar(node.value) : "undefined";
    if (isRoot) return void script.giveUp();
    script.handBackIf(script.isSpent());
    expressions.result = value;
    this.claims.atReturn();
    const { procedure } = this.code.instructions[script.index] as Instruction;
    const { id, parameters } = (procedure as FlatProcedure).node;
    const copies = parameters.flatMap(({ passing, variable }, at) => {
      if (passing !== "res") return [];
      const [address, result] = [`a${id}_${at}`, script.temporary(`${expressions.variables.read(variable)} ?? 0`)];
      script.handBackIf(
        `typeof ${result} === "object" || ${isIrreplaceable(script.temporary(readAt(address)), address)}`,
      );
      traps.sample(address);
      traps.watch(address);
      return `${writeAt(address, result)} ${traps.reportResult(at, address, expressions.variables.address(variable), result)}`;
    });
    script.emit(`${copies.join(" ")} ${traps.report(node, { address: "0", value: node.value, term: value })}`);
    if (!script.parts) counts.arrive();
    counts.step();
    counts.join();
    script.emit(`rest[0] = left; return ${value};`);
  }

  /** The terms of the new frame's `first`. A collection that would have to be frozen is left to the generator. */
  #remembered(call: Invocation, values: readonly string[]): string[] {
    const [script, { variables }] = [this.#script, this.expressions];
    return (this.code.procedures[call.procedure] as FlatProcedure).node.remembers.map(({ variable, isAsked }, at) => {
      const passing = call.passing[at];
      if (passing === "value" || passing === "res") return values[at] || "undefined";
      const held = script.temporary(variables.read(passing === "var" ? lentAt(call, at) : variable));
      if (!isAsked) return `typeof ${held} === "object" ? undefined : ${held}`;
      script.handBackIf(`typeof ${held} === "object" && !${held}.frozen`);
      return held;
    });
  }

  #progressOf({ id, test, variants }: FlatLoop): Progress {
    const [script, { counts }] = [this.#script, this];
    const enteredAt = script.temporary(`enteredAt[${id}]`);
    const tests = script.temporary(`${counts.runsOf(test)} - testsBefore[${id}]`);
    const held = variants.map((claim) => script.temporary(`held[${claim}]`));
    return {
      saved: [enteredAt, tests, ...held],
      resume() {
        script.emit(`enteredAt[${id}] = ${enteredAt}; testsBefore[${id}] = ${counts.runsOf(test)} - ${tests};`);
        for (const [at, claim] of variants.entries()) script.emit(`held[${claim}] = ${held[at]};`);
      },
    };
  }

  #named(value: string): string {
    const name = this.#script.name();
    this.#names.push(name);
    this.#script.emit(`${name} = ${value};`);
    return name;
  }
}
