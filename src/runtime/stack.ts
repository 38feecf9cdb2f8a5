// The calls that are running when a run stops, as lines of text and as JSON.

import type { Diagnostic } from "../source/diagnostic.ts";
import { MAX_CALL_DEPTH } from "../source/limits.ts";
import { lineOf } from "../source/source.ts";
import { grouped } from "../source/text.ts";
import { localsAt } from "../syntax/scopes/visible.ts";
import type { Local, Type } from "../syntax/tree.ts";
import type { Instruction } from "./code.ts";
import { callText, type JsonVariable, jsonValue } from "./format.ts";
import { activationsOf, memoryOf } from "./frames.ts";
import { cellsOf, type Frame, typeOf, valueIn } from "./memory.ts";
import type { Run } from "./state.ts";

export interface JsonCall {
  readonly name: string;
  /** Where it stands: at the command that is due, or at the call that it waits for. */
  readonly line: number;
  /** Once the calls inside it have listed a million cells, a collection has only its length. */
  readonly variables: readonly (
    | JsonVariable
    | { readonly name: string; readonly type: Type; readonly length: number }
  )[];
}

/** All calls of a deep recursion may have the same large array. */
const LISTED_CELLS = 1_000_000;

/** Innermost first. There is none outside all calls. */
export function jsonStack({ code, state }: Run): JsonCall[] | undefined {
  const { program, instructions } = code;
  const [stack, visible]: [JsonCall[], Map<number, Local[]>] = [[], new Map()];
  let cells = 0;
  for (const activation of activationsOf(state)) {
    const { frame, callee, pc } = activation;
    if (!frame) break;
    const { span } = instructions[pc] as Instruction;
    const isOwn = ({ owner }: Local): boolean => owner === frame.procedure.id;
    const locals = visible.get(pc) ?? [...localsAt(program, span.start).values()].filter(isOwn);
    visible.set(pc, locals);
    const memory = memoryOf(state.memory, activation);
    const variables = locals.flatMap((local): JsonCall["variables"] => {
      const { name } = local;
      const value = valueIn(memory, { name, local });
      if (value === undefined) return [];
      cells += cellsOf(value);
      const isTooMuch = typeof value === "object" && cells > LISTED_CELLS;
      return [{ name, type: typeOf(value), ...(isTooMuch ? { length: value.length } : { value: jsonValue(value) }) }];
    });
    stack.push({ name: frame.procedure.name, line: lineOf(program.source, callee?.call.span ?? span), variables });
  }
  return stack.length > 0 ? stack : undefined;
}

/** A deep stack shows this many calls at each end. */
const END_CALLS = 4;

/** As in `fib(n = 3), called on line 7`, innermost first. The error of too deep a stack names the calls itself. */
export function stackLines({ code: { program }, state }: Run, error: Diagnostic): string[] {
  if (error.kind === "limit" && state.memory.frame?.depth === MAX_CALL_DEPTH) return [];
  const frames: Frame[] = [];
  for (let { frame } = state.memory; frame; frame = frame.caller) frames.push(frame);
  const line = (frame: Frame): string =>
    `${callText(frame, program.dialect)}, called on line ${lineOf(program.source, frame.call.span)}`;
  const hidden = frames.length - 2 * END_CALLS;
  if (hidden < 2) return frames.map(line);
  return [...frames.slice(0, END_CALLS).map(line), `… ${grouped(hidden)} more`, ...frames.slice(-END_CALLS).map(line)];
}
