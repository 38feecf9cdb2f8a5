// What a call or a return made a value from: an argument, the returned expression, or a `res` parameter.

import { dryRun } from "../reduction/dryRun.ts";
import { commandText, stepText } from "../reduction/quote.ts";
import type { Code, Instruction } from "../runtime/code.ts";
import type { Frame } from "../runtime/memory.ts";
import type { State } from "../runtime/state.ts";
import type { Span } from "../source/source.ts";
import type { Expression, Parameter } from "../syntax/tree.ts";
import { lentAt } from "../syntax/walk.ts";
import type { Write } from "../timeline/journal.ts";
import { RESULT } from "../timeline/writers.ts";
import { copiedFrom, type Dependencies, partOf } from "./dependencies.ts";

interface Handover extends Dependencies {
  readonly span: Span;
  readonly command: string;
}

/** For the state just before a write. There is none if that is a command's own step. */
export function handoverOf(code: Code, { pc, memory }: State, { address, part }: Write): Handover | undefined {
  const { program } = code;
  const { node, calls } = code.instructions[pc] as Instruction;
  if (!calls && node.kind !== "return") return undefined;
  const [dry, { frame }] = [dryRun(program, memory, node), memory];
  if (dry.call) {
    const { span, operands } = dry.call.node;
    const base = frame ? frame.base + frame.procedure.locals.length : code.blockLocals;
    return { ...partOf(dry, operands[~address - base] as Expression, part), span, command: commandText(program, span) };
  }
  if (node.kind !== "return") return undefined;
  const { span } = node;
  if (address === RESULT)
    return { ...partOf(dry, node.value as Expression, part), span, command: stepText(program, node) };
  const { procedure, call, addresses } = frame as Frame;
  const at = addresses.lastIndexOf(address);
  const { variable } = procedure.parameters[at] as Parameter;
  const command = `${procedure.name} ends, and copies ${variable.name} to ${lentAt(call, at).name}`;
  return { ...copiedFrom(memory, variable, part), span, command };
}
