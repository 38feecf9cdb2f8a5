// The interpreter: a generator that yields after each command. It is the definition of the language.

import { type Diagnostic, diagnosticOf } from "../source/diagnostic.ts";
import type { Span } from "../source/source.ts";
import type { Change } from "./change.ts";
import { checkDue } from "./claims/checking.ts";
import { type Actions, actionsOf } from "./closures.ts";
import type { Code, Instruction } from "./code.ts";
import { enter, leave } from "./frames.ts";
import type { Frame, Value } from "./memory.ts";
import { type Line, latestLines } from "./output.ts";
import { isResuming, jump, type State } from "./state.ts";

export interface Step {
  /** The command, or the call in it. */
  readonly ran: Span;
  /** There is none after the last step. */
  readonly next: Span | undefined;
  /** Only a call, which binds its parameters, and a return, which copies results back, can have several. */
  readonly changes: readonly Change[];
  /** Whether the condition held, if the step was a test. */
  readonly outcome: boolean | undefined;
  readonly printed: Line | undefined;
  /** The frame that it made, if the step was a call. */
  readonly called: Frame | undefined;
  readonly returned: Returned | undefined;
}

interface Returned {
  readonly frame: Frame;
  readonly value: Value | undefined;
}

const NO_CHANGES: readonly Change[] = [];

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
  const { pc, memory, output, counts } = state;
  const instruction = code.instructions[pc] as Instruction;
  const lines = output.count;
  const result = actions.at(instruction)(memory, counts[pc] !== 0, output);
  if (!instruction.calls || !isResuming(state)) counts[pc] = (counts[pc] as number) + 1;
  state.steps++;

  let changes = NO_CHANGES;
  let called: Step["called"];
  let returned: Step["returned"];
  if (typeof result === "object" && result.kind === "call") {
    changes = enter(code, state, result);
    called = memory.frame;
  } else if (typeof result === "object" && result.kind === "return") {
    returned = { frame: memory.frame as Frame, value: result.value };
    changes = leave(code, state, result);
  } else {
    if (typeof result === "object") changes = [result];
    // An edit runs on the memory of a command that may be half done, and must leave what that has settled.
    if (instruction.calls) memory.settled = undefined;
    state.due = result === false ? instruction.otherwiseChecks : instruction.nextChecks;
    jump(code, state, pc, result === false ? instruction.otherwise : instruction.next);
  }
  return {
    ran: called ? called.call.span : instruction.span,
    next: state.pc < code.instructions.length ? code.instructions[state.pc]?.span : undefined,
    changes,
    outcome: typeof result === "boolean" ? result : undefined,
    printed: output.count > lines ? latestLines(output, 1)[0] : undefined,
    called,
    returned,
  };
}
