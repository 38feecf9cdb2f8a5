// Shrimp's optimizer, for every dialect. It changes the number of steps, but never a result or an error.

import type { Program } from "../syntax/program.ts";
import type { Block, Command, Loop, SimpleCommand, Test } from "../syntax/tree.ts";
import { testsFirst } from "../syntax/walk.ts";
import { fold } from "./fold.ts";

export function optimize(program: Program): Program {
  return { ...program, body: optimizeBlock(program.body) };
}

function optimizeBlock(block: Block): Block {
  return block.flatMap(optimizeCommand);
}

function optimizeCommand(command: Command): Block {
  if (command.kind === "skip") return [];
  if (command.kind === "loop") return optimizeLoop(command);
  if (command.kind !== "if") return [foldSimple(command)];
  const test = foldTest(command.test);
  const { consequent, alternative } = command;
  if (test.condition.kind === "boolean") return optimizeBlock(test.condition.value ? consequent : alternative);
  return [{ ...command, test, consequent: optimizeBlock(consequent), alternative: optimizeBlock(alternative) }];
}

function optimizeLoop(loop: Loop): Block {
  const test = foldTest(loop.test);
  const init = loop.init && foldSimple(loop.init);
  if (testsFirst(loop) && test.condition.kind === "boolean" && !test.condition.value) return init ? [init] : [];
  return [{ ...loop, init, test, body: optimizeBlock(loop.body), update: loop.update && foldSimple(loop.update) }];
}

function foldTest(test: Test): Test {
  return { ...test, condition: fold(test.condition) };
}

function foldSimple(command: SimpleCommand): SimpleCommand {
  if (command.kind === "store") return { ...command, index: fold(command.index), value: fold(command.value) };
  return "value" in command ? { ...command, value: fold(command.value) } : command;
}
