// One debugging session: the program, where the user is in its run, and what they have asked to see.

import { type Preview, preview } from "../explain/preview.ts";
import { type Change, describeChange, type Place } from "../runtime/change.ts";
import { type Code, flatten, type Instruction, loopsAround } from "../runtime/code.ts";
import type { Memory, Value } from "../runtime/memory.ts";
import { passOf, type State } from "../runtime/state.ts";
import type { Task } from "../runtime/task.ts";
import type { Diagnostic } from "../source/diagnostic.ts";
import type { Span } from "../source/source.ts";
import { grouped } from "../source/text.ts";
import type { Program } from "../syntax/program.ts";
import { DEFAULT_HISTORY, type HistoryOptions } from "../timeline/checkpoints.ts";
import { type Edit, Timeline } from "../timeline/timeline.ts";
import { Breakpoints } from "./breakpoints.ts";
import { readExpression, readPlace, type UserExpression } from "./expression.ts";
import { type Move, type Stop, travel } from "./moves.ts";

export interface DebuggerOptions {
  /** Receives log messages. */
  readonly print?: (message: string) => void;
  /** For a front end that numbers breakpoints before there is a program. */
  readonly nextBreakpointId?: () => number;
  readonly history?: HistoryOptions;
}

export interface LoopPass {
  /** As in `while, pass 4`. */
  readonly name: string;
  readonly span: Span;
}

/** An edit that changes more places than this is reported in part. */
const MAX_REPORTED = 20;

export class Debugger {
  readonly code: Code;
  readonly timeline: Timeline;
  readonly breakpoints: Breakpoints;
  /** Expressions to show at every stop. */
  displays: UserExpression[] = [];
  stop: Stop;
  /** The last thing that the user's edit at this stop wrote. */
  #edited: Change | undefined;
  #preview: (Preview & { readonly step: number }) | undefined;

  constructor(
    readonly program: Program,
    private readonly options: DebuggerOptions = {},
  ) {
    this.code = flatten(program);
    this.timeline = new Timeline(this.code, options.history ?? DEFAULT_HISTORY);
    this.breakpoints = new Breakpoints(this.code, options.nextBreakpointId);
    this.stop = { reason: this.current ? "start" : "end", hits: [] };
  }

  /** A new session on a new version of the program, with this one's breakpoints and displays. */
  reloaded(program: Program): Debugger {
    const next = new Debugger(program, { ...this.options, nextBreakpointId: this.breakpoints.nextId });
    next.breakpoints.inherit(this.breakpoints);
    if (program.dialect === this.program.dialect) {
      next.displays = this.displays.map(({ text }) => readExpression(next.code, text));
    }
    return next;
  }

  get state(): State {
    return this.timeline.cursor.state;
  }

  get memory(): Memory {
    return this.state.memory;
  }

  /** The command about to run. There is none at the end. */
  get current(): Instruction | undefined {
    return this.code.instructions[this.state.pc];
  }

  get error(): Diagnostic | undefined {
    return this.timeline.cursor.error;
  }

  get lastChange(): Change | undefined {
    return this.#edited ?? this.timeline.cursor.last?.change;
  }

  /** The loops around the current command, innermost first. */
  get loops(): LoopPass[] {
    return loopsAround(this.current).map((loop) => ({
      name: `${loop.node.keyword}, pass ${grouped(passOf(this.state, loop))}`,
      span: loop.node.test.span,
    }));
  }

  get preview(): Preview {
    const { code, memory, current, state } = this;
    if (!current) return { reads: [], reduction: [] };
    if (this.#preview?.step !== state.steps) this.#preview = { ...preview(code, memory, current), step: state.steps };
    return this.#preview;
  }

  *move(move: Move): Task<Stop> {
    const print = this.options.print ?? ((): void => undefined);
    this.#edited = undefined;
    this.stop = yield* travel({ timeline: this.timeline, breakpoints: this.breakpoints, print }, move);
    return this.stop;
  }

  /** Throws a `Failure` or a `Refusal`, and then has changed nothing. Gives a line for each place that it wrote. */
  *edit(edit: Edit): Task<string[]> {
    const lines: string[] = [];
    let last: Change | undefined;
    yield* this.timeline.edit(edit, (change) => {
      last = change;
      if (lines.length <= MAX_REPORTED) {
        lines.push(lines.length < MAX_REPORTED ? describeChange(change, this.program.dialect) : "…");
      }
    });
    if (!last) return lines;
    [this.#edited, this.#preview] = [last, undefined];
    if (this.stop.reason === "error") this.stop = { reason: "step", hits: [] };
    return lines;
  }

  evaluate(text: string): Value {
    return readExpression(this.code, text).evaluate(this.memory);
  }

  place(text: string): Place {
    return readPlace(this.code, this.memory, text);
  }
}
