// A test's result as the command line's JSON and the library give it.

import { type Inputs, NO_INPUTS } from "../inputs/given.ts";
import type { JsonValue } from "../runtime/format.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import { type JsonDiagnostic, jsonDiagnostic } from "../source/render.ts";
import { type JsonInt, jsonInt } from "../values/integer.ts";
import type { Coverage, FailingRun, TestResult } from "./result.ts";
import { isList } from "./space.ts";

type JsonValues = Readonly<Record<string, JsonValue>>;

export interface JsonFailure extends JsonDiagnostic {
  /** The file that the line is in: the program's, or the spec's. */
  readonly source: string;
  readonly input: JsonValues;
  /** The values that `read` takes. */
  readonly read: readonly JsonInt[];
  readonly step: number;
  /** For `not-inductive`: the values of the state that shows it, and the step at which they are put in. */
  readonly edit: { readonly step: number; readonly values: JsonValues } | null;
}

export interface JsonTest {
  readonly verdict: "passed" | "undecided" | "failed";
  readonly tried: number;
  /** For `undecided`, it is the smallest run that did not end. */
  readonly failure: JsonFailure | null;
  /** There is none after a failure, since the search stops there. */
  readonly coverage: {
    /** Whether every input that the precondition allows was tried. */
    readonly all: boolean;
    readonly undecided: number;
    /** The lines with a command or a test that never ran. */
    readonly neverRan: readonly number[];
    /** Whether the program has an invariant or a proof outline that `inductive` would check. */
    readonly offersProof: boolean;
  } | null;
  /** There are none if there is no `@case`. */
  readonly cases: { readonly passed: number; readonly of: number } | null;
}

export function jsonTest(result: TestResult): JsonTest {
  const { kind, tried, cases } = result;
  const run = kind === "passed" ? undefined : kind === "untestable" ? withNoRun(result.error) : result.failure;
  return {
    verdict: kind === "passed" || kind === "undecided" ? kind : "failed",
    tried,
    failure: run ? jsonFailure(run) : null,
    coverage: "coverage" in result ? jsonCoverage(result.coverage) : null,
    cases: cases ? { passed: cases.passed, of: cases.of } : null,
  };
}

function jsonCoverage({ extent, undecided, neverRan, offersProof }: Coverage): JsonTest["coverage"] {
  return {
    all: extent === "all",
    undecided: undecided?.count ?? 0,
    neverRan: neverRan.map(({ line }) => line),
    offersProof,
  };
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
