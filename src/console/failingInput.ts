// Looks for an input that breaks the program, and takes the debugger to the failure.

import type { FailingRun, TestResult } from "../counterexamples/result.ts";
import { testProgram } from "../counterexamples/test.ts";
import { wordTest } from "../counterexamples/words.ts";
import { valuesEdit } from "../debugger/control/edits.ts";
import type { Debugger } from "../debugger/debugger.ts";
import { askCauses } from "../debugger/questions.ts";
import { hasCausesHere } from "../debugger/views/status.ts";
import type { Task } from "../runtime/task.ts";
import { Refusal } from "../source/diagnostic.ts";
import { mendableFailure } from "../suspects/search.ts";
import type { Reply } from "./reply.ts";

export function* findFailingInput(debug: Debugger, argument: string): Task<Reply> {
  if (argument !== "" && argument !== "inductive") throw new Refusal("usage: :test [inductive]");
  const result = yield* search(debug, argument === "inductive");
  const { summary, details } = wordTest(result, debug.program.source, debug.controls);
  debug.suspects.startOver(mendableFailure(result));
  debug.offersProof = result.kind === "passed" && result.coverage.offersProof;
  if (result.kind !== "failed" && result.kind !== "undecided") {
    return { lines: [result.kind === "untestable" ? `this program ${summary}` : summary, ...details] };
  }
  const { failure } = result;
  debug.lastFailing = failure.inputs;
  const dropped = yield* goToFailure(debug, failure);
  const hasInputs = failure.inputs.given.size + failure.inputs.read.length > 0;
  if (failure.error.kind === "not-inductive") {
    const isShown = debug.problem?.message.endsWith(failure.error.message);
    // The causes of the broken claim would only lead back to the state that the check made.
    return {
      lines: [...(isShown ? [] : details), `the proof ${summary}`, ...dropped],
      move: { kind: "goto", step: debug.state.steps },
    };
  }
  // Most failures speak for themselves at their step.
  const isShown = result.kind === "failed" && debug.problem?.message === failure.error.message;
  const cases = result.cases ? details.slice(-1) : [];
  return {
    lines: [
      `this program ${summary}${hasInputs ? "" : " in its one run, as it has no inputs"}`,
      ...(isShown ? cases : details),
      ...dropped,
    ],
    move: { kind: "goto", step: debug.state.steps, outOfSteps: failure.outOfSteps },
    ...((debug.stop.loop || hasCausesHere(debug)) && { causes: yield* askCauses(debug) }),
  };
}

function* search(debug: Debugger, inductive: boolean): Task<TestResult> {
  const { inputs, lastFailing, program } = debug;
  const first = lastFailing ?? (inputs.given.size + inputs.read.length > 0 ? inputs : undefined);
  debug.tried = 0;
  try {
    return yield* testProgram(program, { first, inductive, progress: (tried) => (debug.tried = tried) });
  } finally {
    debug.tried = undefined;
  }
}

/** Starts the run again on a failure's inputs, and goes to its step. Tells of the edits that this drops. */
function* goToFailure(debug: Debugger, { inputs, edit, error, step, outOfSteps }: FailingRun): Task<string[]> {
  const dropped = debug.restart(inputs);
  if (edit) {
    yield* debug.move({ kind: "goto", step: edit.step });
    if (debug.state.steps < edit.step) return dropped;
    const finding = error.kind === "not-inductive" ? error.message : undefined;
    yield* debug.edit({ ...valuesEdit(debug.code, edit.values, debug.chosen), byProof: true, finding });
  }
  const { reason } = yield* debug.move({ kind: "goto", step, explains: true, outOfSteps });
  // Unless the debugger foresees errors, a command shows its own only when it is tried.
  if (reason !== "pause" && !debug.problem && !outOfSteps) yield* debug.move({ kind: "goto", step: step + 1 });
  return dropped;
}
