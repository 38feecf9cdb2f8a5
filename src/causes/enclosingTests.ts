// The tests that stand between a command and its being run.

import type { Code, FlatLoop, Instruction } from "../runtime/code.ts";
import { passOf, type State } from "../runtime/state.ts";
import { partitionPoint, type Span } from "../source/source.ts";
import type { Block, Claim, Command, Test } from "../syntax/tree.ts";
import { blocksOf, testsFirst } from "../syntax/walk.ts";

/** A test, and the outcome that leads into the branch or the loop that holds a command. */
export interface Guard {
  readonly test: Instruction;
  readonly outcome: boolean;
  /** The loop whose test it is. */
  readonly loop: FlatLoop | undefined;
}

/**
 * The guards of a command within its procedure, innermost first. A loop's test does not guard itself, or the first part
 * of its `for`. An `if` with a branch that always returns guards all that follows it.
 */
export function guardsOf(code: Code, { span }: { readonly span: Span }): Guard[] {
  let guards: Guard[] = [];
  let isInFunction = false;
  const enter = (block: Block, guard?: Guard): Command | undefined => {
    const command = holder(block, span);
    if (command && guard) guards.push(guard);
    if (command && isInFunction)
      guards.push(...block.slice(0, block.indexOf(command)).flatMap((each) => earlyReturns(code, each)));
    return command;
  };
  for (let command = enter(code.program.body); command; ) {
    if (command.kind === "if") {
      const guard = { test: instructionOf(code, command.test), loop: undefined };
      command =
        enter(command.consequent, { ...guard, outcome: true }) ??
        enter(command.alternative, { ...guard, outcome: false });
    } else if (command.kind === "loop") {
      const test = instructionOf(code, command.test);
      const guard = { test, outcome: command.keyword !== "repeat", loop: test.loop };
      command = enter(command.body, guard) ?? enter(command.update ? [command.update] : [], guard);
    } else if (command.kind === "procedure") {
      [guards, isInFunction] = [[], command.isFunction];
      // The return that ends a `proc` without an END word has the span of the header.
      command = enter(command.isFunction ? command.body : command.body.slice(0, -1));
    } else command = command.kind === "block" ? enter(command.body) : undefined;
  }
  return guards.reverse();
}

/** The tests that a run must pass to get beyond a command without returning, outermost first. */
function earlyReturns(code: Code, command: Command): Guard[] {
  if (command.kind === "block") return command.body.flatMap((each) => earlyReturns(code, each));
  if (command.kind !== "if" || alwaysReturns(command.consequent) === alwaysReturns(command.alternative)) return [];
  const outcome = alwaysReturns(command.alternative);
  const rest = (outcome ? command.consequent : command.alternative).flatMap((each) => earlyReturns(code, each));
  return [{ test: instructionOf(code, command.test), outcome, loop: undefined }, ...rest];
}

function alwaysReturns(block: Block): boolean {
  return block.some(
    (each) =>
      each.kind === "return" || ((each.kind === "if" || each.kind === "block") && blocksOf(each).every(alwaysReturns)),
  );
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
  for (let inner = code.program.body.find(reaches); inner; inner = blocksOf(inner).flat().find(reaches)) owner = inner;
  if (!owner || owner.kind === "block" || owner.kind === "procedure") return undefined;
  if (owner.kind !== "if" && owner.kind !== "loop") return { instruction: instructionOf(code, owner), noun: "command" };
  return { instruction: instructionOf(code, owner.test), noun: owner.kind === "if" ? "`if`" : "loop" };
}

function holder(block: Block, { start, end }: Span): Command | undefined {
  const command = block[partitionPoint(block, ({ span }) => span.start <= start) - 1];
  return command && end <= command.span.end ? command : undefined;
}

const IN_SOURCE_ORDER = new WeakMap<Code, readonly Instruction[]>();

/** The instructions in the order of the text. In the code itself, those of procedures come last. */
export function inSourceOrder(code: Code): readonly Instruction[] {
  if (code.procedures.length === 0) return code.instructions;
  const sorted = IN_SOURCE_ORDER.get(code) ?? code.instructions.toSorted((a, b) => a.span.start - b.span.start);
  IN_SOURCE_ORDER.set(code, sorted);
  return sorted;
}

function instructionOf(code: Code, node: Instruction["node"]): Instruction {
  const instructions = inSourceOrder(code);
  return instructions[partitionPoint(instructions, ({ span }) => span.start < node.span.start)] as Instruction;
}
