// The program that is open: its text and its inputs as they are typed, and the session's run of them.

import type { Debugger, LineRequest } from "../../src/entry/debugging.ts";
import { complaintOf, type Diagnostic, type Program, readInputs } from "../../src/entry/language.ts";
import type { Session } from "../../src/entry/session.ts";
import type { Work } from "../stored/work.ts";
import { isCopyOf } from "./copies.ts";
import { INPUT_FIELDS, type InputField, parseInputs, spellInputs } from "./inputs.ts";
import { CONTROLS, NEW_NAME, nameOfReplacement, type Reading, read } from "./reading.ts";

/** How much of a text a change takes away. */
export type Removal = "part" | "most" | "all";

export interface ShownBreakpoint {
  readonly request: LineRequest;
  readonly line: number;
  /** Why it cannot work in the text as it now is. */
  readonly trouble: string | undefined;
}

/** How long the typing must rest before the text is read again. */
const TYPING_MS = 250;
const MAX_REPLACED = 20;

export class OpenProgram {
  /** Counts the programs that have been opened. */
  opened = 0;
  reading: Reading;
  /** Why what stands in a field for inputs is not in use. */
  troubles: { readonly [Field in InputField]?: string | undefined } = {};
  /** Its step, watches and the like are out of date, since the session has those. `work` joins the two. */
  #work: Work;
  /** The works whose whole texts were typed or pasted over, the latest first. An undo brings one back whole. */
  #replaced: readonly Work[] = [];
  /** A timer that runs while the text is ahead of the reading and the session. */
  #typing: ReturnType<typeof setTimeout> | undefined;
  #hasProcedures = false;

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

  /** While the text has errors, it tells of the last one that had none, so that the controls for calls do not come and go. */
  get hasProcedures(): boolean {
    const code = this.session.debug?.code;
    if (code) this.#hasProcedures = code.procedures.length > 0;
    return this.#hasProcedures;
  }

  get work(): Work {
    const work = { ...this.#work, ...this.session.setup };
    return this.isTyping ? { ...work, breakpoints: this.#work.breakpoints, edits: [] } : work;
  }

  /** The spec of an exercise in which no command has been written yet, so that there is nothing to find fault with. */
  get task(): Program | undefined {
    const { program, spec } = this.reading;
    return (program ? program.body.length === 0 : this.#work.text.trim() === "") ? spec?.spec : undefined;
  }

  /** The errors of a text that cannot run, or else the warnings about its run. Those about a spec are its author's. */
  get diagnostics(): readonly Diagnostic[] {
    const { program, errors } = this.reading;
    if (this.task) return [];
    return program ? this.session.warnings.filter(({ source }) => source === program.source) : errors;
  }

  /** Each has the line that it stops on, which for a line with no command is further down. */
  get breakpoints(): readonly ShownBreakpoint[] {
    const set = this.debug?.breakpoints;
    return this.work.breakpoints.map((request) => {
      const placed = set?.onCommands.find((each) => each.request === request);
      const line = set && placed ? set.lineOf(placed) : request.line;
      return { request, line, trouble: set && this.session.troubleWith(request) };
    });
  }

  open(work: Work): void {
    this.#replaced = [];
    this.#hasProcedures = false;
    this.opened++;
    this.#take(work);
  }

  #take(work: Work): void {
    this.#stopTyping();
    [this.#work, this.troubles] = [work, {}];
    this.reading = read(work);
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
    const isEmpty = work.text.trim() === "";
    if (removal === "all" && !isEmpty) this.#replaced = [work, ...this.#replaced.slice(0, MAX_REPLACED)];
    const candidates = removal === "all" || isEmpty ? this.#replaced : [];
    const same = candidates.find((each) => each.text === text);
    if (same) {
      this.onReplaced(work, same);
      this.#take(same);
      return;
    }
    // A mended copy is the program that it replaces, also if that was deleted before the paste.
    const original = candidates.slice(0, 1).find((each) => isCopyOf(each.text, text));
    const isAnother = removal === "all" && !original;
    let { name, file } = original ?? work;
    if (isAnother) {
      name = file ? nameOfReplacement(text, work) : NEW_NAME;
      if (name !== work.name) file = undefined;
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

  /** The file is now as the page saves it, so there is nothing more to warn of. */
  saved(): void {
    const { file } = this.#work;
    if (file) this.#update({ file: { ...file, hasMixedEnds: false, isUtf8: true } });
  }

  toggleBars(): void {
    this.#update({ bars: !this.#work.bars });
  }

  #update(change: Partial<Work>): void {
    this.#work = { ...this.#work, ...change };
    this.session.changes.send();
  }
}
