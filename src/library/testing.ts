// The library's search for a failing input.

import { Tester } from "../counterexamples/test.ts";
import { wordTest } from "../counterexamples/words.ts";
import type { InputOptions } from "../inputs/given.ts";
import { complete } from "../runtime/task.ts";
import { Refusal } from "../source/diagnostic.ts";
import { type JsonTestWithSuspects, jsonWithSuspects } from "../suspects/json.ts";
import { findSuspects, mendableFailure } from "../suspects/search.ts";
import { type Program, prepared, wholeNumber } from "./programs.ts";

/** A value in `set` is the same in every input, unless it is a range such as `"1..9"`. */
export interface TestOptions extends InputOptions {
  readonly runs?: number | undefined;
  readonly seed?: number | undefined;
  /** For each run. */
  readonly maxSteps?: number | undefined;
  readonly inductive?: boolean | undefined;
  /** After a failure, also looks for the lines to change. */
  readonly suspects?: boolean | undefined;
}

/** Looks for the smallest input that breaks a program, as `impdb test` does. Throws if its spec is faulty. */
export function test(program: Program, options: TestOptions = {}): JsonTestWithSuspects {
  const { set, read, runs, seed, maxSteps, inductive, suspects } = options;
  for (const [name, value] of Object.entries({ runs, seed, maxSteps })) wholeNumber(value ?? 0, name);
  const { tree, inputs } = prepared(program, { read });
  const fixed = {
    set: { ...Object.fromEntries(inputs.given), ...set },
    read: inputs.read.length > 0 ? inputs.read : undefined,
  };
  const tester = new Tester({ ...fixed, runs, seed, maxSteps, inductive });
  const result = (tree.spec && complete(tester.testReference(tree.spec))) ?? complete(tester.test(tree));
  const failure = suspects ? mendableFailure(result) : undefined;
  const searched = failure && complete(findSuspects(tester, tree, failure));
  if (result.kind !== "faulty-reference") return jsonWithSuspects(result, tree.source, searched);
  const { summary, details } = wordTest(result, result.failure.error.source);
  throw new Refusal([summary, ...details].join("\n"));
}
