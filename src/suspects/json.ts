// A test's result with its suspects, as the command line's JSON and the library give it.

import { type JsonFailure, type JsonTest, jsonTest } from "../counterexamples/json.ts";
import type { TestResult } from "../counterexamples/result.ts";
import type { Source } from "../source/source.ts";
import type { Suspect, Suspects } from "./result.ts";
import { applyPatch } from "./text.ts";

export interface JsonSuspect extends Pick<Suspect, "line" | "kind" | "mends" | "of"> {
  /** The whole changed program, if that passes the test. */
  readonly source: string | null;
}

/** The two fields are there only if suspects were looked for. */
interface JsonSuspects {
  /** The likeliest first, and each line once. */
  readonly suspects?: readonly JsonSuspect[];
  /** Whether changes were left untried. */
  readonly stoppedEarly?: boolean;
}

export interface JsonTestWithSuspects extends JsonTest {
  readonly failure: (JsonFailure & JsonSuspects) | null;
}

export function jsonWithSuspects(result: TestResult, source: Source, searched?: Suspects): JsonTestWithSuspects {
  const json = jsonTest(result);
  if (!searched || !json.failure) return json;
  const suspects = searched.found.map(({ line, kind, mends, of, passes, patch }) => {
    return { line, kind, mends, of, source: passes ? applyPatch(source, patch) : null };
  });
  const stoppedEarly = searched.end === "work" || searched.end === "paused";
  return { ...json, failure: { ...json.failure, suspects, stoppedEarly } };
}
