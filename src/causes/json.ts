// A tree of causes as the JSON that is promised to scripts.

import { commandText } from "../reduction/quote.ts";
import type { Role } from "../reduction/reads.ts";
import type { JsonValue } from "../runtime/format.ts";
import { lineOf } from "../source/source.ts";
import type { Program } from "../syntax/program.ts";
import { AT_START, type Cause, type TestCause, type ValueCause } from "./causes.ts";
import type { Decision } from "./decisions.ts";
import { conditionOf } from "./enclosingTests.ts";
import { foldOf } from "./folds.ts";

/** One run of a test. */
export interface JsonDecision {
  readonly step: number;
  readonly line: number;
  /** The test's condition. */
  readonly command: string;
  readonly outcome: boolean;
  /** Of what it read, if the question was deep enough to unfold it. */
  readonly causes?: readonly JsonCause[];
}

export interface JsonCause {
  readonly text: string;
  /** `null` for a variable that does not exist. */
  readonly value: JsonValue | null;
  readonly role: Role;
  /** The step that wrote it. */
  readonly step: number;
  /** `null` for an edit, and for the memory at step 0. */
  readonly line: number | null;
  /** `given`, `at the start` or `never set` for the memory at step 0. */
  readonly command: string;
  readonly causes: readonly JsonCause[];
  /** It has causes that are not listed. */
  readonly more: boolean;
  /** The innermost test that let the write run. */
  readonly because: JsonDecision | null;
  /** The tests that kept it from being written again before it was read, latest first. */
  readonly since: readonly JsonDecision[];
  /** How many moves are left out between this cause and the one that lists it. */
  readonly skipped?: number;
  /** Its causes are listed earlier in the tree. */
  readonly repeated?: true;
}

export interface JsonCauses {
  readonly expression: string;
  readonly step: number;
  readonly causes: readonly JsonCause[];
  /** The innermost test that let it run, if the question is about a command and there is one. */
  readonly because?: JsonDecision;
}

export function jsonCauses(
  program: Program,
  { causes, tests: [guard] }: { readonly causes: readonly ValueCause[]; readonly tests: readonly TestCause[] },
  open: ReadonlySet<Cause>,
): Pick<JsonCauses, "causes" | "because"> {
  function value(cause: ValueCause, above: Set<string>): JsonCause {
    const { read, by, write, place, command, skipped, reads, decisions, tests } = cause;
    const fold = foldOf(cause, open, above);
    const below = fold === "open" ? (cause.causes ?? []).map((each) => value(each, above)) : [];
    const decided = (role: Decision["role"]): JsonDecision[] =>
      decisions.flatMap((each, at) => (each.role === role ? decision(each, tests?.[at], above) : []));
    return {
      text: read.text,
      value: read.json,
      role: read.role,
      step: write.step,
      line: place?.line ?? null,
      command: command ?? AT_START[by as keyof typeof AT_START],
      causes: below,
      more: fold === "open" ? cause.readsMore : reads.length > 0,
      because: decided("because")[0] ?? null,
      since: decided("since"),
      ...(skipped > 0 && { skipped }),
      ...(fold === "repeated" && reads.length > 0 && { repeated: true }),
    };
  }

  function decision({ step, test, outcome }: Decision, cause: TestCause | undefined, above: Set<string>): JsonDecision {
    const [line, command] = [lineOf(program.source, test.span), commandText(program, conditionOf(test).span)];
    if (!cause || !open.has(cause)) return { step, line, command, outcome };
    // A script that follows only `causes` must never be sent to look in a decision.
    for (const key of above) within.add(key);
    return { step, line, command, outcome, causes: (cause.causes ?? []).map((each) => value(each, within)) };
  }

  const [above, within] = [new Set<string>(), new Set<string>()];
  return {
    causes: causes.map((each) => value(each, above)),
    ...(guard && { because: decision(guard.decision, guard, above) }),
  };
}
