// The library's debugger, and its questions.

import type { JsonCauses } from "../causes/json.ts";
import { DEFAULT_DEPTH } from "../causes/tree.ts";
import { causeLines } from "../console/answers.ts";
import type { Move, StopReason } from "../debugger/control/moves.ts";
import { Debugger as Engine } from "../debugger/debugger.ts";
import { askCauses } from "../debugger/questions.ts";
import type { InputOptions } from "../inputs/given.ts";
import { type JsonValue, type JsonVariable, jsonValue, jsonVariables } from "../runtime/format.ts";
import { type JsonLine, jsonLine, latestLines } from "../runtime/output.ts";
import { type JsonCall, jsonStack } from "../runtime/stack.ts";
import { complete } from "../runtime/task.ts";
import { type JsonDiagnostic, jsonDiagnostic } from "../source/render.ts";
import { lineOf } from "../source/source.ts";
import { type Program, prepared, wholeNumber } from "./programs.ts";

/** A time-travel debugger that starts at step 0. A move blocks until it stops, and gives the reason. */
export class Debugger {
  readonly #engine: Engine;

  constructor(program: Program, options?: InputOptions) {
    const { tree, inputs } = prepared(program, options);
    this.#engine = new Engine(tree, { inputs });
  }

  /** How many steps are done. */
  get steps(): number {
    return this.#engine.state.steps;
  }

  /** The line about to run. There is none at the end. */
  get line(): number | undefined {
    const { current, program } = this.#engine;
    return current && lineOf(program.source, current.span);
  }

  get variables(): JsonVariable[] {
    return jsonVariables(this.#engine.memory);
  }

  /** The calls that are running, the innermost first. */
  get stack(): JsonCall[] {
    return jsonStack(this.#engine) ?? [];
  }

  /** The latest 1,000 lines that have been printed up to this step. */
  get output(): JsonLine[] {
    return latestLines(this.#engine.state.output).map(jsonLine);
  }

  get error(): JsonDiagnostic | null {
    const { problem } = this.#engine;
    return problem ? jsonDiagnostic(problem) : null;
  }

  #move(move: Move): StopReason {
    return complete(this.#engine.move(move)).reason;
  }

  /** Runs one command, with all the calls that it makes. */
  next(): StopReason {
    return this.#move({ kind: "step", direction: "forward", over: true });
  }

  back(): StopReason {
    return this.#move({ kind: "step", direction: "backward", over: true });
  }

  /** Takes one step, which may be a call or a return. */
  step(): StopReason {
    return this.#move({ kind: "step", direction: "forward" });
  }

  unstep(): StopReason {
    return this.#move({ kind: "step", direction: "backward" });
  }

  /** Leaves the innermost loop or call. */
  finish(): StopReason {
    return this.#move({ kind: "finish", direction: "forward" });
  }

  /** Until the next move, expressions are read in the call at this depth. Depth 0 is the program itself. */
  choose(depth: number): void {
    this.#engine.choose(wholeNumber(depth, "a depth"));
  }

  continue(): StopReason {
    return this.#move({ kind: "continue", direction: "forward" });
  }

  reverse(): StopReason {
    return this.#move({ kind: "continue", direction: "backward" });
  }

  /** Ignores breakpoints, and stops early at the end or an error. So it also runs a program under a limit. */
  goto(step: number): StopReason {
    return this.#move({ kind: "goto", step: wholeNumber(step, "a step") });
  }

  /** Gives a function that removes the breakpoint. */
  breakAt(line: number, condition?: string): () => void {
    const { id } = this.#engine.breakpoints.add({ line, condition });
    return () => void this.#engine.breakpoints.remove(id);
  }

  /** Throws an `Error` if the expression is wrong. */
  evaluate(expression: string): JsonValue {
    return jsonValue(this.#engine.evaluate(expression));
  }

  /** The causes of an expression at depth 1, as text. */
  why(expression: string): string {
    return causeLines(complete(askCauses(this.#engine, expression, 1))).join("\n");
  }

  /** Follows an expression's value back to its source; with no expression, what the current command reads. */
  causes(expression?: string, { depth }: Pick<CausesOptions, "depth"> = {}): JsonCauses {
    return causesAt(this.#engine, expression, depth);
  }
}

export interface CausesOptions extends InputOptions {
  /** The step to ask at. Without it, that is the end of the run, or its error. */
  readonly at?: number;
  /** How many computing steps to follow on each path. The default is 2. */
  readonly depth?: number;
}

/** Runs a program, and follows a value back to its source. Throws an `Error` if it has no value at that step. */
export function causes(program: Program, expression?: string, options: CausesOptions = {}): JsonCauses {
  const { at } = options;
  const { tree, inputs } = prepared(program, options);
  const engine = new Engine(tree, { inputs });
  complete(engine.move(at === undefined ? { kind: "end" } : { kind: "goto", step: wholeNumber(at, "a step") }));
  if (at !== undefined && engine.state.steps < at) {
    throw new RangeError(`there is no step ${at}: the run stops at step ${engine.state.steps}`);
  }
  return causesAt(engine, expression, options.depth);
}

function causesAt(engine: Engine, expression: string | undefined, depth: number | undefined): JsonCauses {
  return complete(askCauses(engine, expression, wholeNumber(depth ?? DEFAULT_DEPTH, "a depth"))).json;
}
