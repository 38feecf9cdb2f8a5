// One run under the debugger: the program, where the user is in it, and what they have asked to see.

import { endlessError, withLoop } from "../endless/words.ts";
import { type Inputs, NO_INPUTS } from "../inputs/given.ts";
import { type Preview, preview } from "../reduction/preview.ts";
import { type Change, describeChange, type Place } from "../runtime/change.ts";
import { claimFailure } from "../runtime/claims/failure.ts";
import type { Code, Instruction } from "../runtime/code.ts";
import { failureAt } from "../runtime/failure.ts";
import type { Memory, Value } from "../runtime/memory.ts";
import type { State } from "../runtime/state.ts";
import { complete, steered, type Task } from "../runtime/task.ts";
import { type Diagnostic, Refusal } from "../source/diagnostic.ts";
import type { Controls } from "../source/hint.ts";
import { grouped } from "../source/text.ts";
import type { Program } from "../syntax/program.ts";
import { localsAt } from "../syntax/scopes/visible.ts";
import { targetOf } from "../syntax/walk.ts";
import { DEFAULT_HISTORY, type HistoryOptions } from "../timeline/checkpoints.ts";
import { type Edit, Timeline } from "../timeline/timeline.ts";
import type { Int } from "../values/integer.ts";
import { Breakpoints, type CommandBreakpoint, type LineRequest, type Watch } from "./control/breakpoints.ts";
import { asProofFinding, droppedEdits, type EditRecord } from "./control/edits.ts";
import type { Logger } from "./control/hits.ts";
import { readTemplate } from "./control/logMessage.ts";
import type { Move, Stop } from "./control/moves.ts";
import { remembered } from "./control/remembered.ts";
import { commandAt } from "./control/sites.ts";
import { travel } from "./control/travel.ts";
import { addWatch } from "./control/watches.ts";
import { EndlessLoops, loopLines } from "./endless.ts";
import {
  checkCondition,
  checkNames,
  type Environment,
  readExpression,
  readPlace,
  readSubject,
  type UserExpression,
  valueNow,
} from "./expression.ts";
import { CallStack, type LoopPass, type StackFrame, withCall } from "./stack.ts";
import { Suspicion } from "./suspects.ts";

export interface DebuggerOptions {
  readonly inputs?: Inputs | undefined;
  /** Receives log messages. */
  readonly print?: (message: string) => void;
  /** Receives each line that the program prints, once, however often the run is replayed. */
  readonly output?: (line: string) => void;
  /** Is told of an endless loop that is left to run. Without it, `print` is. */
  readonly warn?: (lines: readonly string[]) => void;
  /** How hints name the front end's controls. */
  readonly controls?: Controls | undefined;
  /** For a front end that numbers breakpoints before there is a program. */
  readonly nextBreakpointId?: () => number;
  readonly history?: HistoryOptions;
  /** A move that comes to a command that will fail shows the error at once, so a step looks the same however reached. */
  readonly foreseesErrors?: boolean;
  /** A `read` that has no value is not an error. The stop names it, for the front end to ask the user. */
  readonly asksForValues?: boolean;
  /** The change that helps on a suspect's line is never shown. */
  readonly hidesChanges?: boolean | undefined;
}

/** All that belongs to one choice of inputs. */
interface RunParts {
  readonly timeline: Timeline;
  readonly breakpoints: Breakpoints;
  readonly endless: EndlessLoops;
  readonly stack: CallStack;
}

/** An edit that changes more places than this is reported in part. */
const MAX_REPORTED = 20;

export class Debugger {
  /** Expressions to show at every step. */
  displays: UserExpression[] = [];
  /** In the order of their steps. */
  edits: readonly EditRecord[] = [];
  stop: Stop;
  readonly suspects: Suspicion;
  /** The inputs that the latest search found to fail. The next search tries them first. */
  lastFailing: Inputs | undefined;
  /** How many inputs a search has tried, while it goes on. */
  tried: number | undefined;
  /** The latest search found nothing, but the program has a proof that could still be too weak. */
  offersProof = false;
  /** Whether the last move went one step back, and so undid the current command. */
  hasUndone = false;
  #run: RunParts;
  /** The depth of the frame that the user has chosen since the last move. */
  #chosen: number | undefined;
  /** The log messages that have been printed at one step. */
  #logged = { step: -1, keys: new Set<string>() };
  #preview: (Preview & { readonly step: number }) | undefined;

