// For front ends: running a program without a debugger, and reading its memory and its output.

export { type Place, placeName } from "../runtime/change.ts";
export type { ClaimStatus } from "../runtime/claims/checking.ts";
export { claimFailure } from "../runtime/claims/failure.ts";
export { loopsAround } from "../runtime/code.ts";
export { describe, jsonValue, listMemory, sizeOf, spell } from "../runtime/format.ts";
export { interpret } from "../runtime/interpreter.ts";
export { bindings, emptyMemory, lookUp, type Memory, typeOf, type Value } from "../runtime/memory.ts";
export { jsonLine, type Line, latestLines, spellLine } from "../runtime/output.ts";
export type { Cursor, Outcome } from "../runtime/runner.ts";
export { type JsonCall, jsonStack, stackLines } from "../runtime/stack.ts";
export { startRun } from "../runtime/start.ts";
export { copyState } from "../runtime/state.ts";
export { interrupted, outOfSteps } from "../runtime/stopped.ts";
export { Cancelled, complete, drive, type Pause, type Task } from "../runtime/task.ts";
