// For front ends: the search for a failing input, and its results.

export { jsonTest } from "../counterexamples/json.ts";
export { type FailingRun, type TesterOptions, type TestResult, untestable } from "../counterexamples/result.ts";
export { type AcceptedSpec, acceptSpec } from "../counterexamples/spec.ts";
export { Tester } from "../counterexamples/test.ts";
export { hasPlace, wordInputs, wordTest } from "../counterexamples/words.ts";
export { jsonWithSuspects } from "../suspects/json.ts";
export type { Suspects } from "../suspects/result.ts";
export { findSuspects, mendableFailure } from "../suspects/search.ts";
export { wordSuspects } from "../suspects/words.ts";
