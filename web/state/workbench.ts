// The program that is open, its session, and the moves through its run. It lives outside React, which only draws it.

import { submit } from "../../src/console/console.ts";
import { currentLine } from "../../src/console/report.ts";
import type { LineRequest } from "../../src/debugger/breakpoints.ts";
import { Debugger } from "../../src/debugger/debugger.ts";
import type { Move } from "../../src/debugger/moves.ts";
import { Signal } from "../../src/debugger/signal.ts";
import { type MemoryView, viewMemory } from "../../src/debugger/view.ts";
import { type Held, windowsAfter } from "../../src/debugger/windows.ts";
import { complaintOf, Failure, Refusal } from "../../src/source/diagnostic.ts";
import { grouped } from "../../src/source/text.ts";
import type { Work } from "../stored/work.ts";
import { Jobs, type Perform } from "./jobs.ts";
import { marksOf, setMarks } from "./marks.ts";
import { nameOfReplacement, type Reading, read, readGiven, spellGiven } from "./reading.ts";
import { Transcript } from "./transcript.ts";

export interface Notice {
  readonly text: string;
  readonly isError: boolean;
}

/** How long the typing must rest before the text is read again. */
const TYPING_MS = 250;

export class Workbench {
  readonly changes = new Signal();
  readonly transcript = new Transcript();
  readonly jobs = new Jobs({
    progressed: () => this.look(),
    settled: () => this.look(),
    failed: (thrown) => this.complain(thrown),
  });
  /** Counts the programs that have been opened, and the sessions that have been started. */
  opened = 0;
  started = 0;
  reading: Reading;
  /** There is none while the program has errors. */
  session: Debugger | undefined;
  view: MemoryView | undefined;
  /** The line that the keys for breakpoints act on. */
  cursorLine = 1;
  playing = false;
  notice: Notice | undefined;
  /** Why what stands under Given is not in use. */
  givenTrouble: string | undefined;
  #work: Work;
  /** The file whose text was typed over. Undoing that brings back its name, and so its dialect. */
  #replaced: Work | undefined;
  /** Runs while the text is ahead of the reading and the session. */
  #typing: ReturnType<typeof setTimeout> | undefined;
  /** Whether the session is still on its way to the step that it was opened at. */
  #arriving = false;
  #moving: Move | undefined;
  /** The stop of the last picture. */
  #seen = "";

  constructor(
    work: Work,
    private readonly onReplaced: (before: Work, after: Work) => void,
  ) {
    this.#work = work;
    this.reading = this.#start();
    this.takeGiven();
  }

  get isTyping(): boolean {
    return this.#typing !== undefined;
  }

  /** The session, if it is of the text as it now stands. */
  get live(): Debugger | undefined {
    return this.isTyping ? undefined : this.session;
  }

