// A run that keeps no checkpoints, for the commands that only go forwards.

import { valuesEdit } from "../src/entry/debugging.ts";
import type { Inputs, Program } from "../src/entry/language.ts";
import { complete, copyState, cursorAt, type LoopRun, plainRun, startRun } from "../src/entry/running.ts";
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
