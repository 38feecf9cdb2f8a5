// Finds out whether the run can go on from a state, and changes nothing.

import { type Diagnostic, diagnosticOf } from "../source/diagnostic.ts";
import { checkDue } from "./claims/checking.ts";
import type { Code } from "./code.ts";
import { actionOf } from "./execute.ts";
import { emptyOutput } from "./output.ts";
import type { State } from "./state.ts";
import type { Task } from "./task.ts";

/** The error of a claim that is due, or else that of the next command. If the user pauses, it finds none. */
export function* failureAt(code: Code, state: State): Task<Diagnostic | undefined> {
  const { source, dialect } = code.program;
  const node = code.instructions[state.pc]?.node;
  try {
    if (state.due !== 0)
      for (const _ of checkDue(code, { ...state, held: state.held.slice() })) if (yield) return undefined;
    const action = node && actionOf(node, { source, dialect, slots: code.slots, dryRun: true });
    action?.(state.memory, state.counts[state.pc] !== 0, emptyOutput());
    return undefined;
  } catch (thrown) {
    return diagnosticOf(thrown);
  }
}
