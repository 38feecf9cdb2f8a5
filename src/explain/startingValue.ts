// Where a counter or a running total started, however many times it has been updated since.

import type { Instruction } from "../runtime/code.ts";
import { lookUp, type Value } from "../runtime/memory.ts";
import type { Task } from "../runtime/task.ts";
import { variablesIn } from "../syntax/walk.ts";
import type { Past } from "../timeline/past.ts";
import { type Cause, causeOf, type ShownRead, shownReads, type ValueCause } from "./causes.ts";

/** For a cause that updates a variable from itself: the last write before it that did not. Nothing if it lists that. */
export function* startingValue(past: Past, cause: Cause): Task<ValueCause | undefined> {
  if (cause.kind !== "value" || cause.moved || cause.read.part !== "whole") return undefined;
  const { timeline } = past;
  const { name } = cause.read;
  const previous = cause.causes?.find(({ read }) => read.name === name && read.part === "whole");
  if (previous?.by !== "command") return undefined;
  const setters = past.writersOf(name).filter((writer) => !isUpdate(writer, name));
  const [set] = yield* past.latestRuns(setters, 0, previous.write.step, 1);
  if (!set || set.step === previous.write.step || timeline.hasEdits(set.step, previous.write.step)) return undefined;
  const value = lookUp((yield* past.before(set.step + 1)).memory, name) as Value;
  const [read] = shownReads([{ ...previous.read, value }], timeline.code.program);
  return yield* causeOf(past, read as ShownRead, { step: set.step + 1, ordinal: 0 });
}

/** A command that changes only a part of a collection keeps the rest, and so is one too. */
function isUpdate({ node }: Instruction, name: string): boolean {
  if (node.kind === "declare" || node.kind === "read") return false;
  return node.kind !== "assign" || variablesIn([node.value]).some((each) => each.name === name);
}
