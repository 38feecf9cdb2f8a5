// The short runs that judge a changed program, each within a small budget of steps and cells.

import type { Ended } from "../counterexamples/run.ts";
import type { Inputs } from "../inputs/given.ts";
import { isAssumption } from "../runtime/claims/checks.ts";
import { claimFailure } from "../runtime/claims/failure.ts";
import { type Code, versionOf } from "../runtime/code.ts";
import { interpret } from "../runtime/interpreter.ts";
import { copyMemory, type Memory } from "../runtime/memory.ts";
import { wrongResult } from "../runtime/reference.ts";
import { startRun } from "../runtime/start.ts";
import { initialState } from "../runtime/state.ts";
import { MAX_CELLS } from "../source/limits.ts";
import type { Program } from "../syntax/program.ts";
import type { Block } from "../syntax/tree.ts";
import { copyCollection } from "../values/collection.ts";
import { isWiderThan } from "../values/integer.ts";

export interface Sample {
  /** The memory at step 0. */
  readonly memory: Memory;
  /** The reference solution's run, if there is one. */
  readonly expected: Ended | undefined;
  /** The most that a changed program may take of each. */
  readonly steps: number;
  readonly cells: number;
}

export interface Outcome {
  /** A `skipped` run has broken a precondition or an assumption. */
  readonly kind: "passed" | "failed" | "skipped" | "out-of-steps";
  readonly steps: number;
  readonly cells: number;
}

/** A step on wider integers takes as long as many others, and a changed loop that squares gets there at once. */
const MOST_BITS = 1024;
/** A long claim gives a turn about as often as this many steps take. */
const CLAIM_STEPS = 500;
/** To start a run and compare its result is as much work as this many steps, and to compile a command as this many. */
const RUN_WORK = 20;
const COMPILE_WORK = 2;

/** Runs versions of one program on samples, and counts the work in steps. */
export class Bench {
  work = 0;
  /** The unchanged program's code, with the inputs in the place of its data. */
  readonly code: Code;

  constructor(
    private readonly program: Program,
    private readonly inputs: Inputs,
  ) {
    this.code = startRun(program, inputs).code;
  }

  /** The commands of another text, with the inputs in the place of its data. */
  bodyOf(program: Program): Block {
    return startRun(program, this.inputs).code.program.body;
  }

  memoryFor(inputs: Inputs): Memory {
    return startRun(this.program, inputs).state.memory;
  }

  /** All versions share their slots, so that one memory starts them all. */
  compile(body: Block): Code {
    this.work += this.code.instructions.length * COMPILE_WORK;
    return versionOf(this.code, body);
  }

  run(code: Code, { memory, expected, steps: most, cells }: Sample): Outcome {
    const state = initialState(code, copyMemory(memory, copyCollection));
    // With the rest counted as taken, impdb's own limit on cells stops the run before it allocates more than its share.
    const taken = Math.max(0, MAX_CELLS - memory.cells - cells);
    state.memory.cells += taken;
    let steps = 0;
    const outcome = (kind: Outcome["kind"]): Outcome => {
      this.work += steps + RUN_WORK;
      return { kind, steps, cells: state.memory.cells - taken };
    };
    for (const run = interpret(code, state); steps <= most; ) {
      const { done, value } = run.next();
      if (!done) {
        steps += value ? 1 : CLAIM_STEPS;
        const written = value?.changes[0];
        if (written && "after" in written && isWiderThan(MOST_BITS, written.after)) break;
      } else if (!value) return outcome(expected && wrongResult({ code, state }, expected) ? "failed" : "passed");
      else {
        const claim = claimFailure(value)?.claim;
        return outcome(claim && isAssumption(claim) ? "skipped" : value.kind === "limit" ? "out-of-steps" : "failed");
      }
    }
    return outcome("out-of-steps");
  }
}
