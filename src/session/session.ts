// One person's work on one program. The terminal UI and the page bind keys to this, and draw it.

import { submit } from "../console/console.ts";
import { chosenLine } from "../console/report.ts";
import { type LineRequest, watchedText } from "../debugger/control/breakpoints.ts";
import { droppedEdits } from "../debugger/control/edits.ts";
import type { Move, Stop } from "../debugger/control/moves.ts";
import type { Debugger } from "../debugger/debugger.ts";
import type { InputTexts } from "../inputs/texts.ts";
import { steered, type Task } from "../runtime/task.ts";
import { complaintOf, type Diagnostic, Failure, Refusal } from "../source/diagnostic.ts";
import { lineCount } from "../source/source.ts";
import { grouped } from "../source/text.ts";
import type { Program } from "../syntax/program.ts";
import { warningsFor } from "../warnings/warnings.ts";
import type { Answer } from "./answers/answer.ts";
import type { SessionHost } from "./host.ts";
import { type JobListener, Jobs } from "./jobs.ts";
import { Player } from "./player.ts";
import { carryOut, converse, type ReplyListener } from "./replies.ts";
import { OpenRun } from "./run.ts";
import { NO_SETUP, type Settings, type Setup } from "./setup.ts";
import { Signal } from "./signal.ts";
import { Transcript } from "./transcript.ts";

/** A word on the last action. It goes with the next action, or the next change of the program. */
interface Notice {
  readonly text: string;
  readonly isError: boolean;
}

/** How long a move may spend on finding out whether it has landed in an endless loop. */
const EXPLAIN_MS = 50;

