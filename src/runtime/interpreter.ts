// The interpreter: a generator that yields after each command. It is the definition of the language.

import { type Diagnostic, diagnosticOf } from "../source/diagnostic.ts";
import type { Span } from "../source/source.ts";
import type { Change } from "./change.ts";
import { checkDue } from "./claims/checking.ts";
import { type Actions, actionsOf } from "./closures.ts";
import type { Code, Instruction } from "./code.ts";
import { type Line, latestLines } from "./output.ts";
import { proceed, type State } from "./state.ts";

export interface Step {
  readonly ran: Span;
  /** There is none after the last step. */
  readonly next: Span | undefined;
  readonly change: Change | undefined;
  /** Whether the condition held, if the step was a test. */
  readonly outcome: boolean | undefined;
  readonly printed: Line | undefined;
}

/**
 * Runs from `state`, changing it, and returns the error that stopped it, if one did.
 * It keeps nothing between steps, so the state may be copied or moved on while the generator rests after one.
 * While it checks a claim that takes long, it yields nothing now and then, so that it can be paused.
 */
export function* interpret(code: Code, state: State): Generator<Step | undefined, Diagnostic | undefined, void> {
  const actions = actionsOf(code);
  for (;;) {
    let step: Step;
    try {
      if (state.due !== 0) yield* checkDue(code, state);
      if (state.pc === code.instructions.length) return undefined;
      step = takeStep(code, state, actions);
    } catch (thrown) {
      return diagnosticOf(thrown);
    }
    yield step;
  }
}

function takeStep(code: Code, state: State, actions: Actions): Step {
  const { pc, output } = state;
  const instruction = code.instructions[pc] as Instruction;
  const action = actions.at(instruction);
  const lines = output.count;
  const result = action(state.memory, state.counts[pc] !== 0, output);
  state.due = result === false ? instruction.otherwiseChecks : instruction.nextChecks;
  const next = proceed(code, state, result === false ? instruction.otherwise : instruction.next);
  return {
    ran: instruction.span,
    next: next?.span,
    change: typeof result === "boolean" ? undefined : result,
    outcome: typeof result === "boolean" ? result : undefined,
    printed: output.count > lines ? latestLines(output, 1)[0] : undefined,
  };
}
