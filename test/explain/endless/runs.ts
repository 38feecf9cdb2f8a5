// Ways to start a run for the search for endless loops.

import { describeLoop } from "../../../src/explain/endless/describe.ts";
import { plainRun } from "../../../src/explain/endless/run.ts";
import { runWatched } from "../../../src/explain/endless/watch.ts";
import { wordLoop } from "../../../src/explain/endless/words.ts";
import { flatten } from "../../../src/runtime/code.ts";
import { cursorAt, Runner } from "../../../src/runtime/runner.ts";
import { initialState } from "../../../src/runtime/state.ts";
import { complete } from "../../../src/runtime/task.ts";
import { DEFAULT_HISTORY } from "../../../src/timeline/checkpoints.ts";
import { Timeline } from "../../../src/timeline/timeline.ts";
import { programOf } from "../../support/engine.ts";

export function runOf(text, dialect = "imp", warmUp = undefined) {
  const code = flatten(programOf(text, dialect));
  const start = () => initialState(code);
  return plainRun(code, cursorAt(start()), start, new Runner(code, undefined, warmUp));
}

export function timelineOf(text, dialect = "imp", history = DEFAULT_HISTORY) {
  return new Timeline(flatten(programOf(text, dialect)), history);
}

export function watched(run, policy = { kind: "test" }, until = 3_000_000, told = undefined) {
  return complete(runWatched(run, { policy, until, told }));
}

/** What is found when the run meets a limit of that many steps. */
export function foundAt(run, step, hurried = false) {
  complete(run.advance(step));
  return complete(describeLoop(run, hurried));
}

export function lines({ code }, finding) {
  const { message, notes } = wordLoop(code, finding);
  return [message, ...notes];
}
