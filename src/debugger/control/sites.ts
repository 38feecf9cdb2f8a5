// Finds what a user means by a line: a command, or the header of a definition.

import { inSourceOrder } from "../../causes/enclosingTests.ts";
import { type Code, type Instruction, instructionMeant } from "../../runtime/code.ts";
import { Refusal } from "../../source/diagnostic.ts";
import { lineOf, lineSpan, partitionPoint, type Span } from "../../source/source.ts";

/** Where a breakpoint sits. */
export interface Site {
  readonly instruction: Instruction;
  /** A breakpoint on a header is hit only just after a call, even if a loop comes back to the instruction. */
  readonly header: Span | undefined;
}

export function spanOf({ header, instruction }: Site): Span {
  return header ?? instruction.span;
}

const COMMANDS = new WeakMap<Code, readonly Instruction[]>();

/** The end of a procedure's body is left out if every path has returned before it. */
export function commandsInOrder(code: Code): readonly Instruction[] {
  const { instructions, procedures } = code;
  if (procedures.length === 0) return instructions;
  let commands = COMMANDS.get(code);
  if (!commands) {
    const entries = procedures.flatMap(({ entry }) => entry);
    const reached = new Set([...entries, ...instructions.flatMap(({ next, otherwise }) => [next, otherwise])]);
    commands = inSourceOrder(code).filter(
      ({ index, node }) => node.kind !== "return" || !node.implicit || reached.has(index),
    );
    COMMANDS.set(code, commands);
  }
  return commands;
}

/** The place in `commandsInOrder` of the first command that starts at or after `offset`. */
export function placeFrom(code: Code, offset: number): number {
  return partitionPoint(commandsInOrder(code), ({ span }) => span.start < offset);
}

/** The commands that start on the lines from `first` to `last`. */
export function commandsOn(code: Code, first: number, last: number = first): Instruction[] {
  const { source } = code.program;
  return commandsInOrder(code).slice(
    placeFrom(code, lineSpan(source, first).start),
    placeFrom(code, lineSpan(source, last).end),
  );
}

export function firstCommandOn(code: Code, line: number): Instruction | undefined {
  const { start, end } = lineSpan(code.program.source, line);
  const found = commandsInOrder(code)[placeFrom(code, start)];
  return found && found.span.start < end ? instructionMeant(code, found) : undefined;
}

/** The first command that starts on the line, or the next one below. A column picks a later one on the line. */
export function commandAt(code: Code, line: number, column = 1): Instruction {
  return siteAt(code, line, column).instruction;
}

/** The first command from the line on, or the header of a definition that stands on a line before that command's. */
export function siteAt(code: Code, line: number, column = 1): Site {
  if (!Number.isInteger(line) || line < 1) throw new Refusal("lines count from 1");
  const { source } = code.program;
  const { start } = lineSpan(source, line);
  const onLine = commandsOn(code, line);
  const found =
    onLine.find(({ span }) => span.end >= start + column) ??
    onLine.at(-1) ??
    commandsInOrder(code)[placeFrom(code, start)];
  if (!found) throw new Refusal(`there is no command on line ${line} or below it`);
  const { start: lineOfCommand } = lineSpan(source, lineOf(source, found.span));
  const [defined] = code.procedures
    .filter(({ node: { header } }) => header.end > start && header.start < lineOfCommand)
    .sort((a, b) => a.node.header.start - b.node.header.start);
  if (defined) return { instruction: code.instructions[defined.entry] as Instruction, header: defined.node.header };
  const isPicked = column > 1 && start + column > found.span.start;
  return { instruction: isPicked ? found : instructionMeant(code, found), header: undefined };
}
