// For front ends: the search for a failing input, and its results.

export { jsonTest } from "../counterexamples/json.ts";
export type { FailingRun, TesterOptions, TestResult } from "../counterexamples/result.ts";
export { Tester } from "../counterexamples/test.ts";
export { hasPlace, wordInputs, wordTest } from "../counterexamples/words.ts";
