// The run that a derivation follows. The rules say only which command comes next: the interpreter runs it.

import { alters, type Change } from "../../runtime/change.ts";
import type { Code } from "../../runtime/code.ts";
import { interpret, type Step } from "../../runtime/interpreter.ts";
import type { Memory } from "../../runtime/memory.ts";
import type { Line } from "../../runtime/output.ts";
import { type Cursor, cursorAt } from "../../runtime/runner.ts";
import { initialState } from "../../runtime/state.ts";
import { Refusal } from "../../source/diagnostic.ts";
import { grouped } from "../../source/text.ts";
import type { Rule } from "./rules.ts";
import type { Condition, TermOf } from "./terms.ts";

/** Keeps what a format needs of the live memory: at step 0, and after each step that alters it. */
export type Capture<S> = (memory: Memory, change?: Change) => S;

/** The use of a rule at the heart of a transition or a node, with what its step found out. */
export interface Use {
  readonly rule: Rule;
  readonly side?: { readonly condition: Condition; readonly value: boolean } | undefined;
  readonly printed?: Line | undefined;
}

/** A program's terms take as much memory as its instructions again. Only `int a, b, …` is short enough to pass this. */
const MAX_COMMANDS = 2_200_000;

export function derivable(code: Code): Code {
  if (code.instructions.length <= MAX_COMMANDS) return code;
  throw new Refusal(`a program of over ${grouped(MAX_COMMANDS)} commands is too long to derive`);
}

export class Run<S> {
  readonly cursor: Cursor;
  state: S;
  readonly #steps: ReturnType<typeof interpret>;

  constructor(
    readonly code: Code,
    private readonly capture: Capture<S>,
    public maxSteps: number,
    /** Halts the run once it says so. */
    private readonly isLate?: () => boolean,
  ) {
    this.cursor = cursorAt(initialState(code));
    this.#steps = interpret(code, this.cursor.state);
    this.state = capture(this.cursor.state.memory);
  }

  get steps(): number {
    return this.cursor.state.steps;
  }

  /** Takes no more steps, so that what is being written comes to a proper end. */
  halt(): void {
    this.maxSteps = this.steps;
  }

  /** Each of these three takes a step, and gives nothing if it fails or is one too many. */
  execute(rule: Rule): Use | undefined {
    const step = this.#take();
    return step && { rule, printed: step.printed };
  }

  skip({ node }: TermOf<"skip">, rule: Rule): Use | undefined {
    return node ? this.execute(rule) : { rule };
  }

  decide({ kind, condition }: TermOf<"if" | "while">): Use | undefined {
    const step = this.#take();
    if (!step) return undefined;
    const value = step.outcome !== condition.negated;
    return { rule: `${kind}-${value}`, side: { condition, value } };
  }

  #take(): Step | undefined {
    if (this.isLate?.()) this.halt();
    if (this.steps >= this.maxSteps) return undefined;
    const { done, value } = this.#steps.next();
    if (done) {
      this.cursor.error = value;
      return undefined;
    }
    if (alters(value.change)) this.state = this.capture(this.cursor.state.memory, value.change);
    return value;
  }
}
