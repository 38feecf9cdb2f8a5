// What the terminal UI adds to a session: which pane has the keys, where each pane's cursor is, and what is open.

import type { Debugger } from "../../src/entry/debugging.ts";
import type { CauseRow } from "../../src/entry/explaining.ts";
import { counted, Failure, type Program, renderDiagnostic } from "../../src/entry/language.ts";
import { type Answer, completionsIn, Session, type Setup, type TextRequest } from "../../src/entry/session.ts";
import { CONTROLS } from "../controls.ts";
import { CodeCursor } from "./codeCursor.ts";
import { MemoryCursor } from "./memoryCursor.ts";
import { OutputCursor } from "./outputCursor.ts";
import type { Pager } from "./pager.ts";
import { Prompt } from "./prompt.ts";
import { Viewport } from "./viewport.ts";

/** A file to debug. */
export interface OpenFile {
  /** Reads it as it is now. Throws a `Refusal` or a `Failure`. */
  readonly load: () => Program;
  readonly program: Program;
  readonly setup?: Partial<Setup> | undefined;
  /** What to try with it. */
  readonly advice?: string;
}

type Focus = "code" | "memory" | "output" | "answer";

export class Ui {
  readonly session: Session;
  readonly code = new CodeCursor(this);
  readonly memory = new MemoryCursor(this);
  readonly output = new OutputCursor();
  readonly console = new OutputCursor();
  readonly viewports = { code: new Viewport(), memory: new Viewport(), answer: new Viewport() };
  /** Resolves when the run has reached the step that it opens at. */
  readonly opened: Promise<void>;
  prompt: Prompt | undefined;
  overlay: Pager | undefined;
  /** How many columns of a loop's table have been scrolled out to the left. */
  tableColumn = 0;
  /** The number that has been typed before a move, or 0. */
  count = 0;
  /** Why the last key did nothing. It is shown instead of the hints. */
  remark: string | undefined;
  /** No key has been pressed since the file was read, so all its warnings are shown. */
  isFresh = true;
  /** The pane that has the keys while no answer has them. */
  #pane: Exclude<Focus, "answer"> = "code";
  #inAnswer = false;

  constructor(
    private readonly opening: OpenFile,
    readonly quit: () => void,
  ) {
    this.session = new Session({
      nextTurn: () => new Promise(setImmediate),
      prompt: (request) => this.#ask(request),
      picked: () => this.picked,
      answered: () => {
        this.#inAnswer = true;
        [this.viewports.answer, this.tableColumn] = [new Viewport(), 0];
      },
      moved: () => {
        this.code.left = undefined;
        this.output.shown(0);
        this.viewports.code.release();
        this.viewports.memory.release();
      },
      quit,
      controls: CONTROLS,
    });
    this.opened = this.session.open(opening.program, opening.setup);
    if (opening.advice) this.session.transcript.say([opening.advice]);
  }

  /** There always is a debugger, since the terminal UI never opens a text with errors. */
  get debug(): Debugger {
    return this.session.live;
  }

  get answer(): Answer | undefined {
    return this.session.answer;
  }

  get focus(): Focus {
    return this.#inAnswer && this.answer ? "answer" : this.#pane;
  }

  /** The memory pane shows its selection while it has the keys, and while the answer about the selection is open. */
  get selecting(): boolean {
    return this.#pane === "memory" && (this.focus === "memory" || this.answer?.step === this.debug.state.steps);
  }

  /** What is picked in the memory pane, as a question names it: `x`, `a[3]`, or `s[1]` for a second member. */
  get picked(): string | undefined {
    const { selected, cell } = this.memory;
    // The name of a hidden variable would ask about the one that hides it.
    if (this.focus !== "memory" || !selected || selected.isHidden) return undefined;
    return cell === undefined ? selected.name : `${selected.name}[${cell}]`;
  }

  /** The selected cause, while its tree has the keys. */
  get cause(): CauseRow | undefined {
    return this.focus === "answer" && this.answer?.kind === "causes" ? this.answer.row : undefined;
  }

  moveCursor(by: number): unknown {
    const { focus, session } = this;
    if (focus === "answer") return session.browse((answer) => answer.move(by));
    return focus === "code" ? session.pointAt(session.cursorLine + by) : this[focus].move(by);
  }

  moveSideways(by: number): void {
    const { focus, answer } = this;
    if (focus === "code" || focus === "memory") this[focus].moveSideways(by);
    else if (focus === "answer" && answer?.kind === "plot") answer.moveSideways(by);
    else if (focus === "answer") this.tableColumn = Math.max(0, this.tableColumn + by);
  }

  changePane(): void {
    const panes = ["code", "memory", this.debug.code.prints && "output", this.answer && "answer"] as const;
    this.focusOn(panes.slice(panes.indexOf(this.focus) + 1).find(Boolean) || "code");
  }

  focusOn(next: Focus): void {
    if (next === this.focus) return;
    this.#inAnswer = next === "answer";
    this.#pane = next === "answer" ? "code" : next;
    if (this.#inAnswer) this.session.pointAt(this.answer?.line ?? this.session.cursorLine);
  }

  /** Selects a variable, or one of its cells, and asks for the causes of its value. */
  async askWhy(key: string, cell?: number): Promise<void> {
    this.focusOn("memory");
    this.memory.select(key, cell);
    if (this.picked) await this.session.ask("causes", this.picked);
    else
      this.session.tell(
        `another ${this.memory.selected?.name} hides this one here; ask at a step or in a call where it does not`,
      );
  }

  /** Takes every pane back to its cursor, from wherever the wheel has left it. */
  followCursors(): void {
    for (const viewport of Object.values(this.viewports)) viewport.release();
    this.console.shown(0);
  }

  #ask(request: TextRequest): void {
    const { session } = this;
    const history = request.kind === "console" ? session.transcript.history : [];
    this.prompt = new Prompt(request, history, (line) => completionsIn(session, request.kind, line));
  }

  /** Takes the file as it is now. If that cannot be read, nothing changes. */
  async reload(): Promise<void> {
    const { session } = this;
    try {
      await session.change(this.opening.load());
    } catch (thrown) {
      if (!(thrown instanceof Failure)) throw thrown;
      return session.tell(renderDiagnostic(thrown.diagnostic, { controls: CONTROLS }), true);
    }
    const kept = this.debug.breakpoints.all.length;
    const reloaded = kept > 0 ? `reloaded, with ${counted(kept, "breakpoint")}` : "reloaded";
    session.tell([reloaded, session.notice?.text ?? []].flat().join("\n"), session.notice?.isError);
    this.isFresh = true;
    if (this.#pane === "output") this.#pane = "code";
  }
}
