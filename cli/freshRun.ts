// A run that keeps no checkpoints, for the commands that only go forwards.

import { valuesEdit } from "../src/debugger/edits.ts";
import { type LoopRun, plainRun } from "../src/explain/endless/run.ts";
import { cursorAt } from "../src/runtime/runner.ts";
import { startRun } from "../src/runtime/start.ts";
import { copyState } from "../src/runtime/state.ts";
import { complete } from "../src/runtime/task.ts";
import type { Inputs } from "../src/syntax/given.ts";
import type { Program } from "../src/syntax/program.ts";
import type { ProgramAndInputs } from "./files.ts";

export function freshRun({ program, inputs }: ProgramAndInputs, optimize?: (program: Program) => Program): LoopRun {
  const { code, state } = startRun(program, inputs, optimize);
  return plainRun(code, cursorAt(state), () => startRun(program, inputs, optimize).state);
}

/** Sets variables at the step where the run stands. The run that it gives replays from that edit, and not from step 0. */
export function withEdit(run: LoopRun, values: Inputs["given"]): LoopRun {
  const { code, cursor } = run;
  complete(valuesEdit(code, values).apply(cursor.state.memory, () => {}));
  const edited = copyState(cursor.state);
  return { ...plainRun(code, cursor, () => copyState(edited)), lastEdit: edited.steps };
}
