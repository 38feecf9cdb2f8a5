// Shrimp's optimizer, for every dialect. It changes the number of steps, but never a result or an error.

import type { Program } from "../syntax/program.ts";
import type { Block, Command, Invocation, Loop, NodeOf, SimpleCommand, Test } from "../syntax/tree.ts";
import { callsIn, testsFirst } from "../syntax/walk.ts";
import { fold, revised } from "./fold.ts";

export function optimize(program: Program): Program {
  return { ...program, body: optimizeBlock(program.body) };
}

/** Adds to one list, so that what is nested in many constant tests is not copied for each. */
function optimizeBlock(block: Block, kept: Command[] = []): Block {
  for (const command of block) {
    if (command.kind === "if") optimizeConditional(command, kept);
    else if (command.kind === "loop") optimizeLoop(command, kept);
    else if (command.kind === "claim") kept.push(command);
    else if (command.kind === "block" || command.kind === "procedure")
      kept.push({ ...command, body: optimizeBody(command.body) });
    else if (command.kind !== "skip") kept.push(foldSimple(command));
  }
  return kept;
}

function optimizeBody(block: Block): Block {
  const kept = optimizeBlock(block);
  return kept.length === block.length && kept.every((command, at) => command === block[at]) ? block : kept.slice();
}

function optimizeConditional(command: NodeOf<"if">, kept: Command[]): void {
  const test = foldTest(command.test);
  const { consequent, alternative } = command;
  if (test.condition.kind === "boolean") optimizeBlock(test.condition.value ? consequent : alternative, kept);
  else
    kept.push(revised(command, { test, consequent: optimizeBody(consequent), alternative: optimizeBody(alternative) }));
}

function optimizeLoop(loop: Loop, kept: Command[]): void {
  const test = foldTest(loop.test);
  const init = loop.init && foldSimple(loop.init);
  if (!testsFirst(loop) || test.condition.kind !== "boolean" || test.condition.value || loop.claims) {
    const update = loop.update && foldSimple(loop.update);
    kept.push(revised(loop, { test, body: optimizeBody(loop.body), ...(init && { init, update }) }));
  } else if (init) kept.push(init);
}

function foldTest(test: Test): Test {
  return revised(test, { condition: fold(test.condition) });
}

function foldSimple(command: SimpleCommand): SimpleCommand {
  switch (command.kind) {
    case "store":
      // Folding would make two calls of the one that both sides of `a[f()] += 1` share.
      if (command.form === "compound" && callsIn(command).length > 0) return command;
      return revised(command, { index: fold(command.index), value: fold(command.value) });
    case "print":
    case "declare":
    case "assign":
    case "insert":
      return revised(command, { value: fold(command.value) });
    case "return":
      return command.value ? revised(command, { value: fold(command.value) }) : command;
    case "perform":
      return { ...command, call: fold(command.call) as Invocation };
    case "skip":
    case "print-text":
    case "read":
    case "remove":
      return command;
  }
}