  constructor(
    readonly program: Program,
    private readonly options: DebuggerOptions = {},
  ) {
    this.suspects = new Suspicion(program, !options.hidesChanges);
    this.#run = this.#start(options.inputs ?? NO_INPUTS, options.nextBreakpointId);
    this.stop = { reason: this.current ? "start" : "end", hits: [] };
  }

  #start(inputs: Inputs, nextId: (() => number) | undefined): RunParts {
    const { history = DEFAULT_HISTORY, output, print, warn } = this.options;
    const timeline = new Timeline(this.program, inputs, history, output && ((line) => output(`${line}`)));
    const endless = new EndlessLoops(timeline, (repeat) => {
      const lines = loopLines(timeline.code, repeat);
      if (warn) warn(lines);
      else for (const line of lines) print?.(line);
    });
    const stack = new CallStack(timeline.code, timeline.cursor);
    return { timeline, endless, stack, breakpoints: new Breakpoints(timeline.code, nextId) };
  }

  /** A new debugger on a new version of the program, with this one's breakpoints and displays. */
  reloaded(program: Program, inputs: Inputs = this.inputs): Debugger {
    const next = new Debugger(program, { ...this.options, inputs, nextBreakpointId: this.breakpoints.nextId });
    next.breakpoints.inherit(this.breakpoints);
    next.lastFailing = this.lastFailing;
    if (program.dialect.id === this.program.dialect.id) {
      next.displays = this.displays.map(({ text }) => readExpression(next.code, text));
    }
    return next;
  }

  /** Starts again on other inputs, with the same breakpoints and displays. Tells of the edits that this drops. */
  restart(inputs: Inputs): string[] {
    const { breakpoints, edits } = this;
    this.#run = this.#start(inputs, breakpoints.nextId);
    this.#chosen = undefined;
    this.breakpoints.inherit(breakpoints);
    this.displays = this.displays.map(({ text }) => readExpression(this.code, text));
    [this.edits, this.#preview, this.#logged.step, this.hasUndone] = [[], undefined, -1, false];
    this.stop = { reason: this.current ? "start" : "end", hits: [] };
    return droppedEdits(edits);
  }

  get controls(): Controls | undefined {
    return this.options.controls;
  }

  get timeline(): Timeline {
    return this.#run.timeline;
  }

  get breakpoints(): Breakpoints {
    return this.#run.breakpoints;
  }

  get code(): Code {
    return this.timeline.code;
  }

  /** With the values that have been supplied since the start. */
  get inputs(): Inputs {
    return { given: this.timeline.inputs.given, read: this.memory.start.read };
  }

  get state(): State {
    return this.timeline.cursor.state;
  }

  get memory(): Memory {
    return this.state.memory;
  }

  get stack(): CallStack {
    return this.#run.stack;
  }

  /** The frame in which typed text is read. It is the innermost, unless the user has chosen another at this stop. */
  get chosen(): StackFrame {
    return this.stack.at(this.chosenDepth);
  }

  get chosenDepth(): number {
    return Math.min(this.#chosen ?? this.stack.depth, this.stack.depth);
  }

  /** Depth 0 is the program itself. Throws a `Refusal` if no call is that deep. */
  choose(depth: number): void {
    const deepest = this.stack.depth;
    if (Number.isInteger(depth) && depth >= 0 && depth <= deepest) this.#chosen = depth;
    else throw new Refusal(deepest === 0 ? "no call is running" : `the frames go from 0 to ${grouped(deepest)}`);
  }

  /** The command about to run. There is none at the end. */
  get current(): Instruction | undefined {
    return this.code.instructions[this.state.pc];
  }

  get error(): Diagnostic | undefined {
    return this.timeline.cursor.error;
  }

  /** What is wrong at this step, to draw in the code: its error, or the loop that never ends. */
  get problem(): Diagnostic | undefined {
    const { code, edits, error, state, stop } = this;
    if (!error)
      return stop.reason === "endless" && stop.loop?.kind === "repeat" ? endlessError(code, stop.loop) : undefined;
    const problem = withCall(withLoop(error, code, stop.loop), this);
    const edit = edits.findLast(({ step }) => step <= state.steps);
    return edit?.byProof ? asProofFinding(problem, edit) : problem;
  }

  /** What was written last: by the step that led here, or by an edit at this step. A call may bind several parameters. */
  get lastChanges(): readonly Change[] {
    const { cursor, editSummary } = this.timeline;
    return editSummary ? [editSummary.change] : (cursor.last?.changes ?? []);
  }

  get lastChange(): Change | undefined {
    return this.lastChanges.at(-1);
  }

  /** The loops around the current command, innermost first. */
  get loops(): LoopPass[] {
    return this.stack.loopsOf(this.stack.innermost);
  }

  get preview(): Preview {
    const { code, memory, current, options, state } = this;
    if (!current) return { reads: [], reduction: [] };
    if (this.#preview?.step !== state.steps) this.#preview = { ...preview(code, memory, current), step: state.steps };
    // A `read` that will ask for its value has no error to foretell.
    const asks = options.asksForValues && current.node.kind === "read" && memory.taken === memory.start.read.length;
    return asks ? { ...this.#preview, reduction: this.#preview.reduction.slice(0, 1) } : this.#preview;
  }

  *move(move: Move): Task<Stop> {
    const { stop, timeline } = this;
    const from = timeline.position;
    // A screen may be drawn on the way, and the old stop's reason is not true there. A refused move has not left it.
    this.stop = { reason: "step", hits: [] };
    this.#chosen = undefined;
    try {
      this.stop = yield* travel({ ...this.#run, print: this.#log }, move);
    } catch (thrown) {
      this.stop = stop;
      throw thrown;
    }
    this.hasUndone = timeline.position === from - 1;
    // The preview refers to live collections, whose buffers a move may have reused even if it came back to this step.
    this.#preview = undefined;
    if (this.#logged.step !== timeline.position) this.#logged.step = -1;
    if (this.options.asksForValues && this.error?.kind === "no-input") this.#awaitValue();
    else yield* this.#findError();
    return this.stop;
  }

  /** Adds to a plain stop the repeat that the run is known to be in, if there is one. */
  *explainLoop(): Task<void> {
    if (this.stop.reason !== "step" || this.stop.loop) return;
    const { endless } = this.#run;
    const loop = yield* endless.repeatSoFar();
    if (loop) this.stop = { ...this.stop, loop, reason: endless.here ? "endless" : "step" };
  }

  #awaitValue(): void {
    const { current, state, timeline } = this;
    timeline.cursor.error = undefined;
    this.stop = {
      reason: state.steps === 0 ? "start" : "step",
      hits: [],
      reads: current && targetOf(current.node)?.name,
    };
  }

  /** The interpreter checks claims as it leaves a step, but they belong to the step, as a foreseen error does. */
  *#findError(): Task<void> {
    const { code, current, error, options, state, stop } = this;
    if (error || (state.due === 0 && !options.foreseesErrors)) return;
    let paused = false;
    const found = yield* steered(failureAt(code, state), (asked) => (paused ||= asked));
    if (paused && !found) this.stop = { ...stop, reason: "pause" };
    // A `read` that has no value is not wrong. It asks for one when the user comes to run it.
    if (!found || found.kind === "no-input") return;
    if (current && !options.foreseesErrors && !claimFailure(found)) return;
    this.timeline.cursor.error = found;
    this.stop = { reason: "error", hits: stop.hits };
  }

  /** A log message is due both on arriving at its command and on leaving it, but is printed only once. */
  readonly #log: Logger = (message, { instruction, request }, step) => {
    if (this.#logged.step !== step) this.#logged = { step, keys: new Set() };
    const key = `${instruction.index} ${request.logMessage}`;
    if (!this.#logged.keys.has(key)) this.options.print?.(message);
    this.#logged.keys.add(key);
  };

  /** Throws a `Failure` or a `Refusal`, and then has changed nothing. Tells what it wrote, and what edits that drops. */
  *edit(edit: Edit & Pick<EditRecord, "finding">): Task<string[]> {
    const lines: string[] = [];
    const { position: step, revision } = this.timeline;
    const report = (change: Change): void => {
      if (lines.length <= MAX_REPORTED) {
        lines.push(lines.length < MAX_REPORTED ? describeChange(change, this.program.dialect) : "…");
      }
    };
    yield* this.timeline.edit(remembered(edit, report), () => {});
    if (this.timeline.revision === revision) return [];
    const dropped = this.edits.filter((each) => each.step > step);
    const depth = this.chosenDepth;
    this.edits = [
      ...this.edits.filter((each) => each.step <= step),
      {
        step,
        command: edit.text,
        ...(depth < this.stack.depth && { depth }),
        ...(edit.byProof && { byProof: true }),
        ...(edit.finding && { finding: edit.finding }),
      },
    ];
    this.hasUndone = false;
    this.#forgetProblem();
    yield* this.#findError();
    return [...lines, ...droppedEdits(dropped)];
  }

  /** Adds values for `read` to take, after those that the run has. */
  supply(values: readonly Int[]): void {
    const isWaiting = this.error?.kind === "no-input" || this.stop.reads !== undefined;
    for (const value of values) this.timeline.supply(value);
    this.#preview = undefined;
    if (isWaiting && values.length > 0) this.#forgetProblem();
  }

  #forgetProblem(): void {
    const { reason, hits } = this.stop;
    const hadProblem = reason === "error" || reason === "endless";
    this.stop = hadProblem ? { reason: this.current ? "step" : "end", hits: [] } : { reason, hits };
    this.#preview = undefined;
  }

  evaluate(text: string): Value {
    return complete(this.evaluation(text));
  }

  evaluation(text: string, environment: Environment = this.chosen): Task<Value> {
    return valueNow(environment, readExpression(this.code, text, environment.locals));
  }

  /** Sets a breakpoint that the user has just asked for, so its names are checked. */
  breakAt(request: LineRequest, id?: number): CommandBreakpoint {
    this.checkRequest(request);
    return this.breakpoints.add(request, id);
  }

  /** Throws for a misspelt name in a breakpoint's condition or log message. */
  checkRequest(request: LineRequest): void {
    const { code, memory } = this;
    if (!request.condition && !request.logMessage) return;
    const locals = localsAt(this.program, commandAt(code, request.line, request.column).span.start);
    const environment = { code, memory, locals };
    checkCondition(environment, request.condition);
    for (const part of readTemplate(code, request.logMessage ?? "", locals)) {
      if (typeof part !== "string") checkNames(environment, part);
    }
  }

  /** Its names are looked up anew in the chosen frame of each stop, so any local's name will do. */
  display(text: string): void {
    const { code, memory, program } = this;
    readSubject({ code, memory, locals: new Map(program.locals?.map((local) => [local.name, local])) }, text);
    const expression = readExpression(code, text);
    if (!this.displays.some((each) => each.text === expression.text)) this.displays.push(expression);
  }

  /** Whether it was on show. */
  undisplay(text: string): boolean {
    const { length } = this.displays;
    this.displays = this.displays.filter((each) => each.text !== text.trim());
    return this.displays.length < length;
  }

  /** Watches a variable or a cell for a change, or any other expression for a new value. */
  watch(text: string, condition?: string, id?: number, environment: Environment = this.chosen): Watch {
    return addWatch(this.breakpoints, environment, { text, condition, id });
  }

  place(text: string): Place {
    return readPlace(this.chosen, text);
  }
}
