// Tells that a value is left from an earlier pass of a loop than the one that reads it.

import { type Code, type FlatLoop, loopsAround } from "../runtime/code.ts";
import { passOf, type State } from "../runtime/state.ts";

export interface Pass {
  readonly loop: FlatLoop;
  readonly number: number;
  /** The step of the call that runs the loop. Each call has passes of its own. */
  readonly call: number | undefined;
}

/** The passes that the next command is in, outermost first. A loop's own test stands between two passes, and so in neither. */
export function passesAt({ instructions }: Code, state: State): Pass[] {
  return loopsAround(instructions[state.pc])
    .filter(({ test }) => test !== state.pc)
    .map((loop) => ({ loop, number: passOf(state, loop), call: state.memory.frame?.calledAt }))
    .reverse();
}

/** The pass of a write, in the outermost loop that has gone on to another pass by the time of the read. */
export function earlierPass(written: readonly Pass[], read: readonly Pass[]): Pass | undefined {
  return written.find(
    ({ loop, number, call }, at) => read[at]?.loop === loop && read[at].call === call && read[at].number !== number,
  );
}
