// Where a counter or a running total started, however many times it has been updated since.

import type { Instruction } from "../runtime/code.ts";
import { lookUp, typeOf } from "../runtime/memory.ts";
import type { Task } from "../runtime/task.ts";
import { valueWritten, variablesIn } from "../syntax/walk.ts";
import type { Past } from "../timeline/past.ts";
import { type Cause, causeOf, type ShownRead, shownReads, type ValueCause } from "./causes.ts";

/**
 * For a step that updates an integer from itself, the cause of the value that the updates began with.
 * There is none if the step lists that already, or if any doubt is left that it was a fresh start.
 */
export function* startingValue(past: Past, cause: Cause): Task<ValueCause | undefined> {
  if (cause.kind !== "value" || cause.moved || cause.read.part !== "whole") return undefined;
  const { timeline } = past;
  const { name } = cause.read;
  const previous = cause.causes?.find(({ read }) => read.name === name && read.part === "whole");
  if (previous?.by !== "command") return undefined;
  const setters = past.writersOf(name).filter((writer) => !namesRead(writer).includes(name));
  const [set] = yield* past.latestRuns(setters, 0, previous.write.step, 1);
  const step = set?.step ?? 0;
  if (step === previous.write.step || timeline.hasEdits(step, previous.write.step)) return undefined;
  if (set && mayDependOn(past, set.sought, name)) return undefined;
  const value = lookUp((yield* past.before(step + 1)).memory, name) ?? 0;
  // A condition that mentions a boolean need not get as far as reading it.
  if (typeOf(value) !== "int") return undefined;
  const [read] = shownReads([{ ...previous.read, value }], timeline.code.program);
  return yield* causeOf(past, read as ShownRead, { step: step + 1, ordinal: 0 });
}

function namesRead({ node }: Instruction): string[] {
  const value = valueWritten(node);
  return variablesIn(value ? [value] : []).map(({ name }) => name);
}

/** As `n := h` does on `n`, in a program that has `h := n / 2`. */
function mayDependOn(past: Past, command: Instruction, name: string): boolean {
  const names = new Set(namesRead(command));
  for (const each of names) for (const read of past.writersOf(each).flatMap(namesRead)) names.add(read);
  return names.has(name);
}
