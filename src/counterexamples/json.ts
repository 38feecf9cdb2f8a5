// A test's result as the command line's JSON and the library give it.

import { type Inputs, NO_INPUTS } from "../inputs/given.ts";
import type { JsonValue } from "../runtime/format.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import { type JsonDiagnostic, jsonDiagnostic } from "../source/render.ts";
import { type JsonInt, jsonInt } from "../values/integer.ts";
import type { FailingRun, TestResult } from "./result.ts";
import { isList } from "./space.ts";

export type JsonValues = Readonly<Record<string, JsonValue>>;

export interface JsonFailure extends JsonDiagnostic {
  /** The file that the line is in: the program's, or the spec's. */
  readonly source: string;
  readonly input: JsonValues;
  /** The values that `read` takes. */
  readonly read: readonly JsonInt[];
  readonly step: number;
  /** For `not-inductive`: the values that the loop starts from, and the step at which they are put in. */
  readonly edit: { readonly step: number; readonly values: JsonValues } | null;
}

export interface JsonTest {
  readonly verdict: "passed" | "failed";
  readonly tried: number;
  readonly failure: JsonFailure | null;
  /** There is none after a failure, since the search stops there. */
  readonly coverage: {
    /** Whether every input that the precondition allows was tried. */
    readonly all: boolean;
    readonly undecided: number;
    /** The lines with a command or a test that never ran. */
    readonly neverRan: readonly number[];
    /** Whether the program's own precondition or assumptions may have ruled out inputs that its spec allows. */
    readonly narrowed: boolean;
  } | null;
}

/** A faulty reference solution gives its own failure, whose `source` is the spec. */
export function jsonTest(result: TestResult): JsonTest {
  const { tried } = result;
  if (result.kind !== "passed") {
    const run = result.kind === "untestable" ? withNoRun(result.error) : result.failure;
    return { verdict: "failed", tried, failure: jsonFailure(run), coverage: null };
  }
  const { extent, undecided, neverRan, narrowsSpec } = result.coverage;
  const coverage = {
    all: extent === "all",
    undecided: undecided?.count ?? 0,
    neverRan: neverRan.map(({ line }) => line),
    narrowed: narrowsSpec,
  };
  return { verdict: "passed", tried, failure: null, coverage };
}

function withNoRun(error: Diagnostic): FailingRun {
  return { inputs: NO_INPUTS, step: 0, error };
}

function jsonFailure({ inputs, edit, step, error }: FailingRun): JsonFailure {
  return {
    input: jsonValues(inputs.given),
    read: inputs.read.map(jsonInt),
    step,
    ...jsonDiagnostic(error),
    source: error.source.name,
    edit: edit ? { step: edit.step, values: jsonValues(edit.values) } : null,
  };
}

function jsonValues(values: Inputs["given"]): JsonValues {
  return Object.fromEntries(
    [...values].map(([name, value]) => [
      name,
      isList(value) ? value.map(jsonInt) : typeof value === "boolean" ? value : jsonInt(value),
    ]),
  );
}