/** The promises of its methods resolve when the work is done, and never reject: a refusal becomes the `notice`. */
export class Session {
  readonly changes = new Signal();
  readonly transcript = new Transcript();
  readonly jobs: Jobs;
  /** The search for suspects moves no run, so it goes on while the user studies the failure. */
  readonly #background: Jobs;
  /** Resolves when that search has ended. */
  suspected: Promise<void> = Promise.resolve();
  readonly player = new Player((steps) => this.jobs.add(() => this.#playFrame(steps)));
  /** The line that the actions for lines act on. It follows the run, and the selection in an answer. */
  cursorLine = 1;
  notice: Notice | undefined;
  /** The open answer. It stays while the user moves, and closes when the run changes or another question is asked. */
  answer: Answer | undefined;
  /** The latest answer of each kind about this run, for a front end that has a pane for each. */
  answers: { [Kind in Answer["kind"]]?: Extract<Answer, { kind: Kind }> | undefined } = {};
  /** What the latest change of the program said of the edits and watches that it dropped. */
  #dropped: string | undefined;
  readonly #run: OpenRun;
  #warnings: readonly Diagnostic[] | undefined;
  #moving: Move | undefined;

  constructor(readonly host: SessionHost) {
    this.#run = new OpenRun({
      print: (message) => this.transcript.say([message], "logged"),
      warn: (lines) => this.tell(lines.join("\n")),
      controls: host.controls,
      hidesChanges: host.hidesChanges,
    });
    const listener: JobListener = {
      nextTurn: host.nextTurn,
      progressed: () => {
        if (this.#moving) this.#follow();
        this.changes.send();
      },
      settled: () => this.changes.send(),
      failed: (thrown) => this.complain(thrown),
    };
    [this.jobs, this.#background] = [new Jobs(listener), new Jobs(listener)];
  }

  /** There is none while the text has errors. */
  get debug(): Debugger | undefined {
    return this.#run.debug;
  }

  /** The debugger, for an action that needs one. Throws a `Refusal` while the text has errors. */
  get live(): Debugger {
    if (this.debug) return this.debug;
    throw new Refusal("the program cannot run until its errors are mended");
  }

  get setup(): Setup {
    return this.#run.setup;
  }

  /** What `impdb check` says of the program. */
  get warnings(): readonly Diagnostic[] {
    this.#warnings ??= this.debug ? warningsFor(this.debug.program, this.debug.inputs) : [];
    return this.#warnings;
  }

  /** Whether there is anything to pause. */
  get isRunning(): boolean {
    return this.player.isPlaying || this.jobs.isLong;
  }

  /** What a long job is doing, where the step count does not show it. */
  get activity(): string | undefined {
    const tried = this.debug?.tried;
    return tried === undefined ? undefined : `looking for a failing input: ${grouped(tried)} tried`;
  }

  /** The step that the run is on its way to, for a slider to stand at meanwhile. */
  get heading(): number | undefined {
    return this.#moving?.kind === "goto" ? this.#moving.step : undefined;
  }

  /** Opens another program, with a setup's breakpoints, watches and edits, at its step. */
  open(program: Program | undefined, setup: Partial<Setup> = {}): Promise<void> {
    this.#run.open(program, { ...NO_SETUP, ...setup });
    return this.#restart();
  }

  /**
   * Takes a new text or new inputs, and keeps the run's place as near as it can. Breakpoints follow the texts of
   * their lines, unless an editor that knows better says where they are now.
   */
  change(program: Program | undefined, changes: Partial<Settings & InputTexts> = {}): Promise<void> {
    // Typing is many changes, so the word on dropped edits stays until the user does something else.
    const standing = this.#dropped && this.notice?.text.includes(this.#dropped) ? this.#dropped : undefined;
    const ofCalls = this.debug?.breakpoints.watches.filter(({ home }) => home) ?? [];
    const dropped = [
      ...droppedEdits(this.#run.change(program, changes)),
      ...ofCalls.map((watch) => `dropped your watch on the local ${watchedText(watch)}`),
    ];
    this.#dropped = dropped.join("\n") || standing;
    return this.#restart(this.#dropped ? [this.#dropped] : []);
  }

  /** Why the inputs that were given do not suit the program. */
  get inputTrouble(): string | undefined {
    return this.#run.inputTrouble;
  }

  /** Goes to the same place in the program's own run. */
  dropEdits(): Promise<void> {
    return this.change(this.debug?.program);
  }

  #restart(news: readonly string[] = []): Promise<void> {
    this.player.stop();
    this.jobs.cancel();
    this.#background.cancel();
    this.transcript.clear();
    [this.answer, this.answers, this.#warnings, this.#moving] = [undefined, {}, undefined, undefined];
    this.#follow();
    const { debug } = this;
    const arrived = debug ? this.jobs.add(() => this.#following(this.#run.arrive(debug))) : Promise.resolve();
    const { inputTrouble } = this;
    this.tell([...(inputTrouble ? [inputTrouble] : []), ...news].join("\n") || undefined, inputTrouble !== undefined);
    return arrived;
  }

  /** Does something with the run, after what was asked before. It ends play, and a job that is taking long. */
  act(job: (debug: Debugger) => Task<void>): Promise<void> {
    if (this.jobs.isLong) this.jobs.pause();
    this.player.stop();
    this.notice = undefined;
    return this.jobs.add(() => job(this.live));
  }

  /** Does something at once, even while the program runs. */
  attempt(action: () => void): void {
    this.notice = undefined;
    try {
      action();
    } catch (thrown) {
      this.complain(thrown);
    }
    this.changes.send();
  }

  async move(move: Move): Promise<void> {
    // A slow step back is not cut short by the next one, which would leave the user at some checkpoint.
    if (this.jobs.isLong && move.kind === "step" && this.#moving?.kind === "step") return;
    await this.act(() => this.travel(move));
  }

  /** A move, as a part of a job. */
  *travel(move: Move): Task<void> {
    this.#run.moved();
    this.#moving = move;
    const { hits, reads } = yield* this.#following(this.#go(this.live, move));
    const trouble = hits.find((hit) => hit.trouble)?.trouble;
    if (trouble) this.notice = { text: trouble, isError: true };
    // A drag of the slider that comes to a `read` is not interrupted by a prompt.
    if (reads && (move.kind !== "goto" || move.explains)) this.#askForValue(reads, move);
  }

  *#go(debug: Debugger, move: Move): Task<Stop> {
    yield* this.#run.prepareFor(debug, move);
    const stop = yield* debug.move(move);
    const deadline = Date.now() + EXPLAIN_MS;
    yield* steered(debug.explainLoop(), (asked) => asked || Date.now() > deadline);
    return stop;
  }

  /** Once the user has given the value, the move that came to the `read` goes on. */
  #askForValue(name: string, move: Move): void {
    this.player.stop();
    const { code } = this.live;
    // If the program changes while the prompt is open, the move is dropped, since it may name a command of the old one.
    const answer = (text: string): Promise<void> =>
      this.act((debug) => this.#supply(debug, text, debug.code === code ? move : undefined));
    this.host.prompt({ kind: "input", label: `a value to read into ${name}`, answer });
  }

  *#supply(debug: Debugger, text: string, move: Move | undefined): Task<void> {
    yield* submit(debug, `:input ${text}`);
    if (move) yield* this.travel(move);
  }

  *#following<T>(task: Task<T>): Task<T> {
    try {
      return yield* task;
    } finally {
      this.#moving = undefined;
      this.#follow();
    }
  }

  #follow(): void {
    if (this.debug) this.cursorLine = Math.max(1, chosenLine(this.debug));
    this.host.moved?.();
  }

  /** Chooses the frame in which typed text is read, until the next move. The cursor goes to its line. */
  choose(depth: number): void {
    this.attempt(() => {
      this.live.choose(depth);
      this.#follow();
    });
  }

  /** Chooses the caller of the chosen frame, or its callee. It waits for the moves that were asked for before. */
  chooseBy(by: -1 | 1): Promise<void> {
    return this.act((debug) => carryOut(this.#listener, debug, by < 0 ? ":up" : ":down", () => {}));
  }

  /** Goes to a slider's step. A slider moves faster than a long run can follow, so its earlier steps are given up. */
  scrub(step: number): Promise<void> {
    this.jobs.pause();
    return this.move({ kind: "goto", step });
  }

  /** Pauses play, any long job and the search for suspects. */
  pause(): void {
    this.#background.pause();
    this.player.stop();
    this.jobs.pause();
    this.changes.send();
  }

  /** At the end of the run, or at its error, play starts from the beginning. */
  async togglePlay(): Promise<void> {
    if (this.isRunning) return this.pause();
    await this.act((debug) => this.#startPlaying(debug));
  }

  *#startPlaying({ current, error }: Debugger): Task<void> {
    if (!current || error) yield* this.travel({ kind: "goto", step: 0 });
    this.player.start();
  }

  *#playFrame(steps: number): Task<void> {
    yield* this.travel({ kind: "play", steps });
    if (this.live.stop.reason !== "step") this.player.stop();
  }

  /** Moves the cursor, which stays within the text. */
  pointAt(line: number): void {
    const last = this.debug ? lineCount(this.debug.program.source) : line;
    this.cursorLine = Math.max(1, Math.min(last, line));
    this.changes.send();
  }

  /** Removes the breakpoints of a line, or sets one if it has none. */
  toggleBreakpoint(line: number): void {
    this.cursorLine = line;
    this.attempt(() => this.#run.toggleBreakpoint(line));
  }

  /** Sets a breakpoint in the place of those on its line. Throws a `Refusal` or a `Failure`, for a form to show. */
  setBreakpoint(request: LineRequest): void {
    const { breakpoints } = this.live;
    const replaced = breakpoints.onLine(request.line);
    const { id } = this.live.breakAt(request);
    for (const each of replaced) if (each.id !== id) breakpoints.remove(each.id);
    this.pointAt(request.line);
  }

  /** The line of the breakpoint that one set on `line` would replace, which is further down if `line` has no command. */
  lineOfBreakpoint(line: number): number {
    return this.#run.lineOfBreakpoint(line);
  }

  /** Why a breakpoint of the setup cannot work in the text as it now is. */
  troubleWith(request: LineRequest): string | undefined {
    return this.#run.troubleWith(request);
  }

  removeBreakpoint(id: number): void {
    this.attempt(() => this.live.breakpoints.remove(id));
  }

  /** Opens an answer. Causes with no subject are those of the current command, and the subject of passes is a line. */
  ask(kind: Answer["kind"], subject: string): Promise<void> {
    this.answers[kind] = undefined;
    return this.perform(`:${kind} ${subject}`);
  }

  /** Carries out a console command on behalf of a key or a button. What it says becomes the notice. */
  perform(line: string): Promise<void> {
    return this.act((debug) =>
      carryOut(this.#listener, debug, line, (lines) => this.tell(lines.join("\n") || undefined)),
    );
  }

  /** Takes a line that was typed at the console. A command may come without its colon. */
  submit(typed: string): Promise<void> {
    return this.act((debug) => converse(this.#listener, debug, typed));
  }

  get #listener(): ReplyListener {
    return {
      host: this.host,
      transcript: this.transcript,
      travel: (move) => this.travel(move),
      frameChosen: () => this.#follow(),
      pointAt: (line) => this.pointAt(line),
      findSuspects: () => {
        const { suspects } = this.live;
        if (suspects.isDue) this.suspected = this.#background.add(() => suspects.search());
      },
      setAnswer: (answer) => {
        this.answer = answer;
        if (answer) this.answers = { ...this.answers, [answer.kind]: answer };
        this.cursorLine = answer?.line ?? this.cursorLine;
      },
      runChanged: () => {
        [this.answer, this.answers, this.#warnings] = [undefined, {}, undefined];
        const dropped = droppedEdits(this.#run.diverged());
        this.#follow();
        return dropped;
      },
    };
  }

  /** Moves the selection in an answer, by default the open one, or opens or folds a row. The cursor follows it. */
  browse(change: (answer: Answer) => Task<void> | void, answer?: Answer): Promise<void> {
    return this.act(() => this.#browse(change, answer ?? this.answer));
  }

  *#browse(change: (answer: Answer) => Task<void> | void, answer: Answer | undefined): Task<void> {
    if (!answer) return;
    yield* change(answer) ?? [];
    this.cursorLine = answer.line ?? this.cursorLine;
  }

  /** Goes to the step of the selection in the open answer, or lists the calls that it stands for. The cursor stays on its line. */
  goToSelection(): Promise<void> {
    return this.browse((answer) => {
      if (answer.stop !== undefined) return this.travel({ kind: "goto", step: answer.stop });
      return answer.kind === "calls" ? answer.unfold() : undefined;
    });
  }

  /** Makes the latest answer of a kind the open one again, if there is one. */
  reopen(kind: Answer["kind"]): void {
    this.answer = this.answers[kind] ?? this.answer;
  }

  closeAnswer(): void {
    if (this.answer?.kind === "causes") this.#follow();
    if (this.answer) this.answers[this.answer.kind] = undefined;
    this.answer = undefined;
    this.changes.send();
  }

  /** Sets the notice, or takes it away. */
  tell(text: string | undefined, isError = false): void {
    this.notice = text === undefined ? undefined : { text, isError };
    this.changes.send();
  }

  complain(thrown: unknown): void {
    const isExpected = thrown instanceof Refusal || thrown instanceof Failure;
    this.player.stop();
    this.tell(isExpected ? complaintOf(thrown, this.host.controls) : `internal error: ${thrown}`, true);
  }
}
