// A tree of causes as the JSON that is promised to scripts.

import { commandText } from "../reduction/quote.ts";
import type { Role } from "../reduction/reads.ts";
import { callText, type JsonValue } from "../runtime/format.ts";
import { lineOf } from "../source/source.ts";
import type { Program } from "../syntax/program.ts";
import { AT_START, type TestCause, type ValueCause } from "./causes.ts";
import { type Decision, linesOf } from "./decisions.ts";
import { conditionOf } from "./enclosingTests.ts";
import type { Folds } from "./folds.ts";

/** One run of a test. */
export interface JsonDecision {
  readonly step: number;
  readonly line: number;
  /** The test's condition. */
  readonly command: string;
  readonly outcome: boolean;
  /** For a test in `since`, the lines that it kept from running. */
  readonly keptOut?: readonly number[];
  /** The causes of what it read, if the question was deep enough to unfold it. */
  readonly causes?: readonly JsonCause[];
}

export interface JsonCause {
  readonly text: string;
  /** `null` for a variable that does not exist. */
  readonly value: JsonValue | null;
  readonly role: Role;
  /** For a procedure's own variable, the call that read it, as in `fib(n = 3)`. */
  readonly call?: string;
  /** The step that wrote it. */
  readonly step: number;
  /** `null` for an edit, and for the memory at step 0. */
  readonly line: number | null;
  /** `given`, `at the start` or `never set` for the memory at step 0. */
  readonly command: string;
  readonly causes: readonly JsonCause[];
  /** Whether it has causes that are not listed. */
  readonly more: boolean;
  /** The innermost test that let the write run. */
  readonly because: JsonDecision | null;
  /** The tests that kept it from being written again before it was read, latest first. */
  readonly since: readonly JsonDecision[];
  /** How many moves are left out between this cause and the one that lists it. */
  readonly skipped?: number;
  /** The pass that wrote it, and the line of that loop, if it was read in a later pass. */
  readonly leftFrom?: { readonly pass: number; readonly line: number };
  /** Its causes are listed at another place in the tree. */
  readonly repeated?: true;
}

export interface JsonCauses {
  readonly expression: string;
  readonly step: number;
  readonly causes: readonly JsonCause[];
  /** The innermost test that let it run, if the question is about a command and there is one. */
  readonly because?: JsonDecision;
  /** If the command fails because a call gave no value, the tests that kept that call from returning one. */
  readonly since?: readonly JsonDecision[];
}

export function jsonCauses(
  program: Program,
  { causes, tests }: { readonly causes: readonly ValueCause[]; readonly tests: readonly TestCause[] },
  { foldOf }: Folds,
): Pick<JsonCauses, "causes" | "because" | "since"> {
  function value(cause: ValueCause): JsonCause {
    const { read, by, stamp, place, command, chain, leftFrom, reads, decisions, tests } = cause;
    const fold = foldOf(cause);
    const decided = (role: Decision["role"]): JsonDecision[] =>
      decisions.flatMap((each, at) => (each.role === role ? decision(each, tests?.[at]) : []));
    return {
      text: read.text,
      value: read.json,
      role: read.role,
      ...(read.frame && read.local?.owner !== undefined && { call: callText(read.frame, program.dialect) }),
      step: stamp.step,
      line: place?.line ?? null,
      command: command ?? AT_START[by as keyof typeof AT_START],
      causes: fold === "open" ? (cause.causes ?? []).map(value) : [],
      more: fold === "open" ? cause.readsMore : reads.length > 0,
      because: decided("because")[0] ?? null,
      since: decided("since"),
      ...(chain && chain.skipped > 0 && { skipped: chain.skipped }),
      ...(leftFrom && { leftFrom: { pass: leftFrom.number, line: lineOf(program.source, leftFrom.loop.node.span) } }),
      ...(fold === "repeated" && { repeated: true }),
    };
  }

  function decision(made: Decision, cause: TestCause | undefined): JsonDecision {
    const { role, step, test, outcome } = made;
    return {
      step,
      line: lineOf(program.source, test.span),
      command: commandText(program, conditionOf(test).span),
      outcome,
      ...(role === "since" && { keptOut: linesOf(program, made.keptOut) }),
      ...(cause && foldOf(cause) === "open" && { causes: (cause.causes ?? []).map(value) }),
    };
  }

  const [[because], since] = (["because", "since"] as const).map((role) =>
    tests.flatMap((test) => (test.decision.role === role ? decision(test.decision, test) : [])),
  ) as [JsonDecision[], JsonDecision[]];
  return { causes: causes.map(value), ...(because && { because }), ...(since.length > 0 && { since }) };
}
