// The program that is open: its text and its inputs as they are typed, and the session's run of them.

import type { LineRequest } from "../../src/debugger/breakpoints.ts";
import type { Debugger } from "../../src/debugger/debugger.ts";
import type { Session } from "../../src/session/session.ts";
import { complaintOf } from "../../src/source/diagnostic.ts";
import type { Work } from "../stored/work.ts";
import { CONTROLS, nameOfReplacement, type Reading, read, readGiven, spellGiven } from "./reading.ts";

/** How much of a text a change takes away. */
export type Extent = "part" | "most" | "all";

/** How long the typing must rest before the text is read again. */
const TYPING_MS = 250;

export class OpenProgram {
  /** Counts the programs that have been opened. */
  opened = 0;
  reading: Reading;
  /** Why what stands under Given is not in use. */
  givenTrouble: string | undefined;
  /** The session's setup overrides its share of this, but for the breakpoints during typing. */
  #work: Work;
  /** The file whose text was typed over. Undoing that brings back its name, and so its dialect. */
  #replaced: Work | undefined;
  /** Runs while the text is ahead of the reading and the session. */
  #typing: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly session: Session,
    work: Work,
    private readonly onReplaced: (before: Work, after: Work) => void,
  ) {
    this.#work = work;
    this.reading = read(work);
    this.#start();
  }

  get isTyping(): boolean {
    return this.#typing !== undefined;
  }

  /** The run, if it is of the text as it now stands. */
  get debug(): Debugger | undefined {
    return this.isTyping ? undefined : this.session.debug;
  }

  get work(): Work {
    const work = { ...this.#work, ...this.session.setup };
    return this.isTyping ? { ...work, breakpoints: this.#work.breakpoints, edits: [] } : work;
  }

  /** Each with the line that it stops on, which for a line with no command is further down. */
  get breakpoints(): readonly LineRequest[] {
    const set = this.debug?.breakpoints;
    return this.work.breakpoints.map((request) => {
      const placed = set?.onCommands.find((each) => each.request === request);
      return set && placed ? { ...request, line: set.lineOf(placed) } : request;
    });
  }

  open(work: Work): void {
    this.#stopTyping();
    [this.#work, this.#replaced, this.givenTrouble] = [work, undefined, undefined];
    this.reading = read(work);
    this.opened++;
    this.#start();
  }

  #start(): void {
    const { breakpoints, watches, displays, edits, step } = this.#work;
    void this.session.open(this.reading.program, { breakpoints, watches, displays, edits, step });
    this.takeGiven();
  }

  /** Runs it again with another name, dialect or inputs, and keeps the run's place. */
  revise(change: Partial<Work>): void {
    this.#work = { ...this.work, ...change };
    this.#stopTyping();
    this.reading = read(this.#work);
    void this.session.change(this.reading.program, this.#work.breakpoints);
  }

  rename(name: string): void {
    const work = { ...this.work, name };
    // The run, and so its edits, can stay unless the name chooses another dialect.
    if (read(work).dialect.id !== this.reading.dialect.id) this.revise({ name });
    else this.#update({ name });
  }

  typed(text: string, breakpoints: readonly LineRequest[], extent: Extent): void {
    const { work } = this;
    let { name, file } = work;
    if (text === this.#replaced?.text) ({ name, file } = this.#replaced);
    else if (extent === "all") {
      name = nameOfReplacement(text, work);
      if (name !== work.name) [this.#replaced, file] = [work, undefined];
    }
    this.#work = { ...work, name, file, text, breakpoints };
    this.#stopTyping();
    this.#typing = setTimeout(() => this.catchUp(), TYPING_MS);
    if (extent !== "part") this.onReplaced(work, this.work);
    this.session.pause();
  }

  /** Reads what has been typed, without waiting any longer. */
  catchUp(): void {
    if (this.isTyping) this.revise({});
  }

  #stopTyping(): void {
    clearTimeout(this.#typing);
    this.#typing = undefined;
  }

  typeGiven(typedGiven: string): void {
    this.givenTrouble = undefined;
    this.#update({ typedGiven });
  }

  /** Takes what stands under Given. If that makes no sense, the run keeps its values. */
  takeGiven(): void {
    const { typedGiven, given: before } = this.#work;
    if (typedGiven === undefined) return;
    try {
      const given = readGiven(typedGiven);
      if (spellGiven(given) === spellGiven(before)) this.#update({ typedGiven: undefined });
      else this.revise({ given, typedGiven: undefined });
    } catch (thrown) {
      this.givenTrouble = complaintOf(thrown, CONTROLS);
      this.session.changes.send();
    }
  }

  toggleBars(): void {
    this.#update({ bars: !this.#work.bars });
  }

  #update(change: Partial<Work>): void {
    this.#work = { ...this.#work, ...change };
    this.session.changes.send();
  }
}
