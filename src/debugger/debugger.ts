// One debugging session: the program, where the user is in its run, and what they have asked to see.

import { type Preview, preview } from "../explain/preview.ts";
import { rehearse } from "../explain/rehearsal.ts";
import { type Change, describeChange, type Place } from "../runtime/change.ts";
import { type Code, type Instruction, loopsAround, writersOf } from "../runtime/code.ts";
import type { Memory, Value } from "../runtime/memory.ts";
import { passOf, type State } from "../runtime/state.ts";
import { type Task, uninterrupted } from "../runtime/task.ts";
import { type Diagnostic, Refusal } from "../source/diagnostic.ts";
import type { Span } from "../source/source.ts";
import { grouped, listed, oneLine } from "../source/text.ts";
import type { Program } from "../syntax/program.ts";
import { variablesIn } from "../syntax/walk.ts";
import { DEFAULT_HISTORY, type HistoryOptions } from "../timeline/checkpoints.ts";
import { type Edit, Timeline } from "../timeline/timeline.ts";
import { Breakpoints, type CommandBreakpoint, type LineRequest, type Watch } from "./breakpoints.ts";
import { unlessIdle } from "./edits.ts";
import { checkCondition, placeIn, readExpression, readPlace, readSubject, type UserExpression } from "./expression.ts";
import type { Logger } from "./hits.ts";
import { type Move, type Stop, travel } from "./moves.ts";

export interface DebuggerOptions {
  /** Receives log messages. */
  readonly print?: (message: string) => void;
  /** Receives each line that the program prints, once, however often the run is replayed. */
  readonly output?: (line: string) => void;
  /** For a front end that numbers breakpoints before there is a program. */
  readonly nextBreakpointId?: () => number;
  readonly history?: HistoryOptions;
  /** A move that comes to a command that will fail shows the error at once, so a step looks the same however reached. */
  readonly foreseesErrors?: boolean;
}

/** An edit of the memory, as it can be typed again. */
export interface EditRecord {
  readonly step: number;
  readonly command: string;
}

export interface LoopPass {
  /** As in `while, pass 4`. */
  readonly name: string;
  readonly span: Span;
}

/** An edit that changes more places than this is reported in part. */
const MAX_REPORTED = 20;

/** What to tell of edits that a change of the run has dropped. */
export function droppedEdits(edits: readonly EditRecord[]): string | undefined {
  if (edits.length === 0) return undefined;
  const named = edits.slice(0, 3).map(({ step, command }) => `\`${oneLine(command, 30)}\` at step ${grouped(step)}`);
  const more = edits.length > named.length ? [`${grouped(edits.length - named.length)} more`] : [];
  return `dropped your ${edits.length > 1 ? "edits" : "edit"} ${listed([...named, ...more], "and")}`;
}

export class Debugger {
  readonly code: Code;
  readonly timeline: Timeline;
  readonly breakpoints: Breakpoints;
  /** Expressions to show at every stop. */
  displays: UserExpression[] = [];
  /** In the order of their steps. */
  edits: readonly EditRecord[] = [];
  stop: Stop;
  /** The log messages that have been printed at one stop. */
  #logged = { step: -1, keys: new Set<string>() };
  #preview: (Preview & { readonly step: number }) | undefined;

  constructor(
    readonly program: Program,
    private readonly options: DebuggerOptions = {},
  ) {
    const { history = DEFAULT_HISTORY, output } = options;
    this.timeline = new Timeline(
      program,
      { given: program.given ?? new Map(), read: [] },
      history,
      output && ((value) => output(`${value}`)),
    );
    this.code = this.timeline.code;
    this.breakpoints = new Breakpoints(this.code, options.nextBreakpointId);
    this.stop = { reason: this.current ? "start" : "end", hits: [] };
  }

