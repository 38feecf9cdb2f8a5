// The error of a run that could have gone on, but was stopped from outside.

import type { Diagnostic } from "../source/diagnostic.ts";
import { counted } from "../source/text.ts";
import type { Run } from "./state.ts";

/** `option` is what the user has set the limit with. */
export function outOfSteps(run: Run, option?: string): Diagnostic {
  const reason = option ? `, the most that ${option} allows` : "";
  return stoppedWith(run, `the program has not ended after ${counted(run.state.steps, "step")}${reason}`);
}

export function interrupted(run: Run): Diagnostic {
  const { code, state } = run;
  const isAtEnd = state.pc === code.instructions.length;
  const label = isAtEnd ? "checking the result" : state.due !== 0 ? "checking the claims before this" : "about to run";
  return { ...stoppedWith(run, `interrupted after ${counted(state.steps, "step")}`), label };
}

function stoppedWith({ code, state }: Run, message: string): Diagnostic {
  const { source } = code.program;
  // Past the last command, only a postcondition or a reference solution can have been running.
  const end = source.text.trimEnd().length;
  const span = code.instructions[state.pc]?.span ?? { start: end, end };
  return { severity: "error", kind: "limit", source, span, message };
}
