// The program that is open: its text and its inputs as they are typed, and the session's run of them.

import type { Debugger, LineRequest } from "../../src/entry/debugging.ts";
import { complaintOf, type Diagnostic, readInputs } from "../../src/entry/language.ts";
import type { Session } from "../../src/entry/session.ts";
import type { Work } from "../stored/work.ts";
import { INPUT_FIELDS, type InputField, parseInputs, spellInputs } from "./inputs.ts";
import { CONTROLS, NEW_NAME, nameOfReplacement, type Reading, read } from "./reading.ts";

/** How much of a text a change takes away. */
export type Removal = "part" | "most" | "all";

/** How long the typing must rest before the text is read again. */
const TYPING_MS = 250;

export class OpenProgram {
  /** Counts the programs that have been opened. */
  opened = 0;
  reading: Reading;
  /** Why what stands in a field for inputs is not in use. */
  troubles: { readonly [Field in InputField]?: string | undefined } = {};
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

  /** The errors of a text that cannot run, or else the warnings about its run. Those about a spec are its author's. */
  get diagnostics(): readonly Diagnostic[] {
    const { program, errors } = this.reading;
    return program ? this.session.warnings.filter(({ source }) => source === program.source) : errors;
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
    [this.#work, this.#replaced, this.troubles] = [work, undefined, {}];
    this.reading = read(work);
    this.opened++;
    this.#start();
  }

  #start(): void {
    void this.session.open(this.reading.program, this.#work);
    for (const field of INPUT_FIELDS) this.takeInputs(field);
  }

  /** Runs it again with another name, dialect or inputs, and keeps the run's place. */
  revise(change: Partial<Work>): void {
    this.#work = { ...this.work, ...change };
    this.#stopTyping();
    this.reading = read(this.#work);
    const { breakpoints, given, read: values } = this.#work;
    void this.session.change(this.reading.program, { breakpoints, given, read: values });
  }

  rename(name: string): void {
    const work = { ...this.work, name };
    // The run, and so its edits, can stay unless the name chooses another dialect.
    if (read(work).dialect.id !== this.reading.dialect.id) this.revise({ name });
    else this.#update({ name });
  }

  typed(text: string, breakpoints: readonly LineRequest[], removal: Removal): void {
    const { work } = this;
    // Another program has no use for this one's place in the run, but a mended copy has.
    const isAnother = removal === "all" && !sharesMostLines(work.text, text);
    let { name, file } = work;
    if (text === this.#replaced?.text) ({ name, file } = this.#replaced);
    else if (removal === "all") {
      name = isAnother && !file ? NEW_NAME : nameOfReplacement(text, work);
      if (name !== work.name) [this.#replaced, file] = [work, undefined];
    }
    this.#work = { ...work, name, file, text, breakpoints };
    this.#stopTyping();
    this.#typing = setTimeout(() => this.catchUp(), TYPING_MS);
    if (removal !== "part") this.onReplaced(work, isAnother ? { ...this.work, step: 0 } : this.work);
    if (isAnother) void this.session.open(undefined, { ...this.work, step: 0 });
    else this.session.pause();
  }

  /** Reads what has been typed, without waiting any longer. */
  catchUp(): void {
    if (this.isTyping) this.revise({});
  }

  #stopTyping(): void {
    clearTimeout(this.#typing);
    this.#typing = undefined;
  }

  typeInputs(field: InputField, text: string | undefined): void {
    const typed = { ...this.#work.typed, [field]: text };
    this.troubles = { ...this.troubles, [field]: undefined };
    this.#update({ typed: (typed.given ?? typed.read) === undefined ? undefined : typed });
  }

  /** Takes what stands in a field. If that makes no sense, the run keeps its values. */
  takeInputs(field: InputField): void {
    const { work } = this;
    const text = work.typed?.[field];
    if (text === undefined) return;
    try {
      const change = parseInputs(field, text);
      const changed = { ...work, ...change };
      const program = read(changed).program ?? this.reading.program;
      if (program) readInputs(program, { set: changed.given, read: changed.read });
      if (spellInputs(field, changed) !== spellInputs(field, work)) this.revise(change);
      this.typeInputs(field, undefined);
    } catch (thrown) {
      this.troubles = { ...this.troubles, [field]: complaintOf(thrown, CONTROLS) };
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

function sharesMostLines(before: string, after: string): boolean {
  const linesOf = (text: string): string[] => text.split("\n").flatMap((line) => line.trim() || []);
  const [old, lines] = [new Set(linesOf(before)), linesOf(after)];
  return lines.filter((line) => old.has(line)).length > lines.length / 2;
}
