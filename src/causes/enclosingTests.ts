// The tests that stand between a command and its being run.

import type { Code, FlatLoop, Instruction } from "../runtime/code.ts";
import { passOf, type State } from "../runtime/state.ts";
import { partitionPoint, type Span } from "../source/source.ts";
import type { Block, Claim, Command, Test } from "../syntax/tree.ts";
import { testsFirst } from "../syntax/walk.ts";

/** A test, and the outcome that leads into the branch or the loop that holds a command. */
export interface Guard {
  readonly test: Instruction;
  readonly outcome: boolean;
  /** The loop whose test it is. */
  readonly loop: FlatLoop | undefined;
}

/** The guards of a command, innermost first. A loop's test does not guard itself, or the first part of its `for`. */
export function guardsOf(code: Code, { span }: { readonly span: Span }): Guard[] {
  const guards: Guard[] = [];
  for (let command = holder(code.program.body, span); command?.kind === "if" || command?.kind === "loop"; ) {
    const test = instructionOf(code, command.test);
    if (command.kind === "if") {
      const inner = holder(command.consequent, span);
      command = inner ?? holder(command.alternative, span);
      if (command) guards.push({ test, outcome: inner !== undefined, loop: undefined });
    } else {
      const outcome = command.keyword !== "repeat";
      command = holder(command.body, span) ?? holder(command.update ? [command.update] : [], span);
      if (command) guards.push({ test, outcome, loop: test.loop });
    }
  }
  return guards.reverse();
}

/** The innermost test that let the next command, or a claim, be reached. No test lets in the first pass of a `do` or a `repeat`. */
export function guardAt(code: Code, state: State, claim?: Claim): Guard | undefined {
  const current = claim ?? code.instructions[state.pc];
  return (
    current && guardsOf(code, current).find(({ loop }) => !loop || testsFirst(loop.node) || passOf(state, loop) > 1)
  );
}

/** The command that a guard leads to first. */
export function entryOf({ test, outcome }: Guard): number {
  return outcome ? test.next : test.otherwise;
}

/** The condition alone, without its keyword. */
export function conditionOf({ node }: Instruction): Test["condition"] {
  return (node as Test).condition;
}

/** The step that stands for the innermost command that reaches into a span: itself, or its test. */
export function ownerOf(code: Code, span: Span): { instruction: Instruction; noun: string } | undefined {
  const reaches = (command: Command): command is Exclude<Command, Claim> =>
    command.kind !== "claim" && command.span.start < span.end && span.start < command.span.end;
  let owner: Exclude<Command, Claim> | undefined;
  for (let inner = code.program.body.find(reaches); inner; inner = blocksOf(inner).find(reaches)) owner = inner;
  if (!owner || owner.kind === "block" || owner.kind === "procedure") return undefined;
  if (owner.kind !== "if" && owner.kind !== "loop") return { instruction: instructionOf(code, owner), noun: "command" };
  return { instruction: instructionOf(code, owner.test), noun: owner.kind === "if" ? "`if`" : "loop" };
}

function blocksOf(command: Command): Block {
  if (command.kind === "if") return [...command.consequent, ...command.alternative];
  return command.kind === "loop" ? command.body : [];
}

function holder(block: Block, { start, end }: Span): Command | undefined {
  const command = block[partitionPoint(block, ({ span }) => span.start <= start) - 1];
  return command && end <= command.span.end ? command : undefined;
}

function instructionOf({ instructions }: Code, node: Instruction["node"]): Instruction {
  return instructions[partitionPoint(instructions, ({ span }) => span.start < node.span.start)] as Instruction;
}
