// impdb as a library. All that is exported here is promised, so it is little, and it hands out plain data.

export type { JsonCause as Cause, JsonCauses as Causes, JsonDecision as Decision } from "./causes/json.ts";
export type { StopReason } from "./debugger/control/moves.ts";
export type { JsonConfiguration as Configuration, JsonInference as Inference } from "./derivation/json.ts";
export type { JsonLoop as Loop } from "./endless/words.ts";
export type { InputOptions } from "./inputs/given.ts";
export { type CausesOptions, causes, Debugger } from "./library/debugger.ts";
export { type DerivationResult, type DeriveOptions, derive, formatDerivation } from "./library/derivations.ts";
export { check, type Finding, type Parsed, type ParseOptions, type Program, parse } from "./library/programs.ts";
export { interpret, type Result, type RunOptions, type RunResult, run, type Step } from "./library/runs.ts";
export { type TestOptions, test } from "./library/testing.ts";
export type { JsonValue as Value, JsonVariable as Variable } from "./runtime/format.ts";
export type { JsonDiagnostic as ProgramError } from "./source/render.ts";
export type { Span } from "./source/source.ts";
export type { JsonSuspect as Suspect, JsonTestWithSuspects as TestResult } from "./suspects/json.ts";
