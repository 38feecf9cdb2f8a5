// The state of the debugging screen, and the running of moves behind it.

import { basename } from "node:path";
import { surprises } from "../../src/analysis/surprises.ts";
import { Debugger } from "../../src/debugger/debugger.ts";
import type { Move } from "../../src/debugger/moves.ts";
import { Signal } from "../../src/debugger/signal.ts";
import type { CauseRow } from "../../src/explain/causeTree.ts";
import { drive, type Pause, type Task } from "../../src/runtime/task.ts";
import { renderLine } from "../../src/source/render.ts";
import type { Program } from "../../src/syntax/program.ts";
import { inAscii } from "../ascii.ts";
import type { Answer } from "./answer.ts";
import { CodeCursor } from "./codeCursor.ts";
import { MemoryCursor } from "./memoryCursor.ts";
import { OutputCursor } from "./outputCursor.ts";
import type { Pager } from "./pager.ts";
import type { Prompt } from "./prompt.ts";
import { Transcript } from "./transcript.ts";

export interface Surroundings {
  /** Throws a `Refusal` or a `Failure`. */
  readonly load: (path: string) => Program;
  readonly ascii: boolean;
  readonly quit: () => void;
}

type Focus = "code" | "memory" | "output" | "answer";

/** How often a long run shows where it has got to. */
const PROGRESS_MS = 200;

export class Workbench {
  session: Debugger;
  code: CodeCursor;
  memory: MemoryCursor;
  readonly output = new OutputCursor();
  answer: Answer | undefined;
  /** The stop of the latest question, and the step to go to in order to be there again. */
  asked: { readonly step: number; readonly goal: number } | undefined;
  focus: Focus = "code";
  #askedFrom: Focus = "code";
  readonly transcript = new Transcript();
  readonly consoleHistory: string[] = [];
  prompt: Prompt | undefined;
  overlay: Pager | undefined;
  /** A word on the last key, in the place of the hints. */
  notice: string | undefined;
  /** What the user has typed or tried to load. A message may quote it. */
  readonly quotable: string[] = [];
  playing = false;
  /** Set while a task runs. */
  running: Pause | undefined;
  readonly changes = new Signal();
  /** Steps a second. */
  speed = 4;

  constructor(
    program: Program,
    readonly around: Surroundings,
  ) {
    this.session = new Debugger(program, { print: (message) => this.transcript.say([message], "plain", true) });
    this.code = new CodeCursor(this.session);
    this.memory = new MemoryCursor(this.session);
    this.warn();
  }

  /** The cursor of the pane that has the focus. */
  get cursor(): CodeCursor | MemoryCursor | OutputCursor | Answer {
    return this[this.focus] ?? this.code;
  }

  /** Whether the memory pane shows its selection: while it has the keys, or a question about that is answered. */
  get selecting(): boolean {
    const asking = this.focus === "answer" && this.asked?.step === this.session.state.steps;
    return (asking ? this.#askedFrom : this.focus) === "memory";
  }

  /** What is picked in the memory pane, as a question names it: `x`, `a[3]`, or `s[1]` for a second member. */
  get picked(): string | undefined {
    const { selected, cell } = this.memory;
    if (this.focus !== "memory" || !selected) return undefined;
    return cell === undefined ? selected.name : `${selected.name}[${cell}]`;
  }

  /** The selected cause, while its tree has the keys. */
  get cause(): CauseRow | undefined {
    return this.focus === "answer" && this.answer?.kind === "causes" ? this.answer.row : undefined;
  }

  /** The line that the answer's selection is about, while it has the keys. */
  get answerLine(): number | undefined {
    return this.focus === "answer" ? this.answer?.line : undefined;
  }

  /** The code's cursor goes with the selection, so that its line is in view and `b` acts on it. */
  followAnswer(): void {
    this.code.line = this.answerLine ?? this.code.line;
  }

  moveCursor(by: number): void {
    this.cursor.move(by);
    this.followAnswer();
  }

  changePane(): void {
    const panes = ["code", "memory", this.session.code.prints && "output", this.answer && "answer"] as const;
    this.focus = panes.slice(panes.indexOf(this.focus) + 1).find(Boolean) || "code";
    this.followAnswer();
  }

  markQuestion(): void {
    const { state, error } = this.session;
    // An error is met again by trying for the step after it.
    this.asked = { step: state.steps, goal: state.steps + (error ? 1 : 0) };
  }

  openAnswer(answer: Answer): void {
    this.markQuestion();
    this.transcript.dismiss();
    if (this.focus !== "answer") this.#askedFrom = this.focus;
    [this.answer, this.focus, this.playing] = [answer, "answer", false];
    this.followAnswer();
  }

  closeAnswer(): void {
    if (this.cause) this.code.follow();
    this.answer = undefined;
    if (this.focus === "answer") this.focus = this.#askedFrom;
  }

  /** For when the run that it was about has changed. */
  forgetQuestion(): void {
    this.closeAnswer();
    this.asked = undefined;
  }

  /** Tells of the readings of the text that can surprise its writer. */
  warn(): void {
    const { program } = this.session;
    const source = { ...program.source, name: basename(program.source.name) };
    const lines = surprises(program).map((each) => renderLine({ ...each, source }));
    this.transcript.say(lines, "marker");
  }

  /** A sentence of the engine's, with the marks that this terminal can show. Draw every such sentence through it. */
  readonly worded = (text: string): string => {
    if (!this.around.ascii) return text;
    const { source } = this.session.program;
    return inAscii(text, [source.text, source.name, ...this.quotable]);
  };

  togglePlay(): void {
    this.playing = !this.playing;
  }

  async perform<T>(task: Task<T>): Promise<T> {
    let due = Date.now() + PROGRESS_MS;
    this.running = { requested: false };
    try {
      return await drive(task, this.running, () => {
        if (Date.now() >= due) {
          this.#follow();
          this.changes.send();
          due = Date.now() + PROGRESS_MS;
        }
        return new Promise(setImmediate);
      });
    } finally {
      this.running = undefined;
    }
  }

  async move(move: Move): Promise<void> {
    const { hits } = await this.perform(this.session.move(move));
    this.transcript.say(
      hits.flatMap(({ trouble }) => trouble ?? []),
      "error",
    );
    this.#follow();
  }

  #follow(): void {
    this.code.follow();
    this.output.shown(0);
  }

  /** Starts again on the file as it is now. If that cannot be read, nothing changes. */
  reload(): void {
    this.session = this.session.reloaded(this.around.load(this.session.program.source.name));
    this.code = new CodeCursor(this.session);
    this.memory = new MemoryCursor(this.session, this.memory.bars);
    this.forgetQuestion();
    if (this.focus === "output") this.focus = "code";
  }
}