  /** A new session on a new version of the program, with this one's breakpoints and displays. */
  reloaded(program: Program): Debugger {
    const next = new Debugger(program, { ...this.options, nextBreakpointId: this.breakpoints.nextId });
    next.breakpoints.inherit(this.breakpoints);
    if (program.dialect.id === this.program.dialect.id) {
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

  /** What was written last: by the step that led here, or by an edit at this stop. */
  get lastChange(): Change | undefined {
    return this.timeline.amendment?.change ?? this.timeline.cursor.last?.change;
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
    const { timeline, breakpoints } = this;
    this.stop = yield* travel({ timeline, breakpoints, print: this.#log }, move);
    // It refers to live collections, whose buffers a move may have reused even if it came back to this step.
    this.#preview = undefined;
    if (this.#logged.step !== timeline.position) this.#logged.step = -1;
    yield* this.#foreseeError();
    return this.stop;
  }

  *#foreseeError(): Task<void> {
    const { current, error, memory, options, program, timeline } = this;
    if (!options.foreseesErrors || !current || error || !rehearse(program, memory, current.node).failure) return;
    yield* uninterrupted(timeline.advance(timeline.cursor, timeline.position + 1));
    this.stop = { ...this.stop, reason: "error" };
  }

  /** A message is due both on arriving at its command and on leaving it, but is printed only once. */
  readonly #log: Logger = (message, { instruction, request }, step) => {
    if (this.#logged.step !== step) this.#logged = { step, keys: new Set() };
    const key = `${instruction.index} ${request.logMessage}`;
    if (!this.#logged.keys.has(key)) this.options.print?.(message);
    this.#logged.keys.add(key);
  };

  /** Throws a `Failure` or a `Refusal`, and then has changed nothing. Tells what it wrote, and what edits that drops. */
  *edit(edit: Edit): Task<string[]> {
    const lines: string[] = [];
    const { position: step, revision } = this.timeline;
    const report = (change: Change): void => {
      if (lines.length <= MAX_REPORTED) {
        lines.push(lines.length < MAX_REPORTED ? describeChange(change, this.program.dialect) : "…");
      }
    };
    yield* this.timeline.edit(unlessIdle(edit, report), () => {});
    if (this.timeline.revision === revision) return [];
    const dropped = droppedEdits(this.edits.filter((each) => each.step > step));
    this.edits = [...this.edits.filter((each) => each.step <= step), { step, command: edit.text }];
    this.#preview = undefined;
    if (this.stop.reason === "error") this.stop = { reason: "step", hits: [] };
    yield* this.#foreseeError();
    return dropped ? [...lines, dropped] : lines;
  }

  evaluate(text: string): Value {
    return readExpression(this.code, text).evaluate(this.memory);
  }

  /** Sets a breakpoint that the user has just asked for, so it refuses a misspelt name in the condition. */
  breakAt(request: LineRequest): CommandBreakpoint {
    checkCondition(this.code, this.memory, request.condition);
    return this.breakpoints.add(request);
  }

  display(text: string): void {
    const expression = readExpression(this.code, text);
    if (!this.displays.some((each) => each.text === expression.text)) this.displays.push(expression);
  }

  /** Whether it was on show. */
  undisplay(text: string): boolean {
    const { length } = this.displays;
    this.displays = this.displays.filter((each) => each.text !== text.trim());
    return this.displays.length < length;
  }

  /** Watches a variable or a cell for a change, or any other expression for a new value. */
  watch(text: string, condition?: string, id?: number): Watch {
    const { code, memory, breakpoints } = this;
    const subject = readSubject(code, memory, text);
    const place = placeIn(code, memory, subject);
    if (!variablesIn([subject.node]).some(({ name }) => writersOf(code, name).length > 0)) {
      throw new Refusal(`no command of the program can change \`${oneLine(text, 40)}\``);
    }
    return place ? breakpoints.watch({ place, condition }, id) : breakpoints.watchValue(subject, condition, id);
  }

  place(text: string): Place {
    return readPlace(this.code, this.memory, text);
  }
}
