// Writes the control flow of one function: its tests, its loops, and the start and the end of each step.

import type { Block, NodeOf, SimpleCommand, Test } from "../../syntax/tree.ts";
import { testsFirst } from "../../syntax/walk.ts";
import type { Code, FlatLoop, Instruction } from "../code.ts";
import { CallWriter } from "./calls.ts";
import { ClaimWriter } from "./claims.ts";
import { CommandWriter } from "./commands.ts";
import type { CountWriter } from "./counts.ts";
import { type Assumptions, ExpressionWriter } from "./expressions.ts";
import { EMPTY_PATH, type Script } from "./script.ts";
import { TrapWriter } from "./trapping.ts";
import type { Traps } from "./traps.ts";
import type { Routine, Unit } from "./unit.ts";
import { VariableWriter } from "./variables.ts";

/** What the functions of a unit are all written with. */
export interface Writing {
  readonly code: Code;
  readonly unit: Unit;
  readonly assumed: Assumptions;
  readonly traps: Traps;
  readonly script: Script;
  readonly counts: CountWriter;
}

export class RoutineWriter {
  readonly expressions: ExpressionWriter;
  readonly #script: Script;
  readonly #counts: CountWriter;
  readonly #claims: ClaimWriter;
  readonly #traps: TrapWriter;
  readonly #calls: CallWriter;
  readonly #commands: CommandWriter;
  readonly #instructions: ReadonlyMap<SimpleCommand | Test, Instruction>;
  readonly #isRoot: boolean;

  constructor({ code, unit, assumed, traps, script, counts }: Writing, routine: Routine) {
    const variables = new VariableWriter(code, unit, routine);
    const expressions = new ExpressionWriter(script, code.slots, assumed, variables, () => this.#calls);
    [this.expressions, this.#script, this.#counts] = [expressions, script, counts];
    this.#claims = new ClaimWriter(expressions, code, routine.checks);
    this.#traps = new TrapWriter(traps, code.slots, expressions, counts);
    this.#calls = new CallWriter(code, unit, expressions, counts, this.#claims, this.#traps);
    this.#commands = new CommandWriter(expressions, this.#traps, code.slots, assumed);
    this.#instructions = new Map(code.instructions.slice(routine.first, routine.end).map((each) => [each.node, each]));
    this.#isRoot = routine === unit.routines[0];
  }

  /** Starts at the loop's test, and hands back before the step that leaves the loop. */
  passes(node: NodeOf<"loop">): void {
    this.#script.emit("for (;;) {");
    this.#script.handBackIf(this.#leaves(node));
    this.#end(node.test, `${node.keyword !== "repeat"}`);
    this.#pass(node);
    this.#counts.join();
    this.#script.emit("}");
  }

  block(commands: Block): void {
    for (const command of commands) {
      if (command.kind === "block") this.block(command.body);
      else if (command.kind === "loop") this.#loop(command);
      else if (command.kind === "if") this.#if(command);
      else if (command.kind !== "claim" && command.kind !== "procedure") this.#simple(command);
    }
  }

  #simple(node: SimpleCommand): void {
    this.#begin(node);
    if (node.kind === "return") {
      this.#calls.return(node, this.#isRoot);
      this.#calls.end();
      this.#script.path = EMPTY_PATH;
      return;
    }
    if (node.kind === "perform") this.#calls.call(node.call);
    else this.#commands.write(node);
    this.#end(node);
  }

  #begin(node: SimpleCommand | Test): void {
    const { index, calls } = this.#instructions.get(node) as Instruction;
    this.#script.index = index;
    this.#traps.atArrival();
    this.#claims.atArrival();
    if (!calls) return;
    this.#counts.arrive();
    this.#counts.join();
    this.#calls.begin(node);
  }

  /** For a test, `outcome` is the term of its condition, which decides the checks that are due next. */
  #end(node: SimpleCommand | Test, outcome = "true"): void {
    const { calls, nextChecks, otherwiseChecks } = this.#instructions.get(node) as Instruction;
    if (calls) this.#calls.end();
    else this.#counts.arrive();
    if (node.kind !== "perform") this.#counts.step();
    this.#claims.makeDue(`${outcome} ? ${nextChecks} : ${otherwiseChecks}`);
  }

  #condition(test: Test): string {
    return test.endless ? this.#script.giveUp() : this.expressions.value(test.condition, "bool");
  }

  /** The test of a loop, as the condition for leaving it. */
  #leaves({ test, keyword }: NodeOf<"loop">): string {
    this.#begin(test);
    this.#script.handBackIf(this.#script.isSpent());
    const condition = this.#condition(test);
    return keyword === "repeat" ? condition : `!${condition}`;
  }

  #pass({ body, update }: NodeOf<"loop">): void {
    this.block(update ? [...body, update] : body);
  }

  #if({ test, consequent, alternative }: NodeOf<"if">): void {
    const [script, counts] = [this.#script, this.#counts];
    this.#begin(test);
    const condition = this.#condition(test);
    this.#end(test, condition);
    const { path } = script;
    script.emit(`if (${condition}) {`);
    this.block(consequent);
    counts.join();
    script.emit("} else {");
    script.path = path;
    this.block(alternative);
    counts.join();
    script.emit("}");
  }

  #loop(node: NodeOf<"loop">): void {
    const [script, counts] = [this.#script, this.#counts];
    const { id, test } = (this.#instructions.get(node.test) as Instruction).loop as FlatLoop;
    if (node.init) this.block([node.init]);
    counts.join();
    script.emit(`enteredAt[${id}] = ${counts.steps()}; testsBefore[${id}] = ${counts.runsOf(test)}; for (;;) {`);
    if (!testsFirst(node)) this.#pass(node);
    const leaves = this.#leaves(node);
    this.#end(node.test, node.keyword === "repeat" ? leaves : `!${leaves}`);
    script.emit(`if (${leaves}) break;`);
    const { path } = script;
    if (testsFirst(node)) this.#pass(node);
    counts.join();
    script.emit("}");
    script.path = path;
  }
}
