// How a run from the command line ended, when that was not at the program's end.

import type { Code } from "../src/runtime/code.ts";
import type { Cursor, Outcome } from "../src/runtime/runner.ts";
import { type Diagnostic, Failure } from "../src/source/diagnostic.ts";
import { counted } from "../src/source/text.ts";
import { EXIT } from "./subcommand.ts";

export interface Ending {
  readonly error: Diagnostic | undefined;
  readonly exitCode: number;
}

export function endingOf({ program, instructions }: Code, { state, error }: Cursor, outcome: Outcome): Ending {
  const next = instructions[state.pc];
  if (error || !next) return { error, exitCode: error ? EXIT.wrongProgram : EXIT.ok };
  const steps = counted(state.steps, "step");
  const interrupted = outcome === "paused";
  const message = interrupted
    ? `interrupted after ${steps}`
    : `the program has not ended after ${steps}, the most that --max-steps allows`;
  const { diagnostic } = new Failure("limit", program.source, next.span, { message, label: "about to run" });
  return { error: diagnostic, exitCode: interrupted ? EXIT.interrupted : EXIT.wrongProgram };
}