  get work(): Work {
    const { live } = this;
    if (!live) return this.#work;
    return { ...this.#work, ...marksOf(live), step: this.#arriving ? this.#work.step : live.state.steps };
  }

  open(work: Work): void {
    this.#work = work;
    this.opened++;
    [this.notice, this.givenTrouble, this.#replaced] = [undefined, undefined, undefined];
    this.reading = this.#start();
    this.takeGiven();
    this.look();
  }

  /** Starts again, with another dialect or other given values. */
  revise(change: Partial<Work>): void {
    this.#work = { ...this.work, ...change };
    this.reading = this.#start();
    this.look();
  }

  typeGiven(typedGiven: string): void {
    [this.#work, this.givenTrouble] = [{ ...this.#work, typedGiven }, undefined];
    this.changes.send();
  }

  /** Takes what stands under Given. If that makes no sense, the run keeps its values. */
  takeGiven(): void {
    const { typedGiven, given: before } = this.#work;
    if (typedGiven === undefined) return;
    try {
      const given = readGiven(typedGiven);
      this.#work = { ...this.#work, typedGiven: undefined };
      if (spellGiven(given) !== spellGiven(before)) this.revise({ given, step: 0, edits: [] });
    } catch (thrown) {
      this.givenTrouble = complaintOf(thrown);
    }
    this.changes.send();
  }

  /** Goes to the same step of the program's own run. */
  dropEdits(): void {
    this.transcript.say(["the edits are dropped"]);
    this.revise({ edits: [] });
  }

  typed(text: string, breakpoints: readonly LineRequest[], extent: "part" | "most" | "all"): void {
    const { work } = this;
    let { name, file } = work;
    if (text === this.#replaced?.text) ({ name, file } = this.#replaced);
    else if (extent === "all") name = nameOfReplacement(text, work);
    if (name !== work.name && text !== this.#replaced?.text) [this.#replaced, file] = [work, undefined];
    this.pause();
    this.#work = { ...work, name, file, text, breakpoints, step: 0, edits: [] };
    if (extent !== "part") this.onReplaced(work, this.#work);
    clearTimeout(this.#typing);
    this.#typing = setTimeout(() => this.catchUp(), TYPING_MS);
    this.changes.send();
  }

  /** Reads what has been typed, without waiting any longer. */
  catchUp(): void {
    const { cursorLine } = this;
    if (!this.isTyping) return;
    this.revise({});
    this.pointAt(cursorLine);
  }

  #start(): Reading {
    this.pause();
    clearTimeout(this.#typing);
    const work = this.#work;
    const reading = read(work);
    const session = reading.program && new Debugger(reading.program, { print: (text) => this.transcript.say([text]) });
    [this.session, this.view, this.#typing, this.#arriving] = [session, undefined, undefined, false];
    this.started++;
    if (!session) return reading;
    for (const reason of setMarks(session, work)) this.transcript.say([`dropped, since ${reason}`], "error");
    this.#follow();
    if (work.step > 0 || work.edits.length > 0) {
      this.#arriving = true;
      this.jobs.add((perform) => this.#arrive(session, work, perform));
    } else this.view = viewMemory(session);
    return reading;
  }

  async #arrive(session: Debugger, { edits, step }: Work, perform: Perform): Promise<void> {
    const reach = async (target: number): Promise<void> => {
      const { reason } = await perform(session.move({ kind: "goto", step: target }));
      if (session.state.steps === target) return;
      throw new Refusal(`${reason === "pause" ? "Paused" : "The run stops"} before step ${grouped(target)}.`);
    };
    let made = 0;
    try {
      for (const edit of edits) {
        await reach(edit.step);
        await perform(submit(session, edit.command));
        made++;
      }
      await reach(step);
    } catch (thrown) {
      if (session === this.live) throw thrown;
    } finally {
      if (session === this.live) {
        [this.#work, this.#arriving] = [{ ...this.#work, edits: edits.slice(0, made) }, false];
        this.#follow();
      }
    }
  }

  /** Notes a command that has changed the memory, which drops those at later steps. */
  edited(command: string): void {
    const { edits, step } = this.work;
    this.#work = { ...this.#work, edits: [...edits.filter((each) => each.step <= step), { step, command }] };
  }

  /** Does something with the session, after what was asked before. It ends play, and a run that is taking long. */
  act(action: (session: Debugger, perform: Perform) => unknown): void {
    this.catchUp();
    if (this.jobs.isLong) this.jobs.interrupt();
    [this.playing, this.notice] = [false, undefined];
    const { session } = this;
    if (session) this.jobs.add((perform) => action(session, perform));
    else this.say("The program cannot run until its errors are mended.", true);
  }

  move(move: Move): void {
    // A slow step back is not cut short by the next one, which would leave the user at some checkpoint.
    if (this.jobs.isLong && move.kind === "step" && this.#moving?.kind === "step") return;
    this.act((session, perform) => this.travel(session, perform, move));
  }

  async travel(session: Debugger, perform: Perform, move: Move): Promise<void> {
    this.#moving = move;
    await perform(session.move(move)).finally(() => (this.#moving = undefined));
    this.#follow();
  }

  #follow(): void {
    if (this.live) this.cursorLine = currentLine(this.live);
  }

  pause(): void {
    this.playing = false;
    this.jobs.interrupt();
  }

  /** Pauses, and takes the notice away. */
  rest(): void {
    this.pause();
    this.say(undefined);
  }

  pointAt(line: number): void {
    this.cursorLine = line;
    this.changes.send();
  }

  /** It takes effect at once, even in a run. */
  toggleBreakpoint(line: number): void {
    this.catchUp();
    this.cursorLine = line;
    const { session } = this;
    if (session) this.attempt(() => session.breakpoints.toggle(line));
    else {
      const { breakpoints } = this.#work;
      const others = breakpoints.filter((each) => each.line !== line);
      this.#work = { ...this.#work, breakpoints: others.length < breakpoints.length ? others : [...others, { line }] };
    }
    this.changes.send();
  }

  get breakpoints(): readonly LineRequest[] {
    return this.work.breakpoints;
  }

  setBreakpoint(request: LineRequest): void {
    const set = this.session?.breakpoints;
    const added = set?.add(request);
    for (const each of set?.onCommands ?? [])
      if (added && each !== added && set?.lineOf(each) === set?.lineOf(added)) set?.remove(each.id);
  }

  toggleBars(): void {
    this.#work = { ...this.#work, bars: !this.#work.bars };
    this.changes.send();
  }

  /** Takes a new picture. The windows on the collections follow the program only when it has moved or been edited. */
  look(scrolled?: Held): void {
    const { session, view } = this;
    const seen = `${session?.state.steps} ${session?.timeline.revision}`;
    this.view = session && viewMemory(session, windowsAfter(view, scrolled ?? (seen === this.#seen ? {} : undefined)));
    this.#seen = seen;
    this.changes.send();
  }

  say(text: string | undefined, isError = false): void {
    this.notice = text === undefined ? undefined : { text, isError };
    this.changes.send();
  }

  complain(thrown: unknown): void {
    const isExpected = thrown instanceof Refusal || thrown instanceof Failure;
    this.playing = false;
    this.say(isExpected ? complaintOf(thrown) : `Internal error: ${thrown}`, true);
  }

  /** Shows what it throws. */
  attempt(action: () => unknown): void {
    void (async () => action())().catch((thrown) => this.complain(thrown));
  }
}
