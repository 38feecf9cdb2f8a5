// Ways to start a run for the search for endless loops.

import { describeLoop } from "../../src/endless/describe.ts";
import { runWatched } from "../../src/endless/watch.ts";
import { wordLoop } from "../../src/endless/words.ts";
import { NO_INPUTS, readInputs } from "../../src/inputs/given.ts";
import { cursorAt, Runner } from "../../src/runtime/runner.ts";
import { startRun } from "../../src/runtime/start.ts";
import { complete } from "../../src/runtime/task.ts";
import { DEFAULT_HISTORY } from "../../src/timeline/checkpoints.ts";
import { plainRun } from "../../src/timeline/run.ts";
import { Timeline } from "../../src/timeline/timeline.ts";
import { programOf } from "../support/engine.ts";

export function runOf(text, dialect = "imp", { warmUp, ...options } = {}) {
  const program = programOf(text, dialect);
  const inputs = readInputs(program, options);
  const start = () => startRun(program, inputs).state;
  const { code } = startRun(program, inputs);
  return plainRun(code, cursorAt(start()), start, new Runner(code, undefined, warmUp));
}

export function timelineOf(text, dialect = "imp", history = DEFAULT_HISTORY) {
  return new Timeline(programOf(text, dialect), NO_INPUTS, history);
}

export function watched(run, policy = { kind: "silent" }, until = 3_000_000, told = undefined) {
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
